#pragma once

#include <limits>
#include <optional>
#include <string>
#include <string_view>

namespace sojourn {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
/// A figure that has no value. It is `null` in JSON and a dash in tables.
inline constexpr double undefined = std::numeric_limits<double>::quiet_NaN();

/// How the user writes numbers. It affects text for people only, never files or JSON.
struct NumberLocale {
    std::string decimal = ".";
    std::string group = ",";
};

/// Call before any other thread formats a number.
void setNumberLocale(NumberLocale locale);
const NumberLocale& numberLocale();

/// To `digits` significant digits, without trailing zeros; the whole part is never rounded away.
std::string formatNumber(double value, int digits = 4);
/// The same, keeping trailing zeros, so that a column of figures reads evenly.
std::string formatFigure(double value, int digits = 4);
std::string formatWhole(double value);
/// A share as a number of per cent, with as many more digits as keep 0.999999 from reading as 100.
std::string formatPercentNumber(double share, int digits = 4);
/// "93.66 %".
std::string formatPercent(double share, int digits = 4);
/// For a field that the user edits: twelve digits, the locale's decimal mark, no grouping.
std::string formatForEditing(double value);
/// The shortest text that reads back as the same number, in no locale.
std::string formatExact(double value);

/// A finite number as files and formulas write it: a point, and perhaps an exponent.
std::optional<double> parseNumber(std::string_view text);
/// A number as the user types it: in the locale or with a point, perhaps grouped, perhaps with `%`.
/// Nothing if it is not a number. Throws an Error if it could be two, as 1.500 can in German.
std::optional<double> parseTypedNumber(std::string_view text);

double roundToDigits(double value, int digits);
/// The least of 1, 2 or 5 times a power of ten that is at least `value`.
double roundStepUp(double value);
/// The least round number (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6 or 8 times a power of ten) that is at least `value`.
double roundEndUp(double value);

} // namespace sojourn
