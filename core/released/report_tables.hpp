#pragma once

#include "core/present/report/report.hpp"

namespace sojourn {

/// A report for a workbook: its sentences in one table, then every table, then the numbers behind every chart.
std::vector<Table> reportTables(const Report& report);

} // namespace sojourn
