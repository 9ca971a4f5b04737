#pragma once

#include "core/answer/answer.hpp"
#include "core/answer/figures.hpp"
#include "core/base/json_writer.hpp"
#include "core/decide/uncertainty/drawn_figures.hpp"

namespace sojourn {

/// Bands on the headline figures, the cost curve and the survival curve; the chance that the
/// recommended practice beats the present one; and which input contributes most to the doubt.
Answer uncertaintyAnswer(const Project& project, const Progress& progress = {});

/// As few as give a steady band on a chart or a tile.
Draws quickDraws(const Project& project, int count = 300);
Series bandSeries(const std::vector<double>& x, const std::vector<Band>& bands, int colour);
/// Says its band under each figure, if some input has an interval and the model is small enough for that to be quick.
void addBands(std::vector<Figure>& figures, const Project& project, const Progress& progress);

Table bandsTable(const std::vector<Figure>& figures, const DrawnFigures& drawn);
/// The member `uncertainty`, and the same as rows to follow those of solutionRows.
void writeUncertainty(JsonWriter& json, const DrawnFigures& drawn);
void addUncertaintyRows(Table& rows, const DrawnFigures& drawn);

} // namespace sojourn
