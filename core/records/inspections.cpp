#include "core/records/inspections.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/covariates.hpp"
#include "core/records/date_text.hpp"
#include "core/records/grades.hpp"
#include "core/records/layouts.hpp"
#include "core/records/names.hpp"
#include "core/records/without_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

using Reason = LeftOut::Reason;

struct Inspection {
    /// As read: a day, a calendar year or an age.
    double time;
    /// A position on the scale; with bands, the measurement until they are applied.
    double reading;
    int asset;
    std::uint32_t row;
};

class HistoryReader {
public:
    HistoryReader(const RecordTable& table, const RecordChoices& choices)
        : table_(table), sheet_(table.sheet()), choices_(choices), columns_(inspectionColumns(table, choices)),
          noReading_(table.choices(), MissingValues::Column::Readings),
          noTime_(table.choices(), MissingValues::Column::Other), histories_{.unit = choices.unit,
                                                                             .leftOut = table.setAside(),
                                                                             .warnings = sheet_.origin.warnings} {}

    Histories read(const Progress& progress) {
        openColumns();
        for (const std::size_t row : table_.rows()) {
            readRow(row);
            if (row % 8192 == 0) {
                progress.report(0.2 + 0.6 * static_cast<double>(row) / static_cast<double>(sheet_.rowCount()));
            }
        }
        const auto before = [](const Inspection& a, const Inspection& b) {
            return std::tie(a.asset, a.time, a.row) < std::tie(b.asset, b.time, b.row);
        };
        if (!std::is_sorted(inspections_.begin(), inspections_.end(), before)) {
            std::sort(inspections_.begin(), inspections_.end(), before);
        }
        progress.report(0.9);
        applyBands();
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

    void leaveOut(std::size_t row, Reason reason, int column = -1) {
        histories_.leftOut.push_back({sheet_.rowNumber(row), reason, column});
    }

    void openColumns() {
        if (!columns_.times.empty()) {
            warn(times_.emplace(table_, columns_.times, choices_.unit).warnings());
        }
        if (choices_.bands.empty()) {
            warn(grades_.emplace(table_, columns_.readings, choices_.states).warnings());
            histories_.states = grades_->scale();
        } else {
            warn(measurements_.emplace(table_, columns_.readings).warnings());
        }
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
        inspections_.reserve(table_.rows().size());
    }

    std::optional<double> readingAt(std::size_t row, std::size_t column) {
        if (grades_) {
            return grades_->at(row, column);
        }
        return noReading_(sheet_.text(row, column)) ? std::nullopt : std::optional(measurements_->at(row, column));
    }

    void readRow(std::size_t row) {
        const bool onePerRow = choices_.layout == RecordLayout::Rows;
        const std::string_view id = columns_.id ? sheet_.text(row, *columns_.id) : "";
        if (onePerRow && id.empty()) {
            leaveOut(row, Reason::NoAsset);
            return;
        }
        const std::size_t known = inspections_.size() + histories_.leftOut.size();
        int asset = -1;
        for (std::size_t i = 0;
             i < columns_.readings.size() && (!times_ ? columns_.readings[i] : columns_.times[i]) < sheet_.width(row);
             ++i) {
            const std::size_t column = columns_.readings[i];
            const bool timed = !times_ || !noTime_(sheet_.text(row, columns_.times[i]));
            const auto reading = timed ? readingAt(row, column) : std::nullopt;
            if (reading) {
                asset = asset >= 0 ? asset : onePerRow ? ids_.add(id) : addRowAsset(row, id);
                inspections_.push_back({times_ ? times_->at(row, columns_.times[i]) : columns_.years[i], *reading,
                                        asset, static_cast<std::uint32_t>(row)});
            } else if (times_ && (timed || !noReading_(sheet_.text(row, column)))) {
                leaveOut(row, timed ? Reason::NoReading : Reason::NoTime, onePerRow ? -1 : static_cast<int>(column));
            }
        }
        if (inspections_.size() + histories_.leftOut.size() == known) {
            leaveOut(row, Reason::NoReading);
        }
    }

    int addRowAsset(std::size_t row, std::string_view id) {
        rowAssets_.push_back(id.empty() ? fmt::format("Row {}", sheet_.rowNumber(row)) : tidied(id));
        return static_cast<int>(rowAssets_.size()) - 1;
    }

    /// How many consecutive readings of one asset rise, and how many fall.
    [[nodiscard]] std::pair<std::size_t, std::size_t> risesAndFalls() const {
        std::pair<std::size_t, std::size_t> counts;
        for (std::size_t i = 1; i < inspections_.size(); ++i) {
            const Inspection& before = inspections_[i - 1];
            if (inspections_[i].asset == before.asset && inspections_[i].time != before.time) {
                counts.first += inspections_[i].reading > before.reading ? 1 : 0;
                counts.second += inspections_[i].reading < before.reading ? 1 : 0;
            }
        }
        return counts;
    }

    void applyBands() {
        if (measurements_) {
            const auto [rises, falls] = risesAndFalls();
            const Bands bands(choices_.bands, rises >= falls);
            histories_.states = gradeNames(choices_.states, choices_.bands.size() + 1);
            warn(bands.warnings());
            for (Inspection& inspection : inspections_) {
                inspection.reading = bands.stateOf(inspection.reading);
            }
        }
        if (const auto [worse, better] = risesAndFalls(); better > 2 * worse && better > 2) {
            warn(
                {fmt::format("Grades improve {} and worsen {}, so the scale may be upside down. It was read with {} as "
                             "the best and {} as failed.",
                             counted(better, "time", "times"), counted(worse, "time", "times"),
                             inQuotes(histories_.states.front()), inQuotes(histories_.states.back()))});
        }
    }

    void chooseClock() {
        const auto yearLike = [](const Inspection& one) { return isCalendarYear(one.time); };
        const bool allYears = std::all_of(inspections_.begin(), inspections_.end(), yearLike);
        if (times_ && times_->holdsDates()) {
            clock_ = Clock::Dates;
        } else if (!times_ || (allYears && (built_ || choices_.unit == TimeUnit::Year))) {
            clock_ = Clock::Years;
        }
        if (built_ && clock_ == Clock::Ages) {
            const Inspection& odd = *std::find_if_not(inspections_.begin(), inspections_.end(), yearLike);
            throw Error(Place::cell(sheet_.rowNumber(odd.row), ""),
                        fmt::format("The time {} is neither a date nor a year, so no age can be counted from the date "
                                    "of building.",
                                    formatForEditing(odd.time)),
                        "If the times are ages already, say that assets are new at age 0 (--new-at-zero) instead.");
        }
        if (choices_.newAtZero && !built_ && clock_ != Clock::Ages && !inspections_.empty()) {
            throw Error(Place::option("--new-at-zero"), "The times are dates or calendar years, not ages.",
                        "Choose the column with the date or year of building (--built) instead.");
        }
        const auto negative = [](const Inspection& one) { return one.time < 0; };
        histories_.timesAreAges =
            built_ || choices_.newAtZero ||
            (clock_ == Clock::Ages && std::none_of(inspections_.begin(), inspections_.end(), negative));
    }

    void makeRoom() {
        const std::size_t assets = ids_.names().size() + rowAssets_.size();
        histories_.assets.reserve(assets);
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
            list.resize(list.size() - (sameTime ? 1 : 0));
            list.push_back(value);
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
        const auto asset = static_cast<std::size_t>(inspections.front().asset);
        histories_.assets.push_back(rowAssets_.empty() ? ids_.names()[asset] : rowAssets_[asset]);
        histories_.first.push_back(histories_.time.size());
        if (clock_ != Clock::Ages) {
            histories_.dayAtZero.push_back(clock_ == Clock::Dates ? *zero : dayOfYear(*zero));
        }
    }

    void finish() {
        std::stable_sort(histories_.leftOut.begin(), histories_.leftOut.end(),
                         [](const LeftOut& a, const LeftOut& b) { return a.row < b.row; });
        const std::vector<std::string> leftOut = summarise(histories_.leftOut);
        if (histories_.time.size() == histories_.assets.size()) {
            throw Error({},
                        fmt::format("No asset was inspected twice ({}), so the records show no change.{}{}",
                                    counted(histories_.assets.size(), "asset", "assets"), leftOut.empty() ? "" : " ",
                                    joined(leftOut, " ")),
                        "Check the column of assets. Single inspections serve if ages are known (--new-at-zero or "
                        "--built).");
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
    InspectionColumns columns_;
    MissingValues noReading_;
    MissingValues noTime_;
    std::optional<TimeReader> times_;
    std::optional<GradeReader> grades_;
    std::optional<NumberReader> measurements_;
    std::optional<TimeReader> built_;
    std::size_t builtColumn_ = 0;
    /// With a value for each row of the sheet.
    std::vector<Covariate> covariates_;
    std::size_t carriedCovariates_ = 0;
    NameIndex ids_;
    /// The assets of the layouts in which each row is one.
    std::vector<std::string> rowAssets_;
    std::vector<Inspection> inspections_;
    Clock clock_ = Clock::Ages;
    Histories histories_;
};

} // namespace

RecordTable openRecords(std::string_view bytes, const ReadingChoices& reading, const RecordChoices& choices,
                        const Progress& progress) {
    Expected expected{choices.covariates, choices.states};
    expected.columns.insert(expected.columns.end(),
                            {choices.id, choices.time, choices.state, choices.built, choices.event, choices.entry});
    std::erase(expected.columns, "");
    return RecordTable(readSheet(bytes, reading, progress, expected), reading, expected.columns);
}

Histories readHistories(const RecordTable& table, const RecordChoices& choices, const Progress& progress) {
    return HistoryReader(table, choices).read(progress);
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
        Histories histories =
            readHistories(openRecords(records, progress.part(0, 0.4)), records.choices, progress.part(0.4, 1));
        for (std::string& warning : histories.warnings) {
            warning = withoutOptions(warning);
        }
        return histories;
    } catch (const Error& error) {
        throw withoutOptions(error).inFile(records.file);
    }
}

} // namespace sojourn
