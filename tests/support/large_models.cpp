#include "tests/support/large_models.hpp"

namespace sojourn::test {

Graph independentUnits(const std::vector<Unit>& units) {
    Graph graph;
    for (int state = 0; state < 1 << units.size(); ++state) {
        for (std::size_t i = 0; i < units.size(); ++i) {
            graph.add(state ^ (1 << i), (state >> i & 1) != 0 ? units[i].mends : units[i].fails);
        }
        graph.endRow();
    }
    return graph;
}

double productShare(const std::vector<Unit>& units, int state) {
    double share = 1;
    for (std::size_t i = 0; i < units.size(); ++i) {
        share *= ((state >> i & 1) != 0 ? units[i].fails : units[i].mends) / (units[i].fails + units[i].mends);
    }
    return share;
}

Graph lineOf(const std::vector<Unit>& links) {
    Graph graph;
    const int count = static_cast<int>(links.size());
    for (int node = 0; node <= count; ++node) {
        if (node < count) {
            graph.add(node + 1, links[node].fails);
        }
        if (node > 0) {
            graph.add(node - 1, links[node - 1].mends);
        }
        graph.endRow();
    }
    return graph;
}

Chain chainOf(Graph graph) {
    const int size = graph.size();
    Labels labels;
    for (int state = 0; state < size; ++state) {
        labels.states.push_back(std::to_string(state));
        labels.conditionOf.push_back(state);
    }
    labels.conditions = labels.states;
    Chain chain{.labels = std::make_shared<const Labels>(std::move(labels)), .moves = std::move(graph)};
    chain.roles.assign(size, Role::Operating);
    chain.roles.back() = Role::Failed;
    chain.stays.resize(size);
    chain.entryCost.resize(size);
    chain.costRate.resize(size);
    return chain;
}

} // namespace sojourn::test
