#include "core/records/histories/inspections.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/histories/covariates.hpp"
#include "core/records/histories/inspection_rows.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/time_reader.hpp"

#include <fmt/core.h>

#include "core/records/histories/data_check.hpp"
#include "core/records/histories/event_column.hpp"
#include <algorithm>
#include <cmath>
#include <set>

namespace sojourn {
namespace {

using Reason = LeftOut::Reason;

/// Puts each asset's inspections on one clock, with its date of building and its covariates.
class HistoryBuilder {
public:
    HistoryBuilder(const RecordTable& table, const RecordChoices& choices, InspectionRows read)
        : table_(table), sheet_(table.sheet()), choices_(choices), inspections_(std::move(read.inspections)),
          clock_(read.dated                              ? Clock::Dates
                 : choices.layout == RecordLayout::Years ? Clock::Years
                                                         : Clock::Ages),
          histories_{.states = std::move(read.states),
                     .unit = choices.unit,
                     .assets = std::move(read.assets),
                     .leftOut = std::move(read.leftOut),
                     .warnings = std::move(read.warnings),
                     .findings = std::move(read.findings),
                     .rowNames = sheet_.origin.rows} {}

    Histories build() {
        openColumns();
        chooseClock();
        makeRoom();
        for (auto start = inspections_.begin(); start != inspections_.end();) {
            const auto end = std::find_if(start, inspections_.end(),
                                          [&](const Inspection& one) { return one.asset != start->asset; });
            addAsset({start, end});
            start = end;
        }
        finish();
        return std::move(histories_);
    }

private:
    enum class Clock { Ages, Years, Dates };

    void warn(const std::vector<std::string>& more) {
        histories_.warnings.insert(histories_.warnings.end(), more.begin(), more.end());
    }

    void leaveOut(std::size_t row, Reason reason) { histories_.leftOut.push_back({sheet_.rowNumber(row), reason}); }

    void openColumns() {
        if (!choices_.built.empty()) {
            warn(built_.emplace(table_, choices_.built, "--built").warnings());
        }
        for (const std::string& name : choices_.repaired) {
            warn(work_.emplace_back(table_, name, "--repaired").warnings());
            histories_.workKinds.emplace_back(trimmed(name));
        }
        for (const std::string& name : choices_.covariates) {
            const std::size_t column = table_.column(name, "--covariate");
            if (!findNamed(covariates_, table_.names()[column])) {
                covariates_.push_back(readCovariate(table_, column, histories_.warnings));
                histories_.covariates.push_back({covariates_.back().name, covariates_.back().levels});
            }
        }
    }

    void chooseClock() {
        const auto yearLike = [](const Inspection& one) { return isCalendarYear(one.time); };
        if (clock_ == Clock::Ages && (built_ || choices_.unit == TimeUnit::Year) &&
            std::all_of(inspections_.begin(), inspections_.end(), yearLike)) {
            clock_ = Clock::Years;
        }
        if (built_ && clock_ == Clock::Ages) {
            const Inspection& odd = *std::find_if_not(inspections_.begin(), inspections_.end(), yearLike);
            throw Error(sheet_.origin.rows.place(sheet_.rowNumber(odd.row)),
                        fmt::format("The time {} is neither a date nor a year, so no age can be counted from the date "
                                    "of building.",
                                    formatForEditing(odd.time)),
                        "If the times are ages already, say that assets are new at age 0 instead.")
                .mendedBy({"--new-at-zero"});
        }
        if (choices_.newAtZero && !built_ && clock_ != Clock::Ages && !inspections_.empty()) {
            throw Error(Place::option("--new-at-zero"), "The times are dates or calendar years, not ages.",
                        "Choose the column with the date or year of building instead.")
                .mendedBy({"--built"});
        }
        if (!work_.empty() && clock_ == Clock::Ages && !inspections_.empty()) {
            throw Error(Place::option("--repaired"), "Work has dates, and the inspections have only ages.",
                        "Choose the column with the date or year of the inspection.")
                .mendedBy({"--time"});
        }
        const auto negative = [](const Inspection& one) { return one.time < 0; };
        histories_.timesAreAges =
            built_ || choices_.newAtZero ||
            (clock_ == Clock::Ages && std::none_of(inspections_.begin(), inspections_.end(), negative));
    }

    void makeRoom() {
        const std::size_t assets = histories_.assets.size();
        histories_.first.reserve(assets + 1);
        histories_.dayAtZero.reserve(clock_ == Clock::Ages ? 0 : assets);
        histories_.time.reserve(inspections_.size() + assets);
        histories_.state.reserve(inspections_.size() + assets);
        histories_.row.reserve(inspections_.size() + assets);
    }

    std::optional<EventColumn::Moment> eventAt(const EventColumn& column, std::size_t row) {
        try {
            return column.at(row);
        } catch (const Error& error) {
            rethrowUnlessSkipped(table_, error);
            unreadableEvents_.push_back(sheet_.rowName(row));
            return std::nullopt;
        }
    }

