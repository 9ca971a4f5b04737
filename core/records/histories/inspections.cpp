#include "core/records/histories/inspections.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/histories/covariates.hpp"
#include "core/records/histories/inspection_rows.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/time_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

using Reason = LeftOut::Reason;

/// Puts each asset's inspections on one clock, with its date of building and its covariates.
class HistoryBuilder {
public:
    HistoryBuilder(const RecordTable& table, const RecordChoices& choices, InspectionRows read)
        : table_(table), sheet_(table.sheet()), choices_(choices),
          noReading_(table.choices(), MissingValues::Column::Readings), inspections_(std::move(read.inspections)),
          clock_(read.dated                              ? Clock::Dates
                 : choices.layout == RecordLayout::Years ? Clock::Years
                                                         : Clock::Ages),
          histories_{.states = std::move(read.states),
                     .unit = choices.unit,
                     .assets = std::move(read.assets),
                     .leftOut = std::move(read.leftOut),
                     .warnings = std::move(read.warnings)} {}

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
            builtColumn_ = table_.column(choices_.built, "--built");
            warn(built_.emplace(table_, builtColumn_, TimeUnit::Year).warnings());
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
            throw Error(Place::cell(sheet_.rowNumber(odd.row), ""),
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

    /// On the clock of the inspections. A year alone means its first of January.
    [[nodiscard]] std::optional<double> builtOf(std::span<const Inspection> inspections) const {
        for (const Inspection& inspection : inspections) {
            const std::string_view text = sheet_.text(inspection.row, builtColumn_);
            if (noReading_(text)) {
                continue;
            }
            if (const auto day = built_->findDate(inspection.row, builtColumn_)) {
                return clock_ == Clock::Dates ? *day : yearOfDay(*day);
            }
            const double year =
                built_->holdsDates() ? parseNumber(text).value_or(0) : built_->at(inspection.row, builtColumn_);
            if (year < 1000 || year > 3000) {
                throw wrongCell(table_, inspection.row, builtColumn_, "a date or a year");
            }
            return clock_ == Clock::Dates ? dayOfYear(year) : year;
        }
        return std::nullopt;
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

    void append(double time, int state, long row, const std::vector<double>& covariates) {
        Histories& all = histories_;
        const bool sameTime = all.time.size() > all.first.back() && all.time.back() == time;
        if (sameTime) {
            const bool replaces = state > all.state.back() || all.row.back() == 0;
            if (const long dropped = replaces ? all.row.back() : row; dropped != 0) {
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
        for (std::size_t i = 0; i < covariates.size(); ++i) {
            put(all.covariates[i].values, covariates[i]);
        }
    }

    void addAsset(std::span<const Inspection> inspections) {
        const auto zero = built_ ? builtOf(inspections) : clock_ == Clock::Ages ? 0 : inspections.front().time;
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
            append(0, 0, 0, *covariates);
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
                   sheet_.rowNumber(inspection.row), *covariates);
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
        const std::vector<std::string> leftOut = summarise(histories_.leftOut);
        if (histories_.time.size() == histories_.assets.size()) {
            throw Error({},
                        fmt::format("No asset was inspected twice ({}), so the records show no change.{}{}",
                                    counted(histories_.assets.size(), "asset", "assets"), leftOut.empty() ? "" : " ",
                                    joined(leftOut, " ")),
                        "Check the column of assets. Single inspections serve if ages are known.")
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
        std::for_each(histories_.covariates.begin(), histories_.covariates.end(), dropUnusedLevels);
    }

    const RecordTable& table_;
    const Sheet& sheet_;
    const RecordChoices& choices_;
    MissingValues noReading_;
    std::optional<TimeReader> built_;
    std::size_t builtColumn_ = 0;
    /// With a value for each row of the sheet.
    std::vector<Covariate> covariates_;
    std::size_t carriedCovariates_ = 0;
    std::vector<Inspection> inspections_;
    Clock clock_;
    Histories histories_;
};

} // namespace

RecordTable openRecords(std::string_view bytes, const ReadingChoices& reading, const RecordChoices& choices,
                        const Progress& progress) {
    Expected expected{choices.covariates, choices.states};
    expected.columns.insert(expected.columns.end(),
                            {choices.id, choices.time, choices.state, choices.built, choices.event, choices.entry});
    std::erase(expected.columns, "");
    return RecordTable(readSheet(bytes, reading, progress, expected), reading, expected);
}

Histories readHistories(const RecordTable& table, const RecordChoices& choices, const Progress& progress) {
    return HistoryBuilder(table, choices, readInspectionRows(table, choices, progress)).build();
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
        throw error.inFile(records.file);
    }
}

} // namespace sojourn
