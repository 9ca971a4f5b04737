#include "core/chain/compile/wiring.hpp"

#include "core/base/limits.hpp"
#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/chain/firing_tables.hpp"
#include "core/project/model_size.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory_resource>
#include <unordered_map>

namespace sojourn {
namespace {

/// Numbers names in the order in which they are first met.
class NameList {
public:
    explicit NameList(std::vector<std::string>& names) : names_(names) {}

    int numberOf(const std::string& name) {
        const auto [found, isNew] = numbers_.try_emplace(name, static_cast<int>(names_.size()));
        if (isNew) {
            names_.push_back(name);
        }
        return found->second;
    }

private:
    std::vector<std::string>& names_;
    std::unordered_map<std::string_view, int> numbers_;
};

class Wirer {
public:
    Wirer(const Project& project, Formulas& formulas) : model_(project.model), formulas_(formulas) {}

    Wiring run() {
        checkModelSize(model_.states.size(), limits::states, "states");
        checkModelSize(model_.transitions.size(), limits::transitions, "transitions");
        if (model_.states.empty()) {
            throw Error({}, "The model has no states.", "Add a state, or start from a template.");
        }
        wiring_.chain.time = model_.time;
        wiring_.chain.timers = model_.timers;
        if (discrete()) {
            wiring_.step = operand(model_.step, [] { return Place{.name = "step"}; });
        }
        wireStates();
        wireActions();
        wireTransitions();
        wirePolicy();
        if (!model_.start.empty()) {
            wiring_.chain.start = std::max(0, stateNumber(model_.start, [] { return Place{.name = "start"}; }));
        }
        if (!problems_.empty()) {
            throw Error(std::move(problems_));
        }
        wiring_.chain.labels = std::make_shared<const Labels>(std::move(labels_));
        return std::move(wiring_);
    }

private:
    struct Link {
        int choice;
        int to;
        int transition;
    };

    [[nodiscard]] bool discrete() const { return model_.time == TimeKind::Discrete; }

    void report(Problem problem) {
        const std::size_t most = model_.states.size() > 2000 ? 5 : 50; // Each suggestion looks at every state.
        problems_.push_back(std::move(problem));
        if (problems_.size() == most) {
            throw Error(std::move(problems_));
        }
    }

    /// `place` is a function, because a large model cannot afford a Place for each number.
    template <class PlaceOf>
    Operand operand(const Value& value, const PlaceOf& place) {
        if (value.isNumber()) {
            return {.constant = value.number()};
        }
        if (const auto number = parseNumber(value.formula())) {
            return {.constant = *number};
        }
        if (const auto known = slots_.find(value.formula()); known != slots_.end()) {
            return {.slot = known->second};
        }
        try {
            const int slot = formulas_.add(value.formula(), place());
            slots_.emplace(value.formula(), slot);
            return {.slot = slot};
        } catch (const Error& error) {
            report(error.problems().front());
            return {};
        }
    }

    template <class PlaceOf>
    int stateNumber(const std::string& name, const PlaceOf& place) {
        const auto found = stateNumbers_.find(name);
        if (found == stateNumbers_.end()) {
            report({place(), fmt::format("There is no state named {}.", inQuotes(name)),
                    didYouMean(name, labels_.states)});
            return -1;
        }
        return found->second;
    }

    void wireStates() {
        Chain& chain = wiring_.chain;
        chain.firingTables = std::make_shared<FiringTables>();
        NameList conditions(labels_.conditions);
        NameList rewards(labels_.rewards);
        const bool grouped = std::any_of(model_.states.begin(), model_.states.end(),
                                         [](const State& state) { return !state.condition.empty(); });
        wiring_.states.reserve(model_.states.size());
        stateNumbers_.reserve(model_.states.size());
        for (const State& state : model_.states) {
            const int index = static_cast<int>(labels_.states.size());
            const auto place = [&] { return Place::state(state.name, index); };
            if (trimmed(state.name).empty()) {
                report({place(), fmt::format("State number {} has no name.", index + 1), "Give it one."});
            } else if (!stateNumbers_.emplace(state.name, index).second) {
                report({place(), "Two states have this name.", "Rename or remove one of them."});
            }
            labels_.states.push_back(state.name);
            labels_.conditionOf.push_back(
                grouped ? conditions.numberOf(state.condition.empty() ? state.name : state.condition) : index);
            chain.roles.push_back(state.role);
            chain.stays.emplace_back();
            Wiring::StateNumbers numbers{.cost = operand(state.cost, place),
                                         .costRate = operand(state.costRate, place)};
            if (state.duration && discrete()) {
                report({place(), "In discrete time every stay lasts one step, so a state has no duration.",
                        "Remove the duration, and give the state a probability of staying where it is."});
            } else if (state.duration) {
                chain.stays.back() = Stay{.distribution = state.duration->distribution};
                numbers.stayFirst = operand(state.duration->first, place);
                numbers.staySecond = operand(state.duration->second, place);
            }
            for (const NamedValue& reward : state.rewards) {
                numbers.rewards.emplace_back(rewards.numberOf(reward.name), operand(reward.value, place));
            }
            wiring_.states.push_back(std::move(numbers));
        }
        if (!grouped) {
            labels_.conditions = labels_.states;
        }
        constexpr std::size_t mostRewards = 50'000'000;
        checkModelSize(labels_.rewards.size() * model_.states.size(), mostRewards, "states times names of rewards");
        chain.rewards.assign(labels_.rewards.size(), std::vector<double>(model_.states.size()));
    }

