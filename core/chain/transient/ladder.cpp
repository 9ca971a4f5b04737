#include "core/chain/transient/ladder.hpp"

#include "core/base/error.hpp"
#include "core/numerics/exponential.hpp"
#include <cmath>

namespace sojourn {

Ladder::Rung Ladder::Rung::then(const Rung& next) const {
    Rung both{at * next.at, at * next.cost};
    both.at.normaliseRows();
    for (std::size_t state = 0; state < cost.size(); ++state) {
        both.cost[state] += cost[state];
    }
    return both;
}

Ladder::Ladder(Graph moves, std::vector<double> costFlows, Progress progress)
    : moves_(std::move(moves)), costFlows_(std::move(costFlows)), rate_(fastestRate(moves_)),
      // A power of two, so that taking the rungs' lengths off a time is exact.
      shortest_(rate_ > 0 ? std::ldexp(1.0, -std::ilogb(rate_) - 1) : 1), progress_(std::move(progress)) {
    const Passage passage = passageOver(moves_, shortest_, progress_);
    rungs_.push_back({passage.at, passage.spent * costFlows_});
}

Ladder::Ladder(Rung step, Progress progress) : progress_(std::move(progress)), rungs_{std::move(step)} {}

void Ladder::advance(Moment& moment, double time) {
    while (time >= shortest_) {
        const int level = std::ilogb(time) - std::ilogb(shortest_);
        const Rung& rung = rungAt(level);
        moment.cost += dot(moment.states, rung.cost);
        moment.states = moment.states * rung.at;
        time -= std::ldexp(shortest_, level);
    }
    if (time > 0 && moves_.size() > 0) {
        std::vector<double> spent(moves_.size());
        advanceBriefly(moves_, rate_, time, moment.states, spent);
        moment.cost += dot(spent, costFlows_);
    }
}

const Ladder::Rung& Ladder::rungAt(int level) {
    constexpr std::size_t mostNumbers = 100'000'000;
    while (static_cast<int>(rungs_.size()) <= level) {
        progress_.check();
        if (rungs_.size() * rungs_.back().at.values().size() > mostNumbers) {
            throw Error::cannotBeMet(
                {}, "This time is so long, for a model of this size, that it is past the memory limit.",
                "Ask for a shorter time, or use the long run.");
        }
        rungs_.push_back(rungs_.back().then(rungs_.back()));
    }
    return rungs_[level];
}

} // namespace sojourn
