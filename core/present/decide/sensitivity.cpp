#include "core/present/decide/sensitivity.hpp"

#include "core/answer/wording.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/present/decide/sweep_answer.hpp"
#include "core/present/decide/varying.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include "core/chain/compile/compiled_model.hpp"
#include "core/decide/systems/safety.hpp"
#include "core/project/parameter_uses.hpp"
#include <algorithm>
#include <cmath>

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
    if (isSafetyFunction(project)) {
        measures.push_back({"chance of failing on demand",
                            {"Chance of failing on demand"},
                            [](const Solution& s) { return s.unavailability(); },
                            [](double chance) { return formatNumber(chance); }});
        return measures;
    }
    measures.push_back({"unavailability",
                        {.title = "Unavailability", .percent = true},
                        [](const Solution& s) { return s.unavailability(); },
                        [](double share) { return formatPercent(share); }});
    return measures;
}

struct Curve {
    std::size_t parameter = 0;
    double present = 0;
    Range range;
    bool decided = false;
    /// From the first possible point to the last.
    std::vector<SweepPoint> points;
    /// An impossible one, if there is any.
    std::optional<SweepPoint> impossible;
};

Curve curveFor(const Project& project, std::size_t parameter, double present, Range range, const Progress& progress) {
    const Grid grid(project, {stepsOver(project, parameter, range, workloadOf(project).states <= 100 ? 201 : 21)},
                    limits::sweepPoints);
    Curve curve{parameter, present, range, isDecided(project, parameter), sweepPoints(project, grid, progress)};
    const auto possible = [](const SweepPoint& point) { return point.solution.has_value(); };
    std::vector<SweepPoint>& points = curve.points;
    if (const auto gap = std::find_if_not(points.begin(), points.end(), possible); gap != points.end()) {
        curve.impossible = *gap;
    }
    if (std::any_of(points.begin(), points.end(), possible)) {
        points.erase(std::find_if(points.rbegin(), points.rend(), possible).base(), points.end());
        points.erase(points.begin(), std::find_if(points.begin(), points.end(), possible));
    }
    return curve;
}

/// One measure along a curve.
struct Trace {
    Series series;
    bool varies = false;
    /// The best point, if that is advice: the input is decided, or the best is not merely at an end.
    std::optional<Marker> best;
};

Trace traceOf(const Project& project, const Curve& curve, const Measure& measure) {
    Trace trace{sweepSeries(project.parameters[curve.parameter].name, curve.points, measure.of)};
    const Series& series = trace.series;
    const auto best =
        bestAmong(series.y, measure.moreIsBetter, [&](std::size_t i) { return std::abs(series.x[i] - curve.present); });
    trace.varies = best.has_value();
    const auto belowTheBest = [&](double end) {
        return std::isfinite(end) && std::abs(end - series.y[*best]) > 1e-9 * std::abs(end);
    };
    // An overhaul between two tests is one more look, which makes small dips that are no advice.
    if (best && !isSafetyFunction(project) &&
        (curve.decided || (belowTheBest(series.y.front()) && belowTheBest(series.y.back())))) {
        trace.best =
            Marker{Marker::Kind::Best, series.x[*best], series.y[*best], measure.moreIsBetter ? "Highest" : "Lowest"};
    }
    return trace;
}

Plot plotOf(const Project& project, const Solution& present, const Curve& curve, const Measure& measure,
            const Trace& trace) {
    Plot plot{capitalised(measure.name), axisOf(project, curve.parameter), measure.axis, {trace.series}};
    std::vector<Series> parts;
    for (const Role role : allRoles) {
        Series part = sweepSeries(project.parameters[curve.parameter].name, curve.points,
                                  [role](const Solution& s) { return s.cost[role]; });
        if (measure.withParts &&
            std::any_of(part.y.begin(), part.y.end(), [](double cost) { return std::abs(cost) > 0; })) {
            part.name = !project.system             ? causeName(role)
                        : role == Role::Failed      ? "Lost output"
                        : role == Role::Maintenance ? "Repairs"
                                                    : "Crews and spares";
            part.colour = colour::of(role);
            part.style = Series::Style::Dashed;
            parts.push_back(std::move(part));
        }
    }
    if (parts.size() > 1) {
        plot.series.front().name = "Total";
        plot.series.front().colour = colour::ink;
        plot.series.insert(plot.series.end(), parts.begin(), parts.end());
    }
    plot.markers.push_back({Marker::Kind::Present, curve.present, measure.of(present), "Present"});
    if (trace.best) {
        plot.markers.push_back(*trace.best);
    }
    return plot;
}

