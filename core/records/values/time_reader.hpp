#pragma once

#include "core/records/values/values.hpp"

namespace sojourn {

/// Columns of dates, or of numbers in a unit of time, whichever most of their cells are.
class TimeReader {
public:
    /// Throws an Error if day and month cannot be told apart, or as NumberReader does.
    TimeReader(const RecordTable& table, std::span<const std::size_t> columns, TimeUnit unit);
    TimeReader(const RecordTable& table, std::size_t column, TimeUnit unit) : TimeReader(table, {&column, 1}, unit) {}

    [[nodiscard]] bool holdsDates() const { return !numbers_ || serials_; }
    /// Days since 1970-01-01, or else the number; 12:30 is twelve and a half hours, in the unit.
    /// Throws an Error with the row, column and value if the cell is not of the column's kind.
    [[nodiscard]] double at(std::size_t row, std::size_t column) const;
    /// Days since 1970-01-01 if the cell is a date, whatever the rest of the column is.
    [[nodiscard]] std::optional<double> findDate(std::size_t row, std::size_t column) const;
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

private:
    void lookForSwaps(std::span<const std::size_t> columns);
    void lookForSerials(std::span<const std::size_t> columns);

    const RecordTable* table_;
    TimeUnit unit_;
    std::optional<NumberReader> numbers_;
    DateOrder order_ = DateOrder::DayFirst;
    /// The numbers are a spreadsheet's dates that have lost their format.
    bool serials_ = false;
    bool monthAndYear_ = false;
    /// The dates with the year first have their day and month the wrong way round.
    bool swapped_ = false;
    std::vector<std::string> warnings_;
};

} // namespace sojourn
