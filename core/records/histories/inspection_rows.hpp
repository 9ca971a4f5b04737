#pragma once

#include "core/project/settings/records/records_settings.hpp"
#include "core/records/histories/finding.hpp"
#include "core/records/tables/record_table.hpp"

namespace sojourn {

struct Inspection {
    /// As read: a day, a calendar year or an age.
    double time = 0;
    /// A position on the scale; with bands, the measurement until they are applied.
    double reading = 0;
    int asset = -1;
    /// Of the sheet, from 0.
    std::uint32_t row = 0;
    /// With bands, once they are applied.
    float measurement = 0;
};

/// The inspections that the cells of a table hold, whichever its layout, before they are put on one clock.
struct InspectionRows {
    /// By asset, time and row.
    std::vector<Inspection> inspections;
    /// Some may have no inspection.
    std::vector<std::string> assets;
    std::vector<std::string> states;
    /// Whether times are days since 1970-01-01.
    bool dated = false;
    std::vector<LeftOut> leftOut;
    std::vector<std::string> warnings;
    std::vector<DataFinding> findings;
};

/// Throws an Error that names the row, column and value of a wrong cell.
InspectionRows readInspectionRows(const RecordTable& table, const RecordChoices& choices, const Progress& progress);

} // namespace sojourn