/// The headline figures at round values of the input, and at its present one.
Table tableOf(const Project& project, const Solution& present, const Curve& curve, const Progress& progress) {
    const Parameter& parameter = project.parameters[curve.parameter];
    const double width = curve.range.high - curve.range.low;
    const bool counts = isCountOfSystem(project, curve.parameter) ||
                        (curve.decided && width >= 3 && curve.present == std::floor(curve.present));
    const double step = std::max(width > 0 ? roundStepUp(width / 20) : 1, counts ? 1.0 : 0.0);
    const double first = std::min(roundToDigits(std::ceil(curve.range.low / step - 1e-9) * step, 10), curve.range.high);
    const double last = std::max(first, roundToDigits(std::floor(curve.range.high / step + 1e-9) * step, 10));
    std::vector<SweepPoint> points = sweepPoints(
        project, Grid(project, {Steps::between(parameter.name, {first, last}, step)}, limits::sweepPoints), progress);
    std::erase_if(points, [&](const SweepPoint& point) {
        return !point.solution || std::abs(point.values.front() - curve.present) < 1e-9 * step;
    });
    const auto place = std::find_if(points.begin(), points.end(),
                                    [&](const SweepPoint& point) { return point.values.front() > curve.present; });

    Table table{distinctTitle(project, curve.parameter),
                {withUnit("Value", unitOf(project, parameter))},
                {},
                "The present value is in bold.",
                {static_cast<std::size_t>(place - points.begin())}};
    points.insert(place, {{curve.present}, present});
    const std::vector<Figure> figures = headlineFigures(project, present);
    for (const Figure& figure : figures) {
        table.columns.push_back(figure.axis().title);
    }
    for (const SweepPoint& point : points) {
        std::vector<Cell>& row = table.rows.emplace_back(1, Cell::input(point.values.front()));
        for (const Figure& figure : figures) {
            row.push_back(figure.at(point.solution ? figure.in(project, *point.solution) : undefined).cell());
        }
    }
    return table;
}

/// What the first input does to the measure, from one end of its curve to the other.
std::string courseInWords(const Project& project, const Curve& curve, const Measure& measure, double now) {
    const std::string input = inQuotes(distinctTitle(project, curve.parameter));
    const Trace trace = traceOf(project, curve, measure);
    const Series& series = trace.series;
    if (!trace.varies) {
        return fmt::format("{} has no effect on the {} of {}{}.", input, measure.name, measure.inWords(now),
                           project.model.actions.empty() ? "" : " under the present policy");
    }
    return fmt::format("As {} goes from {} to {}, the {} goes from {} to {}.", input, formatNumber(series.x.front()),
                       withItsUnit(project, project.parameters[curve.parameter], series.x.back()), measure.name,
                       measure.axis.text(series.y.front()), measure.inWords(series.y.back()));
}

