#include "core/records/histories/work_tables.hpp"

#include "core/base/numbers.hpp"
#include "core/base/quantity.hpp"
#include "core/base/text.hpp"
#include "core/records/tables/record_table.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/values.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {

namespace {

RecordTable tableWith(std::string_view bytes, std::vector<std::string> columns) {
    const Expected expected{std::move(columns)};
    RecordTable table(readSheet(bytes, {}, {}, expected), {}, expected);
    table.checkWidths();
    return table;
}

std::string textAt(const RecordTable& table, std::size_t row, std::size_t column) {
    const std::string_view text = trimmed(table.sheet().text(row, column));
    if (text.empty()) {
        throw Error(table.place(row, column), "The cell is empty.", "Fill it in, or remove the row.");
    }
    return std::string(text);
}

/// A small number, perhaps with a unit or per cent sign after it. It has no thousands, so a comma is a decimal mark.
double quantityAt(const RecordTable& table, std::size_t row, std::size_t column, const Quantity& quantity, double bare,
                  std::string_view what) {
    std::string text(trimmed(table.sheet().text(row, column)));
    std::replace(text.begin(), text.end(), ',', '.');
    if (const std::optional<double> number = parseNumber(text)) {
        return *number * bare;
    }
    try {
        if (const std::optional<double> value = parseQuantity(text, quantity)) {
            return *value;
        }
    } catch (const Error& error) {
        throw wrongCell(table, row, column, what, error.problems().front().reason());
    }
    throw wrongCell(table, row, column, what);
}

} // namespace

std::vector<Treatment> readTreatmentTable(std::string_view bytes, TimeUnit unit, const Calendar& calendar) {
    const RecordTable table = tableWith(bytes, {"Name", "Grade", "Result", "Cost"});
    const std::array columns{table.column("Name"), table.column("Grade"), table.column("Result"), table.column("Cost")};
    const std::optional<std::size_t> success = findName(table.names(), "Success");
    const std::optional<std::size_t> time = findName(table.names(), "Time");
    const NumberReader numbers(table, columns[3]);
    std::vector<Treatment> treatments;
    for (const std::size_t row : table.rows()) {
        const auto given = [&](std::optional<std::size_t> column) {
            return column && !trimmed(table.sheet().text(row, *column)).empty();
        };
        Treatment& treatment =
            treatments.emplace_back(Treatment{textAt(table, row, columns[0]), textAt(table, row, columns[1]),
                                              numbers.at(row, columns[3]), textAt(table, row, columns[2])});
        if (treatment.cost < 0) {
            throw wrongCell(table, row, columns[3], "a cost of 0 or more");
        }
        if (success && given(success)) {
            treatment.success = quantityAt(table, row, *success, {}, 1, "a chance");
            if (!(treatment.success >= 0 && treatment.success <= 1)) {
                throw wrongCell(table, row, *success, "a chance from 0 to 1", "Write it like 0.8 or 80%.");
            }
        }
        if (time && given(time)) {
            treatment.days = quantityAt(table, row, *time, {Quantity::Kind::Time, TimeUnit::Day, calendar},
                                        calendar.factor(unit, TimeUnit::Day), "a time");
        }
    }
    return treatments;
}

std::vector<Commitment> readCommitmentTable(std::string_view bytes) {
    const RecordTable table = tableWith(bytes, {"Asset", "Year", "Treatment"});
    const std::array columns{table.column("Asset"), table.column("Year"), table.column("Treatment")};
    const NumberReader years(table, columns[1]);
    std::vector<Commitment> commitments;
    for (const std::size_t row : table.rows()) {
        const double year = years.at(row, columns[1]);
        if (year != std::floor(year) || year < 1 || year > ProgrammeSettings::mostYears) {
            throw wrongCell(table, row, columns[1], "a year of the programme", "Count its years from 1.");
        }
        commitments.push_back({textAt(table, row, columns[0]), static_cast<int>(year), textAt(table, row, columns[2])});
    }
    return commitments;
}

} // namespace sojourn
