#pragma once

#include "core/base/quantity.hpp"
#include "core/project/project.hpp"

/// What each part of a project holds, and values typed with a unit converted to it.
namespace sojourn {

Quantity quantityOf(const Project& project, const Parameter& parameter);
/// In the project's unit of time and its currency.
Quantity quantityOf(const Project& project, Quantity::Kind kind);
/// Money that is paid each time, not for a length of time.
Quantity lumpSumOf(const Project& project);
/// The time that analyses count in: the project's unit, or steps.
Quantity elapsedTimeOf(const Project& project);

/// A value just typed. Text such as "6 h" becomes a number in the quantity's unit, and a formula of the project's
/// names stays one. Throws an Error for a unit that is unknown, does not suit, or could be something else.
Value converted(const Value& typed, const Quantity& quantity, const Project& project);
/// The same from the text itself.
Value typedValue(std::string_view text, const Quantity& quantity, const Project& project);
std::optional<Duration> converted(std::optional<Duration> typed, const Project& project);
void convertAmount(Transition& typed, const Project& project);
/// The same for each transition with a formula that `before` does not have.
void convertNewAmounts(Project& edited, const Project& before);

} // namespace sojourn
