#include "core/decide/policy/decisions.hpp"

#include "core/base/numbers.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <unordered_map>

namespace sojourn {
namespace {

/// From each state, the shortest way to a failure under any actions, a move at rate r being 1/r long (Dijkstra).
std::vector<double> distancesToFailure(const Chain& chain, const Choices& choices) {
    Graph anyAction = choices.moves;
    anyAction.first.clear();
    for (const int choice : choices.first) {
        anyAction.first.push_back(choices.moves.first[choice]);
    }
    const Graph backwards = reversed(anyAction);
    using Way = std::pair<double, int>;
    std::priority_queue<Way, std::vector<Way>, std::greater<>> open;
    for (const int state : marked(chain.withRole(Role::Failed))) {
        open.emplace(0, state);
    }
    std::vector<double> distances(chain.size(), infinity);
    while (!open.empty()) {
        const Way way = open.top();
        open.pop();
        if (way.first < distances[way.second]) {
            distances[way.second] = way.first;
            backwards.forEachMove(way.second, [&](int from, double rate) { open.emplace(way.first + 1 / rate, from); });
        }
    }
    return distances;
}

} // namespace

Decisions::Decisions(const Project& project, CompiledModel& model)
    : chain(model.chain()), choices(model.choices()), present(model.policy()),
      years(chain.step * project.calendar.factor(project.timeUnit, TimeUnit::Year)) {}

Chain Decisions::under(const Policy& policy) const {
    Chain changed = chain;
    applyPolicy(changed, choices, policy);
    return changed;
}

std::vector<PolicyRule> Decisions::rules(const Policy& policy) const {
    std::vector<PolicyRule> named;
    for (int state = 0; state < chain.size(); ++state) {
        if (const std::string& action = actionName(state, policy[state]); !action.empty()) {
            named.push_back({chain.labels->states[state], action});
        }
    }
    return named;
}

Policy Decisions::following(const std::vector<PolicyRule>& rules) const {
    std::unordered_map<std::string_view, std::string_view> wanted;
    for (const PolicyRule& rule : rules) {
        wanted[rule.state] = rule.action;
    }
    Policy policy = present;
    for (int state = 0; state < chain.size(); ++state) {
        const auto found = wanted.find(chain.labels->states[state]);
        for (int action = 0; found != wanted.end() && action < choices.count(state); ++action) {
            policy[state] = actionName(state, action) == found->second ? action : policy[state];
        }
    }
    return policy;
}

Policy Decisions::leavingAlone() const {
    const std::vector<double> distances = distancesToFailure(chain, choices);
    Policy policy(chain.size());
    for (int state = 0; state < chain.size(); ++state) {
        std::pair least{infinity, infinity};
        for (int action = 0; action < choices.count(state); ++action) {
            const int choice = choices.first[state] + action;
            std::pair effort{0.0, choices.actionCost[choice]};
            choices.moves.forEachMove(choice, [&](int to, double rate) {
                effort.first += to < state && distances[to] >= distances[state] ? rate : 0;
            });
            if (effort < least) {
                least = effort;
                policy[state] = action;
            }
        }
    }
    return policy;
}

bool Decisions::ages() const {
    return anyRateAges(choices.moves, choices.exponent);
}

bool Decisions::onCalendar(int choice) const {
    if (chain.timers == Timers::Fixed && !choices.timer.empty()) {
        for (int edge = choices.moves.first[choice]; edge < choices.moves.first[choice + 1]; ++edge) {
            if (choices.timer[edge] >= 0 && choices.moves.rate[edge] > 0) {
                return true;
            }
        }
    }
    return false;
}

bool Decisions::memoryless() const {
    for (int state = 0; chain.timers == Timers::Fixed && state < chain.size(); ++state) {
        for (int choice = choices.first[state]; choice < choices.first[state + 1]; ++choice) {
            if (choices.count(state) > 1 && onCalendar(choice)) {
                return false;
            }
        }
    }
    return !ages();
}

double Decisions::policyCount() const {
    double count = 1;
    for (int state = 0; state < chain.size(); ++state) {
        count *= choices.count(state);
    }
    return count;
}

Policy Decisions::policyNumbered(std::size_t number) const {
    Policy policy(chain.size());
    for (int state = chain.size() - 1; state >= 0; --state) {
        const auto count = static_cast<std::size_t>(choices.count(state));
        policy[state] = static_cast<int>(number % count);
        number /= count;
    }
    return policy;
}

std::vector<double> lossRates(const Chain& chain, const Objective& objective) {
    if (objective.kind == Objective::Kind::Stops) {
        throw Error::cannotBeMet(Place::option("--objective"),
                                 "Stops are an objective of the search for the best values, not of a policy.",
                                 "Choose another objective here.");
    }
    std::vector<double> rates(chain.size());
    if (objective.kind == Objective::Kind::Reward) {
        const std::vector<double>& reward = chain.rewards[objective.rewardIndex(chain.labels->rewards)];
        std::transform(reward.begin(), reward.end(), rates.begin(), [](double value) { return -value; });
        return rates;
    }
    for (int state = 0; state < chain.size(); ++state) {
        const bool failed = chain.roles[state] == Role::Failed;
        switch (objective.kind) {
        case Objective::Kind::Availability: rates[state] = chain.roles[state] == Role::Operating ? 0 : 1; break;
        case Objective::Kind::TimeToFailure: rates[state] = failed ? 0 : -1; break;
        default: rates[state] = failed ? 1 : 0;
        }
    }
    return rates;
}

Objective tieBreaker(const Objective& objective) {
    return {objective.kind == Objective::Kind::Cost ? Objective::Kind::FailureProbability : Objective::Kind::Cost};
}

} // namespace sojourn
