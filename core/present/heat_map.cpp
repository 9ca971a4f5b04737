#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/decide/sweep.hpp"
#include "core/present/sensitivity.hpp"
#include "core/present/wording.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

/// Fewer cells where each takes longer.
std::size_t sideFor(const Project& project, const Solution& present) {
    const std::size_t effort = project.model.transitions.size() * (present.hasLongRun ? 1 : 500);
    return effort <= 300 ? 41 : effort <= 3000 ? 21 : effort <= 100'000 ? 11 : 5;
}

/// The parameter's range, widened to hold its present value.
Steps stepsFor(const Project& project, std::size_t parameter, double value, std::size_t side) {
    Range range = usefulRange(project, parameter, value);
    range = {std::min(range.low, value), std::max(range.high, value)};
    range.high += range.low < range.high ? 0 : std::max(1.0, std::abs(value));
    return Steps::across(project.parameters[parameter].name, range, side);
}

/// The best cell, unless all are alike or undefined.
std::optional<std::size_t> bestCell(const std::vector<double>& values, bool moreIsBetter) {
    std::optional<std::size_t> best;
    bool varies = false;
    for (std::size_t cell = 0; cell < values.size(); ++cell) {
        if (!std::isfinite(values[cell])) {
            continue;
        }
        const double gain = best ? (values[cell] - values[*best]) * (moreIsBetter ? 1 : -1) : 0;
        const bool differs = best && std::abs(gain) > 1e-11 * std::abs(values[*best]);
        varies = varies || differs;
        best = !best || (differs && gain > 0) ? cell : best;
    }
    return varies ? best : std::nullopt;
}

} // namespace

std::vector<std::size_t> heatMapParameters(const Project& project) {
    return likeliestParameters(project, project.sections.get<SensitivitySettings>().map, 2);
}

Answer heatMapAnswer(const Project& project, const Progress& progress) {
    const std::string title = "Two inputs together";
    const std::vector<std::size_t> mapped = heatMapParameters(project);
    if (mapped.size() < 2) {
        return Answer::notApplicable(title, "A heat map needs two parameters to vary, and this model has fewer.",
                                     {"Add parameters to the model", "model"});
    }
    const std::size_t across = mapped[0];
    const std::size_t up = mapped[1];
    const Solution present = solve(project, progress.silent());
    const WatchedFigure figure(project, present);
    const std::vector<double> values = writtenValues(project);
    const std::size_t side = sideFor(project, present);
    const Grid grid(project, {stepsFor(project, up, values[up], side), stepsFor(project, across, values[across], side)},
                    limits::sweepPoints);
    Field field{.scale = figure.axis(), .offer = [grid](std::size_t cell) {
                    const std::vector<double> at = grid.values(cell);
                    return Changes{.set = {{grid.axes()[1].parameter, at[1]}, {grid.axes()[0].parameter, at[0]}}};
                }};
    for (std::size_t i = 0; i < side; ++i) {
        field.x.push_back(grid.axes()[1].value(i));
        field.y.push_back(grid.axes()[0].value(i));
    }
    sweep(project, grid, progress,
          [&](SweepPoint&& point) { field.values.push_back(point.solution ? figure.in(*point.solution) : undefined); });

    Plot plot{.title = figure.now().label, .x = axisOf(project, across), .y = axisOf(project, up), .wide = true};
    plot.markers.push_back({Marker::Kind::Present, values[across], values[up], "Present"});
    Answer answer{.title = title,
                  .sentence = fmt::format("These two inputs do not change the {}.", figure.name()),
                  .notes = {fmt::format("The map tries {0} by {0} values; the other inputs stay as they are.", side)},
                  .warnings = present.warnings};
    const bool more = figure.now().moreIsBetter;
    if (const auto best = bestCell(field.values, more)) {
        const std::size_t column = *best % side;
        const std::size_t row = *best / side;
        const auto setting = [&](std::size_t parameter, double value) {
            return fmt::format("{} at {}", inQuotes(distinctTitle(project, parameter)),
                               withItsUnit(project, project.parameters[parameter], value));
        };
        plot.markers.push_back({Marker::Kind::Best, field.x[column], field.y[row], more ? "Highest" : "Lowest"});
        answer.sentence =
            fmt::format("On this map the {} is {} with {} and {}: {}, against {} now.", figure.name(),
                        more ? "highest" : "lowest", setting(across, field.x[column]), setting(up, field.y[row]),
                        figure.inWords(field.values[*best]), figure.axis().text(figure.now().value));
        if ((field.values[*best] - figure.now().value) * (more ? 1 : -1) > 1e-9 * std::abs(figure.now().value)) {
            answer.offer = Offer{.changes = field.offer(*best)};
        }
        if (std::min(column, row) == 0 || std::max(column, row) == side - 1) {
            answer.notes.emplace_back("That is on the edge of the map, so it is the range that sets it.");
        }
    }
    if (std::any_of(field.values.begin(), field.values.end(), [](double value) { return !std::isfinite(value); })) {
        answer.notes.emplace_back("It is blank where the model is impossible or the figure has no end.");
    }
    plot.field = std::move(field);
    answer.blocks.emplace_back(std::move(plot));
    return answer;
}

} // namespace sojourn
