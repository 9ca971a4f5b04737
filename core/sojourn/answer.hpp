#pragma once

// Results as people meet them: sentences, plots and tables, the report, text and workbooks.
#include "core/answer/answer.hpp"
#include "core/answer/text_output.hpp"
#include "core/answer/workbook.hpp"
#include "core/present/report/report.hpp"
#include "core/present/report/results_workbook.hpp"
