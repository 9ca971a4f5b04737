#include "core/present/decide/policy/policy_study.hpp"

#include "core/project/traits.hpp"

namespace sojourn {

PolicyStudy::PolicyStudy(const Project& studied, PolicyGoal wanted)
    : project(studied), goal(std::move(wanted)), model(studied), decisions(studied, model),
      wording(studied, decisions.chain.discrete() ? std::optional(decisions.chain.step) : std::nullopt),
      words(decisions), hasCost(hasCosts(studied)), canFail(hasRole(studied, Role::Failed)) {
    checkGoal(project, goal);
}

Solution PolicyStudy::under(const Policy& policy, const Progress& progress) const {
    return solve(decisions.under(policy), progress.silent());
}

Changes PolicyStudy::changesTo(const Policy& policy) const {
    Changes changes;
    for (int state = 0; state < decisions.chain.size(); ++state) {
        if (policy[state] != decisions.present[state]) {
            changes.policy.push_back(
                {decisions.chain.labels->states[state], decisions.actionName(state, policy[state])});
        }
    }
    return changes;
}

void PolicyStudy::addFigureTitles(std::vector<std::string>& titles) const {
    if (hasCost) {
        titles.push_back(wording.costRateAxis().title);
    }
    titles.emplace_back(canFail ? "Time failed" : "Availability");
    if (canFail) {
        titles.push_back(withUnit("Time to failure", wording.timeUnit()));
    }
    for (const std::string& reward : decisions.chain.labels->rewards) {
        titles.push_back("Mean " + reward);
    }
}

void PolicyStudy::addFigures(std::vector<Cell>& row, const Solution& solution) const {
    const auto longRun = [&](double figure) { return solution.hasLongRun ? figure : undefined; };
    if (hasCost) {
        row.emplace_back(longRun(solution.cost.total()));
    }
    row.push_back(Cell::percent(longRun(solution.time[canFail ? Role::Failed : Role::Operating])));
    if (canFail) {
        row.emplace_back(solution.life());
    }
    for (std::size_t reward = 0; reward < decisions.chain.rewards.size(); ++reward) {
        row.emplace_back(solution.hasLongRun ? solution.rewards[reward] : undefined);
    }
}

bool endsFailed(const Solution& solution) {
    return solution.hasLongRun && solution.time[Role::Failed] > 1 - 1e-9;
}

Answer nothingToChoose(std::string title) {
    return Answer::notApplicable(
        std::move(title),
        "This model has no choice to make: no state has two or more actions, such as leave, maintain and replace.",
        {"Add actions to the model", "model/actions"});
}

} // namespace sojourn
