#include "core/chain/timer_groups.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>

namespace sojourn {

TimerGroups::TimerGroups(const Chain& chain) {
    if (chain.timers != Timers::Fixed || chain.timer.empty()) {
        return;
    }
    constexpr std::size_t mostStates = 1000;
    groupOf.assign(chain.size(), -1);
    position.assign(chain.size(), -1);
    std::vector<int> groupOfTimer(chain.labels->timers.size(), -1);
    for (int state = 0; state < chain.size(); ++state) {
        for (int edge = chain.moves.first[state]; edge < chain.moves.first[state + 1]; ++edge) {
            const int timer = chain.timer[edge];
            if (timer < 0) {
                continue;
            }
            if (groupOfTimer[timer] < 0) {
                groupOfTimer[timer] = static_cast<int>(groups.size());
                groups.emplace_back();
            }
            TimerGroup& group = groups[groupOf[state] = groupOfTimer[timer]];
            position[state] = static_cast<int>(group.states.size());
            group.states.push_back(state);
            group.timerEdges.push_back(edge);
            if (group.states.size() > mostStates) {
                throw Error({},
                            fmt::format("The fixed timer {} is shared by more states than the limit of {}.",
                                        inQuotes(chain.labels->timers[timer]), formatWhole(mostStates)),
                            "Use random timers, or simulate the model.");
            }
        }
    }
}

Passage TimerGroups::untilFiring(const Chain& chain, int group, const Progress& progress) const {
    const TimerGroup& own = groups[group];
    const int outside = static_cast<int>(own.states.size());
    Graph inside;
    for (const int state : own.states) {
        for (int edge = chain.moves.first[state]; edge < chain.moves.first[state + 1]; ++edge) {
            const int target = chain.moves.to[edge];
            if (chain.timer[edge] < 0) {
                inside.add(groupOf[target] == group ? position[target] : outside, chain.moves.rate[edge]);
            }
        }
        inside.endRow();
    }
    inside.endRow();
    return passageOver(inside, std::min(1 / own.rate(chain), 1e300), progress.silent());
}

} // namespace sojourn
