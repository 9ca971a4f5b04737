#include "core/present/chain/comparison.hpp"

#include "core/answer/figures.hpp"
#include "core/answer/survival_plot.hpp"
#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/project/changes.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

struct Case {
    std::string name;
    Changes changes;
    Chain chain;
    Solution solution;
    std::vector<Figure> figures;

    [[nodiscard]] double value(const Figure& like) const {
        const Figure* own = findFigure(figures, like.key);
        return own == nullptr ? undefined : own->value;
    }
};

Case solveCase(const Project& project, std::string name, const Changes& changes, const Progress& progress) {
    const Project changed = withChanges(project, changes);
    Case solved{std::move(name), changesBetween(project, changed), project.system ? Chain() : compile(changed).chain};
    solved.solution = project.system ? solve(changed, progress) : solve(solved.chain, progress);
    solved.figures = allFigures(changed, solved.solution);
    return solved;
}

std::string verdict(const std::vector<Case>& cases, const Figure& lead) {
    const double sign = lead.moreIsBetter ? 1 : -1;
    const Case* best = &cases.front();
    for (const Case& other : cases) {
        best = sign * (other.value(lead) - best->value(lead)) > 1e-9 * std::abs(best->value(lead)) ? &other : best;
    }
    const bool cost = lead.key == "cost";
    const std::string name = cost ? "cost" : lead.name();
    const std::string amount = lead.at(best->value(lead)).inWords() + (cost ? lead.label.substr(name.size()) : "");
    const std::string_view most = lead.moreIsBetter ? "highest" : "lowest";
    if (best == &cases.front()) {
        return fmt::format("No scenario beats the present values, which have the {} {}: {}.", most, name, amount);
    }
    return fmt::format("{} has the {} {}: {}, against {} at present.", inQuotes(best->name), most, name, amount,
                       lead.axis().text(lead.value));
}

Plot leadPlot(const std::vector<Case>& cases, const Figure& lead) {
    // Bars of an availability near 100 % would all look alike.
    const bool inverted = lead.key == "availability" && lead.value > 0.9;
    Plot plot{inverted ? "Unavailability" : lead.label, inverted ? Axis{"Unavailability", true} : lead.axis()};
    for (const Case& each : cases) {
        const int row = static_cast<int>(plot.y.categories.size());
        plot.y.categories.push_back(each.name);
        if (const double value = inverted ? each.solution.unavailability() : each.value(lead); std::isfinite(value)) {
            plot.spans.push_back({row, 0, value, row, plot.x.text(value)});
        }
    }
    return plot;
}

std::optional<Plot> survivalOfAll(const Project& project, const std::vector<Case>& cases, const Progress& progress) {
    std::vector<Life> lives;
    lives.reserve(cases.size());
    double until = 0;
    for (const Case& each : cases) {
        until = std::max(
            until, lifeHorizon(lives.emplace_back(each.chain, Outset{each.chain.start}, Accuracy::Chart, progress)));
    }
    const bool discrete = cases.front().chain.discrete();
    Plot plot = survivalPlot(Wording(project, cases.front().solution.step), until);
    for (std::size_t i = 0; i < cases.size() && until > 0; ++i) {
        plot.series.push_back(
            survivalSeries(lives[i], evenTimes(until, discrete), discrete, cases[i].name, static_cast<int>(i)));
    }
    const auto differs = [&](const Series& series) {
        return !std::equal(series.y.begin(), series.y.end(), plot.series.front().y.begin(),
                           [](double a, double b) { return std::abs(a - b) < 1e-6; });
    };
    return std::any_of(plot.series.begin(), plot.series.end(), differs) ? std::optional(plot) : std::nullopt;
}

void addTables(const Project& project, const std::vector<Case>& cases, const std::vector<Figure>& figures,
               Answer& answer) {
    Table values{"Side by side", {"Scenario"}};
    Table differences{"Difference from the present", {"Scenario"}};
    Table inputs{"What each scenario changes", {"Scenario", "Changes"}};
    for (const Figure& figure : figures) {
        values.columns.push_back(figure.axis().title);
        differences.columns.push_back(figure.percent ? withUnit(figure.label, "points") : figure.axis().title);
    }
    for (const Case& each : cases) {
        values.rows.push_back({each.name});
        std::vector<Cell> changes{each.name};
        for (Figure figure : figures) {
            const double difference = each.value(figure) - figure.value;
            const bool rounding = std::isfinite(difference) && std::abs(difference) <= 1e-12 * std::abs(figure.value);
            changes.emplace_back(rounding ? 0 : difference * (figure.percent ? 100 : 1), Cell::Style::Change);
            figure.value = each.value(figure);
            values.rows.back().push_back(figure.cell());
        }
        if (&each != &cases.front()) {
            differences.rows.push_back(std::move(changes));
            inputs.rows.push_back(
                {each.name, each.changes.empty() ? "Nothing" : capitalised(describeChanges(project, each.changes))});
        }
    }
    answer.blocks.insert(answer.blocks.end(), {values, differences, inputs});
}

} // namespace

Answer compareAnswer(const Project& project, const Progress& progress) {
    if (project.scenarios.empty()) {
        return Answer::notApplicable(
            "Compare", "There is nothing to compare yet. A scenario is a named set of changes to the inputs.",
            {"Add a scenario", "new-scenario"});
    }
    Answer answer{.title = "Compare"};
    std::vector<Case> cases{solveCase(project, std::string(presentName), {}, progress.silent())};
    for (const Scenario& scenario : project.scenarios) {
        progress.report(static_cast<double>(cases.size()) / static_cast<double>(project.scenarios.size() + 2));
        try {
            cases.push_back(solveCase(project, scenario.name, scenario.changes, progress.silent()));
        } catch (const Error& error) {
            answer.warnings.push_back(fmt::format("{} is left out. {}", inQuotes(scenario.name),
                                                  capitalised(error.problems().front().forReader())));
        }
    }
    const std::vector<Figure> figures = headlineFigures(project, cases.front().solution);
    if (figures.empty()) {
        return Answer::notApplicable("Compare",
                                     "This model has no long run and no failed state, so it has no figures to compare.",
                                     {"Mark a state as failed", "model/states"});
    }
    const Figure lead = leadingFigure(figures);
    answer.sentence = verdict(cases, lead);
    answer.blocks.emplace_back(leadPlot(cases, lead));
    try {
        if (auto plot = hasRole(project, Role::Failed) && !project.system ? survivalOfAll(project, cases, progress)
                                                                          : std::nullopt) {
            answer.blocks.emplace_back(std::move(*plot));
        }
    } catch (const Error& error) {
        answer.warnings.push_back("The survival curves are left out. " + error.problems().front().reason());
    }
    addTables(project, cases, figures, answer);
    return answer;
}

} // namespace sojourn