    /// On the clock of the inspections. A year alone means its first of January.
    std::optional<double> builtOf(const EventColumn& built, std::span<const Inspection> inspections) {
        for (const Inspection& inspection : inspections) {
            if (const auto moment = eventAt(built, inspection.row)) {
                return clock_ == Clock::Dates ? moment->day : moment->year;
            }
        }
        return std::nullopt;
    }

    /// Marks the inspections of the asset just added that follow work. Work that is known only by its year may lie on
    /// either side of an inspection in that year.
    void markWork(std::span<const Inspection> inspections, double zero, double factor) {
        std::set<RecordedWork> jobs;
        for (const Inspection& inspection : inspections) {
            for (int kind = 0; kind < std::ssize(work_); ++kind) {
                // Registers write 0 for never.
                const EventColumn& column = work_[kind];
                if (const auto work = column.isZero(inspection.row) ? std::nullopt : eventAt(column, inspection.row)) {
                    const double year = std::floor(work->year);
                    const auto [from, to] =
                        clock_ == Clock::Years
                            ? std::pair(year, year + 0.999)
                            : std::pair(work->day, work->yearAlone ? dayOfYear(year + 1) - 0.001 : work->day);
                    jobs.insert({histories_.first.size() - 1, (from - zero) * factor, (to - zero) * factor, kind});
                }
            }
        }
        const std::vector<double>& time = histories_.time;
        histories_.afterWork.resize(time.size());
        for (std::size_t i = histories_.first.back() + 1; i < time.size(); ++i) {
            histories_.afterWork[i] = std::any_of(jobs.begin(), jobs.end(), [&](const RecordedWork& job) {
                return time[i - 1] <= job.to && time[i] >= job.from;
            });
        }
        histories_.work.insert(histories_.work.end(), jobs.begin(), jobs.end());
    }

    /// The first value of each covariate, which also stands for the time before it. Nothing if one has none.
    [[nodiscard]] std::optional<std::vector<double>> firstCovariates(std::span<const Inspection> inspections) const {
        std::vector<double> values;
        for (const Covariate& covariate : covariates_) {
            const auto first = std::find_if(inspections.begin(), inspections.end(), [&](const Inspection& one) {
                return !std::isnan(covariate.values[one.row]);
            });
            if (first == inspections.end()) {
                return std::nullopt;
            }
            values.push_back(covariate.values[first->row]);
        }
        return values;
    }

    void append(double time, int state, long row, const std::vector<double>& covariates, double measurement) {
        Histories& all = histories_;
        const bool sameTime = all.time.size() > all.first.back() && all.time.back() == time;
        if (sameTime) {
            // A later file has the newer particulars of the asset.
            const bool repeat = state == all.state.back() && all.row.back() != 0 &&
                                all.rowNames.fileOf(row) != all.rowNames.fileOf(all.row.back());
            const bool replaces = repeat || state > all.state.back() || all.row.back() == 0;
            all.repeats += repeat ? 1 : 0;
            if (const long dropped = replaces ? all.row.back() : row; dropped != 0 && !repeat) {
                all.leftOut.push_back({dropped, Reason::SameTime});
            }
            if (!replaces) {
                return;
            }
        }
        const auto put = [&](auto& list, auto value) {
            if (sameTime) {
                list.back() = value;
            } else {
                list.push_back(value);
            }
        };
        put(all.time, time);
        put(all.state, state);
        put(all.row, row);
        if (!choices_.bands.empty()) {
            put(all.measurement, measurement);
        }
        for (std::size_t i = 0; i < covariates.size(); ++i) {
            put(all.covariates[i].values, covariates[i]);
        }
    }

    void addAsset(std::span<const Inspection> inspections) {
        const auto zero = built_ ? builtOf(*built_, inspections) : clock_ == Clock::Ages ? 0 : inspections.front().time;
        auto covariates = firstCovariates(inspections);
        if (!zero || !covariates) {
            for (std::size_t i = 0; i < inspections.size(); ++i) {
                if (i == 0 || inspections[i].row != inspections[i - 1].row) {
                    leaveOut(inspections[i].row, zero ? Reason::NoCovariate : Reason::NotBuilt);
                }
            }
            return;
        }
        const TimeUnit ticks = clock_ == Clock::Dates   ? TimeUnit::Day
                               : clock_ == Clock::Years ? TimeUnit::Year
                                                        : choices_.unit;
        const double factor = calendarOfDates.factor(ticks, choices_.unit);
        const bool fromNew = built_ || choices_.newAtZero;
        if (fromNew) {
            append(0, 0, 0, *covariates, undefined);
        }
        for (const Inspection& inspection : inspections) {
            if (fromNew && inspection.time < *zero) {
                leaveOut(inspection.row, Reason::BeforeBuilt);
                continue;
            }
            for (std::size_t i = 0; i < covariates_.size(); ++i) {
                const double value = covariates_[i].values[inspection.row];
                carriedCovariates_ += std::isnan(value) ? 1 : 0;
                (*covariates)[i] = std::isnan(value) ? (*covariates)[i] : value;
            }
            append((inspection.time - *zero) * factor, static_cast<int>(inspection.reading),
                   sheet_.rowNumber(inspection.row), *covariates, inspection.measurement);
        }
        if (!work_.empty()) {
            markWork(inspections, *zero, factor);
        }
        // The names of the assets that are kept move up, over those that are not.
        histories_.assets[histories_.first.size() - 1].swap(
            histories_.assets[static_cast<std::size_t>(inspections.front().asset)]);
        histories_.first.push_back(histories_.time.size());
        if (clock_ != Clock::Ages) {
            histories_.dayAtZero.push_back(clock_ == Clock::Dates ? *zero : dayOfYear(*zero));
        }
    }

