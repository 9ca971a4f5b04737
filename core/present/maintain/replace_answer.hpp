#pragma once

#include "core/answer/answer.hpp"
#include "core/base/json_writer.hpp"
#include "core/maintain/machines/work_due.hpp"
#include "core/study/study.hpp"

namespace sojourn {

/// `units` has the currency and the use in a year.
Answer replacementSummary(const Replacement& best, const Project& units);
/// By year, or for a unit of use that has none, by a round part of a life. Nothing if no unit is in service.
std::optional<WorkDue> workDueFor(const Replacement& best, const Project& units, const Progress& progress = {});
/// Adds what is due to that summary, without the advice and warnings that it already has.
void appendDue(Answer& summary, const Replacement& best, const WorkDue& due, const Project& units,
               std::size_t mostUnits);

void writeReplacement(JsonWriter& json, const Replacement& best, const std::optional<WorkDue>& due);
/// The cost against the age.
Table replacementRows(const Replacement& best);

Answer replaceAnswer(const Study& study, const Progress& progress = {});
Answer dueAnswer(const Study& study, const Progress& progress = {});
/// Both of those.
Answer replaceChapter(const Study& study, const Progress& progress = {});

} // namespace sojourn
