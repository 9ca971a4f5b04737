#include "core/answer/figures.hpp"
#include "core/answer/state_tables.hpp"
#include "core/base/text.hpp"
#include "core/decide/search/scorer.hpp"
#include "core/present/decide/policy/policy_answers.hpp"
#include "core/present/decide/policy/policy_study.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace sojourn {
namespace {

using enum Objective::Kind;

constexpr std::size_t mostRows = 200;

void noteCut(Table& table) {
    if (table.rows.size() >= mostRows) {
        table.addNote(fmt::format(
            "The table stops at about {} rows; sojourn-cli policy --csv gives every state's action.", mostRows));
    }
}

/// A goal's figure, with its unit.
std::string amountOf(const PolicyStudy& study, double value) {
    const PolicyGoal& goal = study.goal;
    switch (goal.objective.kind) {
    case Cost: return goal.totals() ? study.wording.cost(value) : study.wording.costRate(value);
    case Reward: return formatNumber(value);
    case TimeToFailure: return std::isinf(value) ? "it may never fail" : study.wording.time(value);
    default: return goal.totals() ? study.wording.time(value) : formatPercent(value);
    }
}

std::string sentenceOf(const PolicyStudy& study, const Chosen& best, const Solution& solution, const Solution& present,
                       const Progress& progress) {
    const PolicyGoal& goal = study.goal;
    const int start = study.decisions.chain.start;
    const double value = goal.totals() ? best.values[start] : objectiveValue(goal.objective, solution);
    const bool asNow = !best.mix && best.policy == study.decisions.present;
    std::string against;
    if (!asNow && !goal.horizon) {
        const double before = goal.interest
                                  ? presentValues(study.decisions, goal, study.decisions.present, progress)[start]
                                  : objectiveValue(goal.objective, present);
        const bool same =
            before == value || (std::isfinite(value) && std::abs(before - value) <= 1e-9 * std::abs(value));
        against = same ? ", the same as now"
                       : fmt::format(", against {} now", std::isinf(before) ? "never" : amountOf(study, before));
    }
    const double cost = solution.cost.total();
    if (goal.objective.kind != Cost && study.hasCost && solution.hasLongRun && present.hasLongRun &&
        cost > 1.001 * present.cost.total()) {
        against += fmt::format(". The cost rises from {} to {}", formatNumber(present.cost.total()),
                               study.wording.costRate(cost));
    }
    return fmt::format("{}{}: this gives the {}, {}{}.", study.words.rule(best),
                       goal.horizon ? ", for now"
                       : asNow      ? ", as now"
                                    : "",
                       goalInWords(goal, study.wording),
                       std::isinf(value) ? "as " + amountOf(study, value) : amountOf(study, value), against);
}

Table ruleTable(const PolicyStudy& study, const Chosen& best) {
    const Decisions& decisions = study.decisions;
    Table table{"The rule", {"When found", "Do", "Present policy"}};
    if (study.goal.totals()) {
        table.columns.push_back(goalAxis(study.project, study.goal, study.wording).title);
    }
    for (int state = 0; state < decisions.chain.size() && table.rows.size() < mostRows; ++state) {
        std::string action = decisions.actionName(state, best.policy[state]);
        const std::string& now = decisions.actionName(state, decisions.present[state]);
        if (action.empty() && !study.goal.totals()) {
            continue;
        }
        if (best.mix && best.mix->other[state] != best.policy[state]) {
            action = mixInWords({"",
                                 {action, decisions.actionName(state, best.mix->other[state])},
                                 {1 - best.mix->chance, best.mix->chance}});
        }
        if (action != now) {
            table.strongRows.push_back(table.rows.size());
        }
        table.rows.push_back({decisions.chain.labels->states[state], action, now});
        if (study.goal.totals()) {
            table.rows.back().emplace_back(best.values[state]);
        }
    }
    noteCut(table);
    return table;
}

Table stepsTable(const PolicyStudy& study, const Chosen& best) {
    Table table{"The rule as the end comes nearer", {capitalised(study.wording.timeUnit()) + " left", "Rule"}};
    const std::size_t count = best.steps.size();
    for (std::size_t first = 0, next = 0; first < count && table.rows.size() < mostRows; first = next) {
        while (next < count && best.steps[next] == best.steps[first]) {
            ++next;
        }
        table.rows.push_back({next == first + 1 ? std::to_string(count - first)
                                                : fmt::format("{} to {}", count - first, count - next + 1),
                              study.words.rule(best.steps[first])});
    }
    return table;
}

Table besidePresent(const PolicyStudy& study, const Solution& present, const Solution& best) {
    Table table = besideEachOther("Present and best policy", study.project, present, best, "Best");
    if (study.canFail && present.hasLongRun && best.hasLongRun) {
        const Figure failed{.value = best.time[Role::Failed], .percent = true};
        const std::string change = changeOf(failed, present.time[Role::Failed]).text;
        table.rows.insert(table.rows.begin() + (study.hasCost && !table.rows.empty() ? 1 : 0),
                          {"Time failed", Cell::percent(present.time[Role::Failed]), failed.cell(),
                           change.empty() ? "none" : change});
    }
    if (study.goal.horizon) {
        table.note = "These are the long-run figures of keeping to the rule for now.";
    }
    return table;
}

/// Every action of every state that has a choice, with what it costs to take it once and to take it always.
Table extraCostTable(const PolicyStudy& study, const Chosen& best, const Progress& progress) {
    const Decisions& decisions = study.decisions;
    const bool inMoney = study.goal.objective.kind == Cost || study.hasCost;
    const PolicyGoal goal = study.goal.objective.kind != Cost && inMoney ? PolicyGoal() : study.goal;
    const std::vector<double> extras = extraLosses(decisions, goal, best.policy, progress.silent());
    const bool always = study.project.model.transitions.size() <= 2000 && !decisions.ages();
    Table table{inMoney ? "What each other action would cost" : "What each other action would lose",
                {"When found", "Action"}};
    if (!extras.empty()) {
        table.columns.push_back(
            inMoney ? withUnit("Extra cost, once", study.project.currency)
                    : withUnit("Loss, once", study.goal.objective.kind == Reward
                                                 ? study.goal.objective.reward + " × " + study.wording.timeUnit()
                                                 : study.wording.timeUnit()));
        table.addNote("Once: the expected extra, now and later, of taking that action one time and then going back to "
                      "the rule.");
    }
    if (std::any_of(extras.begin(), extras.end(), [](double extra) { return std::isinf(extra); })) {
        table.addNote("∞ marks an action that changes the long run for good.");
    }
    if (always) {
        study.addFigureTitles(table.columns);
        table.addNote("The long-run figures are for taking that action every time in that state.");
    }
    if (best.mix) {
        table.addNote("Where the rule mixes, its likelier action counts here.");
    }

    for (int state = 0; state < decisions.chain.size() && table.rows.size() < mostRows; ++state) {
        for (int action = 0; decisions.choices.count(state) > 1 && action < decisions.choices.count(state); ++action) {
            std::vector<Cell> row{decisions.chain.labels->states[state],
                                  decisions.actionName(state, action) +
                                      (action == best.policy[state] ? " (the rule)" : "")};
            if (!extras.empty()) {
                row.emplace_back(extras[decisions.choices.first[state] + action]);
            }
            if (always) {
                progress.check();
                Policy other = best.policy;
                other[state] = action;
                study.addFigures(row, study.under(other, progress));
            }
            if (action == best.policy[state]) {
                table.strongRows.push_back(table.rows.size());
            }
            table.rows.push_back(std::move(row));
        }
    }
    noteCut(table);
    return table;
}

/// A bar for each named solution, cut into its states' shares of time.
void addSharesPlot(Answer& answer, const std::vector<std::pair<std::string, const Solution*>>& bars) {
    constexpr std::size_t mostStates = 8;
    Plot plot{.title = "Where the time goes", .x = chanceAxis("Share of time in the long run")};
    for (const auto& [name, solution] : bars) {
        if (!solution->hasLongRun || solution->shares.size() > mostStates) {
            return;
        }
        const std::vector<int> colours = stateColours(solution->roles);
        double from = 0;
        for (std::size_t state = 0; state < solution->shares.size(); ++state) {

            plot.spans.push_back({static_cast<int>(plot.y.categories.size()), from, from + solution->shares[state],
                                  colours[state], "", solution->labels->states[state]});
            from += solution->shares[state];
        }
        plot.y.categories.push_back(name);
    }
    answer.blocks.emplace_back(std::move(plot));
}

} // namespace

