#include "core/chain/transient/steps.hpp"

#include "core/chain/transient/dense_course.hpp"
#include "core/numerics/exponential.hpp"

#include <fmt/core.h>

#include <cmath>

namespace sojourn {
namespace {

void takeExactSteps(const Chain& chain, Chain& stepped, const Progress& progress) {
    if (chain.size() > mostDenseStates) {
        throw Error::cannotBeMet({},
                                 fmt::format("Exact steps have a limit of {} states.", formatWhole(mostDenseStates)),
                                 "Use short first-order steps, or merge states that behave alike.");
    }
    const Passage passage = passageOver(chain.moves, stepped.step, progress);
    for (int from = 0; from < chain.size(); ++from) {
        for (int to = 0; to < chain.size(); ++to) {
            if (passage.at(from, to) > 0) {
                stepped.moves.add(to, std::min(passage.at(from, to), 1.0));
            }
        }
        stepped.moves.endRow();
    }
    stepped.costRate = passage.spent * costFlows(chain);
}

void takeFirstOrderSteps(const Chain& chain, Chain& stepped) {
    const double step = stepped.step;
    const double fastest = fastestRate(chain.moves);
    stepped.costRate = costFlows(chain);
    for (int from = 0; from < chain.size(); ++from) {
        const double leaving = chain.moves.leavingRate(from);
        if (leaving == fastest && leaving * step > 1 + 1e-14) {
            throw Error(Place::state(chain.labels->states[from], from),
                        fmt::format("With a first-order step of {}, its probability of staying would be {}.",
                                    formatNumber(step, 6), formatNumber(1 - leaving * step)),
                        fmt::format("The longest step that works is {}. Use that or less, or the exact method.",
                                    formatNumber(longestFirstOrderStep(chain), 6)));
        }
        if (leaving * step < 1) {
            stepped.moves.add(from, 1 - leaving * step);
        }
        chain.moves.forEachMove(from, [&](int to, double rate) {
            if (to != from) {
                stepped.moves.add(to, rate * step);
            }
        });
        stepped.moves.endRow();
        stepped.costRate[from] *= step;
    }
}

} // namespace

std::optional<Problem> obstacleToSteps(const Chain& chain) {
    if (chain.discrete()) {
        return Problem{{}, "This model already moves in steps.", "Only one in continuous time is converted."};
    }
    if (chain.ages()) {
        return Problem{{}, "Its rates change with age, so no one matrix holds for every step.", "Use constant rates."};
    }
    if (!chain.phases.empty()) {
        return Problem{{}, "It has phases, so no one matrix holds for every step.", "Remove the phases."};
    }
    if (chain.hasFixedTimers()) {
        return Problem{
            {}, "A fixed timer remembers when it started, which a matrix of steps cannot.", "Make the timers random."};
    }
    for (int state = 0; state < chain.size(); ++state) {
        if (chain.stays[state] && chain.stays[state]->distribution != Distribution::Exponential) {
            return Problem{Place::state(chain.labels->states[state], state),
                           "A stay that is not exponential remembers when it began, which a matrix of steps cannot.",
                           "Give the duration as a mean."};
        }
    }
    return std::nullopt;
}

double longestFirstOrderStep(const Chain& chain) {
    const double longest = 1 / fastestRate(chain.moves);
    if (std::isinf(longest)) {
        return longest;
    }
    const double lastDigit = std::pow(10, std::floor(std::log10(longest)) - 5);
    return roundToDigits(std::floor(longest / lastDigit * (1 + 1e-15)) * lastDigit, 6);
}

Chain inSteps(const Chain& chain, double step, StepMethod method, const Progress& progress) {
    if (const auto obstacle = obstacleToSteps(chain)) {
        throw Error({*obstacle});
    }
    if (!(step > 0 && step < infinity)) {
        throw Error(Place::option("step"), fmt::format("A step cannot be {} long.", formatNumber(step)),
                    "Give a time above 0.");
    }
    Chain stepped{.labels = chain.labels,
                  .time = TimeKind::Discrete,
                  .step = step,
                  .start = chain.start,
                  .roles = chain.roles,
                  .stays = std::vector<std::optional<Stay>>(chain.size()),
                  .entryCost = std::vector<double>(chain.size()),
                  .rewards = chain.rewards};
    if (method == StepMethod::Exact) {
        takeExactSteps(chain, stepped, progress);
    } else {
        takeFirstOrderSteps(chain, stepped);
    }
    return stepped;
}

Project projectInSteps(const Project& project, const Chain& stepped, StepMethod method) {
    const std::vector<std::string>& names = stepped.labels->states;
    Project converted{.title = project.title.empty() ? "" : project.title + ", in steps",
                      .notes = fmt::format("Converted from continuous time to {} steps of {}.", keyword(method),
                                           formatTime(stepped.step, project.timeUnit, 6)),
                      .currency = project.currency,
                      .timeUnit = project.timeUnit,
                      .calendar = project.calendar,
                      .model = {.time = TimeKind::Discrete, .step = stepped.step, .start = names[stepped.start]}};
    for (int from = 0; from < stepped.size(); ++from) {
        const State own = project.system ? State{names[from], stepped.roles[from],
                                                 stepped.labels->conditions[stepped.labels->conditionOf[from]]}
                                         : project.model.states[from];
        State state{.name = own.name,
                    .role = own.role,
                    .condition = own.condition,
                    .cost = stepped.costRate[from],
                    .position = own.position};
        for (std::size_t reward = 0; reward < stepped.rewards.size(); ++reward) {
            state.rewards.push_back({stepped.labels->rewards[reward], stepped.rewards[reward][from]});
        }
        converted.model.states.edit().push_back(std::move(state));
        stepped.moves.forEachMove(from, [&](int to, double chance) {
            converted.model.transitions.edit().push_back(Transition::withChance(names[from], names[to], chance));
        });
    }
    return converted;
}

StepDifference largestDifference(const Chain& first, const Chain& second) {
    Matrix gaps = stepMatrix(first);
    gaps.add(stepMatrix(second), -1);
    StepDifference largest;
    for (int from = 0; from < gaps.rows(); ++from) {
        for (int to = 0; to < gaps.columns(); ++to) {
            if (std::abs(gaps(from, to)) > largest.size) {
                largest = {std::abs(gaps(from, to)), from, to};
            }
        }
    }
    return largest;
}

} // namespace sojourn
