#include "core/records/histories/history_parts.hpp"

#include "core/records/values/date_text.hpp"
#include "core/records/values/values.hpp"
#include <algorithm>
#include <chrono>
#include <cmath>

namespace sojourn {

HistoriesPart partOf(const Histories& histories, const std::function<bool(std::size_t, std::size_t)>& keep) {
    HistoriesPart part{{histories.states, histories.unit, histories.timesAreAges}};
    Histories& own = part.histories;
    own.rowNames = histories.rowNames;
    own.workKinds = histories.workKinds;
    std::vector<std::size_t> kept;
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        for (std::size_t i = histories.first[asset]; i < histories.first[asset + 1]; ++i) {
            if (keep(asset, i)) {
                kept.push_back(i);
            }
        }
        if (kept.size() == own.first.back() || histories.isAdded(kept.back())) {
            kept.resize(own.first.back());
            continue;
        }
        for (RecordedWork job : workOn(histories, asset)) {
            job.asset = part.assets.size();
            if (job.from <= histories.time[kept.back()]) {
                own.work.push_back(job);
            }
        }
        own.first.push_back(kept.size());
        part.assets.push_back(asset);
    }
    const auto pick = []<class List>(const List& list, const std::vector<std::size_t>& positions) {
        List picked;
        for (std::size_t i = 0; i < positions.size() && !list.empty(); ++i) {
            picked.push_back(list[positions[i]]);
        }
        return picked;
    };
    own.assets = pick(histories.assets, part.assets);
    own.dayAtZero = pick(histories.dayAtZero, part.assets);
    own.time = pick(histories.time, kept);
    own.state = pick(histories.state, kept);
    own.row = pick(histories.row, kept);
    own.afterWork = pick(histories.afterWork, kept);
    own.measurement = pick(histories.measurement, kept);
    for (const Covariate& covariate : histories.covariates) {
        own.covariates.push_back({covariate.name, covariate.levels, pick(covariate.values, kept)});
    }
    return part;
}

Histories sampleOf(const Histories& histories, std::size_t mostAssets) {
    const std::size_t count = histories.assets.size();
    return partOf(histories, [&](std::size_t asset,
                                 std::size_t) { return (asset + 1) * mostAssets / count > asset * mostAssets / count; })
        .histories;
}

std::span<const RecordedWork> workOn(const Histories& histories, std::size_t asset) {
    const auto upTo = [&](std::size_t end) {
        return std::partition_point(histories.work.begin(), histories.work.end(),
                                    [&](const RecordedWork& job) { return job.asset < end; });
    };
    return {upTo(asset), upTo(asset + 1)};
}

const RecordedWork* workBefore(const Histories& histories, std::size_t asset, std::size_t inspection) {
    const RecordedWork* latest = nullptr;
    if (inspection > histories.first[asset] && !histories.afterWork.empty() && histories.afterWork[inspection]) {
        for (const RecordedWork& job : workOn(histories, asset)) {
            latest = histories.time[inspection - 1] <= job.to && histories.time[inspection] >= job.from ? &job : latest;
        }
    }
    return latest;
}

std::vector<double> covariatesAt(const Histories& histories, std::size_t inspection) {
    std::vector<double> values;
    values.reserve(histories.covariates.size());
    for (const Covariate& covariate : histories.covariates) {
        values.push_back(covariate.values[inspection]);
    }
    return values;
}

double dayAfter(double day, double time, TimeUnit unit) {
    namespace chrono = std::chrono;
    const double months = time * (unit == TimeUnit::Year ? 12 : 1);
    if (unit < TimeUnit::Month || months != std::floor(months) || std::abs(months) > 1e5) {
        return day + time * calendarOfDates.factor(unit, TimeUnit::Day);
    }
    const double midnight = std::floor(day + 1e-6);
    const chrono::year_month_day date{chrono::sys_days(chrono::days(static_cast<int>(midnight)))};
    const chrono::sys_days later = date + chrono::months(static_cast<int>(months));
    return static_cast<double>(later.time_since_epoch().count()) + (day - midnight);
}

double momentOf(const Histories& histories, std::size_t asset, double time) {
    if (histories.dayAtZero.empty()) {
        return time;
    }
    // A column of years gives whole times from a first of January. Other times are days, in years of 365.25.
    const double zero = histories.dayAtZero[asset];
    const bool wholeYears =
        histories.unit == TimeUnit::Year && time == std::floor(time) && dayOfYear(std::round(yearOfDay(zero))) == zero;
    return wholeYears ? dayAfter(zero, time, histories.unit)
                      : zero + time * calendarOfDates.factor(histories.unit, TimeUnit::Day);
}

bool endAtFailure(const Histories& histories) {
    const int failed = static_cast<int>(histories.states.size()) - 1;
    std::size_t last = 0;
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        last += histories.state[histories.first[asset + 1] - 1] == failed ? 1 : 0;
    }
    const auto all = static_cast<std::size_t>(std::count(histories.state.begin(), histories.state.end(), failed));
    return last > 0 && 20 * (all - last) <= all;
}

} // namespace sojourn
