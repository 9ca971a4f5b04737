#include "core/network/today.hpp"

#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/records/histories/history_parts.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/values.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

double lastSeen(const Histories& histories, std::size_t asset) {
    return momentOf(histories, asset, histories.time[histories.first[asset + 1] - 1]);
}

} // namespace

double Today::sinceSeen(const Histories& histories, std::size_t asset) const {
    return day ? std::max(0.0,
                          (*day - lastSeen(histories, asset)) / calendarOfDates.factor(histories.unit, TimeUnit::Day))
               : since;
}

double dayOfDate(const std::string& text) {
    const std::optional<WrittenDate> date = writtenDate(text);
    const std::optional<double> day = date && date->order ? date->day(*date->order) : std::nullopt;
    if (!day) {
        throw Error({}, fmt::format("{} is not a date that can be read in only one way.", inQuotes(text)),
                    "Write the year first, as in 2031-04-25.");
    }
    return *day;
}

Today todayOf(const Histories& histories, const RankingSettings& settings) {
    if (settings.since != 0 && !(settings.since >= 1e-9 && settings.since <= 1e12)) {
        throw Error({}, "The time since the last inspections must not be below 0.",
                    "Give 0, or a time from 1e-9 to 1e12, in " + plural(histories.unit) + ".");
    }
    if (histories.dayAtZero.empty()) {
        return {std::nullopt, settings.since};
    }
    double latest = -infinity;
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        latest = std::max(latest, lastSeen(histories, asset));
    }
    const double day = settings.date.empty() ? latest : dayOfDate(settings.date);
    if (day + 1 < latest) {
        throw Error(
            {}, fmt::format("The records go on to {}, which is after {}.", isoDate(std::round(latest)), settings.date),
            "Take the day of the latest inspection, or a later one.")
            .mendedBy({"--date"});
    }
    return {day};
}

std::vector<std::string> warningsOfToday(const Histories& histories, const Deterioration& deterioration,
                                         const RankingSettings& settings) {
    const std::optional<double> day = todayOf(histories, settings).day;
    std::vector<std::string> warnings;
    if (day ? settings.since > 0 : !settings.date.empty()) {
        warnings.emplace_back(day ? "The records have dates, so the time since each inspection comes from those."
                                  : "The records have no dates, so the date is not used.");
    }
    const auto ahead = std::count_if(histories.work.begin(), histories.work.end(), [&](const RecordedWork& job) {
        return day && momentOf(histories, job.asset, job.from) > *day + 1;
    });
    if (day && ahead > 0) {
        double last = *day;
        for (const RecordedWork& job : histories.work) {
            last = std::max(last, momentOf(histories, job.asset, job.from));
        }
        warnings.push_back(
            fmt::format("{} on record after {}, which counts as today, and so not taken as done: those assets may be "
                        "listed for work that they have had. Choose a later date{}; the last job is in {}.",
                        counted(ahead, "job is", "jobs are"), isoDate(std::round(*day)), optionHint("--date"),
                        static_cast<int>(yearOfDay(last + 1))));
    }
    if (deterioration.steps().ages() && !histories.timesAreAges) {
        warnings.push_back(
            fmt::format("Wear depends on age, and the records give none, so each asset is taken to be of the age at "
                        "which its grade is usually entered. Name the column with the year built{}.",
                        optionHint("--built")));
    }
    return warnings;
}

void viewAssets(const Deterioration& deterioration, const Histories& histories, const Today& today,
                const Progress& progress, const std::function<void(const AssetToday&)>& visit) {
    const HistoryFilter prototype(deterioration, histories);
    const std::size_t count = histories.assets.size();
    parallelFor(count, std::max<std::size_t>(500, count / 16), progress, [&](std::size_t begin, std::size_t end) {
        HistoryFilter filter = prototype;
        for (std::size_t asset = begin; asset < end; ++asset) {
            const std::size_t last = histories.first[asset + 1] - 1;
            const double time = histories.time[last] + today.sinceSeen(histories, asset);
            bool worked = false;
            const Belief latest = filter.latest(asset, time + 1e-9 * std::abs(time), &worked);
            Belief now = latest;
            HistoryFilter::Kind& kind = filter.kindAt(last);
            HistoryFilter::advance(kind.wear, now, std::max(time, now.time));
            visit({asset, latest, now, worked ? now.time - latest.time : today.sinceSeen(histories, asset), worked,
                   kind});
            if (asset % 1024 == 0) {
                progress.check();
            }
        }
    });
}

} // namespace sojourn