bool offersChoice(const Project& project) {
    std::set<std::string_view> states;
    return project.model.phases.empty() &&
           std::any_of(project.model.actions.begin(), project.model.actions.end(),
                       [&](const Action& action) { return !states.insert(action.state).second; });
}

bool hasHandPolicy(const Project& project) {
    return !project.sections.get<PolicySettings>().byHand.empty();
}

std::vector<Objective> policyObjectives(const Project& project) {
    std::vector<Objective> objectives;
    const bool canFail = hasRole(project, Role::Failed);
    if (ratesAge(project)) {
        return {{TimeToFailure}}; // Rates that change with age have no long run.
    }
    if (hasCosts(project)) {
        objectives.push_back({Cost});
    }
    for (const std::string& reward : rewardNames(project)) {
        objectives.push_back({Reward, reward});
    }
    if (canFail) {
        objectives.push_back({FailureProbability});
        objectives.push_back({TimeToFailure});
    }
    if (!canFail || hasRole(project, Role::Inspection) || hasRole(project, Role::Maintenance) ||
        hasRole(project, Role::Waiting)) {
        objectives.push_back({Availability});
    }
    return objectives;
}

PolicyGoal policyGoalOf(const Project& project) {
    PolicyGoal goal = project.sections.get<PolicySettings>().goal;
    const std::vector<Objective> objectives = policyObjectives(project);
    if (std::find(objectives.begin(), objectives.end(), goal.objective) == objectives.end()) {
        goal.objective = objectives.front();
    }
    return goal;
}

