#include "core/chain/compiled_model.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace sojourn {
namespace {

/// A sum this near to 1 is scaled to 1 with a warning; one within `rounding`, silently.
constexpr double tolerated = 1e-3 + 1e-12;
constexpr double rounding = 1e-9;
constexpr std::string_view checkFormula = "Look for a division by 0, or a root or logarithm of a negative number.";

std::string shown(double value) {
    return formatNumber(value, 10);
}

} // namespace

struct CompiledModel::Findings {
    std::vector<Problem> problems;
    std::vector<std::string> warnings;
    std::size_t scaledRows = 0;
    std::optional<bool> transposed;

    /// Always false, for `return Findings::refuse(...)`.
    template <class MakeProblem>
    static bool refuse(Findings* findings, const MakeProblem& make) {
        constexpr std::size_t most = 50;
        if (findings != nullptr && findings->problems.size() < most) {
            Problem problem = make();
            if (findings->problems.empty() || findings->problems.back() != problem) {
                findings->problems.push_back(std::move(problem));
            }
        }
        return false;
    }
};

CompiledModel::CompiledModel(const Project& project)
    : transitions_(project.model.transitions), formulas_(project), wiring_(wire(project, formulas_)),
      edgesOfTimer_(labels().timers.size()), stale_(wiring_.states.size()), isStale_(stale_.size(), 1),
      isImpossible_(stale_.size(), 0) {
    std::iota(stale_.begin(), stale_.end(), 0);
    applyPolicy(wiring_.chain, wiring_.choices, wiring_.policy);
    for (std::size_t edge = 0; edge < wiring_.choices.timer.size(); ++edge) {
        if (const int timer = wiring_.choices.timer[edge]; timer >= 0) {
            edgesOfTimer_[timer].push_back(static_cast<int>(edge));
        }
    }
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
    wholeIsPossible_ = stepIsPositive(nullptr);
    for (const int state : stale_) {
        const char impossible = evaluateState(state, nullptr) ? 0 : 1;
        impossibleCount_ += impossible - std::exchange(isImpossible_[state], impossible);
        isStale_[state] = 0;
        copyToChain(state);
    }
    stale_.clear();
    wholeIsPossible_ = wholeIsPossible_ && timersAgree(nullptr);
}

bool CompiledModel::possible() {
    refresh();
    return formulas_.valid() && impossibleCount_ == 0 && wholeIsPossible_;
}

CompiledModel::Findings CompiledModel::explain() {
    refresh();
    Findings findings{.problems = formulas_.problems()};
    if (findings.problems.empty() && stepIsPositive(&findings)) {
        for (int state = 0; state < wiring_.chain.size(); ++state) {
            evaluateState(state, &findings);
        }
        if (findings.problems.empty()) {
            timersAgree(&findings);
        }
    }
    if (const std::size_t untold = findings.scaledRows - findings.warnings.size(); untold > 0) {
        findings.warnings.push_back(fmt::format("The sum of the probabilities was also scaled to 1 in {}.",
                                                counted(untold, "other state", "other states")));
    }
    return findings;
}

std::vector<Problem> CompiledModel::problems() {
    return explain().problems;
}

