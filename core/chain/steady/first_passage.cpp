#include "core/chain/steady/first_passage.hpp"

#include "core/base/numbers.hpp"
#include "core/chain/phases/cycle.hpp"
#include "core/chain/steady/balance.hpp"
#include "core/chain/steady/renewals.hpp"

namespace sojourn {

std::vector<bool> surelyReaches(const Graph& graph, const std::vector<bool>& targets) {
    const Graph backwards = reversed(graph);
    std::vector<bool> hopeless = reachable(backwards, targets);
    hopeless.flip();
    std::vector<bool> sure = reachable(backwards, std::move(hopeless), targets);
    sure.flip();
    return sure;
}

FirstPassage firstPassage(const Chain& chain, const std::vector<bool>& targets, const Progress& progress) {
    const Chain stopped = stoppedAt(chain, targets);
    if (!chain.phases.empty()) {
        return firstPassageInCycles(stopped, targets, progress);
    }
    const Renewals renewals(stopped, progress);
    const std::vector<bool> sure = surelyReaches(renewals.graph(), targets);
    std::vector<double> operating(chain.size());
    for (int state = 0; state < chain.size(); ++state) {
        operating[state] = chain.roles[state] == Role::Operating ? 1 : 0;
    }
    operating = renewals.gather(operating);

    FirstPassage result{std::vector<double>(chain.size()), std::vector<double>(chain.size())};
    std::vector<int> nodes;
    std::vector<std::vector<double>> rates(2);
    for (int state = 0; state < chain.size(); ++state) {
        if (!sure[state]) {
            result.time[state] = result.operatingTime[state] = infinity;
        } else if (!targets[state]) {
            nodes.push_back(state);
            rates[0].push_back(1);
            rates[1].push_back(operating[state]);
        }
    }
    const auto totals = totalsUntilExit(PartCutter(renewals.graph()).cut(nodes), rates, progress);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        result.time[nodes[i]] = totals[0][i];
        result.operatingTime[nodes[i]] = totals[1][i];
    }
    return result;
}

FirstPassage timeToFailure(const Chain& chain, const Progress& progress) {
    return firstPassage(chain, chain.withRole(Role::Failed), progress);
}

} // namespace sojourn
