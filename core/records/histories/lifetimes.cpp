#include "core/records/histories/lifetimes.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/histories/row_reader.hpp"
#include "core/records/values/column_profile.hpp"
#include "core/records/values/grades.hpp"
#include "core/records/values/names.hpp"

#include <fmt/core.h>

#include "core/records/values/date_text.hpp"
#include <algorithm>
#include <cmath>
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
            findName(found, "s") || findName(found, "c") || findName(found, "r") || findName(found, "ok")) {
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
    std::set<std::string> failed_{"true",      "t",      "yes",       "y",     "fail",       "failed", "failure",
                                  "wahr",      "ja",     "vrai",      "oui",   "broken",     "broke",  "dead",
                                  "defective", "faulty", "breakdown", "event", "ausgefallen"};
    std::set<std::string> running_{
        "false",          "no",         "n",         "running",    "censored",      "c",
        "in service",     "s",          "suspended", "suspension", "falsch",        "nein",
        "faux",           "non",        "r",         "ok",         "working",       "operating",
        "alive",          "survived",   "surviving", "in use",     "still running", "susp",
        "right censored", "not failed", "unfailed"};
};

/// A column of dates or of calendar years, or else of ages.
class Moments {
public:
    Moments(const RecordTable& table, std::size_t column, TimeUnit unit)
        : table_(&table), column_(column), times_(table, column, unit),
          missing_(table.choices(), MissingValues::Column::Other) {
        const auto isYear = [&](std::size_t row) {
            return isCalendarYear(parseNumber(table.sheet().text(row, column)).value_or(has(row) ? 0 : 2000));
        };
        years_ = !times_.holdsDates() &&
                 unitOfLifeIn(table.names()[column]).value_or(TimeUnit::Year) == TimeUnit::Year &&
                 std::ranges::all_of(table.rows(), isYear) &&
                 std::ranges::any_of(table.rows(), [&](std::size_t row) { return has(row); });
    }

    [[nodiscard]] bool has(std::size_t row) const { return !missing_(table_->sheet().text(row, column_)); }
    [[nodiscard]] bool holdsYears() const { return years_; }
    [[nodiscard]] bool onCalendar() const { return years_ || times_.holdsDates(); }
    [[nodiscard]] std::size_t column() const { return column_; }
    [[nodiscard]] const TimeReader& times() const { return times_; }
    [[nodiscard]] double number(std::size_t row) const { return times_.at(row, column_); }
    /// On the calendar, in days. With `evenYears`, every year is as long as the next.
    [[nodiscard]] double day(std::size_t row, bool evenYears) const {
        return years_ ? dayOf(number(row), evenYears) : number(row);
    }
    static double dayOf(double year, bool even) {
        return even ? (year - 1970) * calendarOfDates.daysPerYear : dayOfYear(year);
    }

private:
    const RecordTable* table_;
    std::size_t column_;
    TimeReader times_;
    MissingValues missing_;
    bool years_ = false;
};

/// Turns each row into a life, whichever way its times are kept.
class LifeReader {
public:
    LifeReader(const RecordTable& table, const RecordChoices& choices)
        : table_(table), choices_(choices), reader_(table, choices, "--time"),
          end_(table, reader_.timeColumn, choices.unit), start_(momentsIn(choices.machine.start, "--start")),
          entry_(momentsIn(choices.entry, "--entry")), after_(momentsIn(choices.machine.after, "--after")),
          event_(columnOf(choices.event, "--event")), count_(columnOf(choices.machine.count, "--count")),
          id_(columnOf(choices.id, "--id")),
          outOfRange_({.valid = table.choices().valid}, MissingValues::Column::Readings) {
        if (event_) {
            events_.emplace(table, *event_);
        }
        if (count_) {
            counts_.emplace(table, *count_);
        }
        checkTimes();
        warnOfColumns();
    }

    Lifetimes read() {
        Lifetimes lifetimes{.unit = choices_.unit};
        std::vector<UnitInService>& inService = lifetimes.inService.edit();
        lifetimes.lives.reserve(table_.rows().size());
        inService.reserve(table_.rows().size());
        reader_.forEachRow([&](std::size_t row) {
            const std::optional<ObservedLife> life = lifeAt(row);
            if (life && !life->failed && life->count > 0) {
                inService.push_back({id_ ? std::string(table_.sheet().text(row, *id_))
                                         : "Row " + std::to_string(table_.sheet().rowNumber(row)),
                                     life->time, life->time, life->count});
            }
            if (life && reader_.keep(row, life->count > 0 && (life->time > life->entry || life->failed),
                                     LeftOut::Reason::NotObserved)) {
                lifetimes.lives.push_back(*life);
            }
        });
        if (withoutEntry_ > 0) {
            reader_.warn(
                {counted(withoutEntry_, "asset has no age of entry and was", "assets have no age of entry and were") +
                 " taken as observed from new."});
        }
        if (until_ && choices_.until.empty()) {
            reader_.warn(
                {fmt::format("Units with no end were taken as running on {}, the last date in the records. If they "
                             "have run longer, say until when{}: the life will be longer.",
                             isoDate(std::round(*until_)), optionHint("--until"))});
        }
        lifetimes.notes = reader_.finish(lifetimes.lives.size());
        return lifetimes;
    }

private:
    [[nodiscard]] std::optional<std::size_t> columnOf(const std::string& name, const std::string& option) const {
        return name.empty() ? std::nullopt : std::optional(table_.column(name, option));
    }
    std::optional<Moments> momentsIn(const std::string& name, const std::string& option) {
        if (name.empty()) {
            return std::nullopt;
        }
        Moments moments(table_, table_.column(name, option), choices_.unit);
        reader_.warn(moments.times().warnings());
        return moments;
    }

