#include "core/chain/compile/compiled_model.hpp"

#include "core/chain/compile/evaluator.hpp"
#include "core/project/settings/records/fit_source.hpp"

#include <numeric>
#include <utility>

namespace sojourn {

CompiledModel::CompiledModel(const Project& project)
    : transitions_(project.model.transitions), staleFit_(staleFitWarning(project)), formulas_(project),
      wiring_(wire(project, formulas_)), stale_(wiring_.states.size()), isStale_(stale_.size(), 1),
      isImpossible_(stale_.size(), 0) {
    std::iota(stale_.begin(), stale_.end(), 0);
    applyPolicy(wiring_.chain, wiring_.choices, wiring_.policy);
}

void CompiledModel::linkSlotsToStates() {
    statesUsingSlot_.resize(formulas_.slotCount());
    const Choices& choices = wiring_.choices;
    for (int state = 0; state < wiring_.chain.size(); ++state) {
        const auto link = [&](const Operand& operand) {
            if (operand.slot >= 0 &&
                (statesUsingSlot_[operand.slot].empty() || statesUsingSlot_[operand.slot].back() != state)) {
                statesUsingSlot_[operand.slot].push_back(state);
            }
        };
        const Wiring::StateNumbers& numbers = wiring_.states[state];
        for (const Operand& operand :
             {wiring_.step, numbers.cost, numbers.costRate, numbers.stayFirst, numbers.staySecond}) {
            link(operand);
        }
        for (const auto& reward : numbers.rewards) {
            link(reward.second);
        }
        for (int choice = choices.first[state]; choice < choices.first[state + 1]; ++choice) {
            link(wiring_.actionCosts[choice]);
            for (int edge = choices.moves.first[choice]; edge < choices.moves.first[choice + 1]; ++edge) {
                link(wiring_.edges[edge].amount);
                link(wiring_.exponents.empty() ? Operand() : wiring_.exponents[edge]);
            }
        }
    }
}

void CompiledModel::set(std::size_t parameter, double written) {
    if (statesUsingSlot_.empty()) {
        linkSlotsToStates();
    }
    for (const int slot : formulas_.set(parameter, written)) {
        for (const int state : statesUsingSlot_[slot]) {
            if (std::exchange(isStale_[state], 1) == 0) {
                stale_.push_back(state);
            }
        }
    }
}

void CompiledModel::refresh() {
    if (stale_.empty()) {
        return;
    }
    Evaluator evaluator(wiring_, formulas_, transitions_, nullptr);
    wholeIsPossible_ = evaluator.evaluateStep();
    for (const int state : stale_) {
        const char impossible = evaluator.evaluateState(state) ? 0 : 1;
        impossibleCount_ += impossible - std::exchange(isImpossible_[state], impossible);
        isStale_[state] = 0;
        copyToChain(state);
    }
    stale_.clear();
    wholeIsPossible_ = wholeIsPossible_ && evaluator.timersAgree();
}

bool CompiledModel::possible() {
    refresh();
    return formulas_.valid() && impossibleCount_ == 0 && wholeIsPossible_;
}

Diagnosis CompiledModel::explain() {
    refresh();
    Diagnosis diagnosis{.problems = formulas_.problems()};
    if (diagnosis.problems.empty()) {
        Evaluator(wiring_, formulas_, transitions_, &diagnosis).evaluateAll();
    }
    return diagnosis;
}

std::vector<Problem> CompiledModel::problems() {
    return explain().problems;
}

std::vector<std::string> CompiledModel::warnings() {
    std::vector<std::string> all = explain().warnings;
    if (staleFit_) {
        all.insert(all.begin(), *staleFit_);
    }
    return all;
}

const Chain& CompiledModel::chain() {
    if (!possible()) {
        throw Error(problems());
    }
    return wiring_.chain;
}

const Choices& CompiledModel::choices() {
    chain();
    return wiring_.choices;
}

void CompiledModel::copyToChain(int state) {
    Chain& chain = wiring_.chain;
    const Choices& choices = wiring_.choices;
    const int choice = choices.first[state] + wiring_.policy[state];
    int target = chain.moves.first[state];
    for (int edge = choices.moves.first[choice]; edge < choices.moves.first[choice + 1]; ++edge, ++target) {
        chain.moves.rate[target] = choices.moves.rate[edge];
        if (!chain.exponent.empty()) {
            chain.exponent[target] = choices.exponent[edge];
        }
    }
    chain.entryCost[state] = choices.entryCost[choice];
    chain.costRate[state] = choices.costRate[choice];
}

Compiled compile(const Project& project) {
    CompiledModel model(project);
    return {model.chain(), model.warnings()};
}

} // namespace sojourn
