#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/steady/balance.hpp"
#include "core/chain/steady/elimination.hpp"
#include "core/chain/steady/iteration.hpp"
#include "core/chain/steady/solution.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/large_models.hpp"
#include "tests/support/random_models.hpp"

#include <cmath>
#include <numeric>

namespace sojourn::test {
namespace {

/// Every node leads to the next, and to a few others.
Graph randomGraph(Random& random, double spread) {
    const int size = drawWhole(random, 2, 300);
    Graph graph;
    for (int node = 0; node < size; ++node) {
        graph.add((node + 1) % size, drawSize(random, 1 / spread, spread));
        for (int more = drawWhole(random, 0, 4); more > 0; --more) {
            graph.add(drawWhole(random, 0, size - 1), drawSize(random, 1 / spread, spread));
        }
        graph.endRow();
    }
    return graph;
}

Part withoutLast(const Graph& graph) {
    std::vector<int> nodes(graph.size() - 1);
    std::iota(nodes.begin(), nodes.end(), 0);
    return PartCutter(graph).cut(nodes);
}

void expectProductForm(const std::vector<Unit>& units) {
    const auto shares = iteratedShares(independentUnits(units), {});
    ASSERT_TRUE(shares);
    for (int state = 0; state < 1 << units.size(); ++state) {
        ASSERT_TRUE(close((*shares)[state], productShare(units, state), 1e-9, 1e-300)) << state;
    }
}

/// From each number down, the mean time until all are, in a line: the sum of the times to go one further.
std::vector<double> timesToEnd(const std::vector<Unit>& links) {
    std::vector<double> further;
    for (std::size_t i = 0; i < links.size(); ++i) {
        further.push_back((1 + (i > 0 ? links[i - 1].mends * further.back() : 0)) / links[i].fails);
    }
    std::partial_sum(further.rbegin(), further.rend(), further.rbegin());
    return further;
}

TEST(Balance, IterationAgreesWithEliminationOnRandomGraphs) {
    forAll(60, [](Random& random) {
        const Graph graph = randomGraph(random, drawSize(random, 1, 1e6));
        EXPECT_TRUE(close(iteratedShares(graph, {}).value(), balancedShares(graph, {}), 1e-8));

        const Part part = withoutLast(graph);
        const int size = part.graph.size();
        std::vector<std::vector<double>> rates{std::vector<double>(size, 1), std::vector<double>(size)};
        rates[1][drawWhole(random, 0, size - 1)] = -2;
        const auto iterated = iteratedTotals(part, rates, {}).value();
        const auto eliminated = totalsUntilExit(part, rates, {});
        EXPECT_TRUE(close(iterated[0], eliminated[0], 1e-8));
        EXPECT_TRUE(close(iterated[1], eliminated[1], 1e-8));

        std::vector<double> start(size);
        start[drawWhole(random, 0, size - 1)] = 1;
        const std::vector<Wide> times = iteratedTimeSpent(part, start, {}).value();
        std::vector<double> chances(size);
        for (int node = 0; node < size; ++node) {
            chances[node] = static_cast<double>(times[node] * part.exits[node]);
        }
        EXPECT_TRUE(close(chances, exitChances(part, start, {}), 1e-8));
        EXPECT_TRUE(close(std::accumulate(chances.begin(), chances.end(), 0.0), 1));
    });
}

TEST(Balance, IndependentUnitsHaveTheirProductFormHoweverStiff) {
    forAll(12, [](Random& random) {
        std::vector<Unit> units(10);
        for (Unit& unit : units) {
            unit.mends = drawSize(random, 1e-7, 1e7);
            unit.fails = unit.mends * drawSize(random, 1e-6, 3);
        }
        expectProductForm(units);
    });
}

TEST(Balance, IterationGoesOnWhereDoublesUnderflow) {
    expectProductForm(std::vector<Unit>(9, {1e-50, 1}));
}

TEST(Balance, ALargeModelWithARareFailureMatchesItsLumpedForm) {
    constexpr int count = 14;
    const Unit unit{1e-3, 2};
    std::vector<Unit> links;
    for (int down = 0; down < count; ++down) {
        links.push_back({(count - down) * unit.fails, (down + 1) * unit.mends});
    }
    const Solution solution = solve(chainOf(independentUnits(std::vector<Unit>(count, unit))));
    EXPECT_TRUE(close(solution.unavailability(), std::pow(unit.fails / (unit.fails + unit.mends), count)));
    const std::vector<double> times = timesToEnd(links);
    for (int down = 0; down < count; ++down) {
        EXPECT_TRUE(close(solution.mttf[(1 << down) - 1], times[down]));
    }
}

TEST(Balance, LinesMatchTheirClosedForms) {
    forAll(40, [](Random& random) {
        std::vector<Unit> links(drawWhole(random, 1, 40));
        std::vector<double> shares{1};
        for (Unit& link : links) {
            link = {drawSize(random, 1e-4, 1e2), drawSize(random, 1e-2, 1e2)};
            shares.push_back(shares.back() * link.fails / link.mends);
        }
        const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
        std::for_each(shares.begin(), shares.end(), [&](double& share) { share /= sum; });
        Solution solution = solve(chainOf(lineOf(links)));
        EXPECT_TRUE(close(solution.shares, shares, 1e-12));
        solution.mttf.pop_back();
        EXPECT_TRUE(close(solution.mttf, timesToEnd(links), 1e-12));
    });
}

/// Each end draws the asset towards it, and the chance of being in the middle is 1e-1000.
std::vector<Unit> twoWells() {
    std::vector<Unit> links(500, {0.01, 1});
    links.resize(1000, {1, 0.01});
    return links;
}

TEST(Balance, TwoWellsShareTheTimeAcrossABarrierThatUnderflows) {
    const Graph graph = lineOf(twoWells());
    for (const std::vector<double>& shares : {balancedShares(graph, {}), iteratedShares(graph, {}).value()}) {
        EXPECT_TRUE(close(shares.front(), 0.495));
        EXPECT_TRUE(close(shares.back(), 0.495));
        EXPECT_EQ(shares[500], 0);
    }
}

TEST(Balance, EndingChancesHoldWhenTheTimeToEndOverflows) {
    std::vector<Unit> links(400, {1, 0.01});
    links.resize(800, {0.01, 1});
    links.front() = {0, 0.03};
    links.back() = {0.01, 0};
    Chain chain = chainOf(lineOf(links));
    chain.start = 400;
    // The ends are reached from their neighbours, which are equally likely but for the first link's own rate.
    const Solution solution = solve(chain);
    EXPECT_TRUE(close(solution.shares.front() / solution.shares.back(), (0.03 / 1.02) / (0.01 / 1.0)));
    EXPECT_TRUE(close(solution.shares.front() + solution.shares.back(), 1));
}

TEST(Balance, EliminationByPanelsMatchesTheProductFormOfAGrid) {
    constexpr int side = 40;
    for (const double drift : {0.7, 1e-12}) {
        Graph graph;
        for (int node = 0; node < side * side; ++node) {
            for (const int stride : {1, side}) {
                const int at = node / stride % side;
                graph.add(at + 1 < side ? node + stride : node, drift);
                graph.add(at > 0 ? node - stride : node, 1);
            }
            graph.endRow();
        }
        const std::vector<double> shares = balancedShares(graph, {});
        const double first = std::pow((1 - drift) / (1 - std::pow(drift, side)), 2);
        for (int node = 0; node < side * side; ++node) {
            const int distance = node % side + node / side;
            ASSERT_TRUE(close(shares[node], first * std::pow(drift, distance), 1e-11, 1e-300));
        }
    }
}

} // namespace
} // namespace sojourn::test
