#include "core/records/observations.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/asset_column.hpp"
#include "core/records/column_profile.hpp"
#include "core/records/grades.hpp"
#include "core/records/names.hpp"
#include "core/records/time_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace sojourn {
namespace {

using Reason = LeftOut::Reason;

/// What the readers share: the table's rows, the times in them, and the notes.
class RowReader {
public:
    RowReader(const RecordTable& table, const RecordChoices& choices, const std::string& timeOption)
        : noReading(table.choices(), MissingValues::Column::Readings),
          noTime(table.choices(), MissingValues::Column::Other), timeColumn(table.column(choices.time, timeOption)),
          times(table, timeColumn, choices.unit),
          table_(table), notes_{table.setAside(), table.sheet().origin.warnings} {
        table.checkWidths();
        warn(times.warnings());
    }

    void warn(const std::vector<std::string>& more) {
        notes_.warnings.insert(notes_.warnings.end(), more.begin(), more.end());
    }

    /// Leaves the row out unless `usable`, which it returns.
    bool keep(std::size_t row, bool usable, Reason otherwise) {
        if (!usable) {
            notes_.leftOut.push_back({table_.sheet().rowNumber(row), otherwise});
        }
        return usable;
    }
    bool timed(std::size_t row) { return keep(row, !noTime(table_.sheet().text(row, timeColumn)), Reason::NoTime); }

    /// A cell that is merged over several rows counts once.
    bool ownCell(std::size_t row, std::size_t column) {
        return keep(row, !table_.sheet().isMergedCopy(row, column), Reason::Merged);
    }

    ReadingNotes finish(std::size_t used) {
        std::stable_sort(notes_.leftOut.begin(), notes_.leftOut.end(),
                         [](const LeftOut& a, const LeftOut& b) { return a.row < b.row; });
        const std::vector<std::string> summary = summarise(notes_.leftOut);
        if (used == 0) {
            throw Error({}, "No row can be used. " + joined(summary, " "), "Check the choice of columns.");
        }
        warn(summary);
        return std::move(notes_);
    }

    const MissingValues noReading;
    const MissingValues noTime;
    const std::size_t timeColumn;
    const TimeReader times;

private:
    const RecordTable& table_;
    ReadingNotes notes_;
};

/// The column that says whether each life ended in a failure.
class EventReader {
public:
    EventReader(const RecordTable& table, std::size_t column)
        : table_(&table), column_(column), numbers_(table, column) {
        // F is a failure beside S for suspended or C for censored, but false beside T.
        if (const std::vector<std::string> found = gradesFound(table, {&column, 1});
            findName(found, "s") || findName(found, "c")) {
            failed_.insert("f");
        } else if (findName(found, "t")) {
            running_.insert("f");
        }
    }

    [[nodiscard]] bool failedAt(std::size_t row) const {
        if (const auto number = numbers_.find(row, column_); number == 0.0 || number == 1.0) {
            return number == 1.0;
        }
        const std::string word = folded(table_->sheet().text(row, column_));
        if (!failed_.contains(word) && !running_.contains(word)) {
            throw wrongCell(*table_, row, column_, "1 or 0",
                            "Write 1 for a failure and 0 for an asset that is still running.");
        }
        return failed_.contains(word);
    }

private:
    const RecordTable* table_;
    std::size_t column_;
    NumberReader numbers_;
    std::set<std::string> failed_{"true", "t", "yes", "y", "failed", "failure", "wahr", "ja", "vrai", "oui"};
    std::set<std::string> running_{"false", "no",        "n",          "running", "censored", "c",    "in service",
                                   "s",     "suspended", "suspension", "falsch",  "nein",     "faux", "non"};
};

void requireAges(const RecordTable& table, const TimeReader& times, std::size_t column) {
    if (times.holdsDates()) {
        throw Error(Place::cell(0, table.names()[column]), "This column holds dates, and ages are needed.",
                    "Add a column with the time since each asset was new, and choose that.");
    }
}

double ageAt(const RecordTable& table, const TimeReader& times, std::size_t row, std::size_t column) {
    const double age = times.at(row, column);
    if (age < 0) {
        throw wrongCell(table, row, column, "an age, as it is below 0");
    }
    return age;
}

/// `valueAt` gives a row's reading, if it has one.
template <class ValueAt>
Measurements readPoints(const RecordTable& table, RowReader& reader, std::size_t column, const ValueAt& valueAt) {
    requireAges(table, reader.times, reader.timeColumn);
    Measurements measurements{.xName = table.names()[reader.timeColumn], .yName = table.names()[column]};
    for (const std::size_t row : table.rows()) {
        if (!reader.timed(row) || !reader.ownCell(row, column)) {
            continue;
        }
        if (const std::optional<double> value = valueAt(row); reader.keep(row, value.has_value(), Reason::NoReading)) {
            measurements.points.push_back({reader.times.at(row, reader.timeColumn), *value});
        }
    }
    std::sort(measurements.points.begin(), measurements.points.end(),
              [](const Measurement& a, const Measurement& b) { return std::tie(a.x, a.y) < std::tie(b.x, b.y); });
    measurements.notes = reader.finish(measurements.points.size());
    return measurements;
}

} // namespace

