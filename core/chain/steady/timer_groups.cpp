#include "core/chain/steady/timer_groups.hpp"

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
                throw Error::cannotBeMet(
                    {},
                    fmt::format("The fixed timer {} is shared by more states than the limit of {}.",
                                inQuotes(chain.labels->timers[timer]), formatWhole(mostStates)),
                    "Use random timers, or simulate the model.");
            }
        }
    }
}

Chain TimerGroups::inside(const Chain& chain, int group) const {
    const int outside = static_cast<int>(groups[group].states.size());
    Chain inside;
    for (const int state : groups[group].states) {
        for (int edge = chain.moves.first[state]; edge < chain.moves.first[state + 1]; ++edge) {
            const int target = chain.moves.to[edge];
            if (chain.timer[edge] < 0) {
                inside.moves.add(groupOf[target] == group ? position[target] : outside, chain.moves.rate[edge]);
                inside.exponent.push_back(chain.exponent.empty() ? 1 : chain.exponent[edge]);
            }
        }
        inside.moves.endRow();
    }
    inside.moves.endRow();
    inside.roles.resize(outside + 1);
    inside.stays.resize(outside + 1);
    inside.entryCost.resize(outside + 1);
    inside.costRate.resize(outside + 1);
    return inside;
}

Passage TimerGroups::untilFiring(const Chain& chain, int group, const Progress& progress) const {
    return passageOver(inside(chain, group).moves, std::min(1 / groups[group].rate(chain), 1e300), progress.silent());
}

} // namespace sojourn
