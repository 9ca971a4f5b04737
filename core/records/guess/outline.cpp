#include "core/records/guess/outline.hpp"

#include "core/records/histories/inspections.hpp"
#include "core/records/histories/layouts.hpp"
#include "core/records/tables/workbook.hpp"
#include "core/records/values/grades.hpp"

namespace sojourn {

RecordsOutline outlineOf(const RecordsSettings& records, const Progress& progress) {
    RecordsOutline outline;
    const RecordChoices& choices = records.choices;
    try {
        if (isZip(records.content())) {
            outline.origin.sheets = Workbook(records.content(), progress.silent()).names();
        }
        const RecordTable table = openRecords(records, progress);
        outline.origin = table.sheet().origin;
        for (const std::size_t column : table.usedColumns()) {
            outline.columns.push_back(table.names()[column]);
        }
        if (records.kind == RecordKind::Inspections && choices.states.empty() && choices.bands.empty()) {
            outline.defaultScale = GradeReader(table, inspectionColumns(table, choices).readings, {}).scale();
        }
    } catch (const Error&) {
        // Reading the records meets the same problem, and reports it.
    }
    return outline;
}

} // namespace sojourn
