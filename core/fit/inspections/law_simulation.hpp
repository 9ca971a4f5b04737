#pragma once

#include "core/fit/inspections/law_fit.hpp"

#include <cstdint>

namespace sojourn {

/// Records of the same assets at the same inspections, with grades drawn from a law. Each asset starts
/// in the grade first found. Entry into an `exact` state is recorded at its moment, and an asset's
/// records end when it is found in a last grade that is never left.
Histories simulateRecords(const Histories& schedule, const WearOfAsset& wear, std::span<const std::string> exact,
                          std::uint64_t seed, const Progress& progress = {});
Histories simulateRecords(const Histories& schedule, const LawFit& fit, const LawOptions& options, std::uint64_t seed,
                          const Progress& progress = {});

/// What became of one parameter when records simulated from a fit were fitted again.
struct Recovery {
    LawParameter truth;
    /// The refits that determined it, and those of them whose interval holds the truth.
    int determined = 0;
    int covered = 0;
    /// Of those refits' estimates: the median, and the 5 % and 95 % quantiles.
    double median = undefined;
    double low = undefined;
    double high = undefined;
};

struct Refits {
    int count = 0;
    std::vector<Recovery> parameters;
};

/// Refit r uses the records of `seed + r`, and no judgements.
Refits simulateAndRefit(const Histories& schedule, const LawFit& fit, LawOptions options, int count, std::uint64_t seed,
                        const Progress& progress = {});

} // namespace sojourn
