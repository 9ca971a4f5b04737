#pragma once

#include "core/base/progress.hpp"
#include "core/present/answer.hpp"
#include "core/present/figures.hpp"

namespace sojourn {

/// The parameters that the project's settings ask for: the chosen one, or by default the inspection rates.
std::vector<std::size_t> sensitivityParameters(const Project& project);

/// Cost with its parts, unavailability and rewards against each of those, the others staying as they are.
Answer sensitivityAnswer(const Project& project, const Progress& progress = {});

/// The figure of the settings against a swing of each input in turn, the widest first.
Answer tornadoAnswer(const Project& project, const Progress& progress = {});

/// Those of `named` that exist, made up to `count` with those that a planner would most likely move.
std::vector<std::size_t> likeliestParameters(const Project& project, std::span<const std::string> named,
                                             std::size_t count);
/// The two parameters that the settings ask to map, or else the likeliest to matter. Fewer if the project has fewer.
std::vector<std::size_t> heatMapParameters(const Project& project);
/// The figure of the settings over those two, with its best value marked.
Answer heatMapAnswer(const Project& project, const Progress& progress = {});

/// The headline figure that the settings ask for, or else the first, with the means to follow it as inputs move.
class WatchedFigure {
public:
    /// Keeps a reference to the project.
    WatchedFigure(const Project& project, const Solution& present);

    [[nodiscard]] const Figure& now() const { return figure_; }
    [[nodiscard]] double in(const Solution& solution) const;
    [[nodiscard]] Axis axis() const;
    /// As it reads within a sentence: "cost a year", "time between failures".
    [[nodiscard]] std::string name() const;
    [[nodiscard]] std::string inWords(double value) const;
    [[nodiscard]] Cell cell(double value) const { return figure_.percent ? Cell::percent(value) : Cell(value); }

private:
    const Project& project_;
    Figure figure_;
};

/// The answer for a project whose numbers are all written in place.
Answer nothingToVary(std::string title);

} // namespace sojourn
