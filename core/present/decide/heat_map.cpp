#include "core/answer/wording.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/decide/search/sweep.hpp"
#include "core/present/decide/sensitivity.hpp"
#include "core/present/decide/varying.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include "core/chain/compile/compiled_model.hpp"
#include <algorithm>
#include <array>
#include <cmath>

namespace sojourn {
namespace {

/// Fewer cells where each takes longer.
std::size_t sideFor(const Project& project, const Solution& present) {
    const std::size_t effort = workloadOf(project).transitions * (present.hasLongRun ? 1 : 500);
    return effort <= 300 ? 41 : effort <= 3000 ? 21 : effort <= 100'000 ? 11 : 5;
}

/// Across and up: those of the settings, and where they name none the main ones.
std::array<std::size_t, 2> axesOf(const Project& project, const Figure& figure, const Progress& progress) {
    std::vector<std::string> named = project.sections.get<SensitivitySettings>().map;
    named.resize(2);
    std::array axes{findNamed(project.parameters, named[0]), findNamed(project.parameters, named[1])};
    axes[1] = axes[1] == axes[0] ? std::nullopt : axes[1];
    std::vector<std::size_t> candidates = decidedParameters(project);
    if (candidates.size() < 2 && !(axes[0] && axes[1])) {
        candidates = mainParameters(project, figure, progress);
    }
    candidates.insert(candidates.end(), {0, 1});
    for (std::optional<std::size_t>& axis : axes) {
        const auto unused = [&](std::size_t parameter) { return parameter != axes[0] && parameter != axes[1]; };
        axis = axis ? axis : *std::find_if(candidates.begin(), candidates.end(), unused);
    }
    return {axes[0].value_or(0), axes[1].value_or(1)};
}

} // namespace

Answer heatMapAnswer(const Project& project, const Progress& progress) {
    const std::string title = "Two inputs together";
    if (project.parameters.size() < 2) {
        return Answer::notApplicable(title, "A heat map needs two parameters to vary, and this model has fewer.",
                                     {"Add parameters to the model", "model/parameters"});
    }
    const Solution present = solve(project, progress.silent());
    const Figure figure = watchedFigure(project, present);
    const std::array axes = axesOf(project, figure, progress.silent());
    const std::size_t across = axes[0];
    const std::size_t up = axes[1];
    const std::vector<double> values = writtenValues(project);
    const std::size_t side = sideFor(project, present);
    const auto stepsOf = [&](std::size_t parameter) {
        return stepsAround(project, parameter, rangeToVary(project, parameter, values[parameter]), values[parameter],
                           side);
    };
    const Grid grid(project, {stepsOf(up), stepsOf(across)}, limits::sweepPoints);
    Field field{.scale = figure.axis(), .offer = [grid](std::size_t cell) {
                    const std::vector<double> at = grid.values(cell);
                    return Changes{.set = {{grid.axes()[1].parameter, at[1]}, {grid.axes()[0].parameter, at[0]}}};
                }};
    const std::size_t columns = grid.axes()[1].count;
    const std::size_t rows = grid.axes()[0].count;
    for (std::size_t column = 0; column < columns; ++column) {
        field.x.push_back(grid.axes()[1].value(column));
    }
    for (std::size_t row = 0; row < rows; ++row) {
        field.y.push_back(grid.axes()[0].value(row));
    }
    sweep(project, grid, progress, [&](SweepPoint&& point) {
        field.values.push_back(point.solution ? figure.in(project, *point.solution) : undefined);
    });

    Plot plot{.title = figure.label, .x = axisOf(project, across), .y = axisOf(project, up), .wide = true};
    plot.markers.push_back({Marker::Kind::Present, values[across], values[up], "Present"});
    Answer answer{
        .title = title,
        .sentence = fmt::format("These two inputs do not change the {}.", figure.name()),
        .notes = {fmt::format("The map tries {} by {} values; the other inputs stay as they are.", columns, rows)},
        .warnings = present.warnings};
    const bool more = figure.moreIsBetter;
    const auto fromPresent = [&](std::size_t cell) {
        return std::hypot((field.x[cell % columns] - values[across]) / grid.axes()[1].step,
                          (field.y[cell / columns] - values[up]) / grid.axes()[0].step);
    };
    if (const auto best = bestAmong(field.values, more, fromPresent)) {
        const std::size_t column = *best % columns;
        const std::size_t row = *best / columns;
        const auto setting = [&](std::size_t parameter, double value) {
            return fmt::format("{} at {}", inQuotes(distinctTitle(project, parameter)),
                               withItsUnit(project, project.parameters[parameter], value));
        };
        plot.markers.push_back({Marker::Kind::Best, field.x[column], field.y[row], more ? "Highest" : "Lowest"});
        const std::string where = fmt::format("{} with {} and {}", more ? "highest" : "lowest",
                                              setting(across, field.x[column]), setting(up, field.y[row]));
        const Figure top = figure.at(field.values[*best]);
        if (isDecided(project, across) && isDecided(project, up)) {
            answer.sentence = fmt::format("On this map the {} is {}, where it is {}, against {} now.", figure.name(),
                                          where, top.inWords(), figure.axis().text(figure.value));
            if (changeOf(top, figure.value).better) {
                answer.offer = Offer{.changes = field.offer(*best)};
            }
            if (std::min(column, row) == 0 || column == columns - 1 || row == rows - 1) {
                answer.notes.insert(answer.notes.begin(),
                                    "The best point is on the edge of the map; a wider range may move it.");
            }
        } else {
            const double worst = field.values[bestAmong(field.values, !more, fromPresent).value_or(*best)];
            answer.sentence =
                fmt::format("Across this map the {} runs from {} to {}; it is {} now.", figure.name(),
                            figure.axis().text(std::min(worst, top.value)),
                            figure.at(std::max(worst, top.value)).inWords(), figure.axis().text(figure.value));
            answer.notes.insert(answer.notes.begin(), fmt::format("It is {}.", where));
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