bool rises(std::span<const Measurement> points) {
    double mean = 0;
    for (const Measurement& point : points) {
        mean += point.x / static_cast<double>(points.size());
    }
    double covariance = 0;
    for (const Measurement& point : points) {
        covariance += (point.x - mean) * point.y;
    }
    return covariance >= 0;
}

Lifetimes readLifetimes(const RecordTable& table, const RecordChoices& choices) {
    RowReader reader(table, choices, "--time");
    requireAges(table, reader.times, reader.timeColumn);
    const std::size_t event = choices.event.empty() ? 0 : table.column(choices.event, "--event");
    const std::size_t entry = choices.entry.empty() ? 0 : table.column(choices.entry, "--entry");
    const auto events = choices.event.empty() ? std::nullopt : std::optional(EventReader(table, event));
    const auto entries = choices.entry.empty() ? std::nullopt : std::optional(TimeReader(table, entry, choices.unit));
    if (entries) {
        requireAges(table, *entries, entry);
        reader.warn(entries->warnings());
    }
    if (events && namesCensoring(table.names()[event])) {
        reader.warn({fmt::format("In {}, 1 or yes was read as a failure. If it means an asset that is still running, "
                                 "add a column with the opposite and choose that.",
                                 inQuotes(table.names()[event]))});
    }
    Lifetimes lifetimes{.unit = choices.unit};
    std::size_t withoutEntry = 0;
    for (const std::size_t row : table.rows()) {
        if (!reader.timed(row) || !reader.ownCell(row, reader.timeColumn) ||
            !reader.keep(row, !events || !reader.noTime(table.sheet().text(row, event)), Reason::NoEvent)) {
            continue;
        }
        const bool late = entries && !reader.noTime(table.sheet().text(row, entry));
        withoutEntry += entries && !late ? 1 : 0;
        const ObservedLife life{ageAt(table, reader.times, row, reader.timeColumn),
                                late ? ageAt(table, *entries, row, entry) : 0, !events || events->failedAt(row)};
        if (life.entry > life.time) {
            throw wrongCell(table, row, entry, fmt::format("before the end at {}", formatForEditing(life.time)),
                            "Give the asset's age when observation began.");
        }
        if (reader.keep(row, life.time > life.entry || (life.failed && life.time > 0), Reason::NotObserved)) {
            lifetimes.lives.push_back(life);
        }
    }
    if (withoutEntry > 0) {
        reader.warn(
            {counted(withoutEntry, "asset has no age of entry and was", "assets have no age of entry and were") +
             " taken as observed from new."});
    }
    lifetimes.notes = reader.finish(lifetimes.lives.size());
    return lifetimes;
}

Measurements readMeasurements(const RecordTable& table, const RecordChoices& choices) {
    RowReader reader(table, choices, "--x");
    const std::size_t column = table.column(choices.state, "--y");
    const NumberReader numbers(table, column);
    reader.warn(numbers.warnings());
    return readPoints(table, reader, column, [&](std::size_t row) {
        return reader.noReading(table.sheet().text(row, column)) ? std::nullopt
                                                                 : std::optional(numbers.at(row, column));
    });
}

Measurements readGrades(const RecordTable& table, const RecordChoices& choices, int grades) {
    if (!choices.bands.empty()) {
        Measurements measurements = readMeasurements(table, choices);
        const Bands bands(choices.bands, rises(measurements.points));
        for (Measurement& point : measurements.points) {
            point.y = bands.stateOf(point.y) + 1;
        }
        for (const std::string& warning : bands.warnings()) {
            measurements.notes.warnings.push_back(warning);
        }
        return measurements;
    }
    RowReader reader(table, choices, "--x");
    const std::size_t column = table.column(choices.state, "--y");
    const NumberReader numbers(table, column);
    reader.warn(numbers.warnings());
    return readPoints(table, reader, column, [&](std::size_t row) -> std::optional<double> {
        const std::string_view text = table.sheet().text(row, column);
        if (const auto named = findName(choices.states, text)) {
            return static_cast<double>(*named + 1);
        }
        if (reader.noReading(text)) {
            return std::nullopt;
        }
        const double grade = numbers.at(row, column);
        if (grade < 1 || grade > grades) {
            throw wrongCell(table, row, column, fmt::format("a grade from 1 to {}", grades),
                            "Check the number of grades (--grades). For measurements, give the limits between the "
                            "grades (--bands).");
        }
        return grade;
    });
}

