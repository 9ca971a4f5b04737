#include "core/chain/steady/classes.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

namespace sojourn {

Classes findClasses(const Graph& graph) {
    std::vector<std::pair<int, int>> edges;
    edges.reserve(graph.to.size());
    for (int node = 0; node < graph.size(); ++node) {
        graph.forEachMove(node, [&](int target, double) { edges.emplace_back(node, target); });
    }
    using Boosted = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                                       boost::no_property, unsigned, unsigned>;
    const Boosted boosted(boost::edges_are_sorted, edges.begin(), edges.end(), graph.size());
    Classes classes;
    classes.of.resize(graph.size());
    classes.count = boost::strong_components(
        boosted, boost::make_iterator_property_map(classes.of.begin(), boost::get(boost::vertex_index, boosted)));

    std::vector<bool> open(classes.count);
    for (const auto& [from, to] : edges) {
        if (classes.of[from] != classes.of[to]) {
            open[classes.of[from]] = true;
        }
    }
    std::vector<int> position(classes.count, -1);
    for (int node = 0; node < graph.size(); ++node) {
        const int own = classes.of[node];
        if (open[own]) {
            continue;
        }
        if (position[own] < 0) {
            position[own] = static_cast<int>(classes.closed.size());
            classes.closed.emplace_back();
        }
        classes.closed[position[own]].push_back(node);
    }
    return classes;
}

} // namespace sojourn
