#include "core/records/histories/lifetimes.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/histories/row_reader.hpp"
#include "core/records/values/column_profile.hpp"
#include "core/records/values/grades.hpp"
#include "core/records/values/names.hpp"

#include <fmt/core.h>

#include <set>

namespace sojourn {
namespace {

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

    /// Whether the column holds only words for failed and for running, and some of each.
    [[nodiscard]] bool holdsBoth(const std::vector<std::string>& found) const {
        const auto among = [&](const std::set<std::string>& words) {
            return std::count_if(found.begin(), found.end(),
                                 [&](const std::string& one) { return words.contains(folded(one)); });
        };
        return among(failed_) > 0 && among(running_) > 0 && among(failed_) + among(running_) == std::ssize(found);
    }

private:
    const RecordTable* table_;
    std::size_t column_;
    NumberReader numbers_;
    std::set<std::string> failed_{"true", "t", "yes", "y", "fail", "failed", "failure", "wahr", "ja", "vrai", "oui"};
    std::set<std::string> running_{"false", "no",        "n",          "running", "censored", "c",    "in service",
                                   "s",     "suspended", "suspension", "falsch",  "nein",     "faux", "non"};
};

double ageAt(const RecordTable& table, const TimeReader& times, std::size_t row, std::size_t column) {
    const double age = times.at(row, column);
    if (age < 0) {
        throw wrongCell(table, row, column, "an age, as it is below 0");
    }
    return age;
}

} // namespace

std::optional<std::size_t> likelyEventColumn(const RecordTable& table) {
    for (const ColumnProfile& profile : profileColumns(table)) {
        if (profile.different < 2 || profile.different > 4) {
            continue;
        }
        const std::size_t column = table.column(profile.name);
        const std::vector<std::string> found = gradesFound(table, {&column, 1});
        const bool telling = profile.says("event failed failure status state outcome") || namesCensoring(profile.name);
        const bool zeroAndOne = found.size() == 2 && findName(found, "0") && findName(found, "1");
        const bool yesAndNo =
            findName(found, "yes") || findName(found, "y") || findName(found, "true") || findName(found, "t");
        if (zeroAndOne
                ? telling
                : profile.numbers == 0 && (telling || !yesAndNo) && EventReader(table, column).holdsBoth(found)) {
            return column;
        }
    }
    return std::nullopt;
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
    if (const auto column = events ? std::nullopt : likelyEventColumn(table); column && *column != reader.timeColumn) {
        reader.warn({fmt::format("Every life was read as ending in a failure, but the column {} seems to say that some "
                                 "are still running. If so, choose it{}: the life will be longer.",
                                 inQuotes(table.names()[*column]), optionHint("--event"))});
    }
    const MissingValues outOfRange({.valid = table.choices().valid}, MissingValues::Column::Readings);
    Lifetimes lifetimes{.unit = choices.unit};
    std::size_t withoutEntry = 0;
    reader.forEachRow([&](std::size_t row) {
        if (!reader.timed(row) || !reader.ownCell(row, reader.timeColumn) ||
            !reader.keep(row, !outOfRange(table.sheet().text(row, reader.timeColumn)), LeftOut::Reason::NoReading) ||
            !reader.keep(row, !events || !reader.noTime(table.sheet().text(row, event)), LeftOut::Reason::NoEvent)) {
            return;
        }
        const bool late = entries && !reader.noTime(table.sheet().text(row, entry));
        withoutEntry += entries && !late ? 1 : 0;
        const ObservedLife life{ageAt(table, reader.times, row, reader.timeColumn),
                                late ? ageAt(table, *entries, row, entry) : 0, !events || events->failedAt(row)};
        if (life.entry > life.time) {
            throw wrongCell(table, row, entry, fmt::format("before the end at {}", formatForEditing(life.time)),
                            "Give the asset's age when observation began.");
        }
        if (reader.keep(row, life.time > life.entry || (life.failed && life.time > 0), LeftOut::Reason::NotObserved)) {
            lifetimes.lives.push_back(life);
        }
    });
    if (withoutEntry > 0) {
        reader.warn(
            {counted(withoutEntry, "asset has no age of entry and was", "assets have no age of entry and were") +
             " taken as observed from new."});
    }
    lifetimes.notes = reader.finish(lifetimes.lives.size());
    return lifetimes;
}

} // namespace sojourn
