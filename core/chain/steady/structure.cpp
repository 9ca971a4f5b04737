#include "core/chain/steady/structure.hpp"

#include "core/chain/steady/classes.hpp"
#include "core/chain/steady/first_passage.hpp"

#include <algorithm>
#include <numeric>

namespace sojourn {
namespace {

/// The greatest common divisor of the lengths of the class's cycles. `depth` is scratch space, -1 at its states.
int periodOf(const Graph& graph, int root, std::vector<int>& depth) {
    int period = 0;
    std::vector<int> order{root};
    depth[root] = 0;
    for (std::size_t i = 0; i < order.size(); ++i) {
        const int node = order[i];
        graph.forEachMove(node, [&](int target, double) {
            if (depth[target] < 0) {
                depth[target] = depth[node] + 1;
                order.push_back(target);
            }
            period = std::gcd(period, depth[node] + 1 - depth[target]);
        });
    }
    return std::max(period, 1);
}

} // namespace

bool Structure::periodic() const {
    return std::any_of(closed.begin(), closed.end(), [&](const ClosedClass& own) {
        return own.period > 1 && !std::binary_search(unreached.begin(), unreached.end(), own.states.front());
    });
}

Structure structureOf(const Chain& chain, std::span<const double> shares) {
    Structure structure;
    std::vector<bool> reached = reachableFrom(chain.moves, chain.start);
    std::vector<bool> transient(chain.size(), true);
    std::vector<int> depth(chain.size(), -1);
    Classes classes = findClasses(chain.moves);
    const auto endings = std::count_if(classes.closed.begin(), classes.closed.end(),
                                       [&](const std::vector<int>& states) { return reached[states.front()]; });
    for (std::vector<int>& states : classes.closed) {
        double chance = shares.empty() ? undefined : 0;
        for (const int state : states) {
            transient[state] = false;
            chance += shares.empty() ? 0 : shares[state];
        }
        chance = !reached[states.front()] ? 0 : endings == 1 ? 1 : chance;
        const int period = chain.discrete() ? periodOf(chain.moves, states.front(), depth) : 1;
        structure.closed.push_back({std::move(states), period, chance});
    }
    reached.flip();
    structure.transient = marked(transient);
    structure.unreached = marked(reached);
    return structure;
}

std::vector<double> passageTimes(const Chain& chain, int target, const Progress& progress) {
    if (chain.ages()) {
        throw Error::cannotBeMet({}, "With rates that change with age, a passage time depends on when it begins.",
                                 "Use a prediction, or constant rates.");
    }
    std::vector<bool> targets(chain.size());
    targets[target] = true;
    return firstPassage(chain, targets, progress).time;
}

} // namespace sojourn
