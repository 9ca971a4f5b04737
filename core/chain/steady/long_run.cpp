#include "core/chain/steady/long_run.hpp"

#include "core/chain/steady/balance.hpp"
#include "core/chain/steady/classes.hpp"

#include "core/chain/phases/cycle.hpp"
#include "core/numerics/matrix.hpp"
#include <numeric>

namespace sojourn {
namespace {

/// The chance of ending in each closed class.
std::vector<double> endingChances(const Graph& graph, const Classes& classes, int start, const Progress& progress) {
    std::vector<int> closedClassOf(graph.size(), -1);
    std::vector<double> chances(classes.closed.size());
    std::vector<bool> passing = reachableFrom(graph, start);
    for (std::size_t i = 0; i < classes.closed.size(); ++i) {
        chances[i] = passing[classes.closed[i].front()] ? 1 : 0;
        for (const int node : classes.closed[i]) {
            closedClassOf[node] = static_cast<int>(i);
            passing[node] = false;
        }
    }
    if (std::accumulate(chances.begin(), chances.end(), 0.0) == 1) {
        return chances;
    }
    const std::vector<int> nodes = marked(passing);
    std::vector<double> spread(nodes.size());
    spread[std::find(nodes.begin(), nodes.end(), start) - nodes.begin()] = 1;
    const Part part = PartCutter(graph).cut(nodes);
    const std::vector<double> leaving = exitChances(part, spread, progress);
    std::fill(chances.begin(), chances.end(), 0.0);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        graph.forEachMove(nodes[i], [&](int target, double rate) {
            if (closedClassOf[target] >= 0) {
                chances[closedClassOf[target]] += leaving[i] * (rate / part.exits[i]);
            }
        });
    }
    return chances;
}

/// A node that every other one leads to at most values of the rates.
int likelyRoot(Graph shape, int start) {
    std::fill(shape.rate.begin(), shape.rate.end(), 1.0);
    const Classes classes = findClasses(shape);
    const int first = classes.closed.front().front();
    return classes.of[start] == classes.of[first] ? start : first;
}

} // namespace

std::vector<double> sharesFrom(const Graph& graph, int start, const Progress& progress) {
    const Classes classes = findClasses(graph);
    const std::vector<double> chances = endingChances(graph, classes, start, progress.silent());
    std::vector<double> shares(graph.size());
    PartCutter cutter(graph);
    for (std::size_t i = 0; i < chances.size(); ++i) {
        if (chances[i] > 0) {
            const std::vector<int>& nodes = classes.closed[i];
            const std::vector<double> within = balancedShares(cutter.cut(nodes).graph, progress);
            for (std::size_t k = 0; k < nodes.size(); ++k) {
                shares[nodes[k]] = chances[i] * within[k];
            }
        }
    }
    return shares;
}

double LongRun::reward(const Chain& chain, std::size_t reward) const {
    return overPhases ? overPhases->rewards[reward] : dot(shares, chain.rewards[reward]);
}

ByRole LongRun::time(const Chain& chain) const {
    ByRole sums;
    for (int state = 0; state < chain.size(); ++state) {
        sums[chain.roles[state]] += shares[state];
    }
    return sums;
}

ByRole LongRun::cost(const Chain& chain) const {
    if (overPhases) {
        return overPhases->cost;
    }
    ByRole sums;
    for (int state = 0; state < chain.size(); ++state) {
        if (chain.costRate[state] != 0) {
            sums[chain.roles[state]] += shares[state] * chain.costRate[state];
        }
    }
    for (std::size_t edge = 0; edge < flows.size(); ++edge) {
        if (const int target = chain.moves.to[edge]; chain.entryCost[target] != 0) {
            sums[chain.roles[target]] += flows[edge] * chain.entryCost[target];
        }
    }
    return sums;
}

std::vector<double> LongRun::entries(const Chain& chain) const {
    if (overPhases) {
        return overPhases->entries;
    }
    std::vector<double> sums(chain.size());
    for (std::size_t edge = 0; edge < flows.size(); ++edge) {
        sums[chain.moves.to[edge]] += flows[edge];
    }
    return sums;
}

double LongRun::stopFrequency(const Chain& chain) const {
    if (overPhases) {
        return overPhases->stops;
    }
    double stops = 0;
    for (int state = 0; state < chain.size(); ++state) {
        for (int edge = chain.moves.first[state];
             edge < chain.moves.first[state + 1] && chain.roles[state] == Role::Operating; ++edge) {
            stops += chain.roles[chain.moves.to[edge]] != Role::Operating ? flows[edge] : 0;
        }
    }
    return stops;
}

double LongRun::failureFrequency(const Chain& chain) const {
    if (overPhases) {
        return overPhases->failures;
    }
    double sum = 0;
    for (int state = 0; state < chain.size(); ++state) {
        for (int edge = chain.moves.first[state]; edge < chain.moves.first[state + 1]; ++edge) {
            if (chain.roles[state] != Role::Failed && chain.roles[chain.moves.to[edge]] == Role::Failed) {
                sum += flows[edge];
            }
        }
    }
    return sum;
}

LongRun longRunOf(const Chain& chain, const Progress& progress) {
    if (!chain.phases.empty()) {
        return longRunOfCycle(chain, progress);
    }
    const Renewals renewals(chain, progress);
    LongRun result;
    renewals.spread(sharesFrom(renewals.graph(), chain.start, progress), result.shares, result.flows);
    return result;
}

LongRunSeries::LongRunSeries(const Chain& chain, const Progress& progress)
    : chain_(chain), progress_(progress.silent()), renewals_(chain, progress_) {
    constexpr double mostOperations = 1e8;
    constexpr int mostNodes = 20'000;
    if (chain.size() <= mostNodes) {
        elimination_.emplace(renewals_.graph(), likelyRoot(renewals_.graph(), chain.start), Elimination::Use::Often);
        if (elimination_->operations() > mostOperations) {
            elimination_.reset();
        }
    }
}

const LongRun& LongRunSeries::solve() {
    if (!chain_.phases.empty()) {
        return result_ = longRunOfCycle(chain_, progress_);
    }
    renewals_.update();
    // If every node leads to the root, the root's class is the only closed one and the start does not matter.
    if (elimination_ && elimination_->factor(renewals_.graph(), {}, progress_)) {
        elimination_->shares(nodeShares_);
    } else {
        nodeShares_ = sharesFrom(renewals_.graph(), chain_.start, progress_);
    }
    renewals_.spread(nodeShares_, result_.shares, result_.flows);
    return result_;
}

} // namespace sojourn
