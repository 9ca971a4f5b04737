#include "core/present/sensitivity.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/present/sweep_answer.hpp"
#include "core/present/wording.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn {
namespace {

/// A figure that is drawn against a parameter.
struct Measure {
    std::string name;
    Axis axis;
    std::function<double(const Solution&)> of;
    std::function<std::string(double)> inWords;
    bool moreIsBetter = false;
    bool withParts = false;
};

/// The first is the one that the answer's sentence is about.
std::vector<Measure> measuresFor(const Project& project, const Solution& present) {
    const Wording wording(project, present.step);
    std::vector<Measure> measures;
    if (!present.renewed() && hasRole(project, Role::Failed)) {
        return {{"mean life",
                 {withUnit("Mean life", wording.timeUnit())},
                 [](const Solution& s) { return s.life(); },
                 [wording](double time) { return wording.time(time); },
                 true}};
    }
    if (hasCosts(project)) {
        measures.push_back({"cost", wording.costRateAxis(), [](const Solution& s) { return s.cost.total(); },
                            [wording](double cost) { return wording.costRate(cost); }, false, true});
    }
    for (std::size_t i = 0; i < present.rewards.size(); ++i) {
        const std::string name = "mean " + present.labels->rewards[i];
        measures.push_back({name,
                            {capitalised(name)},
                            [i](const Solution& s) { return s.hasLongRun ? s.rewards[i] : undefined; },
                            [](double reward) { return formatNumber(reward); },
                            true});
    }
    measures.push_back({"unavailability",
                        {.title = "Unavailability", .percent = true},
                        [](const Solution& s) { return s.unavailability(); },
                        [](double share) { return formatPercent(share); }});
    return measures;
}

struct Curve {
    std::size_t parameter;
    double present;
    std::vector<SweepPoint> points;
    Table table;
};

Curve curveFor(const Project& project, std::size_t parameter, double present, Range range, const Progress& progress) {
    constexpr std::size_t rows = 20;
    const std::size_t pointsPerRow = project.model.states.size() <= 100 ? 10 : 1;
    const Grid grid(project, {Steps::across(project.parameters[parameter].name, range, rows * pointsPerRow + 1)},
                    limits::sweepPoints);
    const SweepColumns columns(project, grid);
    Curve curve{parameter,
                present,
                sweepPoints(project, grid, progress),
                {distinctTitle(project, parameter), columns.titles()}};
    curve.table.columns.front() = withUnit("Value", unitOf(project, project.parameters[parameter]));
    for (std::size_t i = 0; i < curve.points.size(); i += pointsPerRow) {
        curve.table.rows.push_back(columns.row(curve.points[i]));
    }
    return curve;
}

/// The best point of a curve, unless it is flat or nowhere defined.
std::optional<Marker> bestOf(const Series& series, const Measure& measure) {
    std::optional<Marker> best;
    bool varies = false;
    for (std::size_t i = 0; i < series.y.size(); ++i) {
        if (!std::isfinite(series.y[i])) {
            continue;
        }
        const double gain = best ? (series.y[i] - best->y) * (measure.moreIsBetter ? 1 : -1) : 0;
        const bool differs = best && std::abs(gain) > 1e-11 * std::abs(best->y);
        varies = varies || differs;
        if (!best || (differs && gain > 0)) {
            best = Marker{Marker::Kind::Best, series.x[i], series.y[i], measure.moreIsBetter ? "Highest" : "Lowest"};
        }
    }
    return varies ? best : std::nullopt;
}

Plot plotOf(const Project& project, const Solution& present, const Curve& curve, const Measure& measure) {
    const std::string& name = project.parameters[curve.parameter].name;
    Plot plot{capitalised(measure.name),
              axisOf(project, curve.parameter),
              measure.axis,
              {sweepSeries(name, curve.points, measure.of)}};
    for (const Role role : allRoles) {
        Series part = sweepSeries(name, curve.points, [role](const Solution& s) { return s.cost[role]; });
        if (measure.withParts &&
            std::any_of(part.y.begin(), part.y.end(), [](double cost) { return std::abs(cost) > 0; })) {
            part.name = causeName(role);
            part.colour = colour::of(role);
            part.style = Series::Style::Dashed;
            plot.series.push_back(std::move(part));
            plot.series.front().name = "Total";
            plot.series.front().colour = colour::ink;
        }
    }
    plot.markers.push_back({Marker::Kind::Present, curve.present, measure.of(present), "Present"});
    if (const auto best = bestOf(plot.series.front(), measure)) {
        plot.markers.push_back(*best);
    }
    return plot;
}

void warnOfGaps(const Project& project, const Curve& curve, Answer& answer) {
    const auto gap =
        std::find_if(curve.points.begin(), curve.points.end(), [](const SweepPoint& point) { return !point.solution; });
    if (gap != curve.points.end()) {
        answer.warnings.push_back(fmt::format("The curve stops where the model is impossible. With {} at {}, {}",
                                              inQuotes(distinctTitle(project, curve.parameter)),
                                              formatNumber(gap->values.front()), gap->error));
    }
}

/// Says which one change gains most, and offers it.
void conclude(const Project& project, const Solution& present, const std::vector<Curve>& curves, const Measure& measure,
              Answer& answer) {
    const double now = measure.of(present);
    const std::string_view most = measure.moreIsBetter ? "highest" : "lowest";
    Table table{fmt::format("The {} {} with one change", most, measure.name),
                {"Input", "Present", "Best", measure.axis.title, "Change"}};
    double bestGain = 1e-9 * std::abs(now);
    answer.sentence =
        fmt::format("Changing {} within the range shown does not improve on the present {} of {}.",
                    curves.size() > 1 ? "any one of these" : inQuotes(distinctTitle(project, curves[0].parameter)),
                    measure.name, measure.inWords(now));
    for (const Curve& curve : curves) {
        const Parameter& parameter = project.parameters[curve.parameter];
        const auto best = bestOf(sweepSeries(parameter.name, curve.points, measure.of), measure);
        if (!best) {
            continue;
        }
        if (parameter.kind == ParameterKind::Cost) {
            // That it would be cheapest for nothing to cost anything is no advice.
            const Series series = sweepSeries(parameter.name, curve.points, measure.of);
            if (!answer.offer) {
                answer.sentence =
                    fmt::format("As {} goes from {} to {}, the {} goes from {} to {}.",
                                inQuotes(distinctTitle(project, curve.parameter)), formatNumber(series.x.front()),
                                withItsUnit(project, parameter, series.x.back()), measure.name,
                                measure.axis.text(series.y.front()), measure.inWords(series.y.back()));
            }
            continue;
        }
        table.rows.push_back({axisOf(project, curve.parameter).title, Cell::input(curve.present), Cell::input(best->x),
                              measure.axis.percent ? Cell::percent(best->y) : Cell(best->y),
                              Cell((best->y - now) / std::abs(now), Cell::Style::PercentChange)});
        if (const double gain = (best->y - now) * (measure.moreIsBetter ? 1 : -1); gain > bestGain) {
            bestGain = gain;
            answer.sentence =
                fmt::format("The {} is {} with {} at {}: {}, against {} now.", measure.name, most,
                            inQuotes(distinctTitle(project, curve.parameter)), withItsUnit(project, parameter, best->x),
                            measure.inWords(best->y), measure.axis.text(now));
            answer.offer = Offer{.changes = {.set = {{parameter.name, best->x}}}};
        }
    }
    if (curves.size() > 1 && !table.rows.empty()) {
        answer.blocks.emplace_back(std::move(table));
    }
}

} // namespace