Answer policySummary(const PolicyStudy& study, const Chosen& best, const Solution& solution, const Progress& progress) {
    const Solution present = study.under(study.decisions.present, progress);
    Answer answer{.title = "Policy",
                  .sentence = sentenceOf(study, best, solution, present, progress),
                  .warnings = study.warnings};
    answer.warnings.insert(answer.warnings.end(), solution.warnings.begin(), solution.warnings.end());
    if (study.canFail && present.renewed() && endsFailed(solution)) {
        answer.warnings.emplace_back(
            "Under this policy the asset ends failed for good, because the model makes that cheaper than mending it. "
            "Give the failed state the cost of the lost service, or limit the time failed.");
    }
    if (best.mix) {
        answer.notes.emplace_back("A mix meets the limit exactly, for less than any fixed rule. The trade-off shows "
                                  "the fixed rules on either side of it.");
    } else if (best.policy != study.decisions.present) {
        answer.offer = Offer{.changes = study.changesTo(best.policy)};
    }
    answer.blocks.emplace_back(ruleTable(study, best));
    answer.blocks.emplace_back(besidePresent(study, present, solution));
    if (study.goal.horizon) {
        answer.blocks.emplace_back(stepsTable(study, best));
    }
    if (offersChoice(study.project)) {
        answer.blocks.emplace_back(extraCostTable(study, best, progress));
    }
    addSharesPlot(answer, {{"Present", &present}, {"Best", &solution}});
    return answer;
}

Answer policyAnswer(const Project& project, const Progress& progress) {
    if (!offersChoice(project)) {
        return nothingToChoose("Policy");
    }
    const PolicyStudy study(project, policyGoalOf(project));
    const Chosen best = study.best(progress.part(0, 0.8));
    return policySummary(study, best, solveChosen(study.decisions, best, progress.part(0.8, 1)), progress);
}

Answer handPolicyAnswer(const Project& project, const Progress& progress) {
    if (!offersChoice(project)) {
        return nothingToChoose("Your own policy");
    }
    const PolicyStudy study(project, policyGoalOf(project));
    const Policy own = study.decisions.following(project.sections.get<PolicySettings>().byHand);
    const Solution solution = study.under(own, progress);
    const Solution present = study.under(study.decisions.present, progress);
    std::vector<std::string> parts;
    if (study.hasCost && solution.hasLongRun) {
        parts.push_back("costs " + study.wording.costRate(solution.cost.total()));
    }
    if (solution.hasLongRun) {
        parts.push_back(fmt::format("is {} {} of the time", study.canFail ? "failed" : "available",
                                    formatPercent(solution.time[study.canFail ? Role::Failed : Role::Operating])));
    }
    parts.push_back(std::isfinite(solution.life()) ? "first fails after " + study.wording.time(solution.life())
                                                   : "may never fail");
    Answer answer{.title = "Your own policy",
                  .sentence = fmt::format("{}: the asset {}.", study.words.rule(own), listed(parts))};
    if (own != study.decisions.present) {
        answer.offer = Offer{"Make it the present policy", study.changesTo(own)};
    }
    Table table{"Your policy beside the others", {"Policy", "Rule"}, {}, "", {0}};
    study.addFigureTitles(table.columns);
    std::vector<std::pair<std::string, const Solution*>> bars;
    const auto add = [&](const std::string& name, const MixedPolicy& policy, const Solution& figures) {
        table.rows.push_back({name, study.words.rule(policy)});
        study.addFigures(table.rows.back(), figures);
        bars.emplace_back(name, &figures);
    };
    add("Yours", {own}, solution);
    add("Present", {study.decisions.present}, present);
    Solution bestFigures;
    try {
        const Chosen best = study.best(progress);
        bestFigures = solveChosen(study.decisions, best, progress.silent());
        add("Best", best, bestFigures);
    } catch (const Error& error) {
        answer.warnings.push_back(error.problems().front().reason());
    }
    answer.blocks.emplace_back(std::move(table));
    addSharesPlot(answer, bars);
    return answer;
}

} // namespace sojourn