    void checkTimes() {
        evenYears_ = start_ && start_->holdsYears() && end_.holdsYears();
        const std::array<const Moments*, 3> columns{&end_, entry_ ? &*entry_ : nullptr, after_ ? &*after_ : nullptr};
        for (const Moments* moments : columns) {
            if (!start_ && moments != nullptr &&
                (moments->times().holdsDates() || (moments->holdsYears() && choices_.unit == TimeUnit::Year))) {
                throw Error(
                    Place::cell(0, table_.names()[moments->column()]),
                    moments->holdsYears() ? "This column holds calendar years, and ages are needed."
                                          : "This column holds dates, and ages are needed.",
                    fmt::format(
                        "Choose the column that says when each unit began{}. If these are ages, choose their unit.",
                        optionHint("--start")));
            }
        }
        if (start_ && start_->onCalendar() && !end_.onCalendar() &&
            std::ranges::any_of(table_.rows(), [&](std::size_t row) { return end_.has(row); })) {
            throw Error(Place::option("--start"), "The units' beginnings are on the calendar, but their ends are not.",
                        "If the ends are dates that lost their format, format them as dates. If they are ages, leave "
                        "this column out.");
        }
        if (start_ && !start_->onCalendar() && end_.onCalendar() &&
            (choices_.unit == TimeUnit::Year || !end_.holdsYears())) {
            throw Error(Place::option("--start"), "The units' ends are on the calendar, but their beginnings are not.",
                        "Choose the column with the date or year when each began.");
        }
        if (!start_ && !choices_.until.empty()) {
            throw Error(Place::option("--until"),
                        "Without the units' beginnings, the day on which the records end gives no age.",
                        fmt::format("Choose the column that says when each began{}, or leave this out.",
                                    optionHint("--start")));
        }
        dated_ = start_ && start_->onCalendar();
        unitsInDay_ = dated_ ? calendarOfDates.factor(TimeUnit::Day, choices_.unit) : 1;
    }

    void warnOfColumns() {
        if (event_ && namesCensoring(choices_.event)) {
            reader_.warn(
                {fmt::format("In {}, 1 or yes was read as a failure. If it means an asset that is still running, "
                             "add a column with the opposite and choose that.",
                             inQuotes(table_.names()[*event_]))});
        }
        if (const auto column = event_ ? std::nullopt : likelyEventColumn(table_); column && *column != end_.column()) {
            reader_.warn(
                {fmt::format("Every life was read as ending in a failure, but the column {} seems to say that some "
                             "are still running. If so, choose it{}: the life will be longer.",
                             inQuotes(table_.names()[*column]), optionHint("--event"))});
        }
        if (const auto column = count_ ? std::nullopt : likelyCountColumn(table_); column && *column != end_.column()) {
            reader_.warn(
                {fmt::format("Each row was read as one unit, but the column {} seems to say how many it stands for. "
                             "If so, choose it{}: the life may be very different.",
                             inQuotes(table_.names()[*column]), optionHint("--count"))});
        }
    }

    [[nodiscard]] double momentAt(const Moments& moments, std::size_t row) const {
        return dated_ ? moments.day(row, evenYears_) : moments.number(row);
    }

    /// When the records end.
    double until(const Moments& start) {
        if (!until_ && !choices_.until.empty()) {
            const std::optional<double> year = parseNumber(trimmed(choices_.until));
            until_ = dated_ && year && isCalendarYear(*year)
                         ? Moments::dayOf(*year + (end_.holdsYears() || start.holdsYears() ? 0 : 1), evenYears_)
                         : typedMoment(choices_.until, dated_, "--until");
        } else if (!until_ && !dated_) {
            throw Error(Place::option("--until"), "Some units have no end, and it is not known how long they have run.",
                        "Say when the records end.");
        } else if (!until_) {
            until_ = -infinity;
            for (const std::size_t row : table_.rows()) {
                until_ = std::max({*until_, end_.has(row) ? momentAt(end_, row) : -infinity,
                                   start.has(row) ? momentAt(start, row) : -infinity});
            }
        }
        return *until_;
    }

