#include "core/numerics/exponential.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace sojourn {

Passage Passage::doubled() const {
    Passage twice{2 * length, at * at, at * spent};
    twice.spent.add(spent);
    twice.at.normaliseRows();
    twice.spent.normaliseRows(twice.length);
    return twice;
}

double fastestRate(const Graph& graph) {
    double fastest = 0;
    for (int node = 0; node < graph.size(); ++node) {
        fastest = std::max(fastest, graph.leavingRate(node));
    }
    return fastest;
}

void advanceBriefly(const Graph& graph, double rate, double length, std::span<double> spread, std::span<double> spent) {
    // With events at `rate`, the asset has made k jumps with Poisson chance weight[k], and spends
    // (the chance of more than k) / rate between jump k and the next.
    constexpr int terms = 26;
    const double expected = rate * length;
    std::array<double, terms> weight{std::exp(-expected)};
    std::array<double, terms> wait{};
    for (int k = 1; k < terms; ++k) {
        weight.at(k) = weight.at(k - 1) * expected / k;
    }
    for (int k = terms - 1; k >= 0; --k) {
        wait.at(k) = (k + 1 < terms ? wait.at(k + 1) : 0) + weight.at(k) * length / (k + 1);
    }
    std::vector<double> now(spread.begin(), spread.end());
    std::vector<double> next(now.size());
    std::fill(spread.begin(), spread.end(), 0.0);
    for (int k = 0; k < terms && weight.at(k) > 0; ++k) {
        for (int node = 0; node < graph.size(); ++node) {
            const double mass = std::exchange(now[node], 0.0);
            if (mass == 0) {
                continue;
            }
            spread[node] += weight.at(k) * mass;
            spent[node] += wait.at(k) * mass;
            double leaving = 0;
            graph.forEachMove(node, [&](int target, double value) {
                if (target != node) {
                    next[target] += mass * (value / rate);
                    leaving += value;
                }
            });
            next[node] += leaving > 0 ? mass * std::max(0.0, 1 - leaving / rate) : mass;
        }
        now.swap(next);
    }
}

Passage passageOver(const Graph& graph, double length, const Progress& progress) {
    const int size = graph.size();
    const double rate = fastestRate(graph);
    const int squarings = rate * length > 1 ? static_cast<int>(std::ceil(std::log2(rate) + std::log2(length))) : 0;
    Passage passage{std::ldexp(length, -squarings), Matrix::identity(size), Matrix(size, size)};
    for (int node = 0; node < size; ++node) {
        progress.check();
        advanceBriefly(graph, rate, passage.length, passage.at.row(node), passage.spent.row(node));
    }
    for (int done = 0; done < squarings; ++done) {
        progress.report(static_cast<double>(done) / squarings);
        passage = passage.doubled();
    }
    return passage;
}

} // namespace sojourn
