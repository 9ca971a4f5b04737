#pragma once

#include "core/base/units.hpp"
#include "core/records/tables/record_table.hpp"

/// Cells as numbers. How they are written is decided once, from all the rows of the
/// columns, and then from the table's other columns. What stays open needs the user's choice.
namespace sojourn {

/// Dates become years of 365.25 days.
inline constexpr Calendar calendarOfDates{365.25, std::nullopt};

/// Which cells of a column hold no value.
class MissingValues {
public:
    /// A code such as 0 or 99 that the user gives means no reading, but it is a real age or covariate.
    enum class Column { Readings, Other };

    MissingValues(const ReadingChoices& choices, Column column);
    [[nodiscard]] bool operator()(std::string_view text) const;

private:
    std::vector<std::string> words_;
    std::vector<double> numbers_;
    std::optional<Range> valid_;
    /// Whether any of the words starts with a digit; if not, most cells need no comparing.
    bool digitFirst_ = false;
};

class NumberReader {
public:
    /// The table must outlive the reader. Throws an Error if the columns mix decimal marks, or if a
    /// number such as 1,234 could be read in two ways and nothing settles it.
    NumberReader(const RecordTable& table, std::span<const std::size_t> columns);
    NumberReader(const RecordTable& table, std::size_t column) : NumberReader(table, {&column, 1}) {}

    /// Nothing if the cell is empty or not a number.
    [[nodiscard]] std::optional<double> find(std::size_t row, std::size_t column) const;
    /// Throws an Error with the row, column and value if the cell is not a number.
    [[nodiscard]] double at(std::size_t row, std::size_t column) const;
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

private:
    const RecordTable* table_;
    DecimalMark mark_ = DecimalMark::Point;
    std::vector<std::string> warnings_;
};

/// Names the row, column and value. `isNot` is such as "a number".
Error wrongCell(const RecordTable& table, std::size_t row, std::size_t column, std::string_view isNot,
                std::string remedy = {});

/// For a handler of an Error from reading a row's cells: throws it on, unless the user wants such rows left out.
void rethrowUnlessSkipped(const RecordTable& table, const Error& error);

} // namespace sojourn
