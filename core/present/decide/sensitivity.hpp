#pragma once

#include "core/answer/answer.hpp"
#include "core/answer/figures.hpp"
#include "core/base/progress.hpp"

namespace sojourn {

/// Cost with its parts, unavailability and rewards against one input at a time: the one in the project's settings, or
/// else the inspection rates, or else those that matter most.
Answer sensitivityAnswer(const Project& project, const Progress& progress = {});

/// The figure of the settings against a swing of each input in turn, the widest first.
Answer tornadoAnswer(const Project& project, const Progress& progress = {});

/// The figure of the settings over two inputs, with its best value marked.
Answer heatMapAnswer(const Project& project, const Progress& progress = {});

/// The headline figure that the settings ask for, or else the one that the project aims at.
Figure watchedFigure(const Project& project, const std::vector<Figure>& headline);
Figure watchedFigure(const Project& project, const Solution& present);

/// The inputs that the planner decides, then the others that move the figure, in the order of the tornado chart.
std::vector<std::size_t> mainParameters(const Project& project, const Figure& figure, const Progress& progress);

} // namespace sojourn
