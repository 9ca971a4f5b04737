#include "core/study/models/fitted_models.hpp"

#include "core/base/text.hpp"
#include "core/project/settings/uncertainty_settings.hpp"
#include "core/project/templates/grades_template.hpp"
#include "core/records/values/values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {

Project projectFrom(const LifetimeFit& fit) {
    const LifeDistribution best = fit.toUse();
    Project project{.title = "Lifetime from records",
                    .notes = fmt::format("The {} distribution, fitted to {} and {} still running.",
                                         keyword(best.family()), counted(fit.failures, "failure", "failures"),
                                         counted(fit.running, "asset", "assets")),
                    .timeUnit = fit.unit,
                    .calendar = calendarOfDates};
    if (best.gompertz) {
        return project;
    }
    const auto add = [&](const LifeParameter& from, std::string label, ParameterKind kind) {
        project.parameters.push_back(
            {.name = from.name, .label = std::move(label), .kind = kind, .value = from.estimate});
        if (from.low > 0 && from.low < from.high && std::isfinite(from.high)) {
            project.parameters.back().interval = Range{from.low, from.high};
        }
    };
    const LifeParameter& first = best.parameters[0];
    std::optional<Duration> life;
    if (best.distribution == Distribution::Exponential) {
        add(first, "Failures", ParameterKind::Rate);
    } else if (best.distribution == Distribution::Lognormal) {
        add({"median", std::exp(first.estimate), std::exp(first.low), std::exp(first.high)}, "Median life",
            ParameterKind::Duration);
        add(best.parameters[1], "Spread of life (sigma)", ParameterKind::Number);
        life = Duration{best.distribution, "log(median)", "sigma"};
    } else {
        add(first, "Scale of life", ParameterKind::Duration);
        add(best.parameters[1], "Shape of life", ParameterKind::Number);
        life = Duration{best.distribution, "scale", "shape"};
    }
    if (life && project.parameters[1].interval) {
        project.sections.set(UncertaintySettings{
            {{project.parameters[0].name, project.parameters[1].name, roundToDigits(best.correlation, 10)}}});
    }
    project.model.states = {{.name = "Working", .duration = life}, {.name = "Failed", .role = Role::Failed}};
    project.model.transitions = {life ? Transition::withChance("Working", "Failed", 1)
                                      : Transition::atRate("Working", "Failed", "rate")};
    return project;
}

Project projectFrom(const LogFit& fit) {
    Project project{.title = "Statuses from a log",
                    .notes = fmt::format("Mean stays and branch shares from {} of {}.\n\nA log does not say which "
                                         "statuses count as available or as failed: give each state its role.",
                                         counted(fit.stays, "stay", "stays"), counted(fit.assets, "asset", "assets")),
                    .timeUnit = fit.unit,
                    .calendar = calendarOfDates};
    project.model.start = fit.statuses[fit.start].name;
    // A duration must be above 0, so a stay too short for the log's clock takes a thousandth of a second.
    const double instant = calendarOfDates.factor(TimeUnit::Minute, fit.unit) / 60'000;
    for (std::size_t from = 0; from < fit.statuses.size(); ++from) {
        const StatusFit& status = fit.statuses[from];
        project.model.states.edit().push_back({.name = status.name});
        if (status.stays.empty()) {
            continue;
        }
        const std::string stay = fmt::format("stay_{}", from + 1);
        project.parameters.push_back(
            {stay, status.name, ParameterKind::Duration, status.meanStay > 0 ? status.meanStay : instant});
        project.model.states.edit().back().duration = Duration{.first = stay};
        const auto commonest = std::max_element(status.branches.begin(), status.branches.end(),
                                                [](const auto& a, const auto& b) { return a.count < b.count; });
        for (const StatusFit::Branch& branch : status.branches) {
            const std::string& to = fit.statuses[branch.to].name;
            const std::string share =
                &branch == &*commonest ? "rest" : fmt::format("share_{}_{}", from + 1, branch.to + 1);
            if (share != "rest") {
                project.parameters.push_back(
                    {share, fmt::format("{} to {}", status.name, to), ParameterKind::Probability, branch.share});
            }
            project.model.transitions.edit().push_back(Transition::withChance(status.name, to, share));
        }
    }
    return project;
}

Project projectFrom(const AveragesFit& fit) {
    GradesTemplate choices{
        .title = "Matrix from mean grades", .grades = fit.states, .wear = {}, .step = fit.step, .unit = fit.unit};
    for (int from = 0; from < fit.matrix.rows(); ++from) {
        choices.wear.emplace_back(fit.matrix.row(from).begin(), fit.matrix.row(from).end());
    }
    Project project = makeProject(choices);
    project.notes = fmt::format("The chances of wear are fitted to {}. The costs, and the chance that maintenance "
                                "succeeds, are placeholders: enter your own.",
                                counted(fit.grades.points.size(), "mean grade", "mean grades"));
    return project;
}

Project projectFrom(const RepairFit& fit) {
    return {.title = "Machines, from their work orders", .timeUnit = fit.orders.unit, .calendar = calendarOfDates};
}

Project projectFrom(const CurveFit& fit) {
    if (fit.limitsOfGrades.empty()) {
        throw Error(Place::option("--bands"), "A wear curve makes a model only with limits between grades.",
                    "Give them from best to worst, such as 5,25.");
    }
    const WearCurve& curve = fit.steadiest();
    Project project{.title = "Wear from a fitted curve",
                    .notes = fmt::format(
                        "Each mean stay is the time that the {} curve of {} takes from one limit to the next. Stays "
                        "are taken to be exponential, which spreads lives more widely than wear often does.",
                        keyword(curve.family), inQuotes(fit.measurements.yName)),
                    .timeUnit = fit.unit,
                    .calendar = calendarOfDates};
    double entered = 0;
    for (std::size_t grade = 1; grade <= fit.limitsOfGrades.size(); ++grade) {
        const double left = fit.agesAtLimits[grade - 1];
        if (!(left > entered)) {
            throw Error(Place::option("--bands"),
                        fmt::format("The {} curve does not reach {} after the limit before it.", keyword(curve.family),
                                    formatForEditing(fit.limitsOfGrades[grade - 1])),
                        "Give limits that the wear passes in turn, from best to worst.");
        }
        const std::string rate = fmt::format("wear_{}", grade);
        project.parameters.push_back(
            {rate, fmt::format("Wear from grade {}", grade), ParameterKind::Rate, 1 / (left - entered)});
        entered = left;
        project.model.states.edit().push_back({.name = std::to_string(grade)});
        project.model.transitions.edit().push_back(
            Transition::atRate(std::to_string(grade), std::to_string(grade + 1), rate));
    }
    project.model.states.edit().push_back(
        {.name = std::to_string(fit.limitsOfGrades.size() + 1), .role = Role::Failed});
    return project;
}

} // namespace sojourn
