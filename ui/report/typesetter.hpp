#pragma once

#include "ui/report/plot_pictures.hpp"
#include "ui/report/typeset_report.hpp"

namespace sojourn::ui {

/// Lays the report out on numbered pages. `plots` are those of placePlots, recorded.
TypesetReport typeset(const Report& report, const std::vector<PlotPlace>& plots, const Progress& progress);

} // namespace sojourn::ui
