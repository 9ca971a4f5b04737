#include "core/present/chain/structure_answer.hpp"

#include "core/answer/state_tables.hpp"
#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/chain/steady/structure.hpp"
#include "core/present/chain/course_answer.hpp"
#include "core/present/chain/steps_answer.hpp"
#include "core/project/settings/analyse_settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

std::string named(const Chain& chain, std::span<const int> states, std::size_t most = 6) {
    std::vector<std::string> names;
    for (const int state : states) {
        names.push_back(chain.labels->states[state]);
    }
    return listedInQuotes(names, "and", most);
}

std::string ending(const Chain& chain, const ClosedClass& closed) {
    return (closed.states.size() == 1 ? "in " : "among ") + named(chain, closed.states, 3);
}

std::string structureSentence(const Chain& chain, const Structure& structure) {
    if (structure.ergodic()) {
        return chain.ages() ? "Every state leads to every other."
                            : "Every state leads to every other, and the long run does not depend on the start.";
    }
    if (structure.irreducible()) {
        return fmt::format("Every state leads to every other, but comes round only at multiples of {} steps.",
                           structure.closed[0].period);
    }
    std::vector<std::string> parts;
    std::string only;
    for (const ClosedClass& closed : structure.closed) {
        if (closed.chance != 0) {
            only = ending(chain, closed);
            parts.push_back(chain.ages() ? only : fmt::format("{} ({})", only, formatPercent(closed.chance, 3)));
        }
    }
    return parts.size() == 1
               ? fmt::format("The asset ends {} for good.", only)
               : fmt::format("Chance decides where the asset ends, {}.",
                             parts.size() <= 3
                                 ? listed(parts, "or")
                                 : "in one of " + counted(parts.size(), "closed class", "closed classes"));
}

std::string textbookTerms(const Chain& chain, const Structure& structure) {
    return fmt::format("In textbook terms, the chain is {}.", !structure.irreducible() ? "reducible, so not ergodic"
                                                              : !structure.ergodic()
                                                                  ? "irreducible and periodic, so not ergodic"
                                                              : chain.ages() ? "irreducible"
                                                                             : "irreducible and ergodic");
}

std::vector<std::string> structureNotes(const Chain& chain, const Structure& structure) {
    std::vector<std::string> notes;
    if (!structure.unreached.empty()) {
        notes.push_back(fmt::format("From the start in {}, the asset never reaches {}.",
                                    inQuotes(chain.labels->states[chain.start]), named(chain, structure.unreached)));
    }
    std::vector<int> passed;
    std::set_difference(structure.transient.begin(), structure.transient.end(), structure.unreached.begin(),
                        structure.unreached.end(), std::back_inserter(passed));
    if (!passed.empty()) {
        notes.push_back(fmt::format("Sooner or later it leaves {} behind: {} transient.", named(chain, passed),
                                    passed.size() == 1 ? "that state is" : "those states are"));
    }
    if (structure.periodic()) {
        notes.emplace_back("In a periodic class the chances can go round for ever. Its long run is their average.");
    }
    return notes;
}

Table classesTable(const Chain& chain, const Structure& structure) {
    constexpr std::size_t mostRows = 200;
    Table table{.title = "Closed classes",
                .columns = {"States", "Chance of ending here", "Period (steps)"},
                .note = "The states of a closed class lead to each other and to no other."};
    table.columns.resize(chain.discrete() ? 3 : 2);
    for (const ClosedClass& closed : std::span(structure.closed).first(std::min(mostRows, structure.closed.size()))) {
        table.rows.push_back({named(chain, closed.states), Cell::percent(closed.chance), Cell::whole(closed.period)});
        table.rows.back().resize(table.columns.size());
    }
    if (structure.closed.size() > mostRows) {
        table.note += fmt::format(" Only the first {} of {} are shown.", mostRows, structure.closed.size());
    }
    return table;
}

void addShares(Answer& answer, const Chain& chain, const Solution& solution, const Wording& wording) {
    const std::vector<int> shown = mainStates(solution.shares, 16);
    const auto bars = [&](const std::string& title, const std::vector<double>& shares) {
        Plot plot{title, {.title = title, .percent = true, .low = 0}};
        for (const int state : shown) {
            plot.spans.push_back({static_cast<int>(plot.spans.size()), 0, shares[state], colour::of(chain.roles[state]),
                                  formatPercent(shares[state], 3)});
            plot.y.categories.push_back(chain.labels->states[state]);
        }
        return plot;
    };
    answer.blocks.emplace_back(bars("Share of time", solution.shares));
    if (!chain.discrete()) {
        answer.blocks.emplace_back(bars("Share of entries", solution.visits));
    }
    Table table{"The long run", {"State", "Share of time", withUnit("Mean stay", wording.timeUnit())}};
    if (!chain.discrete()) {
        table.columns.insert(table.columns.end(),
                             {"Share of entries", withUnit("Between entries", wording.timeUnit())});
        table.note = "A state that is entered often but left quickly takes little of the time.";
    }
    const std::vector<int> listedStates = mainStates(solution.shares, 200);
    bool returns = false;
    for (const int state : listedStates) {
        const double entries = solution.entries[state] > 0 ? solution.entries[state] : undefined;
        table.rows.push_back({chain.labels->states[state], Cell::percent(solution.shares[state]),
                              chain.discrete() ? 1 / chain.moves.leavingRate(state) : solution.shares[state] / entries,
                              Cell::percent(solution.visits[state]), 1 / entries});
        table.rows.back().resize(table.columns.size());
        chain.moves.forEachMove(state, [&](int target, double) { returns = returns || target == state; });
    }
    table.addNote(returns && !chain.discrete() ? "A move from a state to itself ends a stay, and counts as an entry."
                                               : "");
    table.addNote(onlyMainStates(listedStates.size(), chain));
    answer.blocks.emplace_back(std::move(table));
}

