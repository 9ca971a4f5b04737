#include "core/records/histories/register.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/project/formula_text.hpp"
#include "core/project/formulas.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/values.hpp"

#include <fmt/core.h>

#include "core/records/histories/history_parts.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

/// The sheet's row of each asset's latest inspection.
std::vector<std::size_t> latestRows(const RecordTable& table, const Register& assets) {
    std::vector<std::size_t> rows;
    rows.reserve(assets.count());
    for (std::size_t asset = 0; asset < assets.count(); ++asset) {
        const long number = assets.histories->row[assets.latest(asset)];
        rows.push_back(*std::partition_point(table.rows().begin(), table.rows().end() - 1,
                                             [&](std::size_t row) { return table.sheet().rowNumber(row) < number; }));
    }
    return rows;
}

void keepOtherColumns(Register& assets, const RecordTable& table, const RecordChoices& choices,
                      std::span<const std::size_t> rows) {
    std::vector<std::string> used = choices.covariates;
    // The parts of an id in several columns are kept, so that a list can be matched with the register.
    used.insert(used.end(), {choices.moreIds.empty() ? choices.id : "", choices.time, choices.state});
    std::vector<std::size_t> columns;
    for (const std::size_t column : table.usedColumns()) {
        if (!findName(used, table.names()[column])) {
            columns.push_back(column);
            assets.otherColumns.push_back(table.names()[column]);
        }
    }
    for (std::size_t asset = 0; asset < rows.size() && !columns.empty(); ++asset) {
        assets.otherCells.addCell("·"); // A sheet keeps only the rows that hold something.
        for (const std::size_t column : columns) {
            assets.otherCells.addCell(table.sheet().text(rows[asset], column),
                                      table.sheet().isStoredNumber(rows[asset], column));
        }
        assets.otherCells.endRow(static_cast<long>(asset) + 1);
    }
}

/// A column or a formula of columns in each of the rows; undefined where a cell is empty.
std::vector<double> evaluate(const RecordTable& table, std::span<const std::size_t> rows, const std::string& text,
                             const std::string& option) {
    const bool isColumn = findName(table.names(), text) || text.find_first_of("+-*/^(") == std::string::npos;
    const std::string formula = isColumn ? "column" : text;
    Project variables;
    std::vector<std::size_t> columns;
    std::vector<NumberReader> readers;
    for (const std::string& name : namesIn(formula)) {
        if (!findNamed(variables.parameters, name)) {
            variables.parameters.push_back({.name = name, .value = 1});
            columns.push_back(table.column(isColumn ? text : name, option));
            readers.emplace_back(table, columns.back());
        }
    }
    Formulas formulas(variables);
    const int slot = formulas.add(formula, Place::option(option));
    const MissingValues missing(table.choices(), MissingValues::Column::Other);
    std::vector<double> values;
    for (const std::size_t row : rows) {
        bool whole = true;
        for (std::size_t i = 0; i < columns.size() && whole; ++i) {
            whole = !missing(table.sheet().text(row, columns[i])) &&
                    (!table.choices().skipUnreadable || readers[i].find(row, columns[i]));
            formulas.set(i, whole ? readers[i].at(row, columns[i]) : 1);
        }
        if (whole && !(formulas[slot] >= 0 && formulas[slot] < infinity)) {
            throw Error(table.sheet().origin.rows.place(table.sheet().rowNumber(row), isColumn ? text : ""),
                        fmt::format("{} comes to {}.", inQuotes(text), formatNumber(formulas[slot])),
                        "Correct the row, so that it is a number above 0, or leave the cell empty.");
        }
        values.push_back(whole ? formulas[slot] : undefined);
    }
    return values;
}

/// Undefined where a cell is empty. `most` is 90 or 180.
std::vector<double> degreesIn(const RecordTable& table, std::span<const std::size_t> rows, const std::string& name,
                              const std::string& option, double most) {
    const std::size_t column = table.column(name, option);
    const NumberReader numbers(table, column);
    const MissingValues missing(table.choices(), MissingValues::Column::Other);
    std::vector<double> degrees;
    for (const std::size_t row : rows) {
        const auto number = numbers.find(row, column);
        const bool sound = number && std::abs(*number) <= most;
        if (!sound && !missing(table.sheet().text(row, column))) {
            rethrowUnlessSkipped(table, wrongCell(table, row, column, fmt::format("in degrees from -{0} to {0}", most),
                                                  "Write it like 43.1672, or leave the cell empty."));
        }
        degrees.push_back(sound ? *number : undefined);
    }
    return degrees;
}