WatchedFigure::WatchedFigure(const Project& project, const Solution& present) : project_(project) {
    std::vector<Figure> figures = headlineFigures(project, present);
    figures = figures.empty() ? allFigures(project, present) : figures;
    const Figure* chosen = findFigure(figures, project.sections.get<SensitivitySettings>().figure);
    figure_ = chosen != nullptr ? *chosen : figures.front();
}

double WatchedFigure::in(const Solution& solution) const {
    const std::vector<Figure> figures = allFigures(project_, solution);
    const Figure* found = findFigure(figures, figure_.key);
    return found != nullptr ? found->value : undefined;
}

Axis WatchedFigure::axis() const {
    return {.title = withUnit(figure_.label, figure_.percent ? "" : figure_.unit), .percent = figure_.percent};
}

std::string WatchedFigure::name() const {
    return (figure_.key == "mtbf" ? "time " : "") + lowerAscii(figure_.label.substr(0, 1)) + figure_.label.substr(1);
}

std::string WatchedFigure::inWords(double value) const {
    return axis().text(value) + (figure_.percent || figure_.unit.empty() ? "" : " " + figure_.unit);
}

std::vector<std::size_t> likeliestParameters(const Project& project, std::span<const std::string> named,
                                             std::size_t count) {
    std::vector<std::size_t> chosen;
    const auto add = [&](std::size_t parameter) {
        if (chosen.size() < count && std::find(chosen.begin(), chosen.end(), parameter) == chosen.end()) {
            chosen.push_back(parameter);
        }
    };
    for (const std::string& name : named) {
        if (const auto found = findNamed(project.parameters, name)) {
            add(*found);
        }
    }
    for (const std::size_t parameter : decisionParameters(project)) {
        add(parameter);
    }
    // Then costs, the largest first, and last the formulas, which follow other inputs.
    std::vector<std::size_t> others(project.parameters.size());
    std::iota(others.begin(), others.end(), 0);
    const auto rank = [&](std::size_t index) {
        const Parameter& parameter = project.parameters[index];
        const bool isCost = parameter.value.isNumber() && parameter.kind == ParameterKind::Cost;
        return std::pair(!parameter.value.isNumber(), isCost ? -parameter.value.number() : 0);
    };
    std::stable_sort(others.begin(), others.end(), [&](std::size_t a, std::size_t b) { return rank(a) < rank(b); });
    std::for_each(others.begin(), others.end(), add);
    return chosen;
}

