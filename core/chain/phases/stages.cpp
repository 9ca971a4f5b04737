#include "core/chain/phases/stages.hpp"

#include "core/base/error.hpp"
#include "core/base/numbers.hpp"
#include "core/chain/transient/dense_course.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

constexpr int mostStagesOfAStay = 16;
constexpr int stagesOfATimer = 40;

/// The variance over the square of the mean.
double relativeVariance(const Stay& stay) {
    switch (stay.distribution) {
    case Distribution::Fixed: return 0;
    case Distribution::Weibull:
        return std::tgamma(1 + 2 / stay.second) / std::pow(std::tgamma(1 + 1 / stay.second), 2) - 1;
    case Distribution::Gamma: return 1 / stay.second;
    case Distribution::Lognormal: return std::expm1(stay.second * stay.second);
    default: return 1;
    }
}

/// A time with a mean of 1 as stages, which count down to 0. Tijms (2003), A First Course in Stochastic Models,
/// appendix B.
struct Clock {
    /// The chance of beginning in each stage, the rate of each, and the chance that the next follows it.
    std::vector<double> entry{1};
    std::vector<double> rate{1};
    double goesOn = 1;

    static Clock with(double variance, int mostStages) {
        if (std::abs(variance - 1) < 1e-9) {
            return {};
        }
        if (variance > 1) {
            return {{0, 1}, {1 / variance, 2}, 0.5 / variance};
        }
        variance = std::max(variance, 1.0 / mostStages);
        const double stages = std::ceil(1 / variance - 1e-9);
        const double fewer =
            std::max(0.0, (stages * variance - std::sqrt(std::max(0.0, stages * (1 + variance - stages * variance)))) /
                              (1 + variance));
        const auto count = static_cast<std::size_t>(std::max(stages, 2.0));
        Clock clock{std::vector<double>(count), std::vector<double>(count, stages - fewer)};
        clock.entry[count - 1] = 1 - fewer;
        clock.entry[count - 2] = fewer;
        return clock;
    }
};

/// Makes the Part of one phase.
class PartMaker {
public:
    PartMaker(const ChainPhase& phase, const std::vector<int>& timerOf, const std::vector<Clock>& clocks,
              const std::vector<int>& firstNode)
        : phase_(phase), chain_(phase.numbers), timerOf_(timerOf), clocks_(clocks), firstNode_(firstNode) {}

    Stages::Part make() {
        part_.jump = Matrix(firstNode_.back(), firstNode_.back());
        for (int state = 0; state < chain_.size(); ++state) {
            for (int stage = 0; firstNode_[state] + stage < firstNode_[state + 1]; ++stage) {
                addNode(state, stage);
            }
        }
        return std::move(part_);
    }

private:
    /// Calls `reach(node, chance)` for an entry into `to`. A timer that both states share runs on, unless it has fired.
    template <class Reach>
    void enter(int from, int stage, int to, bool fired, const Reach& reach) const {
        if (!fired && timerOf_[from] >= 0 && timerOf_[from] == timerOf_[to]) {
            reach(firstNode_[to] + stage, 1.0);
            return;
        }
        for (int first = 0; first < std::ssize(clocks_[to].entry); ++first) {
            if (clocks_[to].entry[first] > 0) {
                reach(firstNode_[to] + first, clocks_[to].entry[first]);
            }
        }
    }

    void addNode(int state, int stage) {
        const int node = firstNode_[state] + stage;
        const Clock& clock = clocks_[state];
        const double pace = clock.rate[std::min<std::size_t>(stage, clock.rate.size() - 1)];
        const double ends = stage == 0 ? 1 : 1 - clock.goesOn;
        double cost = chain_.costRate[state];
        double ticks = 0;
        for (int edge = chain_.moves.first[state]; edge < chain_.moves.first[state + 1]; ++edge) {
            const bool timed = chain_.stays[state] || (timerOf_[state] >= 0 && chain_.timer[edge] >= 0);
            const double rate = chain_.moves.rate[edge] * (timed ? pace * ends : 1);
            ticks += timed ? chain_.moves.rate[edge] * pace * (1 - ends) : 0;
            cost += rate * chain_.entryCost[chain_.moves.to[edge]];
            enter(state, stage, chain_.moves.to[edge], timed, [&](int target, double chance) {
                part_.moves.add(target, rate * chance);
                part_.edge.push_back(edge);
            });
        }
        if (ticks > 0) {
            part_.moves.add(node - 1, ticks);
            part_.edge.push_back(-1);
        }
        part_.moves.endRow();
        part_.costFlows.push_back(cost);
        const int to = phase_.then[state];
        part_.jumpCosts.push_back(to < 0 ? 0 : chain_.entryCost[to]);
        if (to < 0) {
            part_.jump(node, node) = 1;
        } else {
            enter(state, stage, to, false, [&](int target, double chance) { part_.jump(node, target) += chance; });
        }
    }

    const ChainPhase& phase_;
    const Chain& chain_;
    const std::vector<int>& timerOf_;
    const std::vector<Clock>& clocks_;
    const std::vector<int>& firstNode_;
    Stages::Part part_;
};

} // namespace

Stages::Stages(const Chain& chain) : firstNode_{0} {
    std::vector<int> timerOf(chain.size(), -1);
    std::vector<std::vector<Clock>> clocks(chain.phases.size());
    for (int state = 0; state < chain.size(); ++state) {
        for (int edge = chain.moves.first[state];
             edge < chain.moves.first[state + 1] && !chain.timer.empty() && chain.timers == Timers::Fixed; ++edge) {
            timerOf[state] = std::max(timerOf[state], chain.timer[edge]);
        }
        std::size_t nodes = 1;
        for (std::size_t phase = 0; phase < clocks.size(); ++phase) {
            const std::optional<Stay>& stay = chain.phases[phase].numbers.stays[state];
            clocks[phase].push_back(timerOf[state] >= 0
                                        ? Clock::with(0, stagesOfATimer)
                                        : Clock::with(stay ? relativeVariance(*stay) : 1, mostStagesOfAStay));
            nodes = std::max(nodes, clocks[phase].back().entry.size());
        }
        stateOf.insert(stateOf.end(), nodes, state);
        firstNode_.push_back(size());
        firstEntries_.push_back(clocks.front().back().entry);
    }
    if (size() > mostDenseStates) {
        throw Error::cannotBeMet({},
                                 fmt::format("With phases, the limit is {} states or stages, and this model has {}.",
                                             formatWhole(mostDenseStates), formatWhole(size())),
                                 "Simulate it, or merge states that behave alike.");
    }
    for (std::size_t phase = 0; phase < clocks.size(); ++phase) {
        parts.push_back(PartMaker(chain.phases[phase], timerOf, clocks[phase], firstNode_).make());
    }
}

std::vector<double> Stages::entering(int state) const {
    std::vector<double> nodes(size());
    std::ranges::copy(firstEntries_[state], nodes.begin() + firstNode_[state]);
    return nodes;
}

std::vector<double> Stages::byState(std::span<const double> nodes) const {
    std::vector<double> states(firstEntries_.size());
    for (int node = 0; node < size(); ++node) {
        states[stateOf[node]] += nodes[node];
    }
    return states;
}

} // namespace sojourn