    void wireActions() {
        std::vector<std::vector<int>> actionsOf(model_.states.size());
        for (int index = 0; index < static_cast<int>(model_.actions.size()); ++index) {
            const Action& action = model_.actions[index];
            const int state =
                stateNumber(action.state, [&] { return Place::action(action.state, action.name, index); });
            if (state >= 0) {
                actionsOf[state].push_back(index);
            }
        }
        Choices& choices = wiring_.choices;
        choices.names.reserve(std::max(model_.actions.size(), model_.states.size()));
        for (const std::vector<int>& actions : actionsOf) {
            for (const int index : actions) {
                const Action& action = model_.actions[index];
                const auto place = [&] { return Place::action(action.state, action.name, index); };
                const auto earlier = choices.names.begin() + choices.first.back();
                if (action.name.empty()) {
                    report({place(), "The action has no name.", "Give it one."});
                } else if (std::find(earlier, choices.names.end(), action.name) != choices.names.end()) {
                    report({place(), "The state has two actions of this name.", "Rename or remove one of them."});
                }
                choices.names.push_back(action.name);
                wiring_.actionCosts.push_back(operand(action.cost, place));
            }
            if (actions.empty()) {
                choices.names.emplace_back();
                wiring_.actionCosts.emplace_back();
            }
            choices.first.push_back(static_cast<int>(choices.names.size()));
        }
        for (std::vector<double>* numbers : {&choices.entryCost, &choices.costRate, &choices.actionCost}) {
            numbers->resize(choices.names.size());
        }
    }

    /// The action's number among all choices, or -1.
    template <class PlaceOf>
    int choiceNumber(int state, const std::string& action, const PlaceOf& place) {
        const Choices& choices = wiring_.choices;
        const std::span names(choices.names.data() + choices.first[state], choices.count(state));
        const auto found = std::find(names.begin(), names.end(), action);
        if (found != names.end()) {
            return choices.first[state] + static_cast<int>(found - names.begin());
        }
        report({place(),
                fmt::format("State {} has no action named {}.", inQuotes(labels_.states[state]), inQuotes(action)),
                didYouMean(action, names[0].empty() ? names.first(0) : names)});
        return -1;
    }

    [[nodiscard]] Place placeOf(int transition) const {
        return Place::transition(model_.transitions[transition].from, model_.transitions[transition].to, transition);
    }

    void checkKind(int index, int from) {
        const Transition& transition = model_.transitions[index];
        const bool byProbability = discrete() || model_.states[from].duration;
        if (transition.kind == Transition::Kind::Rate && discrete()) {
            report({placeOf(index), "In discrete time a transition has a probability, not a rate.",
                    "Give it a probability, or make the model's time continuous."});
        } else if (transition.kind == Transition::Kind::Rate && byProbability) {
            report({placeOf(index),
                    fmt::format("State {} has a duration, so it is left by probabilities.", inQuotes(transition.from)),
                    "Give the transition a probability instead of a rate, or remove the state's duration."});
        } else if (transition.kind == Transition::Kind::Probability && !byProbability) {
            report({placeOf(index),
                    fmt::format("State {} has no duration, so it is left by rates.", inQuotes(transition.from)),
                    "Give the transition a rate instead of a probability, or give the state a duration."});
        } else if (!transition.timer.empty() && (byProbability || transition.exponent)) {
            report({placeOf(index), "A timer needs a constant rate, which sets its interval.",
                    "Remove the timer, or give the transition a constant rate."});
        } else if (transition.amount.isRest() && !byProbability) {
            report({placeOf(index), "Only a probability can be \"rest\".", "Give a rate."});
        }
    }

