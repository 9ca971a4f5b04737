#include "core/chain/compile/evaluator.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

/// A sum this near to 1 is scaled to 1 with a warning; one within `rounding`, silently.
constexpr double tolerated = 1e-3 + 1e-12;
constexpr double rounding = 1e-9;
/// Rates below this can be summed without overflow.
constexpr double fastest = 1e300;
constexpr std::size_t mostProblems = 50;
constexpr std::size_t mostWarnings = 20;
constexpr std::string_view checkFormula = "Look for a division by 0, or a root or logarithm of a negative number.";

std::string shown(double value) {
    return formatNumber(value, 10);
}

} // namespace

template <class MakeProblem>
bool Evaluator::refuse(const MakeProblem& make) {
    if (diagnosis_ != nullptr && diagnosis_->problems.size() < mostProblems) {
        Problem problem = make();
        if (diagnosis_->problems.empty() || diagnosis_->problems.back() != problem) {
            diagnosis_->problems.push_back(std::move(problem));
        }
    }
    return false;
}

void Evaluator::evaluateAll() {
    if (!evaluateStep()) {
        return;
    }
    bool possible = true;
    for (int state = 0; state < wiring_.chain.size(); ++state) {
        possible = evaluateState(state) && possible;
    }
    if (possible) {
        timersAgree();
    }
    warnOfIdleActions();
    if (scaledRows_ > mostWarnings) {
        diagnosis_->warnings.push_back(fmt::format("The sum of the probabilities was also scaled to 1 in {}.",
                                                   counted(scaledRows_ - mostWarnings, "other state", "other states")));
    }
}

/// An asset that works for ever at no risk would win any comparison of policies.
void Evaluator::warnOfIdleActions() {
    const Choices& choices = wiring_.choices;
    const std::vector<int>& firstEdge = choices.moves.first;
    for (int state = 0; state < wiring_.chain.size(); ++state) {
        if (choices.count(state) < 2 || wiring_.chain.roles[state] != Role::Operating) {
            continue;
        }
        for (int choice = choices.first[state]; choice < choices.first[state + 1]; ++choice) {
            if (firstEdge[choice] == firstEdge[choice + 1] && diagnosis_->warnings.size() < mostWarnings) {
                diagnosis_->warnings.push_back(
                    fmt::format("No transition leaves {}{}, so the asset would go on working there for ever. Add those "
                                "that the action leads to.",
                                inQuotes(labels().states[state]), underAction(choice)));
            }
        }
    }
}

bool Evaluator::evaluateStep() {
    Chain& chain = wiring_.chain;
    chain.step = chain.discrete() ? wiring_.step.of(formulas_) : 1;
    return (chain.step > 0 && chain.step < infinity) || refuse([&] {
               return Problem{{.name = "step"},
                              fmt::format("The length of a step must be above 0, and it is {}.", shown(chain.step)),
                              "Enter a positive time."};
           });
}

bool Evaluator::evaluateState(int state) {
    Chain& chain = wiring_.chain;
    Choices& choices = wiring_.choices;
    const Wiring::StateNumbers& numbers = wiring_.states[state];
    if (chain.stays[state] && !evaluateStay(state)) {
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
        finite = finite && std::isfinite(cost) && std::isfinite(choices.costRate[choice]);
        const bool byProbability = chain.discrete() || chain.stays[state];
        possible = (byProbability ? evaluateProbabilities(state, choice) : evaluateRates(choice)) && possible;
    }
    if (!finite) {
        return refuse([&] {
            return Problem{placeOfState(state), "A cost or reward is not a finite number.", std::string(checkFormula)};
        });
    }
    return possible;
}

bool Evaluator::evaluateStay(int state) {
    Stay& stay = *wiring_.chain.stays[state];
    stay.first = wiring_.states[state].stayFirst.of(formulas_);
    stay.second = wiring_.states[state].staySecond.of(formulas_);
    const auto names = numberNames(stay.distribution);
    const bool firstIsBad = !(stay.first > 0 || stay.distribution == Distribution::Lognormal);
    if (firstIsBad || !(names[1].empty() || stay.second > 0)) {
        return refuse([&] {
            return Problem{placeOfState(state),
                           fmt::format("The {} of the duration must be above 0, and it is {}.",
                                       names[firstIsBad ? 0 : 1], shown(firstIsBad ? stay.first : stay.second)),
                           "Enter a positive number."};
        });
    }
    const double mean = stay.mean();
    return (mean > 1 / fastest && mean < infinity) || refuse([&] {
               return Problem{placeOfState(state), "The mean of the duration is too large or too small to work with.",
                              "Check the duration's numbers and their unit."};
           });
}

