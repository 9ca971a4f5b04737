#include "core/chain/compile/compiled_model.hpp"

#include "core/chain/compile/evaluator.hpp"
#include "core/project/settings/records/fit_source.hpp"

#include "core/chain/compile/compiled_phases.hpp"
#include "core/chain/compile/plant_chain.hpp"
#include <numeric>
#include <utility>

namespace sojourn {

CompiledModel::CompiledModel(const Project& project)
    : transitions_(project.model.transitions), staleFit_(staleFitWarning(project)), formulas_(project),
      wiring_(project.system ? Wiring() : wire(project, formulas_)), stale_(wiring_.states.size()),
      isStale_(stale_.size(), 1), isImpossible_(stale_.size(), 0), system_(project.system),
      labels_(system_ ? systemLabels() : wiring_.chain.labels) {
    std::iota(stale_.begin(), stale_.end(), 0);
    applyPolicy(wiring_.chain, wiring_.choices, wiring_.policy);
    if (system_) {
        checkNames(*system_);
        refresh();
    } else if (!project.model.phases.empty()) {
        phases_ = std::make_unique<CompiledPhases>(project, formulas_);
    }
}

CompiledModel::~CompiledModel() = default;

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
    partsAreFresh_ = chainIsFresh_ = false;
    if (system_) {
        formulas_.set(parameter, written);
        return;
    }
    if (phases_) {
        phases_->set(parameter, written);
    }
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
    if (!std::exchange(partsAreFresh_, true)) {
        if (system_) {
            plant_ = plantNumbers(*system_, formulas_);
        } else if (phases_) {
            phaseProblems_ = phases_->problems();
        }
    }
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
    return formulas_.valid() && impossibleCount_ == 0 && wholeIsPossible_ && plant_.problems.empty() &&
           phaseProblems_.empty();
}

Diagnosis CompiledModel::explain() {
    refresh();
    Diagnosis diagnosis{.problems = formulas_.problems()};
    if (diagnosis.problems.empty() && system_) {
        return {plant_.problems, plant_.warnings};
    }
    if (diagnosis.problems.empty()) {
        Evaluator(wiring_, formulas_, transitions_, &diagnosis).evaluateAll();
    }
    if (diagnosis.problems.empty() && phases_) {
        const std::vector<std::string> more = phases_->warnings();
        diagnosis.warnings.insert(diagnosis.warnings.end(), more.begin(), more.end());
        diagnosis.problems = phaseProblems_;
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
    if (system_ && !chainIsFresh_) {
        wiring_.chain = wholeChain(plant_.plant);
    } else if (phases_ && !chainIsFresh_) {
        wiring_.chain.phases = phases_->numbers();
    }
    chainIsFresh_ = true;
    return wiring_.chain;
}

const Plant& CompiledModel::plant() {
    if (!possible()) {
        throw Error(problems());
    }
    return plant_.plant;
}

const Choices& CompiledModel::choices() {
    if (system_) {
        throw Error::cannotBeMet({}, "A system has no actions to choose between.",
                                 "Search over its crews and spares instead.");
    }
    if (phases_) {
        throw Error::cannotBeMet({}, "With phases, the best action would depend on the calendar as well as the state.",
                                 "Compare policies as scenarios instead.");
    }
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

Workload workloadOf(const Project& project) {
    const Model& model = project.model;
    const std::size_t states = model.states.size();
    if (!project.system) {
        // Each phase takes some products of full matrices.
        return {states * std::max<std::size_t>(1, 2 * model.phases.size()),
                model.transitions.size() + model.phases.size() * (200 + states * states * states)};
    }
    try {
        CompiledModel compiled(project);
        double all = 0;
        for (const std::vector<int>& group : compiled.plant().groups()) {
            all += std::min(compiled.plant().statesOf(group), 1e6);
        }
        // Its chains are made afresh for each set of values.
        return {static_cast<std::size_t>(all), static_cast<std::size_t>(60 * all)};
    } catch (const Error&) {
        return {}; // What is wrong is reported where it is solved.
    }
}

Compiled compile(const Project& project) {
    CompiledModel model(project);
    return {model.chain(), model.warnings()};
}

} // namespace sojourn
