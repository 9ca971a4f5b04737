#include "core/decide/policy/mixed_policy.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

/// Drawn on each entry, an action holds for a share of the time that grows with its mean stay.
Chain mixedChain(const Decisions& decisions, const Policy& policy, const Mix& mix) {
    const Choices& choices = decisions.choices;
    Chain chain = decisions.under(policy);
    chain.moves.clear();
    chain.timer.clear();
    chain.exponent.clear();
    const auto pace = [&](int choice) { return chain.discrete() ? 1 : choices.moves.totalRate(choice); };
    const auto addRow = [&](int choice, double weight) {
        for (int edge = choices.moves.first[choice]; edge < choices.moves.first[choice + 1]; ++edge) {
            chain.moves.add(choices.moves.to[edge], weight * choices.moves.rate[edge]);
            if (!choices.timer.empty()) {
                chain.timer.push_back(choices.timer[edge]);
            }
        }
    };
    for (int state = 0; state < decisions.chain.size(); ++state) {
        const int one = choices.first[state] + policy[state];
        const int other = choices.first[state] + mix.other[state];
        if (one == other) {
            addRow(one, 1);
        } else {
            const double stays = (1 - mix.chance) * pace(other) + mix.chance * pace(one);
            const double held = stays > 0 ? mix.chance * pace(one) / stays : mix.chance;
            addRow(one, 1 - held);
            addRow(other, held);
            chain.entryCost[state] = std::lerp(choices.entryCost[one], choices.entryCost[other], mix.chance);
            chain.costRate[state] = std::lerp(choices.costRate[one], choices.costRate[other], held);
        }
        chain.moves.endRow();
    }
    return chain;
}

/// The figures of a fleet of which a share follows `other`.
Solution blended(Solution solution, const Solution& other, double share) {
    const auto blend = [share](std::span<double> mine, std::span<const double> theirs) {
        for (std::size_t i = 0; i < mine.size(); ++i) {
            mine[i] = (1 - share) * mine[i] + share * theirs[i];
        }
    };
    for (const auto list : {&Solution::shares, &Solution::visits, &Solution::entries, &Solution::rewards,
                            &Solution::mttf, &Solution::mttfOperating}) {
        blend(solution.*list, other.*list);
    }
    blend(solution.time.parts, other.time.parts);
    blend(solution.cost.parts, other.cost.parts);
    solution.mtbf = 1 / ((1 - share) / solution.mtbf + share / other.mtbf);
    for (const std::vector<int>& states : other.closedClasses) {
        if (std::find(solution.closedClasses.begin(), solution.closedClasses.end(), states) ==
            solution.closedClasses.end()) {
            solution.closedClasses.push_back(states);
        }
    }
    std::sort(solution.closedClasses.begin(), solution.closedClasses.end());
    return solution;
}

} // namespace

Solution solveUnder(const Decisions& decisions, const MixedPolicy& mixed, const Progress& progress) {
    if (mixed.mix && !mixed.mix->drawnOnce) {
        return solve(mixedChain(decisions, mixed.policy, *mixed.mix), progress);
    }
    Solution solution = solve(decisions.under(mixed.policy), progress);
    if (mixed.mix) {
        return blended(std::move(solution), solve(decisions.under(mixed.mix->other), progress), mixed.mix->chance);
    }
    return solution;
}

} // namespace sojourn
