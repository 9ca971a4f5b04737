#include "core/present/chain/solution_answer.hpp"

#include "core/answer/figures.hpp"
#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include "core/present/systems/system_answers.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {

std::string solutionSentence(const Project& project, const Solution& solution) {
    const Wording wording(project, solution.step);
    if (!solution.renewed() && hasRole(project, Role::Failed)) {
        const std::string start = inQuotes(solution.labels->states[solution.start]);
        return std::isfinite(solution.life())
                   ? fmt::format("Starting in {}, the asset lasts {} on average.", start, wording.time(solution.life()))
                   : fmt::format("Starting in {}, the asset may never fail.", start);
    }
    std::vector<std::string> parts;
    if (hasCosts(project) && solution.hasLongRun) {
        parts.push_back("costs " + wording.costRate(solution.cost.total()));
    }
    parts.push_back(fmt::format("is available {} of the time", formatPercent(solution.availability())));
    if (std::isfinite(solution.mtbf)) {
        parts.push_back("fails once in " + wording.time(solution.mtbf));
    }
    return solution.hasLongRun ? fmt::format("The asset {}.", listed(parts))
                               : "Its rates change with age, so this model has no long run.";
}

Table figuresTable(const Project& project, const Solution& solution) {
    Table table{"Main figures", {"Figure", "Value", "Unit"}};
    for (const Figure& figure : headlineFigures(project, solution)) {
        table.rows.push_back({figure.label, figure.cell(), figure.percent ? "" : figure.unit});
        if (figure.key == "availability") {
            table.rows.push_back({"Unavailability", Cell::percent(solution.unavailability())});
        }
    }
    return table;
}

Table causesTable(const Project& project, const Solution& solution) {
    const bool costs = hasCosts(project);
    Table table{costs ? "Cost and unavailability by cause" : "Unavailability by cause", {"Cause", "Unavailability"}};
    if (costs) {
        table.columns.push_back(Wording(project, solution.step).costRateAxis().title);
        table.columns.emplace_back("Share of cost");
    }
    const auto row = [&](std::string name, Cell downtime, double cost) {
        std::vector<Cell> cells{std::move(name), std::move(downtime), cost,
                                Cell::percent(cost / solution.cost.total())};
        cells.resize(table.columns.size());
        return cells;
    };
    for (const Role role : allRoles) {
        if (role == Role::Operating ? solution.cost[role] != 0 : hasRole(project, role)) {
            table.rows.push_back(row(causeName(role),
                                     role == Role::Operating ? Cell() : Cell::percent(solution.time[role]),
                                     solution.cost[role]));
        }
    }
    table.addStrongRow(row("Total", Cell::percent(solution.unavailability()), solution.cost.total()));
    return table;
}

Table statesTable(const Project& project, const Solution& solution) {
    const std::string unit = Wording(project, solution.step).timeUnit();
    const bool canFail = hasRole(project, Role::Failed);
    const bool shares = solution.renewed() || (solution.hasLongRun && !std::isfinite(solution.life()));
    const bool operating = canFail && solution.mttf != solution.mttfOperating;
    Table table{canFail ? "Time to failure from each state" : "States", {"State"}};
    const auto addColumn = [&](std::string title, const std::vector<double>& values, Cell::Style style) {
        table.columns.push_back(std::move(title));
        for (std::size_t state = 0; state < values.size(); ++state) {
            table.rows[state].emplace_back(values[state], style);
        }
    };
    for (const std::string& name : solution.labels->states) {
        table.rows.push_back({name});
    }
    if (canFail) {
        addColumn(withUnit(operating ? "Calendar time" : "Mean time", unit), solution.mttf, Cell::Style::Figure);
    }
    if (operating) {
        addColumn(withUnit("Operating time", unit), solution.mttfOperating, Cell::Style::Figure);
        table.note = "Operating time leaves out inspections, maintenance and waiting. ";
    }
    if (shares) {
        addColumn("Share of time", solution.shares, Cell::Style::Percent);
    }
    if (shares && !solution.step) {
        addColumn("Share of entries", solution.visits, Cell::Style::Percent);
    }
    if (canFail &&
        std::any_of(solution.mttf.begin(), solution.mttf.end(), [](double time) { return std::isinf(time); })) {
        table.note += "∞ marks a state from which the asset may never fail.";
    }
    return table;
}

Answer solutionAnswer(const Project& project, const Solution& solution) {
    if (solution.plant) {
        Answer answer = systemSummary(project, solution);
        answer.blocks.insert(answer.blocks.begin(), figuresTable(project, solution));
        return answer;
    }
    Answer answer{.title = "Solution", .sentence = solutionSentence(project, solution), .warnings = solution.warnings};
    answer.blocks.emplace_back(figuresTable(project, solution));
    if (solution.renewed()) {
        answer.blocks.emplace_back(causesTable(project, solution));
    }
    answer.blocks.emplace_back(statesTable(project, solution));
    return answer;
}

} // namespace sojourn
