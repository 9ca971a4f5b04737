#pragma once

#include "core/base/error.hpp"
#include "core/base/units.hpp"

namespace sojourn {

/// What a field holds, so that what is typed into it can be converted.
struct Quantity {
    enum class Kind { Plain, Time, Rate, Money };

    Kind kind = Kind::Plain;
    /// A time is in this unit, and a rate or a flow of money is for each of them.
    TimeUnit unit = TimeUnit::Year;
    Calendar calendar;
    /// Money that is counted in "million LKR" takes 50 M as 50.
    std::string currency;
    /// Money that is paid once, and so cannot be so much an hour.
    bool lumpSum = false;
    /// Time is counted in steps of this many units. Undefined if their length is not known.
    double step = 1;
};

/// A number as people say it, in the quantity's own unit: "6 h", "every 3 months", "180 an hour", "50 M" or "5%".
/// Nothing if the text has another form. Throws an Error if its unit does not suit, or could be two.
std::optional<double> parseQuantity(std::string_view text, const Quantity& quantity = {});
/// For text that `parseQuantity` cannot read. It shows the forms that suit.
Error notAQuantity(std::string_view text, const Quantity& quantity);

} // namespace sojourn
