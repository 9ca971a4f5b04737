#include "core/fit/log/log_fit.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include "core/base/numbers.hpp"
#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace sojourn {
namespace {

/// Kolmogorov's distance, with the 1 % point of Stephens's statistic for an exponential of estimated mean.
void compareWithExponential(StatusFit& status) {
    const auto n = static_cast<double>(status.stays.size());
    const double mean = std::accumulate(status.stays.begin(), status.stays.end(), 0.0) / n;
    double squares = 0;
    status.gap = 0;
    for (std::size_t i = 0; i < status.stays.size(); ++i) {
        const double relative = status.stays[i] / mean;
        const double expected = -std::expm1(-relative);
        const auto before = static_cast<double>(i);
        status.gap = std::max({status.gap, (before + 1) / n - expected, expected - before / n});
        squares += (relative - 1) * (relative - 1);
    }
    status.variation = std::sqrt(squares / (n - 1));
    status.farFromExponential =
        status.gap > 0.1 && (status.gap - 0.2 / n) * (std::sqrt(n) + 0.26 + 0.5 / std::sqrt(n)) > 1.308;
}

/// For each status, the time in the assets' last stays up to `end`.
std::vector<double> openTimes(const StatusLog& log, double end) {
    std::vector<double> open(log.statuses.size());
    for (std::size_t i = 0; i < log.entries.size(); ++i) {
        if (i + 1 == log.entries.size() || log.entries[i + 1].asset != log.entries[i].asset) {
            open[static_cast<std::size_t>(log.entries[i].status)] += end - log.entries[i].time;
        }
    }
    return open;
}

void warnOf(const LogFit& fit, std::size_t repeats, std::vector<std::string>& warnings) {
    const auto say = [&](auto applies, std::string_view before, std::string_view after) {
        std::vector<std::string> names;
        for (const StatusFit& status : fit.statuses) {
            if (applies(status)) {
                names.push_back(status.name);
            }
        }
        if (!names.empty()) {
            warnings.push_back(fmt::format("{} {}{}", before, listedInQuotes(names), after));
        }
    };
    say([](const StatusFit& status) { return status.stays.empty(); }, "No asset was seen to leave",
        ", so a model of this log would stay there for ever.");
    say([](const StatusFit& status) { return status.meanStay == 0; }, "No time passes in",
        ", as far as the log's clock can tell.");
    say([](const StatusFit& status) { return status.farFromExponential; }, "Stays are far from exponential in",
        ". Long-run shares depend only on mean stays and hold; predictions over a short time may not.");
    if (repeats > 0) {
        warnings.push_back(fmt::format("{} the status that the asset was in already. Each counts as a new stay.",
                                       counted(repeats, "entry repeats", "entries repeat")));
    }
}

} // namespace

LogFit fitLog(const StatusLog& log) {
    LogFit fit{.assets = log.assets.size(), .unit = log.unit, .warnings = log.notes.warnings};
    for (const std::string& name : log.statuses) {
        fit.statuses.push_back({name});
    }
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> counts;
    std::size_t repeats = 0;
    double total = 0;
    for (std::size_t i = 1; i < log.entries.size(); ++i) {
        const StatusLog::Entry& from = log.entries[i - 1];
        const StatusLog::Entry& to = log.entries[i];
        if (from.asset == to.asset) {
            fit.statuses[static_cast<std::size_t>(from.status)].stays.push_back(to.time - from.time);
            ++counts[{from.status, to.status}];
            ++fit.stays;
            repeats += from.status == to.status ? 1 : 0;
            total += to.time - from.time;
        }
    }
    if (!(total > 0) || !std::isfinite(total)) {
        throw Error({}, "No asset has two entries at different times, so no stay is complete.",
                    "Check the columns of the asset and the time.");
    }
    fit.start = static_cast<std::size_t>(log.entries.front().status);
    for (const auto& [move, count] : counts) {
        StatusFit& from = fit.statuses[move.first];
        from.branches.push_back(
            {move.second, count, static_cast<double>(count) / static_cast<double>(from.stays.size())});
    }
    const auto last = std::max_element(log.entries.begin(), log.entries.end(),
                                       [](const auto& a, const auto& b) { return a.time < b.time; });
    const std::vector<double> open = openTimes(log, log.until.value_or(last->time));
    total += log.until ? std::accumulate(open.begin(), open.end(), 0.0) : 0;
    for (std::size_t i = 0; i < open.size(); ++i) {
        StatusFit& status = fit.statuses[i];
        std::sort(status.stays.begin(), status.stays.end());
        const double time = std::accumulate(status.stays.begin(), status.stays.end(), 0.0);
        const double counting = time + (log.until ? open[i] : 0);
        status.meanStay = status.stays.empty() ? undefined : counting / static_cast<double>(status.stays.size());
        fit.timeShares.push_back(counting / total);
        if (!log.until && time > 0 && open[i] >= 0.05 * time) {
            fit.warnings.push_back(
                fmt::format("Stays that are still open do not count. Up to the log's last entry, they would make the "
                            "mean stay in {} {} rather than {}. Say when observation ended{}.",
                            inQuotes(status.name),
                            formatTime((time + open[i]) / static_cast<double>(status.stays.size()), log.unit, 3),
                            formatTime(status.meanStay, log.unit, 3), optionHint("--until")));
        }
        if (status.stays.size() > 1 && time > 0) {
            compareWithExponential(status);
        }
    }
    warnOf(fit, repeats, fit.warnings);
    return fit;
}

} // namespace sojourn
