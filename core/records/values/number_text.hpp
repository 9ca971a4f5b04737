#pragma once

#include "core/project/settings/records/reading_choices.hpp"

namespace sojourn {

/// A finite number as a spreadsheet shows it, without outer spaces. It may have an exponent, a per
/// cent sign, and thousands set apart by the other mark, spaces or apostrophes.
std::optional<double> writtenNumber(std::string_view text, DecimalMark mark);
/// With either mark.
bool isNumber(std::string_view text);

/// Digits alone, as programs write counts and positions.
std::optional<std::size_t> wholeNumber(std::string_view text, int base = 10);
/// A number with a decimal point, or one divided by another, as in 1/5.
std::optional<double> parseFraction(std::string_view text);

/// A length of time such as 1234:30 or 1:05:30, in hours.
std::optional<double> writtenHours(std::string_view text);

/// A quick test for the commonest kind of cell: digits, one point, and digits.
bool isPlainDecimal(std::string_view text);

} // namespace sojourn
