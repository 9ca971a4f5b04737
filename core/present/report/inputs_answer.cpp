#include "core/present/report/inputs_answer.hpp"

#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/project/notation.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include "core/present/systems/phases_answer.hpp"
#include "core/present/systems/system_answers.hpp"
#include <algorithm>
#include <map>

namespace sojourn {
namespace {

/// Keeps a report of a very large model to a size that can be printed, and drops columns with nothing in them.
template <class Items, class MakeRow>
Table listOf(std::string title, const std::vector<std::string>& columns, const Items& items, const MakeRow& makeRow) {
    constexpr std::size_t mostRows = 1000;
    Table full{.columns = columns};
    for (std::size_t i = 0; i < std::min(items.size(), mostRows); ++i) {
        full.rows.push_back(makeRow(items[i]));
    }
    Table table{.title = std::move(title), .rows = std::vector<std::vector<Cell>>(full.rows.size())};
    for (std::size_t column = 0; column < columns.size(); ++column) {
        if (std::any_of(full.rows.begin(), full.rows.end(), [&](const auto& row) { return row[column] != Cell(); })) {
            table.columns.push_back(columns[column]);
            for (std::size_t row = 0; row < full.rows.size(); ++row) {
                table.rows[row].push_back(full.rows[row][column]);
            }
        }
    }
    if (items.size() > mostRows) {
        table.note = fmt::format("The first {} of {} are listed; the project file has them all.", formatWhole(mostRows),
                                 formatWhole(static_cast<double>(items.size())));
    }
    return table;
}

/// "4 (seal_cost)", so that an auditor need not look each name up.
std::string withValue(const Project& project, const std::string& text) {
    const std::string value = valueNamed(project, text);
    return value.empty() ? text : fmt::format("{} ({})", value, text);
}

/// The same with its unit, which for a parameter may be its own.
std::string withValue(const Project& project, const std::string& text, const std::string& unit) {
    const std::optional<std::size_t> named = findNamed(project.parameters, text);
    const Parameter* own = named && project.parameters[*named].value.isNumber() ? &project.parameters[*named] : nullptr;
    return own != nullptr && (own->kind == ParameterKind::Rate || own->kind == ParameterKind::Duration)
               ? fmt::format("{} ({})", withItsUnit(project, *own, own->value.number()), text)
           : text.empty() ? text
                          : withValue(project, text) + " " + unit;
}

Table parametersTable(const Project& project) {
    const std::vector<double> values = writtenValues(project);
    return listOf(
        "Parameters", {"Input", "Value", "Unit", "Name", "Formula", "95 % interval"}, project.parameters,
        [&](const Parameter& parameter) -> std::vector<Cell> {
            const auto& interval = parameter.interval;
            return {parameter.title(),
                    Cell::input(values[&parameter - project.parameters.data()]),
                    parameter.kind == ParameterKind::Probability ? "probability" : unitOf(project, parameter),
                    parameter.name,
                    parameter.value.isNumber() ? "" : parameter.value.formula(),
                    interval ? fmt::format("{} to {}", formatNumber(interval->low), formatNumber(interval->high)) : ""};
        });
}

Table statesList(const Project& project) {
    const bool discrete = project.model.time == TimeKind::Discrete;
    return listOf("States",
                  {"State", "Role", "Condition", "Duration",
                   withUnit(discrete ? "Cost a step" : "Cost on entry", project.currency),
                   withUnit("Cost " + perUnit(project.timeUnit), project.currency), "Rewards"},
                  project.model.states, [&](const State& state) -> std::vector<Cell> {
                      return {state.name,
                              std::string(keyword(state.role)),
                              state.condition,
                              withValue(project, writeDuration(state.duration), plural(project.timeUnit)),
                              withValue(project, writeCost(state.cost)),
                              withValue(project, writeCost(state.costRate)),
                              writeRewards(state.rewards)};
                  });
}

Table transitionsList(const Project& project) {
    return listOf("Transitions", {"From", "To", "Rate", "Probability", "Timer", "Action"}, project.model.transitions,
                  [&](const Transition& transition) -> std::vector<Cell> {
                      const bool rate = transition.kind == Transition::Kind::Rate;
                      const std::string amount =
                          transition.exponent ? fmt::format("a·b·t^(b−1) with a = {}, b = {}", transition.amount.text(),
                                                            transition.exponent->text())
                          : transition.amount.isRest() ? "the rest"
                          : rate ? withValue(project, transition.amount.text(), perUnit(project.timeUnit))
                                 : withValue(project, transition.amount.text());
                      return {transition.from,    transition.to,    rate ? amount : "",
                              rate ? "" : amount, transition.timer, transition.action};
                  });
}

} // namespace

Answer diagramAnswer(const Project& project, const Progress& progress) {
    if (project.system) {
        return {.title = "Diagram",
                .sentence = "The plant needs " + structureInWords(project) + ".",
                .blocks = {Diagram{.blocks = blockDiagramOf(project, 760)}}};
    }
    const Solution solution = solve(project, progress);
    Diagram diagram = diagramOf(project);
    for (std::size_t state = 0; solution.renewed() && state < solution.shares.size(); ++state) {
        diagram.nodes[state].share = solution.shares[state];
    }
    return {.title = "Diagram",
            .sentence = solution.renewed()
                            ? "The states of the asset, each with its share of the time, and the ways between them."
                            : "The states of the asset, and the ways between them.",
            .blocks = {diagram}};
}

Answer inputsAnswer(const Project& project, const Progress& /*progress*/) {
    const Model& model = project.model;
    Answer answer{.title = "Inputs"};
    answer.sentence =
        fmt::format("The model has {}, {} and {}.", counted(project.parameters.size(), "parameter", "parameters"),
                    counted(model.states.size(), "state", "states"),
                    counted(model.transitions.size(), "transition", "transitions"));
    std::map<std::string_view, std::string_view> present;
    for (const PolicyRule& rule : model.policy) {
        present[rule.state] = rule.action;
    }
    for (const Action& action : model.actions) {
        present.try_emplace(action.state, action.name);
    }
    const Table actions = listOf("Actions", {"State", "Action", withUnit("Cost", project.currency), "Present policy"},
                                 model.actions, [&](const Action& action) -> std::vector<Cell> {
                                     return {action.state, action.name, withValue(project, action.cost.text()),
                                             present.at(action.state) == action.name ? "yes" : ""};
                                 });
    for (const Table& table :
         {parametersTable(project), statesList(project), actions, transitionsList(project), phasesTable(project)}) {
        if (!table.rows.empty()) {
            answer.blocks.emplace_back(table);
        }
    }
    return answer;
}

Answer assumptionsAnswer(const Project& project, const Progress& /*progress*/) {
    CompiledModel model(project);
    Answer answer{.title = "Assumptions and warnings", .warnings = model.warnings()};
    const auto add = [&](std::string text) { answer.blocks.emplace_back(Paragraph{std::move(text)}); };
    if (project.system || isSafetyFunction(project)) {
        std::ranges::for_each(project.system ? assumptionsOfPlant(model.plant()) : assumptionsOfSafety(project), add);
        return answer;
    }
    const Chain& chain = model.chain();
    add(fmt::format("The asset is in one state at a time and starts in {}. Where it goes next depends on that state{}, "
                    "not on how it got there.",
                    inQuotes(chain.labels->states[chain.start]), chain.ages() ? " and its age" : ""));
    if (chain.discrete()) {
        add(fmt::format("Time moves in steps of {}, and a state's cost is paid for each step spent there.",
                        formatTime(chain.step, project.timeUnit)));
    } else if (chain.ages()) {
        add("Rates change with the asset's age, counted from new, and not with the time that it has spent in a state.");
    } else {
        add(chain.hasGeneralStays()
                ? "Stays follow the distributions in the table of states. Any others are exponential."
                : "Stays are exponential: how long the asset has been in a state says nothing about when it will "
                  "leave.");
    }
    if (hasTimers(project)) {
        add(chain.timers == Timers::Fixed ? "Inspections follow a calendar: each comes a fixed interval after its plan "
                                            "began or after the last one."
                                          : "Inspections come at random, at the given mean rates. A plant that "
                                            "inspects on a calendar usually does better.");
    }
    if (!chain.phases.empty()) {
        add(fmt::format("The phases repeat every {}, from time 0. Long-run figures are averages over that cycle.",
                        formatTime(cycleLength(chain), project.timeUnit)));
    }
    if (hasRole(project, Role::Inspection) || hasTimers(project) || !project.model.actions.empty()) {
        add("Inspection is perfect: it finds the true condition and does no harm, except where a transition of the "
            "model says otherwise. Inspections that miss wear would be worth less.");
    }
    add(std::string("Only operating states count as available.") +
        (hasCosts(project) ? " Costs are expected values, without interest or inflation unless a figure says otherwise."
                           : ""));
    if (chain.discrete() && !project.model.actions.empty()) {
        add("An action takes no time of its own: a step in which an operating asset is maintained counts as "
            "available.");
    }
    add(fmt::format("A year has {} days and {} weeks.", formatNumber(project.calendar.daysPerYear, 6),
                    formatNumber(project.calendar.factor(TimeUnit::Year, TimeUnit::Week))));
    return answer;
}

} // namespace sojourn
