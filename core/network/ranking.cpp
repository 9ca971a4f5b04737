#include "core/network/ranking.hpp"

#include "core/base/text.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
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
double suitableTime(double life, TimeUnit unit) {
    return unit == TimeUnit::Year && (life > 20 || life == 0) ? 5 : roundStepUp(std::max(life / 10, 1e-9));
}

void lookAhead(Ranking& ranking, const Deterioration& deterioration, const Progress& progress) {
    std::vector<std::size_t> inService;
    std::vector<LastSeen> seen;
    for (RankedAsset& ranked : ranking.assets) {
        if (ranked.failed) {
            ranked.outlook = {undefined, 1, 0};
        } else {
            inService.push_back(ranked.asset);
            seen.push_back(ranked.seen);
        }
    }
    const std::vector<Outlook> outlooks = deterioration.outlooks(
        seen, [&](std::size_t i) { return ranking.source->covariates(inService[i]); }, ranking.within, progress);
    for (std::size_t i = 0; i < inService.size(); ++i) {
        ranking.assets[inService[i]].outlook = outlooks[i];
    }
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
    if (!possible(ranking.within) || !possible(ranking.interval) ||
        (settings.since != 0 && !possible(settings.since))) {
        throw Error({}, "The time ahead and the interval must be above 0, and the time since must not be below.",
                    "Give times from 1e-9 to 1e12, in " + plural(unit) + ".");
    }

    placeInTime(ranking, settings);
    if (ranking.today ? settings.since > 0 : !settings.date.empty()) {
        ranking.warnings.emplace_back(
            ranking.today ? "The records have dates, so the time since each inspection comes from those."
                          : "The records have no dates, so the date is not used.");
    }
    lookAhead(ranking, deterioration, progress);
    const auto urgency = [](const RankedAsset& ranked) {
        return std::tuple(!ranked.failed, -ranked.outlook.chance, ranked.outlook.remainingLife, -ranked.seen.since,
                          ranked.asset);
    };
    std::sort(ranking.assets.begin(), ranking.assets.end(),
              [&](const RankedAsset& a, const RankedAsset& b) { return urgency(a) < urgency(b); });
    return ranking;
}

Ranking rankAssets(std::shared_ptr<const Register> assets, const LawFit& fit, RankingSettings settings,
                   const Progress& progress) {
    double life = 0;
    for (const MeanStay& stay : fit.meanStays) {
        life += std::isfinite(stay.value) ? stay.value : 0;
    }
    settings.within = settings.within.value_or(suitableTime(life, fit.unit));
    Ranking ranking = rankAssets(std::move(assets), *deteriorationOf(fit), settings, progress);
    ranking.warnings.insert(ranking.warnings.begin(), fit.warnings.begin(), fit.warnings.end());
    return ranking;
}

} // namespace sojourn
