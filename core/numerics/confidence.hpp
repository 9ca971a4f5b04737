#pragma once

namespace sojourn {

/// A 95 % interval reaches this many standard deviations each way: the normal quantile of 0.975.
inline constexpr double z95 = 1.959963984540054;

} // namespace sojourn
