#pragma once

#include "core/project/settings/records/records_settings.hpp"
#include "core/records/tables/record_table.hpp"

namespace sojourn {

/// Where a layout has its inspections: the i-th of a row is in times[i], or in the year years[i], and readings[i].
struct InspectionColumns {
    /// Absent if each row is an asset and no column names it.
    std::optional<std::size_t> id;
    std::vector<std::size_t> times;
    std::vector<double> years;
    std::vector<std::size_t> readings;
    std::vector<std::string> warnings;
};

/// Throws an Error if the table does not have the columns of the chosen layout.
InspectionColumns inspectionColumns(const RecordTable& table, const RecordChoices& choices);

/// The columns whose headers are years, such as 2012, "Grade 2012" or 2012/13, or dates, with those years.
InspectionColumns yearColumns(const RecordTable& table);

} // namespace sojourn
