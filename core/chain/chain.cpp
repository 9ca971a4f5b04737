#include "core/chain/chain.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn {

double Stay::mean() const {
    switch (distribution) {
    case Distribution::Weibull: return first * std::tgamma(1 + 1 / second);
    case Distribution::Gamma: return first * second;
    case Distribution::Lognormal: return std::exp(first + second * second / 2);
    default: return first;
    }
}

bool anyRateAges(const Graph& moves, const std::vector<double>& exponent) {
    for (std::size_t edge = 0; edge < exponent.size(); ++edge) {
        if (exponent[edge] != 1 && moves.rate[edge] > 0) {
            return true;
        }
    }
    return false;
}

bool Chain::ages() const {
    return phases.empty() ? anyRateAges(moves, exponent)
                          : std::ranges::any_of(phases, [](const ChainPhase& phase) { return phase.numbers.ages(); });
}

bool Chain::hasGeneralStays() const {
    return std::any_of(stays.begin(), stays.end(),
                       [](const auto& stay) { return stay && stay->distribution != Distribution::Exponential; });
}

bool Chain::hasFixedTimers() const {
    for (int state = 0; timers == Timers::Fixed && state < size(); ++state) {
        if (fixedTimerEdge(state) >= 0) {
            return true;
        }
    }
    return false;
}

bool Chain::isMarkov() const {
    return phases.empty() && !ages() && !hasGeneralStays() && !hasFixedTimers();
}

int Chain::fixedTimerEdge(int state) const {
    if (timers == Timers::Fixed && !timer.empty()) {
        for (int edge = moves.first[state]; edge < moves.first[state + 1]; ++edge) {
            if (timer[edge] >= 0 && moves.rate[edge] > 0) {
                return edge;
            }
        }
    }
    return -1;
}

std::vector<bool> Chain::withRole(Role role) const {
    std::vector<bool> flags(roles.size());
    for (std::size_t state = 0; state < roles.size(); ++state) {
        flags[state] = roles[state] == role;
    }
    return flags;
}

Chain stoppedAt(Chain chain, const std::vector<bool>& stops) {
    for (const int state : marked(stops)) {
        for (int edge = chain.moves.first[state]; edge < chain.moves.first[state + 1]; ++edge) {
            chain.moves.rate[edge] = 0;
            if (!chain.timer.empty()) {
                chain.timer[edge] = -1;
            }
        }
        chain.stays[state].reset();
        for (ChainPhase& phase : chain.phases) {
            phase.then[state] = -1;
        }
    }
    for (ChainPhase& phase : chain.phases) {
        phase.numbers = stoppedAt(std::move(phase.numbers), stops);
    }
    return chain;
}

double cycleLength(const Chain& chain) {
    double length = 0;
    for (const ChainPhase& phase : chain.phases) {
        length += phase.length * phase.times;
    }
    return length;
}

Graph everyMove(const Chain& chain) {
    if (chain.phases.empty()) {
        return chain.moves;
    }
    Graph all;
    for (int state = 0; state < chain.size(); ++state) {
        for (const ChainPhase& phase : chain.phases) {
            phase.numbers.moves.forEachMove(state, [&](int target, double rate) { all.add(target, rate); });
            if (phase.then[state] >= 0) {
                all.add(phase.then[state], 1 / phase.length);
            }
        }
        all.endRow();
    }
    return all;
}

Chain withoutInspections(Chain chain) {
    for (ChainPhase& phase : chain.phases) {
        phase.numbers = withoutInspections(std::move(phase.numbers));
    }
    for (int state = 0; state < chain.size(); ++state) {
        for (int edge = chain.moves.first[state]; edge < chain.moves.first[state + 1]; ++edge) {
            const bool scheduled = !chain.timer.empty() && chain.timer[edge] >= 0;
            const bool inspects = chain.roles[chain.moves.to[edge]] == Role::Inspection &&
                                  chain.roles[state] != Role::Inspection && !chain.stays[state] && !chain.discrete();
            if (scheduled || inspects) {
                chain.moves.rate[edge] = 0;
            }
        }
    }
    return chain;
}

void applyPolicy(Chain& chain, const Choices& choices, const Policy& policy) {
    chain.moves.clear();
    chain.exponent.clear();
    chain.timer.clear();
    chain.entryCost.resize(policy.size());
    chain.costRate.resize(policy.size());
    for (std::size_t state = 0; state < policy.size(); ++state) {
        const int choice = choices.first[state] + policy[state];
        for (int edge = choices.moves.first[choice]; edge < choices.moves.first[choice + 1]; ++edge) {
            chain.moves.add(choices.moves.to[edge], choices.moves.rate[edge]);
            if (!choices.exponent.empty()) {
                chain.exponent.push_back(choices.exponent[edge]);
            }
            if (!choices.timer.empty()) {
                chain.timer.push_back(choices.timer[edge]);
            }
        }
        chain.moves.endRow();
        chain.entryCost[state] = choices.entryCost[choice];
        chain.costRate[state] = choices.costRate[choice];
    }
}

} // namespace sojourn
