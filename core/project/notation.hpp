#pragma once

#include "core/project/project.hpp"

/// The parts of a model as one line of text each, for a cell of a table. Each `parse` reads what
/// its `write` wrote, and throws an Error that shows the form. A semicolon separates numbers,
/// since a comma may be the user's decimal mark.
namespace sojourn {

struct Quantity;

/// A mean, or "fixed(2)", "weibull(60; 3)", "gamma(2; 4)", "lognormal(1; 0.5)"; empty for none.
std::string writeDuration(const std::optional<Duration>& duration);
std::optional<Duration> parseDuration(std::string_view text);

/// A number or formula, "rest", or "power(a; b)".
std::string writeAmount(const Transition& transition);
void parseAmount(std::string_view text, Transition& transition);

/// "speed = 21; output = 0.5".
std::string writeRewards(const std::vector<NamedValue>& rewards);
std::vector<NamedValue> parseRewards(std::string_view text);

/// "0 to 20"; empty for none.
std::string writeRange(const std::optional<Range>& range);
std::optional<Range> parseRange(std::string_view text);
/// The ends may have units, as in "1 h to 2 days".
std::optional<Range> parseRangeOf(std::string_view text, const Quantity& quantity);

/// Empty for 0.
std::string writeCost(const Value& cost);
Value parseCost(std::string_view text);

/// "Stuck → Sound; Worn → Repair".
std::string writeMoves(const std::vector<Phase::Move>& moves);

} // namespace sojourn