    /// One link for each transition under each action that it holds for, sorted by choice.
    std::vector<Link> links() {
        const Choices& choices = wiring_.choices;
        std::vector<Link> found;
        found.reserve(model_.transitions.size());
        int from = -1;
        for (int index = 0; index < static_cast<int>(model_.transitions.size()); ++index) {
            const Transition& transition = model_.transitions[index];
            const auto place = [&] { return placeOf(index); };
            // Most transitions leave the same state as the one before.
            from = from >= 0 && transition.from == labels_.states[from] ? from : stateNumber(transition.from, place);
            const int to = stateNumber(transition.to, place);
            if (from < 0 || to < 0) {
                continue;
            }
            checkKind(index, from);
            anyTimer_ = anyTimer_ || !transition.timer.empty();
            anyExponent_ = anyExponent_ || transition.exponent;
            if (transition.action.empty()) {
                for (int choice = choices.first[from]; choice < choices.first[from + 1]; ++choice) {
                    found.push_back({choice, to, index});
                }
            } else if (const int choice = choiceNumber(from, transition.action, place); choice >= 0) {
                found.push_back({choice, to, index});
            }
            checkModelSize(found.size(), limits::transitions, "transitions, counted once for each action,");
        }
        const auto byChoice = [](const Link& a, const Link& b) { return a.choice < b.choice; };
        if (!std::is_sorted(found.begin(), found.end(), byChoice)) {
            std::stable_sort(found.begin(), found.end(), byChoice);
        }
        return found;
    }

    void wireTransitions() {
        const auto& transitions = model_.transitions;
        Choices& choices = wiring_.choices;
        NameList timers(labels_.timers);
        const std::vector<Link> all = links();
        choices.moves.to.reserve(all.size());
        choices.moves.rate.reserve(all.size());
        wiring_.edges.reserve(all.size());
        auto link = all.begin();
        for (int choice = 0; choice < static_cast<int>(choices.names.size()); ++choice) {
            int rests = 0;
            int timed = 0;
            for (; link != all.end() && link->choice == choice; ++link) {
                const Transition& transition = transitions[link->transition];
                const auto place = [&] { return placeOf(link->transition); };
                const bool rest = transition.amount.isRest();
                if (rest && ++rests == 2) {
                    report(
                        {place(), "Two transitions of this state take the rest.", "Give one of them a probability."});
                }
                if (!transition.timer.empty() && ++timed == 2) {
                    report({place(), "A state has at most one transition with a timer, and this is its second.",
                            "Remove the timer from one of them."});
                }
                const int timer = transition.timer.empty() ? -1 : timers.numberOf(transition.timer);
                if (timer >= 0) {
                    wiring_.edgesOfTimer.resize(labels_.timers.size());
                    wiring_.edgesOfTimer[timer].push_back(static_cast<int>(wiring_.edges.size()));
                }
                choices.moves.add(link->to, 0);
                wiring_.edges.push_back({rest ? Operand() : operand(transition.amount, place), link->transition, rest});
                if (anyTimer_) {
                    choices.timer.push_back(timer);
                }
                if (anyExponent_) {
                    choices.exponent.push_back(1);
                    wiring_.exponents.push_back(transition.exponent ? operand(*transition.exponent, place)
                                                                    : Operand{1});
                }
            }
            choices.moves.endRow();
        }
    }

    void wirePolicy() {
        wiring_.policy.assign(model_.states.size(), 0);
        const auto place = [] { return Place{.name = "policy"}; };
        for (const PolicyRule& rule : model_.policy) {
            const int state = stateNumber(rule.state, place);
            const int choice = state < 0 ? -1 : choiceNumber(state, rule.action, place);
            if (choice >= 0) {
                wiring_.policy[state] = choice - wiring_.choices.first[state];
            }
        }
    }

    const Model& model_;
    Formulas& formulas_;
    Wiring wiring_;
    Labels labels_;
    /// Keeps the nodes of a large map side by side, and frees them at once.
    std::pmr::monotonic_buffer_resource pool_;
    std::pmr::unordered_map<std::string_view, int> stateNumbers_{&pool_};
    std::unordered_map<std::string_view, int> slots_;
    bool anyTimer_ = false;
    bool anyExponent_ = false;
    std::vector<Problem> problems_;
};

} // namespace

Wiring wire(const Project& project, Formulas& formulas) {
    return Wirer(project, formulas).run();
}

} // namespace sojourn