/// Says which one change gains most, and offers it.
void conclude(const Project& project, double now, const std::vector<Curve>& curves, const Measure& measure,
              Answer& answer) {
    const std::string_view most = measure.moreIsBetter ? "highest" : "lowest";
    Table table{fmt::format("The {} {} with one change", most, measure.name),
                {"Input", "Present", "Best", measure.axis.title, "Change"}};
    double bestGain = 1e-9 * std::abs(now);
    for (const Curve& curve : curves) {
        const std::optional<Marker> best = traceOf(project, curve, measure).best;
        if (!best) {
            continue;
        }
        const Parameter& parameter = project.parameters[curve.parameter];
        const std::string change = changeOf({.value = best->y, .percent = measure.axis.percent}, now).text;
        table.rows.push_back({axisOf(project, curve.parameter).title, Cell::input(curve.present), Cell::input(best->x),
                              measure.axis.percent ? Cell::percent(best->y) : Cell(best->y),
                              change.empty() ? "none" : change});
        if (const double gain = (best->y - now) * (measure.moreIsBetter ? 1 : -1); gain > bestGain) {
            bestGain = gain;
            answer.sentence =
                fmt::format("The {} is {} with {} at {}, where it is {}, against {} now.", measure.name, most,
                            inQuotes(distinctTitle(project, curve.parameter)), withItsUnit(project, parameter, best->x),
                            measure.inWords(best->y), measure.axis.text(now));
            answer.offer = Offer{.changes = {.set = {{parameter.name, best->x}}}};
        }
    }
    if (table.rows.empty()) {
        answer.sentence = courseInWords(project, curves.front(), measure, now);
    } else if (!answer.offer) {
        answer.sentence =
            fmt::format("Changing {} within the range shown does not improve on the present {} of {}.",
                        curves.size() > 1 ? "any one of these" : inQuotes(distinctTitle(project, curves[0].parameter)),
                        measure.name, measure.inWords(now));
    }
    if (table.rows.size() > 1) {
        answer.blocks.emplace_back(std::move(table));
    }
}

std::vector<std::size_t> parametersToVary(const Project& project, const Solution& present, const Progress& progress) {
    constexpr std::size_t mostDecided = 8;
    constexpr std::size_t mostOthers = 4;
    std::vector<std::size_t> parameters = decidedParameters(project);
    const std::size_t most = parameters.empty() ? mostOthers : mostDecided;
    if (parameters.empty()) {
        parameters = mainParameters(project, watchedFigure(project, present), progress);
    }
    parameters.resize(std::clamp<std::size_t>(parameters.size(), 1, most));
    return parameters;
}

} // namespace

Answer sensitivityAnswer(const Project& project, const Progress& progress) {
    if (project.parameters.empty()) {
        return nothingToVary("Sensitivity");
    }
    const auto& settings = project.sections.get<SensitivitySettings>();
    const Solution present = solve(project, progress.silent());
    const std::optional<std::size_t> chosen = findNamed(project.parameters, settings.parameter);
    const std::vector<std::size_t> parameters =
        chosen ? std::vector{*chosen} : parametersToVary(project, present, progress.silent());
    const std::vector<double> values = writtenValues(project);
    const std::vector<Measure> measures = measuresFor(project, present);
    Answer answer{.title = "Sensitivity",
                  .notes = {fmt::format("One input moves at a time; the others{} stay as they are.",
                                        project.model.actions.empty() ? "" : ", and the present policy,")},
                  .warnings = present.warnings};
    std::vector<Curve> curves;
    for (const std::size_t parameter : parameters) {
        const double share = 1.0 / static_cast<double>(parameters.size());
        const double done = share * static_cast<double>(curves.size());
        const bool ranged = settings.range && (chosen || isDecided(project, parameter));
        const Range range =
            ranged ? settings.range.value_or(Range()) : rangeToVary(project, parameter, values[parameter]);
        const Curve& curve = curves.emplace_back(
            curveFor(project, parameter, values[parameter], range, progress.part(done, done + share)));
        const std::string input = inQuotes(distinctTitle(project, parameter));
        if (curve.impossible && (chosen || ranged)) {
            answer.warnings.push_back(fmt::format("The curve stops where the model is impossible. With {} at {}, {}",
                                                  input, formatNumber(curve.impossible->values.front()),
                                                  curve.impossible->error));
        } else if (curve.impossible) {
            answer.notes.push_back(fmt::format("The curve of {} stops where the model becomes impossible.", input));
        }
        for (const Measure& measure : measures) {
            // A chosen input keeps every chart, so that a lesson finds its own in the same place.
            if (const Trace trace = traceOf(project, curve, measure); trace.varies || chosen || answer.blocks.empty()) {
                answer.blocks.emplace_back(plotOf(project, present, curve, measure, trace));
            }
        }
    }
    conclude(project, measures.front().of(present), curves, measures.front(), answer);
    if (curves.size() == 1) {
        answer.blocks.emplace_back(tableOf(project, present, curves.front(), progress.silent()));
    }
    return answer;
}

} // namespace sojourn