    [[nodiscard]] double ageAt(const Moments& moments, std::size_t row) const {
        const bool sinceStart = start_ && (moments.onCalendar() || !dated_);
        const double age =
            sinceStart ? (momentAt(moments, row) - momentAt(*start_, row)) * unitsInDay_ : moments.number(row);
        if (age < 0) {
            throw wrongCell(table_, row, moments.column(),
                            sinceStart ? "at or after the unit's beginning" : "an age, as it is below 0");
        }
        return age;
    }

    double ageOfRunning(std::size_t row) {
        if (after_ && after_->has(row)) {
            return ageAt(*after_, row);
        }
        const Moments& start = start_.value();
        const double age = (until(start) - momentAt(start, row)) * unitsInDay_;
        if (age < 0) {
            throw wrongCell(table_, row, start.column(), "before the end of the records");
        }
        return age;
    }

    [[nodiscard]] double countAt(std::size_t row) const {
        if (!count_ || !counts_) {
            return 1;
        }
        const double count = counts_->at(row, *count_);
        if (count < 0 || count > 1e12 || count != std::floor(count)) {
            throw wrongCell(table_, row, *count_, "a whole number of units");
        }
        return count;
    }

    bool isUsable(std::size_t row) {
        const bool open = !end_.has(row) && (start_ || (after_ && after_->has(row)));
        return (open || reader_.timed(row)) && reader_.ownCell(row, end_.column()) &&
               reader_.keep(row, !start_ || start_->has(row), LeftOut::Reason::NotBuilt) &&
               reader_.keep(row, open || !outOfRange_(table_.sheet().text(row, end_.column())),
                            LeftOut::Reason::NoReading) &&
               reader_.keep(row, open || !event_ || !reader_.noTime(table_.sheet().text(row, *event_)),
                            LeftOut::Reason::NoEvent);
    }

    std::optional<ObservedLife> lifeAt(std::size_t row) {
        if (!isUsable(row)) {
            return std::nullopt;
        }
        const bool ended = end_.has(row);
        if (!ended && event_ && events_ && !reader_.noTime(table_.sheet().text(row, *event_)) &&
            events_->failedAt(row)) {
            throw wrongCell(table_, row, *event_, "right for a unit with no end",
                            "Give the date or age at which it failed.");
        }
        ObservedLife life{ended ? ageAt(end_, row) : ageOfRunning(row), 0,
                          ended && (!events_ || events_->failedAt(row)), countAt(row)};
        withoutEntry_ += entry_ && !entry_->has(row) ? 1 : 0;
        if (entry_ && entry_->has(row)) {
            // Records that began before a unit did have seen it from new.
            const bool fromNew = start_ && entry_->onCalendar() && momentAt(*entry_, row) < momentAt(*start_, row);
            life.entry = fromNew ? 0 : ageAt(*entry_, row);
            if (life.entry > life.time) {
                throw wrongCell(table_, row, entry_->column(),
                                fmt::format("before the end at {}", formatForEditing(life.time)),
                                "Give the asset's age when observation began.");
            }
        }
        if (after_ && life.failed) {
            life.after = std::max(life.entry, after_->has(row) ? ageAt(*after_, row) : 0);
            if (life.after > life.time) {
                throw wrongCell(table_, row, after_->column(),
                                fmt::format("before the failure was found at {}", formatForEditing(life.time)),
                                "Give the last age at which it was seen working.");
            }
        }
        return life;
    }

    const RecordTable& table_;
    const RecordChoices& choices_;
    RowReader reader_;
    Moments end_;
    std::optional<Moments> start_;
    std::optional<Moments> entry_;
    std::optional<Moments> after_;
    std::optional<std::size_t> event_;
    std::optional<std::size_t> count_;
    std::optional<std::size_t> id_;
    MissingValues outOfRange_;
    std::optional<EventReader> events_;
    std::optional<NumberReader> counts_;
    bool dated_ = false;
    bool evenYears_ = false;
    double unitsInDay_ = 1;
    std::optional<double> until_;
    std::size_t withoutEntry_ = 0;
};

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

std::optional<std::size_t> likelyCountColumn(const RecordTable& table) {
    for (const ColumnProfile& column : profileColumns(table)) {
        const bool vague = column.says("number units n no failures") && column.repeats() && column.different > 1 &&
                           !column.says("serial part model lot batch line");
        if (column.numeric() && (column.says("count counts quantity qty frequency freq anzahl") || vague) &&
            !unitOfLifeIn(column.name) && likelyEventColumn(table) != table.column(column.name)) {
            return table.column(column.name);
        }
    }
    return std::nullopt;
}

Lifetimes readLifetimes(const RecordTable& table, const RecordChoices& choices) {
    return LifeReader(table, choices).read();
}

} // namespace sojourn
