#include "core/numerics/graph.hpp"

#include <numeric>

namespace sojourn {

void Graph::clear() {
    first.assign(1, 0);
    to.clear();
    rate.clear();
}

double Graph::totalRate(int node) const {
    double total = 0;
    forEachMove(node, [&](int, double value) { total += value; });
    return total;
}

double Graph::leavingRate(int node) const {
    double total = 0;
    forEachMove(node, [&](int target, double value) { total += target == node ? 0 : value; });
    return total;
}

Part PartCutter::cut(std::span<const int> nodes) {
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        position_[nodes[i]] = static_cast<int>(i);
    }
    Part part;
    for (const int node : nodes) {
        double exit = 0;
        graph_.forEachMove(node, [&](int target, double rate) {
            if (position_[target] < 0) {
                exit += rate;
            } else if (target != node) {
                part.graph.add(position_[target], rate);
            }
        });
        part.graph.endRow();
        part.exits.push_back(exit);
    }
    for (const int node : nodes) {
        position_[node] = -1;
    }
    return part;
}

Graph reversed(const Graph& graph) {
    Graph turned;
    turned.first.assign(graph.first.size(), 0);
    for (int node = 0; node < graph.size(); ++node) {
        graph.forEachMove(node, [&](int target, double) { ++turned.first[target + 1]; });
    }
    std::partial_sum(turned.first.begin(), turned.first.end(), turned.first.begin());
    turned.to.resize(turned.first.back());
    turned.rate.resize(turned.first.back());
    std::vector<int> next = turned.first;
    for (int node = 0; node < graph.size(); ++node) {
        graph.forEachMove(node, [&](int target, double rate) {
            turned.to[next[target]] = node;
            turned.rate[next[target]++] = rate;
        });
    }
    return turned;
}

std::vector<bool> reachable(const Graph& graph, std::vector<bool> sources, const std::vector<bool>& barriers) {
    std::vector<int> open = marked(sources);
    while (!open.empty()) {
        const int node = open.back();
        open.pop_back();
        graph.forEachMove(node, [&](int target, double) {
            if (!sources[target] && (barriers.empty() || !barriers[target])) {
                sources[target] = true;
                open.push_back(target);
            }
        });
    }
    return sources;
}

std::vector<bool> reachableFrom(const Graph& graph, int source) {
    std::vector<bool> sources(graph.size());
    sources[source] = true;
    return reachable(graph, std::move(sources));
}

std::vector<int> marked(const std::vector<bool>& flags) {
    std::vector<int> positions;
    for (std::size_t i = 0; i < flags.size(); ++i) {
        if (flags[i]) {
            positions.push_back(static_cast<int>(i));
        }
    }
    return positions;
}

} // namespace sojourn
