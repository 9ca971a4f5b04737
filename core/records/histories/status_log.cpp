#include "core/records/histories/status_log.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/histories/asset_column.hpp"
#include "core/records/histories/row_reader.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/time_of_day.hpp"

#include <fmt/core.h>

#include "core/records/values/date_text.hpp"
#include <algorithm>
#include <cmath>
#include <utility>

namespace sojourn {
namespace {

/// Whether each asset's entries more often go back in time than on.
bool newestFirst(const std::vector<StatusLog::Entry>& entries, std::size_t assets) {
    std::vector<double> last(assets, undefined);
    long forwards = 0;
    for (const StatusLog::Entry& entry : entries) {
        const double before = std::exchange(last[static_cast<std::size_t>(entry.asset)], entry.time);
        forwards += entry.time > before ? 1 : entry.time < before ? -1 : 0;
    }
    return forwards < 0;
}

/// As the entries' times are read. A date alone is the start of that day.
double endOf(const std::string& text, bool dated, const std::vector<StatusLog::Entry>& entries) {
    const double end = typedMoment(text, dated, "--until");
    for (const StatusLog::Entry& entry : entries) {
        if (entry.time > end) {
            throw Error(Place::option("--until"),
                        fmt::format("The log has an entry after that, at {}.",
                                    dated ? isoDate(entry.time) : formatForEditing(entry.time)),
                        "Give a time at or after its last entry.");
        }
    }
    return end;
}

} // namespace

StatusLog readStatusLog(const RecordTable& table, const RecordChoices& choices) {
    constexpr std::size_t mostStatuses = 1000;
    const MomentColumns moments = momentColumns(table, table.column(choices.time, "--time"));
    RowReader reader(table, {.time = table.names()[moments.time], .unit = choices.unit}, "--time");
    reader.warn(moments.warnings);
    const AssetColumn assets = choices.id.empty()
                                   ? AssetColumn{{"The asset"}, std::vector<int>(table.sheet().rowCount())}
                                   : readAssets(table, choices);
    reader.warn(assets.warnings);
    for (const DataFinding& finding : assets.findings) {
        reader.warn({finding.text});
    }
    const std::size_t status = table.column(choices.state, "--state");
    NameIndex statuses;
    StatusLog log{.unit = choices.unit};
    double start = infinity;
    reader.forEachRow([&](std::size_t row) {
        if (!reader.keep(row, assets.ofRow[row] >= 0, LeftOut::Reason::NoAsset) || !reader.timed(row) ||
            !reader.keep(row, !moments.clock || !reader.noTime(table.sheet().text(row, *moments.clock)),
                         LeftOut::Reason::NoTime) ||
            !reader.keep(row, !reader.noReading(table.sheet().text(row, status)), LeftOut::Reason::NoReading) ||
            !reader.ownCell(row, status)) {
            return;
        }
        const StatusLog::Entry entry{assets.ofRow[row], statuses.add(table.sheet().text(row, status)),
                                     reader.times.at(row, reader.timeColumn) +
                                         (moments.clock ? timeOfDayAt(table, row, *moments.clock) : 0)};
        if (statuses.names().size() > mostStatuses) {
            throw Error(Place::cell(0, table.names()[status]),
                        "There are more than the limit of 1,000 different statuses.",
                        "Choose the column that holds the status.");
        }
        start = std::min(start, entry.time);
        log.entries.push_back(entry);
    });
    // Entries at one moment keep their order of events, also in a log that has the newest first.
    if (newestFirst(log.entries, assets.names.size())) {
        std::reverse(log.entries.begin(), log.entries.end());
    }
    std::stable_sort(log.entries.begin(), log.entries.end(), [](const StatusLog::Entry& a, const StatusLog::Entry& b) {
        return std::tie(a.asset, a.time) < std::tie(b.asset, b.time);
    });
    const double unitInSeconds = 60 * calendarOfDates.factor(choices.unit, TimeUnit::Minute);
    // Rounding to the millisecond removes the error of holding a time of day as a fraction of a day.
    const auto sinceStart = [&](double time) {
        return reader.times.holdsDates() ? std::round((time - start) * 86'400'000) / 1000 / unitInSeconds
                                         : time - start;
    };
    if (!choices.until.empty()) {
        log.until = sinceStart(endOf(choices.until, reader.times.holdsDates(), log.entries));
    }
    int previous = -1;
    for (StatusLog::Entry& entry : log.entries) {
        if (std::exchange(previous, entry.asset) != entry.asset) {
            log.assets.push_back(assets.names[static_cast<std::size_t>(entry.asset)]);
        }
        entry.asset = static_cast<int>(log.assets.size()) - 1;
        entry.time = sinceStart(entry.time);
    }
    reader.warn(statuses.warningsOfSlips());
    log.statuses = statuses.names();
    log.notes = reader.finish(log.entries.size());
    return log;
}

} // namespace sojourn
