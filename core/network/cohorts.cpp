#include "core/network/cohorts.hpp"

#include "core/base/parallel.hpp"

#include <algorithm>
#include <numeric>

namespace sojourn {
namespace {

/// Each adds a block of rows and columns to every later step of the linear programme.
constexpr int mostTreatedCohorts = 20;
/// Smaller chances matter to no fleet, and only make that programme harder to solve.
constexpr double leastChance = 1e-9;

/// Moves the assets on by a step, and returns the chances from grade to grade that they had in it.
Matrix passStep(const Deterioration& deterioration, FleetState& fleet, double step) {
    const int grades = deterioration.grades();
    Matrix chances(grades, grades);
    for (AssetState& kind : fleet) {
        std::vector<AssetState::Share> later;
        for (int from = 0; from < grades; ++from) {
            AssetState part{{}, kind.covariates};
            std::copy_if(kind.shares.begin(), kind.shares.end(), std::back_inserter(part.shares),
                         [&](const AssetState::Share& share) { return share.grade == from; });
            if (!part.shares.empty()) {
                for (const AssetState::Share& share : deterioration.ahead(std::move(part), step).shares) {
                    chances(from, share.grade) += share.chance;
                    later.push_back(share);
                }
            }
        }
        kind.shares = std::move(later);
    }
    for (int from = 0; from < grades; ++from) {
        const std::span<double> row = chances.row(from);
        const double total = std::accumulate(row.begin(), row.end(), 0.0);
        std::replace_if(
            row.begin(), row.end(), [&](double count) { return count < leastChance * total; }, 0);
        // A grade that holds none of the cohort gets none from the forecast either, so any chances serve.
        row[from] += total > 1e-200 ? 0 : 1;
    }
    chances.normaliseRows();
    return chances;
}

/// Adds to a cohort the whole fleet as it would stand after a treatment, for its ages and kinds.
void join(const Deterioration& deterioration, FleetState& cohort, const FleetState& fleet, int result) {
    TreatmentEffect effect;
    for (int grade = 0; grade < deterioration.grades(); ++grade) {
        effect.outcomes.push_back({grade, result, 1, result == 0});
    }
    cohort.resize(fleet.size(), {{}});
    for (std::size_t kind = 0; kind < fleet.size(); ++kind) {
        AssetState treated = deterioration.treated(fleet[kind], effect);
        treated.merge(8);
        treated.shares.insert(treated.shares.end(), cohort[kind].shares.begin(), cohort[kind].shares.end());
        cohort[kind] = std::move(treated);
    }
}

} // namespace

Cohorts cohortsOf(const Deterioration& deterioration, const FleetState& fleet, std::span<const int> results,
                  double step, int steps, const Progress& progress) {
    const int periods = std::max(2, mostTreatedCohorts / std::max(1, static_cast<int>(results.size())));
    const int stepsInPeriod = (steps + periods - 1) / periods;
    Cohorts cohorts;
    std::vector<FleetState> members{fleet};
    for (int number = 0; number < steps; ++number) {
        progress.report(1.0 * number / steps);
        members.resize(1 + (number / stepsInPeriod + 1) * results.size());
        std::vector<int>& joined = cohorts.joined.emplace_back(deterioration.grades(), -1);
        std::size_t cohort = members.size() - results.size();
        for (const int result : results) {
            join(deterioration, members[cohort], members.front(), result);
            joined[result] = static_cast<int>(cohort++);
        }
        std::vector<Matrix>& wear = cohorts.wear.emplace_back(members.size());
        parallelFor(members.size(), 1, progress.silent(),
                    [&](std::size_t one, std::size_t) { wear[one] = passStep(deterioration, members[one], step); });
    }
    return cohorts;
}

} // namespace sojourn
