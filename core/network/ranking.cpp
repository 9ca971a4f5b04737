#include "core/network/ranking.hpp"

#include "core/records/histories/history_parts.hpp"
#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace sojourn {
namespace {

/// Five years, unless the asset's life is too short for that to tell assets apart.
double suitableTime(double life, TimeUnit unit) {
    return unit == TimeUnit::Year && (life > 20 || life == 0) ? 5 : roundStepUp(std::max(life / 10, 1e-9));
}

Outlook outlookOf(const AssetToday& view, double within) {
    const WearSteps& steps = view.kind.steps;
    const auto failedIn = [&](const std::vector<double>& chances) {
        return std::accumulate(chances.begin() + steps.firstFailed(), chances.end(), 0.0);
    };
    std::vector<double> serving = view.now.chances;
    std::fill(serving.begin() + steps.firstFailed(), serving.end(), 0);
    const double inService = std::accumulate(serving.begin(), serving.end(), 0.0);
    if (steps.count() == steps.grades() && failedIn(view.latest.chances) < 1) {
        thread_local MarkovOutlooks solver;
        return solver.of(steps.chain, view.latest.chances, {0, view.latest.age, view.since}, within);
    }
    if (!(inService > 0)) {
        return {1, 1, 0};
    }
    double life = 0;
    for (int step = 0; step < steps.firstFailed(); ++step) {
        life += serving[step] > 0 ? serving[step] * view.kind.livesLeft[step] : 0;
    }
    view.kind.wear.advance(serving, view.now.age, within);
    return {failedIn(view.now.chances), std::min(1.0, failedIn(serving) / inService), life / inService};
}

RankedAsset rankedOf(const Ranking& ranking, const Today& today, const AssetToday& view) {
    const Histories& histories = *ranking.histories;
    const std::size_t last = histories.first[view.asset + 1] - 1;
    RankedAsset ranked{view.asset,
                       {histories.state[last], histories.time[last], today.sinceSeen(histories, view.asset)}};
    ranked.failed = ranked.seen.state + 1 == std::ssize(histories.states) && !view.workedOnSince;
    ranked.outlook = ranked.failed ? Outlook{undefined, 1, 0} : outlookOf(view, ranking.within);
    ranked.grades = view.kind.steps.byGrade(view.now.chances);
    ranked.workedOnSince = view.workedOnSince;
    ranked.seenOn = today.day ? momentOf(histories, view.asset, ranked.seen.age) : undefined;
    if (!ranked.failed) {
        ranked.dueIn = ranking.interval - ranked.seen.since;
        ranked.dueOn = today.day ? dayAfter(ranked.seenOn, ranking.interval, histories.unit) : undefined;
    }
    return ranked;
}

} // namespace

Ranking rankAssets(std::shared_ptr<const Register> assets, const Deterioration& deterioration,
                   const RankingSettings& settings, const Progress& progress) {
    const TimeUnit unit = assets->histories->unit;
    Ranking ranking{.histories = assets->histories,
                    .law = deterioration.law(),
                    .within = settings.within.value_or(
                        suitableTime(deterioration.usualAgeAtEntry(deterioration.grades() - 1), unit)),
                    .warnings = assets->warnings};
    ranking.source = std::move(assets);
    ranking.interval = settings.interval ? *settings.interval : usualGap(*ranking.histories);
    const auto possible = [](double time) { return time >= 1e-9 && time <= 1e12; };
    if (!possible(ranking.within) || !possible(ranking.interval)) {
        throw Error({}, "The time ahead and the interval must be above 0.",
                    "Give times from 1e-9 to 1e12, in " + plural(unit) + ".");
    }
    const Today today = todayOf(*ranking.histories, settings);
    ranking.today = today.day;
    const std::vector<std::string> doubts = warningsOfToday(*ranking.histories, deterioration, settings);
    ranking.warnings.insert(ranking.warnings.end(), doubts.begin(), doubts.end());
    ranking.memoryless = deterioration.memoryless() && !deterioration.grading().misreads();
    ranking.assets.resize(ranking.source->count());
    viewAssets(deterioration, *ranking.histories, today, progress,
               [&](const AssetToday& view) { ranking.assets[view.asset] = rankedOf(ranking, today, view); });
    ranking.byRisk = settings.byRisk && ranking.hasConsequences();
    const auto urgency = [&](const RankedAsset& ranked) {
        return std::tuple(!ranked.failed, ranking.byRisk ? -ranking.risk(ranked) : -ranked.outlook.chance,
                          ranked.outlook.remainingLife, -ranked.seen.since, ranked.asset);
    };
    std::sort(ranking.assets.begin(), ranking.assets.end(),
              [&](const RankedAsset& a, const RankedAsset& b) { return urgency(a) < urgency(b); });
    return ranking;
}

Ranking rankAssets(std::shared_ptr<const Register> assets, const LawFit& fit, RankingSettings settings,
                   const Progress& progress) {
    settings.within = settings.within.value_or(usualTimeAhead(fit));
    Ranking ranking = rankAssets(std::move(assets), *deteriorationOf(fit), settings, progress);
    ranking.warnings.insert(ranking.warnings.begin(), fit.warnings.begin(), fit.warnings.end());
    return ranking;
}

double usualTimeAhead(const LawFit& fit) {
    double life = 0;
    for (const MeanStay& stay : fit.meanStays) {
        life += std::isfinite(stay.value) ? stay.value : 0;
    }
    return suitableTime(life, fit.unit);
}

} // namespace sojourn