double medianOf(std::vector<double> values) {
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::nth_element(values.begin(), middle, values.end());
    return values.size() % 2 == 1 ? *middle : (*middle + *std::max_element(values.begin(), middle)) / 2;
}

/// `what` is "size" or "consequence". An empty or zero value takes the median of the others.
std::vector<double> weightsOf(const RecordTable& table, std::span<const std::size_t> rows, const std::string& text,
                              const std::string& what, std::vector<std::string>& warnings) {
    std::vector<double> values = evaluate(table, rows, text, "--" + what);
    const auto lacking = [](double value) { return !(value > 0); };
    std::vector<double> known = values;
    const std::size_t unknown = std::erase_if(known, lacking);
    if (known.empty()) {
        throw Error(Place::option("--" + what), fmt::format("No asset has a {} above 0 in {}.", what, inQuotes(text)),
                    "Choose another column.");
    }
    if (unknown > 0) {
        const double median = medianOf(std::move(known));
        const std::size_t first = rows[std::find_if(values.begin(), values.end(), lacking) - values.begin()];
        warnings.push_back(fmt::format("{} no {}, the first in row {}. The median, {}, stands in.",
                                       counted(unknown, "asset has", "assets have"), what, table.sheet().rowName(first),
                                       formatNumber(median)));
        std::replace_if(values.begin(), values.end(), lacking, median);
    }
    return values;
}

} // namespace

std::vector<double> Register::covariates(std::size_t asset) const {
    return covariatesAt(*histories, latest(asset));
}

std::optional<std::size_t> Register::nameColumn() const {
    const auto mostlyFilled = [&](std::size_t column) {
        std::size_t filled = 0;
        for (std::size_t asset = 0; asset < count(); ++asset) {
            filled += otherCell(asset, column).empty() ? 0 : 1;
        }
        return 2 * filled >= count();
    };
    for (std::size_t column = 0; column < otherColumns.size(); ++column) {
        const std::string header = lowerAscii(otherColumns[column]);
        for (const std::string_view word : {"name", "description", "facility"}) {
            if ((header == "structure" || header == "street" || header.find(word) != std::string::npos) &&
                mostlyFilled(column)) {
                return column;
            }
        }
    }
    return std::nullopt;
}

Register readRegister(const RecordTable& table, const RecordChoices& choices, const Progress& progress) {
    Register assets{std::make_shared<const Histories>(readHistories(table, choices, progress))};
    const std::vector<std::size_t> rows = latestRows(table, assets);
    keepOtherColumns(assets, table, choices, rows);
    if (!choices.latitude.empty() && !choices.longitude.empty()) {
        assets.latitude = degreesIn(table, rows, choices.latitude, "--latitude", 90);
        assets.longitude = degreesIn(table, rows, choices.longitude, "--longitude", 180);
    }
    if (!choices.size.empty() || !choices.consequence.empty()) {
        assets.size = choices.size.empty() ? std::vector<double>(rows.size(), 1)
                                           : weightsOf(table, rows, choices.size, "size", assets.warnings);
        assets.consequence = choices.consequence.empty()
                                 ? assets.size
                                 : weightsOf(table, rows, choices.consequence, "consequence", assets.warnings);
    }
    return assets;
}

double usualGap(const Histories& histories) {
    std::vector<double> gaps;
    std::vector<double> sinceNew;
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        for (std::size_t i = histories.first[asset] + 1; i < histories.first[asset + 1]; ++i) {
            (histories.row[i - 1] == 0 ? sinceNew : gaps).push_back(histories.time[i] - histories.time[i - 1]);
        }
    }
    if (gaps.empty()) {
        gaps = sinceNew;
    }
    if (gaps.empty()) {
        return 1;
    }
    const auto middle = gaps.begin() + static_cast<std::ptrdiff_t>(gaps.size() / 2);
    std::nth_element(gaps.begin(), middle, gaps.end());
    return *middle >= 1.75 && *middle < 100 ? std::round(*middle) : roundToDigits(*middle, 2);
}

} // namespace sojourn
