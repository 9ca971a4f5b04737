#pragma once

#include "core/fit/law_fit.hpp"

#include <cstdint>
#include <functional>

namespace sojourn {

/// Gives the law for an asset with these values of the covariates.
using WearOfAsset = std::function<WearLaw(std::span<const double>)>;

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

/// The inspections in a range of ages (or, without ages, of times since the asset's first inspection).
struct AgeBand {
    double from = 0;
    double to = 0;
    double inspections = 0;
    /// Counts by grade.
    std::vector<double> observed;
    std::vector<double> expected;
};

/// The grade found at each inspection beside what the law expects, given the asset's earlier ones.
/// Expecting one inspection ahead stays fair when failed assets drop out of the records. It is worked out
/// by seeded simulation, on an even sample of the assets if there are very many inspections.
std::vector<AgeBand> observedAndExpected(const Histories& histories, const LawFit& fit, const LawOptions& options,
                                         const Progress& progress = {});

} // namespace sojourn