void addPassages(Answer& answer, const Project& project, const Chain& chain, const Solution& solution,
                 const Progress& progress) {
    const Wording wording(project, chain.step);
    const std::vector<std::string>& names = chain.labels->states;
    const auto [from, to] = passageStates(project);
    const std::vector<double> times = passageTimes(chain, static_cast<int>(to), progress);
    if (from == to) {
        answer.notes.push_back(solution.entries[to] > 0
                                   ? fmt::format("In the long run {} is entered every {} on average.",
                                                 inQuotes(names[to]), wording.time(1 / solution.entries[to]))
                                   : fmt::format("In the long run {} is not entered again.", inQuotes(names[to])));
    } else if (std::isfinite(times[from])) {
        answer.notes.push_back(fmt::format("From {}, it takes {} on average to reach {}.", inQuotes(names[from]),
                                           wording.time(times[from]), inQuotes(names[to])));
    } else {
        answer.notes.push_back(fmt::format("From {}, the asset may never reach {}, so there is no mean passage time.",
                                           inQuotes(names[from]), inQuotes(names[to])));
    }
    const std::string title = withUnit("Mean first passage time", wording.timeUnit());
    Table table{title, {"From", "To " + names[to]}};
    if (chain.size() <= mostStatesInAMatrix) {
        Matrix all(chain.size(), chain.size());
        for (int target = 0; target < chain.size(); ++target) {
            const std::vector<double> column = passageTimes(chain, target, progress.silent());
            for (int state = 0; state < chain.size(); ++state) {
                all(state, target) = column[state];
            }
        }
        table = matrixTable(title, names, all, Cell::Style::Figure);
        table.strongRows = {from};
    } else {
        for (std::size_t state = 0; state < std::min<std::size_t>(names.size(), 200); ++state) {
            table.rows.push_back({names[state], times[state]});
        }
        table.note = names.size() > table.rows.size() ? "Only the first 200 states are shown." : "";
    }
    table.addNote(fmt::format("How long it takes on average to first reach a state{}.",
                              chain.hasFixedTimers() ? ", with the calendar just begun" : ""));
    answer.blocks.emplace_back(std::move(table));
}

} // namespace

bool canAnalyse(const Project& project) {
    return !project.system && project.model.phases.empty();
}

void checkCanAnalyse(const Project& project) {
    if (!canAnalyse(project)) {
        throw Error::cannotBeMet({},
                                 project.system
                                     ? "This analyses a model's own states, and a system has components instead."
                                     : "This analyses a model whose rates stay the same, and phases change them.",
                                 "Solve it, or predict its course over time.");
    }
}

std::pair<std::size_t, std::size_t> passageStates(const Project& project) {
    const auto& settings = project.sections.get<AnalyseSettings>();
    const auto& states = project.model.states;
    std::size_t failed = 0;
    while (failed + 1 < states.size() && states[failed].role != Role::Failed) {
        ++failed;
    }
    return {findNamed(states, settings.from).value_or(findNamed(states, project.model.start).value_or(0)),
            findNamed(states, settings.to).value_or(failed)};
}

Answer structureAnswer(const Project& project, const Progress& progress) {
    checkCanAnalyse(project);
    const Compiled compiled = compile(project);
    const Chain& chain = compiled.chain;
    const Solution solution = chain.ages() ? Solution() : solve(chain, progress.part(0, 0.6));
    const Structure structure = structureOf(chain, solution.shares);
    Answer answer{"Structure", structureSentence(chain, structure), structureNotes(chain, structure),
                  compiled.warnings};
    if (chain.ages()) {
        answer.notes.emplace_back("Its rates change with age, so it has no long run and no one mean passage time.");
    } else if (structure.closed.size() > 1 || structure.closed[0].states.size() > 1) {
        addShares(answer, chain, solution, Wording(project, chain.step));
    }
    if (!structure.irreducible()) {
        answer.blocks.emplace_back(classesTable(chain, structure));
    }
    if (!chain.ages()) {
        addPassages(answer, project, chain, solution, progress.part(0.6, 1));
    }
    answer.notes.push_back(textbookTerms(chain, structure));
    return answer;
}

Answer analyseAnswer(const Project& project, const Progress& progress) {
    Answer answer = structureAnswer(project, progress.part(0, 0.4));
    answer.title = "Analyse";

    try {
        answer.append(courseAnswer(project, progress.part(0.4, 0.9)));
        if (project.sections.get<AnalyseSettings>().step) {
            answer.append(stepsAnswer(project, progress.part(0.9, 1)));
        }
    } catch (const Error& error) {
        answer.warnings.push_back(error.problems().front().forReader());
    }
    return answer;
}

} // namespace sojourn
