#pragma once

#include "core/answer/table.hpp"
#include "core/study/study.hpp"

namespace sojourn {

/// The sheets of a study's workbook: its summary, its inputs and its whole lists.
std::vector<Table> resultSheets(const Study& study, const Progress& progress = {});

} // namespace sojourn
