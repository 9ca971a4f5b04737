#include "core/decide/search/efficient_values.hpp"

#include "core/base/parallel.hpp"

#include <cmath>

namespace sojourn {

std::vector<Candidate> efficientValues(const Project& project, const Search& search, const Progress& progress) {
    const auto bestFor = [&](Objective::Kind objective, std::optional<double> limit) {
        const Search own{search.vary, false, limit, {objective}, false, search.counts};
        return searchWithCounts(project, own, progress.silent()).best();
    };
    const std::optional<Candidate> cheapest = bestFor(Objective::Kind::Cost, std::nullopt);
    const std::optional<Candidate> surest = bestFor(Objective::Kind::Availability, std::nullopt);
    if (!cheapest || !surest) {
        return {};
    }
    constexpr std::size_t intervals = 11;
    std::vector<std::optional<Candidate>> found{surest, cheapest};
    const Range shares{surest->score.unavailability, cheapest->score.unavailability};
    found.resize(shares.high > shares.low * (1 + 1e-6) ? intervals + 1 : 2);
    parallelFor(found.size() - 2, 1, progress, [&](std::size_t i, std::size_t) {
        // The curve is steepest at its most available end.
        const double along = std::pow(static_cast<double>(i + 1) / intervals, 1.7);
        found[i + 2] = bestFor(Objective::Kind::Cost, std::lerp(shares.low, shares.high, along));
    });
    Staircase staircase;
    for (const std::optional<Candidate>& candidate : found) {
        if (candidate) {
            staircase.consider(candidate->values, candidate->score);
        }
    }
    return staircase.steps();
}

} // namespace sojourn