std::vector<std::string> CompiledModel::warnings() {
    return explain().warnings;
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

bool CompiledModel::stepIsPositive(Findings* findings) {
    Chain& chain = wiring_.chain;
    chain.step = chain.discrete() ? wiring_.step.of(formulas_) : 1;
    return (chain.step > 0 && chain.step < infinity) || Findings::refuse(findings, [&] {
               return Problem{{.name = "step"},
                              fmt::format("The length of a step must be above 0, and it is {}.", shown(chain.step)),
                              "Enter a positive time."};
           });
}

bool CompiledModel::evaluateState(int state, Findings* findings) {
    Chain& chain = wiring_.chain;
    Choices& choices = wiring_.choices;
    const Wiring::StateNumbers& numbers = wiring_.states[state];
    if (chain.stays[state] && !evaluateStay(state, findings)) {
        return false;
    }
    bool finite = true;
    for (const auto& [reward, operand] : numbers.rewards) {
        chain.rewards[reward][state] = operand.of(formulas_);
        finite = finite && std::isfinite(chain.rewards[reward][state]);
    }
    bool possible = true;
    for (int choice = choices.first[state]; choice < choices.first[state + 1]; ++choice) {
        choices.actionCost[choice] = wiring_.actionCosts[choice].of(formulas_);
        const double cost = numbers.cost.of(formulas_) + choices.actionCost[choice];
        const double costRate = numbers.costRate.of(formulas_);
        choices.entryCost[choice] = chain.discrete() ? 0 : cost;
        choices.costRate[choice] = chain.discrete() ? cost + costRate * chain.step : costRate;
        finite = finite && std::isfinite(cost) && std::isfinite(costRate);
        const bool byProbability = chain.discrete() || chain.stays[state];
        possible = (byProbability ? evaluateProbabilities(state, choice, findings) : evaluateRates(choice, findings)) &&
                   possible;
    }
    if (!finite) {
        return Findings::refuse(findings, [&] {
            return Problem{placeOfState(state), "A cost or reward is not a finite number.", std::string(checkFormula)};
        });
    }
    return possible;
}

bool CompiledModel::evaluateStay(int state, Findings* findings) {
    Stay& stay = *wiring_.chain.stays[state];
    stay.first = wiring_.states[state].stayFirst.of(formulas_);
    stay.second = wiring_.states[state].staySecond.of(formulas_);
    const auto names = numberNames(stay.distribution);
    const bool firstIsBad = !(stay.first > 0 || stay.distribution == Distribution::Lognormal);
    if (firstIsBad || !(names[1].empty() || stay.second > 0)) {
        return Findings::refuse(findings, [&] {
            return Problem{placeOfState(state),
                           fmt::format("The {} of the duration must be above 0, and it is {}.",
                                       names[firstIsBad ? 0 : 1], shown(firstIsBad ? stay.first : stay.second)),
                           "Enter a positive number."};
        });
    }
    return std::isnormal(stay.mean()) || Findings::refuse(findings, [&] {
               return Problem{placeOfState(state), "The mean of the duration is too large or too small to work with.",
                              "Check the duration's numbers and their unit."};
           });
}

bool CompiledModel::evaluateRates(int choice, Findings* findings) {
    Choices& choices = wiring_.choices;
    bool possible = true;
    for (int edge = choices.moves.first[choice]; edge < choices.moves.first[choice + 1]; ++edge) {
        const double rate = choices.moves.rate[edge] = wiring_.edges[edge].amount.of(formulas_);
        if (!(rate >= 0 && rate < 1e300)) {
            possible = Findings::refuse(findings, [&] {
                return Problem{placeOfEdge(edge),
                               fmt::format("The rate is {}.", std::isnan(rate) ? "not a number" : shown(rate)),
                               rate < 0 ? "A rate cannot be negative: make it 0 or more." : std::string(checkFormula)};
            });
        }
        if (choices.exponent.empty()) {
            continue;
        }
        const double exponent = choices.exponent[edge] = wiring_.exponents[edge].of(formulas_);
        if (!(exponent > 0 && exponent < infinity)) {
            possible = Findings::refuse(findings, [&] {
                return Problem{placeOfEdge(edge),
                               fmt::format("The exponent b must be above 0, and it is {}.", shown(exponent)),
                               "Enter 1 for a constant rate, and more for one that grows with age."};
            });
        }
    }
    return possible;
}

bool CompiledModel::evaluateProbabilities(int state, int choice, Findings* findings) {
    Graph& moves = wiring_.choices.moves;
    const int begin = moves.first[choice];
    const int end = moves.first[choice + 1];
    double sum = 0;
    int rest = -1;
    for (int edge = begin; edge < end; ++edge) {
        const double chance = wiring_.edges[edge].amount.of(formulas_);
        if (!(chance >= -1e-15 && chance <= 1 + tolerated)) {
            return Findings::refuse(findings, [&] {
                return Problem{placeOfEdge(edge),
                               fmt::format("A probability lies between 0 and 1, and this is {}.", shown(chance)),
                               std::isfinite(chance) ? "Enter a value from 0 to 1." : std::string(checkFormula)};
            });
        }
        sum += moves.rate[edge] = std::max(chance, 0.0);
        rest = wiring_.edges[edge].rest ? edge : rest;
    }
    if (rest >= 0 && sum > 1 + rounding) {
        return Findings::refuse(findings, [&] {
            return Problem{placeOfState(state),
                           fmt::format("The probabilities{} sum to {}, which leaves a negative rest for {}.",
                                       underAction(choice), shown(sum), inQuotes(labels().states[moves.to[rest]])),
                           "Lower them until they sum to at most 1."};
        });
    }
    if (rest >= 0) {
        // What rounding leaves of 1 - 0.7 - 0.2 - 0.1 must not open a path.
        sum += moves.rate[rest] = 1 - sum < 4e-16 ? 0 : 1 - sum;
    }
    if (begin < end && std::abs(sum - 1) > tolerated) {
        return Findings::refuse(findings, [&] {
            const bool transposed =
                *(findings->transposed = findings->transposed ? *findings->transposed : columnsSumToOne());
            return Problem{
                placeOfState(state),
                fmt::format("The probabilities of leaving it{} sum to {}, not 1.", underAction(choice), shown(sum)),
                transposed
                    ? "The columns sum to 1 instead, so the matrix seems to be typed by columns: swap from and to."
                    : "Correct them, or make one of them \"rest\"."};
        });
    }
    constexpr std::size_t mostWarnings = 20;
    if (findings != nullptr && begin < end && std::abs(sum - 1) > rounding && ++findings->scaledRows <= mostWarnings) {
        findings->warnings.push_back(fmt::format("The probabilities of leaving {}{} sum to {} and were scaled to 1.",
                                                 inQuotes(labels().states[state]), underAction(choice), shown(sum)));
    }
    const std::optional<Stay>& stay = wiring_.chain.stays[state];
    const double divisor = sum * (stay ? stay->mean() : 1);
    for (int edge = begin; edge < end; ++edge) {
        moves.rate[edge] /= divisor;
    }
    return true;
}

bool CompiledModel::timersAgree(Findings* findings) {
    const std::vector<double>& rates = wiring_.choices.moves.rate;
    for (std::size_t timer = 0; timer < edgesOfTimer_.size(); ++timer) {
        const double first = rates[edgesOfTimer_[timer].front()];
        for (const int edge : edgesOfTimer_[timer]) {
            if (std::abs(rates[edge] - first) > 1e-12 * first) {
                return Findings::refuse(findings, [&] {
                    return Problem{placeOfEdge(edge),
                                   fmt::format("Timer {} has the rate {} here and {} elsewhere.",
                                               inQuotes(labels().timers[timer]), shown(rates[edge]), shown(first)),
                                   "Give all its transitions the same rate, or use two timers."};
                });
            }
        }
    }
    return true;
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

bool CompiledModel::columnsSumToOne() const {
    const Choices& choices = wiring_.choices;
    std::vector<double> sums(wiring_.states.size());
    for (std::size_t state = 0; state < sums.size(); ++state) {
        const int choice = choices.first[state] + wiring_.policy[state];
        for (int edge = choices.moves.first[choice]; edge < choices.moves.first[choice + 1]; ++edge) {
            sums[choices.moves.to[edge]] += wiring_.edges[edge].amount.of(formulas_);
        }
    }
    return std::all_of(sums.begin(), sums.end(), [](double sum) { return std::abs(sum - 1) <= tolerated; });
}

Place CompiledModel::placeOfEdge(int edge) const {
    const int index = wiring_.edges[edge].transition;
    return Place::transition(transitions_[index].from, transitions_[index].to, index);
}

Place CompiledModel::placeOfState(int state) const {
    return Place::state(labels().states[state], state);
}

std::string CompiledModel::underAction(int choice) const {
    const std::string& name = wiring_.choices.names[choice];
    return name.empty() ? "" : " under the action " + inQuotes(name);
}

Compiled compile(const Project& project) {
    CompiledModel model(project);
    return {model.chain(), model.warnings()};
}

} // namespace sojourn
