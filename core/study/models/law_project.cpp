#include "core/study/models/law_project.hpp"

#include "core/base/text.hpp"
#include "core/project/settings/uncertainty_settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

using Kind = LawParameter::Kind;

Sharing sharingOf(const LawFit& fit, Kind kind) {
    switch (kind) {
    case Kind::Exponent:
    case Kind::Shape: return traitsOf(fit.law).exponents;
    case Kind::Scale: return Sharing::SameGrade;
    default: return traitsOf(fit.law).coefficients;
    }
}

/// The name in formulas of the parameter of a kind that governs a move; empty if there is none.
std::string governing(const LawFit& fit, const std::vector<std::string>& names, Kind kind, std::size_t move) {
    for (std::size_t i = 0; i < names.size(); ++i) {
        const LawParameter& parameter = fit.parameters[i];
        if (parameter.kind == kind && shareValue(sharingOf(fit, kind), fit.moves[parameter.move], fit.moves[move])) {
            return names[i];
        }
    }
    return {};
}

Parameter parameterOf(const LawParameter& estimate, std::string name) {
    Parameter parameter{.name = std::move(name), .label = estimate.label, .value = roundToDigits(estimate.value, 10)};
    parameter.kind = estimate.kind == Kind::Rate     ? ParameterKind::Rate
                     : estimate.kind == Kind::Scale  ? ParameterKind::Duration
                     : estimate.kind == Kind::Chance ? ParameterKind::Probability
                                                     : ParameterKind::Number;
    const Range interval{roundToDigits(estimate.low, 10), roundToDigits(estimate.high, 10)};
    if (interval.low > 0 && interval.low < interval.high &&
        interval.high < (estimate.kind == Kind::Chance ? 1 : infinity)) {
        parameter.interval = interval;
    }
    return parameter;
}

void addWeibullMove(Model& model, const LawFit& fit, const std::vector<std::string>& names, std::size_t move) {
    const int from = fit.moves[move].from;
    const std::string scale = governing(fit, names, Kind::Scale, move);
    if (scale.empty()) {
        return;
    }
    model.states.edit()[from].duration =
        Duration{Distribution::Weibull, scale, governing(fit, names, Kind::Shape, move)};
    // Branches are shares of their sum, so that each can be changed or drawn on its own.
    std::vector<std::string> branches;
    for (std::size_t other = 0; other < fit.moves.size(); ++other) {
        if (fit.moves[other].from == from) {
            branches.push_back(governing(fit, names, Kind::Chance, other));
        }
    }
    const Value chance =
        branches.size() == 1
            ? Value(1)
            : Value(fmt::format("{} / ({})", governing(fit, names, Kind::Chance, move), joined(branches, " + ")));
    model.transitions.edit().push_back(
        Transition::withChance(fit.states[from], fit.states[fit.moves[move].to], chance));
}

/// The name in formulas of each of the fit's parameters, such as "rate_1_2"; empty for one that a project lacks.
std::vector<std::string> projectNames(const LawFit& fit) {
    constexpr std::array stems{"rate", "a", "b", "scale", "shape", "chance"};
    const WearLaw wear = wearOf(fit);
    std::vector<std::string> names;
    for (const LawParameter& parameter : fit.parameters) {
        const GradeMove& move = fit.moves[parameter.move];
        std::string& name = names.emplace_back();
        if (parameter.kind == Kind::Multiplier || std::isnan(parameter.value) ||
            (traitsOf(fit.law).semiMarkov() && !wear.stay(move.from))) {
            continue;
        }
        name = stems.at(static_cast<std::size_t>(parameter.kind));
        if (sharingOf(fit, parameter.kind) == Sharing::SameGrade) {
            name += fmt::format("_{}", move.from + 1);
        } else if (sharingOf(fit, parameter.kind) == Sharing::OwnMove) {
            name += fmt::format("_{}_{}", move.from + 1, move.to + 1);
        }
    }
    return names;
}

std::vector<Correlation> correlationsOf(const std::vector<std::string>& names, const Matrix& covariance) {
    std::vector<Correlation> correlations;
    for (int i = 0; i < covariance.rows(); ++i) {
        for (int j = i + 1; j < covariance.rows(); ++j) {
            const double value = covariance(i, j) / std::sqrt(covariance(i, i) * covariance(j, j));
            if (!names[i].empty() && !names[j].empty() && std::isfinite(value) && value != 0) {
                correlations.push_back({names[i], names[j], roundToDigits(value, 10)});
            }
        }
    }
    return correlations;
}

} // namespace

Project projectFromFit(const LawFit& fit, std::span<const double> asset) {
    Project project{.title = "Wear fitted to inspections", .timeUnit = fit.unit};
    const std::string kind = describeAsset(fit, asset);
    project.notes = fmt::format("{}, fitted by maximum likelihood to {} of inspections{}.", lawTitle(fit.law),
                                counted(fit.pairs, "pair", "pairs"), kind.empty() ? "" : ", for " + kind);
    for (const std::string& warning : fit.warnings) {
        project.notes += " " + warning;
    }
    const std::vector<std::string> names = projectNames(fit);
    const LawEstimates estimates = estimatesFor(fit, asset);
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (!names[i].empty()) {
            project.parameters.push_back(parameterOf(estimates.parameters[i], names[i]));
        }
    }
    project.sections.set(UncertaintySettings{correlationsOf(names, estimates.covariance)});
    Model& model = project.model;
    for (const std::string& name : fit.states) {
        model.states.edit().push_back(
            {.name = name, .role = &name == &fit.states.back() ? Role::Failed : Role::Operating});
    }
    const Matrix seenAs = fit.grading.byGrade(fit.grading.seenAs);
    for (int grade = 0; grade < seenAs.rows(); ++grade) {
        for (int as = 0; as < seenAs.columns(); ++as) {
            if (as != grade && seenAs(grade, as) > 1e-5) {
                model.states.edit()[grade].seenAs.push_back({fit.states[as], roundToDigits(seenAs(grade, as), 6)});
            }
        }
    }
    for (std::size_t move = 0; move < fit.moves.size(); ++move) {
        if (traitsOf(fit.law).semiMarkov()) {
            addWeibullMove(model, fit, names, move);
            continue;
        }
        Transition transition =
            Transition::atRate(fit.states[fit.moves[move].from], fit.states[fit.moves[move].to],
                               governing(fit, names, traitsOf(fit.law).byAge() ? Kind::Coefficient : Kind::Rate, move));
        if (traitsOf(fit.law).byAge()) {
            const std::string exponent = governing(fit, names, Kind::Exponent, move);
            transition.exponent = exponent.empty() ? Value(1) : Value(exponent);
        }
        model.transitions.edit().push_back(std::move(transition));
    }
    return project;
}

} // namespace sojourn
