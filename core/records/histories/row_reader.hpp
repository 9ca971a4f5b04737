#pragma once

#include "core/project/settings/records/records_settings.hpp"
#include "core/records/values/time_reader.hpp"
#include <functional>

namespace sojourn {

/// What the readers of lifetimes, measurements and logs share: the table's rows, the times in them, and the notes.
class RowReader {
public:
    /// The table must outlive the reader. A missing column of times is reported at `timeOption`.
    RowReader(const RecordTable& table, const RecordChoices& choices, const std::string& timeOption);

    void warn(const std::vector<std::string>& more);
    /// Leaves the row out unless `usable`, which it returns.
    bool keep(std::size_t row, bool usable, LeftOut::Reason otherwise);
    bool timed(std::size_t row);
    /// A cell that is merged over several rows counts once.
    bool ownCell(std::size_t row, std::size_t column);
    /// Calls `read` with each row. One with a wrong cell is left out, if the user has asked for that.
    void forEachRow(const std::function<void(std::size_t row)>& read);
    /// Throws an Error if no row was used.
    ReadingNotes finish(std::size_t used);

    const MissingValues noReading;
    const MissingValues noTime;
    const std::size_t timeColumn;
    const TimeReader times;

private:
    const RecordTable& table_;
    ReadingNotes notes_;
};

/// A time that was typed for an option: days since 1970-01-01 if the records have dates, and otherwise a number.
double typedMoment(const std::string& text, bool dated, const std::string& option);

/// Throws an Error if the column holds dates.
void requireAges(const RecordTable& table, const TimeReader& times, std::size_t column);

} // namespace sojourn
