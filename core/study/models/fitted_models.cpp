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
    const LifeDistribution& best = fit.fits[fit.best];
    Project project{.title = "Lifetime from records",
                    .notes = fmt::format("The {} distribution, fitted to {} and {} still running.",
                                         keyword(best.distribution), counted(fit.failures, "failure", "failures"),
                                         counted(fit.running, "asset", "assets")),
                    .timeUnit = fit.unit,
                    .calendar = calendarOfDates};
    const auto add = [&](const LifeParameter& from, std::string label, ParameterKind kind) {
        project.parameters.push_back(
            {.name = from.name, .label = std::move(label), .kind = kind, .value = from.estimate});
        if (from.low > 0 && std::isfinite(from.high)) {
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
    if (life) {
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

} // namespace sojourn
