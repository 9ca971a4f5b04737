#pragma once

#include "core/records/histories/histories.hpp"
#include "core/records/histories/inspection_rows.hpp"
#include "core/records/histories/layouts.hpp"

namespace sojourn {

/// The check of the data: slips that can be read, but would change the advice. Each adds to the findings.

/// A few times far from all the others, such as a year among ages.
void checkTimes(InspectionRows& read, const RecordTable& table, const RecordChoices& choices,
                const InspectionColumns& columns);
/// A value such as 0 or 999 that stands for no measurement. The readings must not be graded yet.
void checkMeasurements(InspectionRows& read, const RecordTable& table, const RecordChoices& choices);
/// The scale's direction, codes and typos that have joined it, a last grade that is never found, and rare levels.
void checkGrades(Histories& histories, const RecordChoices& choices);

/// Why the scale fits far better the other way round, as a clause; empty if it does not.
std::string signsOfUpsideDown(const Histories& histories);

} // namespace sojourn