std::vector<Measurement> binned(std::span<const Measurement> points, double width, BinAge age) {
    if (!(width > 0) || (!points.empty() && std::max(-points.front().x, points.back().x) / width > 1e12)) {
        throw Error(Place::option("--bin"), fmt::format("A bin cannot be {} wide.", formatForEditing(width)),
                    "Give a width above 0, of the order of the gaps between ages.");
    }
    // An age on the end of a bin stays in it, although 0.3 / 0.1 is not quite 3.
    const auto binOf = [&](const Measurement& point) { return std::ceil(point.x / width - 1e-9); };
    std::vector<Measurement> bins;
    for (std::size_t i = 0; i < points.size();) {
        const double bin = binOf(points[i]);
        Measurement sum{0, 0, 0};
        for (; i < points.size() && binOf(points[i]) == bin; ++i) {
            sum = {sum.x + points[i].x, sum.y + points[i].y, sum.count + 1};
        }
        const auto count = static_cast<double>(sum.count);
        bins.push_back({age == BinAge::End ? bin * width : sum.x / count, sum.y / count, sum.count});
    }
    return bins;
}

StatusLog readStatusLog(const RecordTable& table, const RecordChoices& choices) {
    constexpr std::size_t mostStatuses = 1000;
    const auto dateColumn = dateBeforeTimeOfDay(table, table.column(choices.time, "--time"));
    RowReader reader(table, {.time = dateColumn ? table.names()[*dateColumn] : choices.time, .unit = choices.unit},
                     "--time");
    if (dateColumn) {
        reader.warn({fmt::format("Each moment was read as the date in {} with the time of day in {}.",
                                 inQuotes(table.names()[*dateColumn]), inQuotes(table.names()[*dateColumn + 1]))});
    }
    const AssetColumn assets = choices.id.empty()
                                   ? AssetColumn{{"The asset"}, std::vector<int>(table.sheet().rowCount())}
                                   : readAssetColumn(table, table.column(choices.id, "--id"));
    reader.warn(assets.warnings);
    const std::size_t status = table.column(choices.state, "--state");
    NameIndex statuses;
    StatusLog log{.unit = choices.unit};
    double start = infinity;
    long forwards = 0;
    for (const std::size_t row : table.rows()) {
        if (!reader.keep(row, assets.ofRow[row] >= 0, Reason::NoAsset) || !reader.timed(row) ||
            !reader.keep(row, !dateColumn || !reader.noTime(table.sheet().text(row, *dateColumn + 1)),
                         Reason::NoTime) ||
            !reader.keep(row, !reader.noReading(table.sheet().text(row, status)), Reason::NoReading) ||
            !reader.ownCell(row, status)) {
            continue;
        }
        const StatusLog::Entry entry{assets.ofRow[row], statuses.add(table.sheet().text(row, status)),
                                     reader.times.at(row, reader.timeColumn) +
                                         (dateColumn ? timeOfDayAt(table, row, *dateColumn + 1) : 0)};
        if (statuses.names().size() > mostStatuses) {
            throw Error(table.place(row, status), "There are more than the limit of 1,000 different statuses.",
                        "Choose the column that holds the status.");
        }
        if (!log.entries.empty() && entry.time != log.entries.back().time) {
            forwards += entry.time > log.entries.back().time ? 1 : -1;
        }
        start = std::min(start, entry.time);
        log.entries.push_back(entry);
    }
    // Entries at one moment keep their order of events, also in a log that has the newest first.
    if (forwards * 2 < -static_cast<long>(log.entries.size())) {
        std::reverse(log.entries.begin(), log.entries.end());
    }
    std::stable_sort(log.entries.begin(), log.entries.end(), [](const StatusLog::Entry& a, const StatusLog::Entry& b) {
        return std::tie(a.asset, a.time) < std::tie(b.asset, b.time);
    });
    const double unitInSeconds = 60 * calendarOfDates.factor(choices.unit, TimeUnit::Minute);
    int previous = -1;
    for (StatusLog::Entry& entry : log.entries) {
        if (std::exchange(previous, entry.asset) != entry.asset) {
            log.assets.push_back(assets.names[static_cast<std::size_t>(entry.asset)]);
        }
        entry.asset = static_cast<int>(log.assets.size()) - 1;
        // Rounding to the millisecond removes the error of holding a time of day as a fraction of a day.
        entry.time = reader.times.holdsDates() ? std::round((entry.time - start) * 86'400'000) / 1000 / unitInSeconds
                                               : entry.time - start;
    }
    reader.warn(statuses.warningsOfSlips());
    log.statuses = statuses.names();
    log.notes = reader.finish(log.entries.size());
    return log;
}

} // namespace sojourn