Answer nothingToVary(std::string title) {
    return Answer::notApplicable(std::move(title),
                                 "This model has no parameters to vary: all its numbers are written in place.",
                                 {"Add parameters to the model", "model"});
}

std::vector<std::size_t> sensitivityParameters(const Project& project) {
    if (const auto chosen = findNamed(project.parameters, project.sections.get<SensitivitySettings>().parameter)) {
        return {*chosen};
    }
    constexpr std::size_t mostByDefault = 8;
    std::vector<std::size_t> parameters = decisionParameters(project);
    parameters.resize(std::min(parameters.size(), mostByDefault));
    return parameters.empty() && !project.parameters.empty() ? std::vector<std::size_t>{0} : parameters;
}

Answer sensitivityAnswer(const Project& project, const Progress& progress) {
    const std::vector<std::size_t> parameters = sensitivityParameters(project);
    if (parameters.empty()) {
        return nothingToVary("Sensitivity");
    }
    const Solution present = solve(project, progress.silent());
    const std::vector<double> values = writtenValues(project);
    const std::vector<Measure> measures = measuresFor(project, present);
    Answer answer{.title = "Sensitivity",
                  .notes = {"One input moves at a time; the others stay as they are."},
                  .warnings = present.warnings};
    std::vector<Curve> curves;
    for (const std::size_t parameter : parameters) {
        const double share = 1.0 / static_cast<double>(parameters.size());
        const double done = share * static_cast<double>(curves.size());
        const Range range = project.sections.get<SensitivitySettings>().range.value_or(
            usefulRange(project, parameter, values[parameter]));
        curves.push_back(curveFor(project, parameter, values[parameter], range, progress.part(done, done + share)));
        warnOfGaps(project, curves.back(), answer);
        for (const Measure& measure : measures) {
            answer.blocks.emplace_back(plotOf(project, present, curves.back(), measure));
        }
    }
    conclude(project, present, curves, measures.front(), answer);
    if (curves.size() == 1) {
        answer.blocks.emplace_back(std::move(curves.front().table));
    }
    return answer;
}

} // namespace sojourn
