#include "core/records/guess/outline.hpp"

#include "core/records/guess/offers.hpp"
#include "core/records/guess/panel_guess.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/records/histories/layouts.hpp"
#include "core/records/tables/workbook.hpp"
#include "core/records/values/grades.hpp"
#include <algorithm>

namespace sojourn {

namespace {

void addMends(RecordsOutline& outline, const RecordTable& table, const RecordsSettings& records,
              const Progress& progress) {
    try {
        const Histories histories = readHistories(table, records.choices, progress);
        for (const DataFinding& finding : histories.findings) {
            outline.mends.insert(outline.mends.end(), finding.mends.begin(), finding.mends.end());
        }
        if (!outline.defaultScale.empty()) {
            outline.defaultScale = histories.states;
        }
    } catch (const Error& error) {
        const Problem& problem = error.problems().front();
        if (std::count(problem.options.begin(), problem.options.end(), "--dates month-year") > 0) {
            outline.mends.push_back({"Read them as month and year",
                                     [](RecordsSettings& all) { all.reading.dates = DateOrder::MonthYear; }});
        } else if (std::count(problem.options.begin(), problem.options.end(), "--skip-unreadable") > 0 &&
                   !records.reading.skipUnreadable) {
            outline.mends.push_back({"Leave out the rows that cannot be read",
                                     [](RecordsSettings& all) { all.reading.skipUnreadable = true; }});
        }
    }
}

void addOffers(RecordsOutline& outline, const RecordTable& table, const RecordChoices& choices,
               const Progress& progress) {
    const CodedTable coded = codeColumns(table, progress);
    outline.offers = offersFor(coded, choices);
    if (const auto panel = choices.layout == RecordLayout::Rows ? guessPanel(coded, progress) : std::nullopt) {
        outline.otherStates = panel->otherStates;
        outline.otherStates.insert(outline.otherStates.begin(), panel->state);
        std::erase(outline.otherStates, choices.state);
    }
}

} // namespace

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
        if (records.kind == RecordKind::Inspections) {
            addOffers(outline, table, choices, progress.silent());
        }
        if (records.kind == RecordKind::Inspections && choices.states.empty() && choices.bands.empty()) {
            outline.defaultScale = GradeReader(table, inspectionColumns(table, choices).readings, {}).scale();
        }
        if (records.kind == RecordKind::Inspections) {
            addMends(outline, table, records, progress.silent());
        }
    } catch (const Error&) {
        // Reading the records meets the same problem, and reports it.
    }
    return outline;
}

} // namespace sojourn
