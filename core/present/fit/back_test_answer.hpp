#pragma once

#include "core/answer/answer.hpp"
#include "core/base/json_writer.hpp"
#include "core/study/study.hpp"

namespace sojourn {

/// The verdict, expected against found by year, the calibration, and the scores.
Answer backTestAnswer(const BackTests& tests);

/// For the study's own choice of law.
Answer backTestChapter(const Study& study, const Progress& progress = {});

void writeBackTests(JsonWriter& json, const BackTests& tests);

/// A row for each period and grade, for CSV.
Table backTestRows(const BackTests& tests);

} // namespace sojourn
