#include "core/study/ranking.hpp"

#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/values.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/project_fits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>
#include <tuple>

namespace sojourn {
namespace {

double daysIn(TimeUnit unit) {
    return calendarOfDates.factor(unit, TimeUnit::Day);
}

/// Whole months and years go by the calendar, so that a yearly inspection keeps its date.
double dayAfter(double day, double time, TimeUnit unit) {
    namespace chrono = std::chrono;
    const double months = time * (unit == TimeUnit::Year ? 12 : 1);
    if (unit < TimeUnit::Month || months != std::floor(months) || std::abs(months) > 1e5) {
        return day + time * daysIn(unit);
    }
    const double midnight = std::floor(day + 1e-6);
    const chrono::year_month_day date{chrono::sys_days(chrono::days(static_cast<int>(midnight)))};
    const chrono::sys_days later = date + chrono::months(static_cast<int>(months));
    return static_cast<double>(later.time_since_epoch().count()) + (day - midnight);
}

/// A column of years gives whole times from a first of January. Other times are days, in years of 365.25.
double dayOfInspection(double zero, double time, TimeUnit unit) {
    const bool wholeYears =
        unit == TimeUnit::Year && time == std::floor(time) && dayOfYear(std::round(yearOfDay(zero))) == zero;
    return wholeYears ? dayAfter(zero, time, unit) : zero + time * daysIn(unit);
}

void placeInTime(Ranking& ranking, const RankingSettings& settings) {
    const Histories& histories = *ranking.histories;
    const double days = daysIn(histories.unit);
    const bool dated = !histories.dayAtZero.empty();
    double latest = -infinity;
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        const std::size_t last = histories.first[asset + 1] - 1;
        RankedAsset& ranked = ranking.assets.emplace_back();
        ranked.asset = asset;
        ranked.seen = {histories.state[last], histories.time[last], settings.since};
        ranked.failed = ranked.seen.state + 1 == static_cast<int>(histories.states.size());
        if (dated) {
            ranked.seenOn = dayOfInspection(histories.dayAtZero[asset], ranked.seen.age, histories.unit);
            latest = std::max(latest, ranked.seenOn);
        }
    }
    if (dated) {
        ranking.today = settings.date.empty() ? latest : dayOfDate(settings.date);
        if (*ranking.today + 1 < latest) {
            throw Error(
                {},
                fmt::format("The records go on to {}, which is after {}.", isoDate(std::round(latest)), settings.date),
                "Rank the assets as of the latest inspection, or later.");
        }
    }
    for (RankedAsset& ranked : ranking.assets) {
        if (dated) {
            ranked.seen.since = std::max(0.0, (*ranking.today - ranked.seenOn) / days);
        }
        if (!ranked.failed) {
            ranked.dueIn = ranking.interval - ranked.seen.since;
            ranked.dueOn = dated ? dayAfter(ranked.seenOn, ranking.interval, histories.unit) : undefined;
        }
    }
}

/// Five years, unless the asset's life is too short for that to tell assets apart.
double suitableTime(const LawFit& fit) {
    double life = 0;
    for (const MeanStay& stay : fit.meanStays) {
        life += std::isfinite(stay.value) ? stay.value : 0;
    }
    return fit.unit == TimeUnit::Year && (life > 20 || life == 0) ? 5 : roundStepUp(std::max(life / 10, 1e-9));
}

WearLaw wearAtLastInspection(const LawFit& fit, const Histories& histories, std::size_t asset) {
    std::vector<double> values;
    for (const Covariate& covariate : histories.covariates) {
        values.push_back(covariate.values[histories.first[asset + 1] - 1]);
    }
    return wearOf(fit, values);
}

void lookAheadMarkov(Ranking& ranking, const LawFit& fit, const Progress& progress) {
    parallelFor(ranking.assets.size(), 2000, progress, [&](std::size_t begin, std::size_t end) {
        MarkovOutlooks outlooks;
        WearLaw wear = wearOf(fit);
        for (RankedAsset& ranked : std::span(ranking.assets).subspan(begin, end - begin)) {
            if (!ranked.failed) {
                if (!fit.covariates.empty()) {
                    wear = wearAtLastInspection(fit, *ranking.histories, ranked.asset);
                }
                ranked.outlook = outlooks.of(wear, ranked.seen, ranking.within);
            }
        }
    });
}

/// Assets whose rates are within half a per cent of the same values share a lattice.
void lookAheadWeibull(Ranking& ranking, const LawFit& fit, const Progress& progress) {
    constexpr double rounding = 0.01;
    const WearLaw typical = wearOf(fit);
    std::map<std::vector<double>, std::vector<RankedAsset*>> kinds;
    for (RankedAsset& ranked : ranking.assets) {
        if (!ranked.failed) {
            std::vector<double> logA = fit.covariates.empty()
                                           ? typical.logA
                                           : wearAtLastInspection(fit, *ranking.histories, ranked.asset).logA;
            for (std::size_t move = 0; move < logA.size(); ++move) {
                if (std::isfinite(logA[move])) {
                    logA[move] =
                        typical.logA[move] + rounding * std::round((logA[move] - typical.logA[move]) / rounding);
                }
            }
            kinds[logA].push_back(&ranked);
        }
    }
    const std::vector<std::pair<std::vector<double>, std::vector<RankedAsset*>>> listed(kinds.begin(), kinds.end());
    parallelFor(listed.size(), 1, progress, [&](std::size_t kind, std::size_t) {
        WearLaw wear = typical;
        wear.logA = listed[kind].first;
        LastSeen furthest;
        for (const RankedAsset* ranked : listed[kind].second) {
            furthest = {0, std::max(furthest.age, ranked->seen.age), std::max(furthest.since, ranked->seen.since)};
        }
        const WeibullOutlooks outlooks(wear, furthest, ranking.within);
        for (RankedAsset* ranked : listed[kind].second) {
            ranked->outlook = outlooks.of(ranked->seen);
        }
    });
}

} // namespace

