#include "core/decide/efficient_values.hpp"

#include "core/base/parallel.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

namespace sojourn {
namespace {

/// Candidates by rising unavailability and falling cost. The order in which they come does not matter.
class Staircase {
public:
    void consider(std::span<const double> values, const Score& score) {
        if (!score.possible()) {
            return;
        }
        auto after =
            std::upper_bound(steps_.begin(), steps_.end(), score.unavailability,
                             [](double share, const Candidate& step) { return share < step.score.unavailability; });
        if (after != steps_.begin()) {
            const Candidate& before = *std::prev(after);
            const bool twin = before.score.cost == score.cost && before.score.unavailability == score.unavailability;
            if (twin ? !std::lexicographical_compare(values.begin(), values.end(), before.values.begin(),
                                                     before.values.end())
                     : before.score.cost <= score.cost) {
                return;
            }
            after -= before.score.unavailability == score.unavailability ? 1 : 0;
        }
        const auto kept =
            std::find_if(after, steps_.end(), [&](const Candidate& step) { return step.score.cost < score.cost; });
        steps_.insert(steps_.erase(after, kept), {{values.begin(), values.end()}, score});
    }

    [[nodiscard]] const std::vector<Candidate>& steps() const { return steps_; }

private:
    std::vector<Candidate> steps_;
};

void addWholeNumbers(const Project& project, const Search& search, Staircase& staircase, const Progress& progress) {
    const Grid grid = wholeNumbers(project, search);
    std::mutex merging;
    parallelForWithWorkers(grid.size(), pointsInBlock(project), progress, [&]() -> BlockWork {
        return [&, scorer = std::make_shared<Scorer>(project, grid.parameters(), search.objective, progress)](
                   std::size_t begin, std::size_t end) {
            Staircase own;
            for (std::size_t point = begin; point < end; ++point) {
                const std::vector<double> values = grid.values(point);
                own.consider(values, scorer->at(values));
            }
            const std::scoped_lock lock(merging);
            for (const Candidate& step : own.steps()) {
                staircase.consider(step.values, step.score);
            }
        };
    });
}

void addAtLimits(const Project& project, const Search& search, Staircase& staircase, const Progress& progress) {
    const auto bestFor = [&](Objective::Kind objective, std::optional<double> limit) {
        const Search own{search.vary, false, limit, {objective}};
        return searchContinuously(project, own, progress.silent()).best();
    };
    const std::optional<Candidate> cheapest = bestFor(Objective::Kind::Cost, std::nullopt);
    const std::optional<Candidate> surest = bestFor(Objective::Kind::Availability, std::nullopt);
    if (!cheapest || !surest) {
        return;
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
    for (const std::optional<Candidate>& candidate : found) {
        if (candidate) {
            staircase.consider(candidate->values, candidate->score);
        }
    }
}

} // namespace

std::vector<Candidate> efficientValues(const Project& project, Search search, const Progress& progress) {
    search.objective = {};
    Staircase staircase;
    (search.whole ? addWholeNumbers : addAtLimits)(project, search, staircase, progress);
    return staircase.steps();
}

} // namespace sojourn
