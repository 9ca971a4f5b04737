#include "core/records/histories/inspection_rows.hpp"

#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/records/histories/asset_column.hpp"
#include "core/records/histories/layouts.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/grades.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/time_reader.hpp"

#include <fmt/core.h>

#include "core/records/histories/data_check.hpp"
#include <algorithm>
#include <numeric>
#include <tuple>
#include <unordered_map>
#include <utility>

namespace sojourn {
namespace {

using Reason = LeftOut::Reason;

/// Moves each inspection straight to its asset's part of the list, where a comparison sort would take n·log n steps.
void groupByAsset(std::vector<Inspection>& inspections, std::size_t assets) {
    if (std::is_sorted(inspections.begin(), inspections.end(),
                       [](const Inspection& a, const Inspection& b) { return a.asset < b.asset; })) {
        return;
    }
    std::vector<std::uint32_t> next(assets + 1);
    for (const Inspection& one : inspections) {
        ++next[static_cast<std::size_t>(one.asset) + 1];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<Inspection> grouped(inspections.size());
    for (const Inspection& one : inspections) {
        grouped[next[static_cast<std::size_t>(one.asset)]++] = one;
    }
    inspections = std::move(grouped);
}

class RowsReader {
public:
    RowsReader(const RecordTable& table, const RecordChoices& choices)
        : table_(table), sheet_(table.sheet()), choices_(choices), columns_(inspectionColumns(table, choices)),
          noReading_(table.choices(), MissingValues::Column::Readings),
          noTime_(table.choices(), MissingValues::Column::Other), read_{.leftOut = table.setAside(),
                                                                        .warnings = sheet_.origin.warnings} {
        warn(columns_.warnings);
    }

    InspectionRows read(const Progress& progress) {
        if (choices_.layout == RecordLayout::Rows) {
            readOnePerRow(progress);
        } else {
            if (!choices_.id.empty()) {
                idColumns_ = idColumns(table_, choices_);
            } else if (columns_.id) {
                idColumns_ = {*columns_.id};
            } else if (!sheet_.origin.rows.files.empty()) {
                throw Error(Place::option("--id"), "Nothing says which rows of the files are of the same asset.",
                            "Choose the column that names the asset.");
            }
            readCells(progress);
            groupByAsset(read_.inspections, read_.assets.size());
        }
        progress.report(0.9);
        for (auto start = read_.inspections.begin(); start != read_.inspections.end();) {
            const auto end = std::find_if(start, read_.inspections.end(),
                                          [&](const Inspection& one) { return one.asset != start->asset; });
            std::sort(start, end, [](const Inspection& a, const Inspection& b) {
                return std::tie(a.time, a.row) < std::tie(b.time, b.row);
            });
            start = end;
        }
        checkTimes(read_, table_, choices_, columns_);
        if (measurements_) {
            checkMeasurements(read_, table_, choices_);
        }
        applyBands();
        return std::move(read_);
    }

private:
    void warn(const std::vector<std::string>& more) {
        read_.warnings.insert(read_.warnings.end(), more.begin(), more.end());
    }

    void leaveOut(std::size_t row, Reason reason, int column = -1) {
        read_.leftOut.push_back({sheet_.rowNumber(row), reason, column});
    }

    /// Numbering the assets takes about as long as reading the other cells, so a large table has both done at once.
    void readOnePerRow(const Progress& progress) {
        AssetColumn assets;
        const std::array<std::function<void()>, 2> tasks{[&] { readCells(progress); },
                                                         [&] { assets = readAssets(table_, choices_, progress); }};
        const std::size_t perThread = table_.rows().size() > 20'000 ? 1 : tasks.size();
        parallelFor(tasks.size(), perThread, progress.silent(), [&](std::size_t begin, std::size_t end) {
            std::for_each(tasks.begin() + begin, tasks.begin() + end, [](const auto& task) { task(); });
        });
        for (Inspection& inspection : read_.inspections) {
            inspection.asset = assets.ofRow[inspection.row];
            if (inspection.asset < 0) {
                leaveOut(inspection.row, Reason::NoAsset);
            }
        }
        std::erase_if(read_.inspections, [](const Inspection& one) { return one.asset < 0; });
        groupByAsset(read_.inspections, assets.names.size());
        read_.assets = std::move(assets.names);
        warn(assets.warnings);
        read_.findings = std::move(assets.findings);
    }

    void readCells(const Progress& progress) {
        if (!columns_.times.empty()) {
            warn(times_.emplace(table_, columns_.times, choices_.unit).warnings());
            read_.dated = times_->holdsDates();
        }
        if (choices_.bands.empty()) {
            warn(grades_.emplace(table_, columns_.readings, choices_.states).warnings());
            read_.states = grades_->scale();
        } else {
            warn(measurements_.emplace(table_, columns_.readings).warnings());
        }
        read_.inspections.reserve(table_.rows().size());
        for (const std::size_t row : table_.rows()) {
            choices_.layout == RecordLayout::Rows ? readInspection(row) : readAsset(row);
            if (row % 8192 == 0) {
                progress.report(0.2 + 0.6 * static_cast<double>(row) / static_cast<double>(sheet_.rowCount()));
            }
        }
    }

    std::optional<double> readingAt(std::size_t row, std::size_t column) {
        if (grades_) {
            return grades_->at(row, column);
        }
        return noReading_(sheet_.text(row, column)) ? std::nullopt : std::optional(measurements_->at(row, column));
    }

    /// Adds the `i`-th inspection of the row, or says what it lacks.
    std::optional<Reason> add(std::size_t row, std::size_t i, int asset) {
        if (times_ && noTime_(sheet_.text(row, columns_.times[i]))) {
            return Reason::NoTime;
        }
        const auto reading = readingAt(row, columns_.readings[i]);
        if (!reading) {
            return Reason::NoReading;
        }
        read_.inspections.push_back({times_ ? times_->at(row, columns_.times[i]) : columns_.years[i], *reading, asset,
                                     static_cast<std::uint32_t>(row)});
        return std::nullopt;
    }

    void readInspection(std::size_t row) {
        const bool named = !sheet_.text(row, *columns_.id).empty();
        try {
            if (const auto lacking = add(row, 0, -1)) {
                leaveOut(row, *lacking);
            }
        } catch (const Error& error) {
            // Without a name or a time, the row is a remark and not a record with a wrong cell.
            const bool isRecord = named || isNumberOrDate(sheet_.text(row, columns_.times[0]));
            if (isRecord) {
                rethrowUnlessSkipped(table_, error);
            }
            leaveOut(row, isRecord ? Reason::Unreadable : Reason::NoAsset);
        }
    }

    /// Each row of a file is an asset, even where ids repeat. The n-th row with an id is the same asset in every file.
    int assetOf(std::size_t row) {
        const std::string id = idAt(table_, row, idColumns_);
        const auto next = static_cast<int>(read_.assets.size());
        if (!id.empty() && !sheet_.origin.rows.files.empty()) {
            Namesakes& known = namesakes_[folded(id)];
            const std::size_t file = sheet_.origin.rows.fileOf(sheet_.rowNumber(row));
            known.inFile = std::exchange(known.file, file) == file ? known.inFile + 1 : 1;
            if (known.inFile <= known.assets.size()) {
                return known.assets[known.inFile - 1];
            }
            known.assets.push_back(next);
        }
        read_.assets.push_back(id.empty() ? "Row " + sheet_.rowName(row) : id);
        return next;
    }

    void readAsset(std::size_t row) {
        const std::size_t inspections = read_.inspections.size();
        const std::size_t leftOut = read_.leftOut.size();
        const std::vector<std::size_t>& firstCells = times_ ? columns_.times : columns_.readings;
        const int asset = assetOf(row);
        bool merged = false;
        for (std::size_t i = 0; i < firstCells.size() && firstCells[i] < sheet_.width(row); ++i) {
            const std::size_t column = columns_.readings[i];
            if (sheet_.isMergedCopy(row, column)) {
                merged = true;
                continue;
            }
            std::optional<Reason> lacking;
            try {
                lacking = add(row, i, asset);
            } catch (const Error& error) {
                rethrowUnlessSkipped(table_, error);
                leaveOut(row, Reason::Unreadable, static_cast<int>(column));
            }
            // An empty year, or a pair of empty cells, is no inspection at all.
            if (lacking && times_ && (lacking == Reason::NoReading || !noReading_(sheet_.text(row, column)))) {
                leaveOut(row, *lacking, static_cast<int>(column));
            }
        }
        if (read_.inspections.size() == inspections && read_.leftOut.size() == leftOut) {
            leaveOut(row, merged ? Reason::Merged : Reason::NoReading);
        }
    }

    /// How many consecutive readings of one asset rise, and how many fall.
    [[nodiscard]] std::pair<std::size_t, std::size_t> risesAndFalls() const {
        std::pair<std::size_t, std::size_t> counts;
        for (std::size_t i = 1; i < read_.inspections.size(); ++i) {
            const Inspection& before = read_.inspections[i - 1];
            if (read_.inspections[i].asset == before.asset && read_.inspections[i].time != before.time) {
                counts.first += read_.inspections[i].reading > before.reading ? 1 : 0;
                counts.second += read_.inspections[i].reading < before.reading ? 1 : 0;
            }
        }
        return counts;
    }

    void applyBands() {
        if (measurements_) {
            const auto [rises, falls] = risesAndFalls();
            Bands bands(choices_.bands, rises >= falls);
            read_.states = gradeNames(choices_.states, choices_.bands.size() + 1);
            for (Inspection& inspection : read_.inspections) {
                inspection.measurement = static_cast<float>(inspection.reading);
                inspection.reading = bands.grade(inspection.reading);
            }
            warn(bands.warnings());
        }
    }

    struct Namesakes {
        std::vector<int> assets;
        /// The last file that had the id, and how often so far.
        std::size_t file = 0;
        std::size_t inFile = 0;
    };

    const RecordTable& table_;
    const Sheet& sheet_;
    const RecordChoices& choices_;
    InspectionColumns columns_;
    MissingValues noReading_;
    MissingValues noTime_;
    std::optional<TimeReader> times_;
    std::optional<GradeReader> grades_;
    std::optional<NumberReader> measurements_;
    InspectionRows read_;
    std::vector<std::size_t> idColumns_;
    std::unordered_map<std::string, Namesakes> namesakes_;
};

} // namespace

InspectionRows readInspectionRows(const RecordTable& table, const RecordChoices& choices, const Progress& progress) {
    return RowsReader(table, choices).read(progress);
}

} // namespace sojourn