double dayOfDate(const std::string& text) {
    const std::optional<WrittenDate> date = writtenDate(text);
    const std::optional<double> day = date && date->order ? date->day(*date->order) : std::nullopt;
    if (!day) {
        throw Error({}, fmt::format("{} is not a date that can be read in only one way.", inQuotes(text)),
                    "Write the year first, as in 2031-04-25.");
    }
    return *day;
}

Ranking rankAssets(std::shared_ptr<const Histories> histories, const LawFit& fit, const RankingSettings& settings,
                   const Progress& progress) {
    Ranking ranking{std::move(histories), fit.law, settings.within.value_or(suitableTime(fit))};
    ranking.interval = settings.interval ? *settings.interval : usualGap(*ranking.histories);
    const auto possible = [](double time) { return time >= 1e-9 && time <= 1e12; };
    if (!possible(ranking.within) || !possible(ranking.interval) ||
        (settings.since != 0 && !possible(settings.since))) {
        throw Error({}, "The time ahead and the interval must be above 0, and the time since must not be below.",
                    "Give times from 1e-9 to 1e12, in " + plural(fit.unit) + ".");
    }
    ranking.warnings = fit.warnings;
    placeInTime(ranking, settings);
    if (ranking.today ? settings.since > 0 : !settings.date.empty()) {
        ranking.warnings.emplace_back(
            ranking.today ? "The records have dates, so the time since each inspection comes from those."
                          : "The records have no dates, so the date is not used.");
    }
    fit.law == Law::Weibull ? lookAheadWeibull(ranking, fit, progress) : lookAheadMarkov(ranking, fit, progress);
    for (RankedAsset& ranked : ranking.assets) {
        ranked.outlook = ranked.failed ? Outlook{undefined, 1, 0} : ranked.outlook;
    }
    const auto urgency = [](const RankedAsset& ranked) {
        return std::tuple(!ranked.failed, -ranked.outlook.chance, ranked.outlook.remainingLife, -ranked.seen.since,
                          ranked.asset);
    };
    std::sort(ranking.assets.begin(), ranking.assets.end(),
              [&](const RankedAsset& a, const RankedAsset& b) { return urgency(a) < urgency(b); });
    return ranking;
}

Ranking rankAssets(const Project& project, const Progress& progress) {
    const LawStudy study = rememberedStudy(project, progress.part(0, 0.7));
    RankingSettings settings = project.sections.get<RankingSettings>();
    if (!settings.interval && isPlanProject(project)) {
        settings.interval = practiceOf(project).interval * project.calendar.factor(project.timeUnit, study.fit.unit);
    }
    return rankAssets(study.histories, study.fit, settings, progress.part(0.7, 1));
}

} // namespace sojourn
