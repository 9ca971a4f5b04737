#pragma once

#include "core/records/values/time_reader.hpp"
#include "core/records/values/values.hpp"

namespace sojourn {

/// A column with the date or the year of something that happened to an asset, such as its building or work on it.
class EventColumn {
public:
    struct Moment {
        /// Counted from 1970-01-01. A year alone is its first of January.
        double day = 0;
        double year = 0;
        bool yearAlone = false;
    };

    /// The table must outlive it. Throws an Error, which names `option`, if there is no such column.
    EventColumn(const RecordTable& table, const std::string& name, const std::string& option);

    /// Nothing for an empty cell. Throws an Error with the row, column and value if it is neither a date nor a year.
    [[nodiscard]] std::optional<Moment> at(std::size_t row) const;
    [[nodiscard]] bool isZero(std::size_t row) const { return table_->sheet().text(row, column_) == "0"; }
    [[nodiscard]] const std::vector<std::string>& warnings() const { return times_.warnings(); }

private:
    const RecordTable* table_;
    std::size_t column_;
    MissingValues missing_;
    TimeReader times_;
};

} // namespace sojourn