    void finish() {
        histories_.assets.resize(histories_.first.size() - 1);
        sortByRow(histories_.leftOut);
        checkUnreadable(histories_.leftOut, table_.rows().size(), histories_.rowNames);
        const std::vector<std::string> leftOut = summarise(histories_.leftOut, histories_.rowNames);
        if (histories_.time.size() == histories_.assets.size() && (!choices_.wearGiven || histories_.assets.empty())) {
            throw Error({},
                        fmt::format("No asset was inspected twice ({}), so the records show no change.{}{}",
                                    counted(histories_.assets.size(), "asset", "assets"), leftOut.empty() ? "" : " ",
                                    joined(leftOut, " ")),
                        "Check the column of assets. Single inspections serve if ages are known, or if the wear is "
                        "given or typed.")
                .mendedBy({"--new-at-zero", "--built"});
        }
        warn(leftOut);
        if (histories_.assets.size() == 1) {
            warn({"The records are of only one asset, which says little about others."});
        }
        if (carriedCovariates_ > 0) {
            warn({fmt::format("{} empty, and took the value from another inspection of the same asset.",
                              counted(carriedCovariates_, "cell of a covariate is", "cells of covariates are"))});
        }
        if (!unreadableEvents_.empty()) {
            warn({fmt::format("A date of building or of work cannot be read in row {}, and counts as empty there.",
                              listed(unreadableEvents_, "and", 5))});
        }
        if (const auto around = std::count(histories_.afterWork.begin(), histories_.afterWork.end(), true);
            around > 0) {
            warn({fmt::format(
                "{} recorded work, and the fit leaves that time out.",
                counted(static_cast<std::size_t>(around), "pair of inspections spans", "pairs of inspections span"))});
        }
        for (Covariate& covariate : histories_.covariates) {
            dropUnusedLevels(covariate);
            if (const auto merged = mergeRareLevels(histories_, covariate, choices_.mergeRare)) {
                warn({*merged});
            }
        }
    }

    const RecordTable& table_;
    const Sheet& sheet_;
    const RecordChoices& choices_;

    std::optional<EventColumn> built_;
    std::vector<EventColumn> work_;
    std::vector<std::string> unreadableEvents_;
    /// With a value for each row of the sheet.
    std::vector<Covariate> covariates_;
    std::size_t carriedCovariates_ = 0;
    std::vector<Inspection> inspections_;
    Clock clock_;
    Histories histories_;
};

} // namespace

Histories readHistories(const RecordTable& table, const RecordChoices& choices, const Progress& progress) {
    const auto read = [&](const RecordChoices& made) {
        return HistoryBuilder(table, made, readInspectionRows(table, made, progress)).build();
    };
    Histories histories = read(choices);
    // That numbered grades run upwards is only the usual way, which the records can overrule.
    if (const std::string signs = choices.states.empty() && choices.bands.empty() ? signsOfUpsideDown(histories) : "";
        !signs.empty()) {
        RecordChoices turned = choices;
        turned.states.assign(histories.states.rbegin(), histories.states.rend());
        histories = read(turned);
        histories.findings.push_back({fmt::format(
            "With the lowest number as the best, {}. So the scale was turned upside down, with {} as the best and {} "
            "as failed. If that is wrong, give the scale{}.",
            signs, inQuotes(turned.states.front()), inQuotes(turned.states.back()), optionHint("--states"))});
    }
    checkGrades(histories, choices);
    for (auto finding = histories.findings.rbegin(); finding != histories.findings.rend(); ++finding) {
        histories.warnings.insert(histories.warnings.begin(), finding->text);
    }
    return histories;
}

bool hasInspections(const Project& project) {
    const auto& records = project.sections.get<RecordsSettings>();
    return !records.bytes.empty() && records.kind == RecordKind::Inspections;
}

Histories historiesOf(const Project& project, const Progress& progress) {
    if (!hasInspections(project)) {
        throw Error({}, "The project has no records of inspections.", "Add them on the Records page.");
    }
    const auto& records = project.sections.get<RecordsSettings>();
    try {
        return readHistories(openRecords(records, progress.part(0, 0.4)), records.choices, progress.part(0.4, 1));
    } catch (const Error& error) {
        throw error.inFile(records.onlyFile());
    }
}

} // namespace sojourn
