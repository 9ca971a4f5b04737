#include "core/present/decide/policy/policy_words.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace sojourn {

RuleWriter::RuleWriter(const Decisions& decisions) {
    const Chain& chain = decisions.chain;
    const Choices& choices = decisions.choices;
    const Policy alone = decisions.leavingAlone();
    std::set<std::string_view> optional;
    for (int state = 0; state < chain.size(); ++state) {
        if (choices.count(state) > 1) {
            optional.insert(choices.names.begin() + choices.first[state],
                            choices.names.begin() + choices.first[state + 1]);
        }
    }
    for (int state = 0; state < chain.size(); ++state) {
        if (!optional.contains(decisions.actionName(state, 0))) {
            continue;
        }
        const std::string& name = chain.labels->states[state];
        spots_.push_back(
            {state,
             parseNumber(name) ? "grade " + name : name,
             {choices.names.begin() + choices.first[state], choices.names.begin() + choices.first[state + 1]}});
        endsFailed_ = chain.roles[state] == Role::Failed;
        if (idle_.empty() && chain.roles[state] == Role::Operating) {
            idle_ = decisions.actionName(state, alone[state]);
        }
    }
}

std::string RuleWriter::when(const std::vector<std::size_t>& spots) const {
    const bool unbroken = spots.back() - spots.front() + 1 == spots.size();
    if (unbroken && spots.size() > 1 && spots.size() == spots_.size()) {
        return "in every state";
    }
    if (unbroken && spots.size() > 1 && endsFailed_ && spots.back() + 1 == spots_.size()) {
        return fmt::format("when {} or worse", spots_[spots.front()].name);
    }
    if (unbroken && spots.size() > 3) {
        return fmt::format("from {} to {}", spots_[spots.front()].name, spots_[spots.back()].name);
    }
    std::vector<std::string> names;
    for (const std::size_t spot : spots) {
        names.push_back(spots_[spot].name);
    }
    return "when " + listed(names, "or", 5);
}

std::vector<std::string> RuleWriter::clauses(const Policy& policy, int leftOut) const {
    constexpr std::size_t most = 8;
    std::vector<std::pair<std::string, std::vector<std::size_t>>> groups;
    bool more = false;
    for (std::size_t spot = 0; spot < spots_.size(); ++spot) {
        const std::string& action = spots_[spot].actions[policy[spots_[spot].state]];
        if (action == idle_ || spots_[spot].state == leftOut) {
            continue;
        }
        const auto group =
            std::find_if(groups.begin(), groups.end(), [&](const auto& own) { return own.first == action; });
        if (group != groups.end()) {
            group->second.push_back(spot);
        } else if (groups.size() < most) {
            groups.push_back({action, {spot}});
        } else {
            more = true;
        }
    }
    std::vector<std::string> parts;
    for (const auto& [action, spots] : groups) {
        parts.push_back(action + " " + when(spots));
    }
    if (more) {
        parts.emplace_back("further actions elsewhere");
    }
    return parts;
}

std::string RuleWriter::rule(const Policy& policy) const {
    const std::vector<std::string> parts = clauses(policy, -1);
    return !parts.empty() ? joined(parts, "; ") : idle_.empty() ? "Carry on" : idle_ + " in every state";
}

std::string RuleWriter::rule(const MixedPolicy& mixed, bool chances) const {
    if (!mixed.mix) {
        return rule(mixed.policy);
    }
    const Mix& mix = *mixed.mix;
    if (mix.drawnOnce) {
        const auto [one, other] = std::minmax(mixed.policy, mix.other);
        return chances ? fmt::format("For {} of the assets, {}. For the rest, {}", formatPercent(mix.chance, 3),
                                     rule(mix.other), rule(mixed.policy))
                       : fmt::format("Some assets: {}. The rest: {}", rule(one), rule(other));
    }
    const Spot& spot = *std::find_if(spots_.begin(), spots_.end(),
                                     [&](const Spot& own) { return mixed.policy[own.state] != mix.other[own.state]; });
    std::array options{std::pair(mixed.policy[spot.state], 1 - mix.chance),
                       std::pair(mix.other[spot.state], mix.chance)};
    if (options[0] > options[1]) {
        std::swap(options[0], options[1]);
    }
    std::vector<std::string> draws;
    for (const auto& [action, chance] : options) {
        if (spot.actions[action] != idle_) {
            draws.push_back(
                fmt::format("{} {} of the time", spot.actions[action], chances ? formatPercent(chance, 3) : "part"));
        }
    }
    std::vector<std::string> parts = clauses(mixed.policy, spot.state);
    parts.push_back(fmt::format("{} when {}", listed(draws), spot.name));
    return joined(parts, "; ");
}

std::string givenPercent(double share) {
    return formatNumber(100 * share, 6) + "\u00A0%";
}

std::string mixInWords(const MixedRule& rule) {
    std::vector<std::string> parts = rule.actions;
    for (std::size_t i = 0; parts.size() > 1 && i < parts.size(); ++i) {
        parts[i] += " " + formatPercent(rule.chances[i], 3);
    }
    return joined(parts, ", ");
}

std::string objectiveInWords(const Objective& objective) {
    switch (objective.kind) {
    case Objective::Kind::Availability: return "highest availability";
    case Objective::Kind::FailureProbability: return "least time failed";
    case Objective::Kind::TimeToFailure: return "longest time to failure";
    case Objective::Kind::Stops: return "fewest stops";
    case Objective::Kind::Reward: return "highest mean " + objective.reward;
    case Objective::Kind::Cost: break;
    }
    return "lowest cost";
}

std::string goalInWords(const PolicyGoal& goal, const Wording& wording) {
    std::string words = objectiveInWords(goal.objective);
    if (goal.horizon) {
        words += " over " + wording.time(*goal.horizon);
    }
    if (goal.interest) {
        words += fmt::format(" at {} interest a year", givenPercent(*goal.interest));
    }
    if (goal.maxFailure) {
        words += fmt::format(" with at most {} of the time failed", givenPercent(*goal.maxFailure));
    }
    return words;
}

Axis goalAxis(const Project& project, const PolicyGoal& goal, const Wording& wording) {
    const auto total = [&](const std::string& name, const std::string& unit) {
        return Axis{.title = withUnit((goal.interest ? "Discounted " : "Expected ") + name, unit)};
    };
    switch (goal.objective.kind) {
    case Objective::Kind::Availability:
        return goal.totals() ? total("time out of service", wording.timeUnit()) : Axis{"Availability", true};
    case Objective::Kind::FailureProbability:
        return goal.totals() ? total("time failed", wording.timeUnit()) : Axis{"Time failed", true};
    case Objective::Kind::TimeToFailure:
        return goal.totals() ? total("time before failure", wording.timeUnit())
                             : Axis{withUnit("Time to failure", wording.timeUnit())};
    case Objective::Kind::Stops: return Axis{"Stops " + wording.perTime()};
    case Objective::Kind::Reward:
        return goal.totals() ? total("total " + goal.objective.reward, "") : Axis{"Mean " + goal.objective.reward};
    case Objective::Kind::Cost: break;
    }
    return !goal.totals() ? wording.costRateAxis()
                          : Axis{withUnit(goal.interest ? "Present value" : "Expected cost", project.currency)};
}

} // namespace sojourn