bool Evaluator::evaluateRates(int choice) {
    Choices& choices = wiring_.choices;
    bool possible = true;
    for (int edge = choices.moves.first[choice]; edge < choices.moves.first[choice + 1]; ++edge) {
        const double rate = choices.moves.rate[edge] = wiring_.edges[edge].amount.of(formulas_);
        if (!(rate >= 0 && rate < fastest)) {
            possible = refuse([&] {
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
            possible = refuse([&] {
                return Problem{placeOfEdge(edge),
                               fmt::format("The exponent b must be above 0, and it is {}.", shown(exponent)),
                               "Enter 1 for a constant rate, and more for one that grows with age."};
            });
        }
    }
    return possible;
}

bool Evaluator::evaluateProbabilities(int state, int choice) {
    Graph& moves = wiring_.choices.moves;
    const int begin = moves.first[choice];
    const int end = moves.first[choice + 1];
    double sum = 0;
    int rest = -1;
    for (int edge = begin; edge < end; ++edge) {
        const double chance = wiring_.edges[edge].amount.of(formulas_);
        if (!(chance >= -1e-15 && chance <= 1 + tolerated)) {
            return refuse([&] {
                return Problem{placeOfEdge(edge),
                               fmt::format("A probability lies between 0 and 1, and this is {}.", shown(chance)),
                               std::isfinite(chance) ? "Enter a value from 0 to 1." : std::string(checkFormula)};
            });
        }
        sum += moves.rate[edge] = std::max(chance, 0.0);
        rest = wiring_.edges[edge].rest ? edge : rest;
    }
    if (rest >= 0 && sum > 1 + rounding) {
        return refuse([&] {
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
        return refuse([&] {
            if (!transposed_) {
                transposed_ = columnsSumToOne();
            }
            return Problem{
                placeOfState(state),
                fmt::format("The probabilities of leaving it{} sum to {}, not 1.", underAction(choice), shown(sum)),
                *transposed_
                    ? "The columns sum to 1 instead, so the matrix seems to be typed by columns: swap from and to."
                    : "Correct them, or make one of them \"rest\"."};
        });
    }
    if (diagnosis_ != nullptr && begin < end && std::abs(sum - 1) > rounding && ++scaledRows_ <= mostWarnings) {
        diagnosis_->warnings.push_back(fmt::format("The probabilities of leaving {}{} sum to {} and were scaled to 1.",
                                                   inQuotes(labels().states[state]), underAction(choice), shown(sum)));
    }
    const std::optional<Stay>& stay = wiring_.chain.stays[state];
    const double divisor = sum * (stay ? stay->mean() : 1);
    for (int edge = begin; edge < end; ++edge) {
        moves.rate[edge] /= divisor;
    }
    return true;
}

bool Evaluator::timersAgree() {
    const std::vector<double>& rates = wiring_.choices.moves.rate;
    for (std::size_t timer = 0; timer < wiring_.edgesOfTimer.size(); ++timer) {
        const double first = rates[wiring_.edgesOfTimer[timer].front()];
        for (const int edge : wiring_.edgesOfTimer[timer]) {
            if (std::abs(rates[edge] - first) > 1e-12 * first) {
                return refuse([&] {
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

bool Evaluator::columnsSumToOne() const {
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

Place Evaluator::placeOfEdge(int edge) const {
    const int index = wiring_.edges[edge].transition;
    return Place::transition(transitions_[index].from, transitions_[index].to, index);
}

Place Evaluator::placeOfState(int state) const {
    return Place::state(labels().states[state], state);
}

std::string Evaluator::underAction(int choice) const {
    const std::string& name = wiring_.choices.names[choice];
    return name.empty() ? "" : " under the action " + inQuotes(name);
}

} // namespace sojourn
