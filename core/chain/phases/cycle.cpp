#include "core/chain/phases/cycle.hpp"

#include "core/base/numbers.hpp"
#include "core/chain/phases/cycle_matrices.hpp"
#include "core/chain/steady/balance.hpp"
#include <algorithm>

namespace sojourn {

namespace {

/// A chain in steps has the long run and the totals of one whose rates are its chances.
Graph graphOf(const Matrix& step) {
    Graph graph;
    for (int from = 0; from < step.rows(); ++from) {
        for (int to = 0; to < step.rows(); ++to) {
            if (to != from && step(from, to) > 0) {
                graph.add(to, step(from, to));
            }
        }
        graph.endRow();
    }
    return graph;
}

/// The spread over the nodes at the start of a cycle in the long run.
std::vector<double> settledStart(const Chain& chain, const CycleMatrices& matrices, const Progress& progress) {
    Graph graph = graphOf(matrices.cycle.at);
    const std::vector<double> first = matrices.stages.entering(chain.start);
    for (int node = 0; node < std::ssize(first); ++node) {
        graph.add(node, first[node]);
    }
    graph.endRow();
    std::vector<double> shares = sharesFrom(graph, graph.size() - 1, progress.silent());
    shares.pop_back();
    return shares;
}

void countEntries(LongRun::OverPhases& sums, const Chain& numbers, int from, int to, double flow) {
    const std::vector<Role>& roles = numbers.roles;
    sums.entries[to] += flow;
    sums.cost[roles[to]] += flow * numbers.entryCost[to];
    sums.failures += roles[from] != Role::Failed && roles[to] == Role::Failed ? flow : 0;
    sums.stops += roles[from] == Role::Operating && roles[to] != Role::Operating ? flow : 0;
}

} // namespace

LongRun longRunOfCycle(const Chain& chain, const Progress& progress) {
    const CycleMatrices matrices(chain, progress);
    const Stages& stages = matrices.stages;
    LongRun longRun{std::vector<double>(chain.size()), std::vector<double>(chain.moves.to.size())};
    LongRun::OverPhases sums{.entries = longRun.shares, .rewards = std::vector<double>(chain.rewards.size())};
    std::vector<double> spread = settledStart(chain, matrices, progress);
    std::ranges::for_each(spread, [length = cycleLength(chain)](double& chance) { chance /= length; });
    for (std::size_t i = 0; i < chain.phases.size(); ++i) {
        const Chain& numbers = chain.phases[i].numbers;
        const Stages::Part& part = stages.parts[i];
        const std::vector<double> starts = spread * matrices.phases[i].starts;
        const std::vector<double> spent = starts * matrices.phases[i].passage.spent;
        const std::vector<double> ends = starts * matrices.phases[i].passage.at;
        for (int node = 0; node < stages.size(); ++node) {
            const int state = stages.stateOf[node];
            longRun.shares[state] += spent[node];
            sums.cost[chain.roles[state]] += spent[node] * numbers.costRate[state];
            for (std::size_t reward = 0; reward < sums.rewards.size(); ++reward) {
                sums.rewards[reward] += spent[node] * numbers.rewards[reward][state];
            }
            for (int move = part.moves.first[node]; move < part.moves.first[node + 1]; ++move) {
                if (const int edge = part.edge[move]; edge >= 0) {
                    longRun.flows[edge] += spent[node] * part.moves.rate[move];
                    countEntries(sums, numbers, state, chain.moves.to[edge], spent[node] * part.moves.rate[move]);
                }
            }
            if (const int to = chain.phases[i].then[state]; to >= 0) {
                countEntries(sums, numbers, state, to, ends[node]);
            }
        }
        spread = spread * matrices.phases[i].runs.at;
    }
    longRun.overPhases = std::move(sums);
    return longRun;
}

FirstPassage firstPassageInCycles(const Chain& stopped, const std::vector<bool>& targets, const Progress& progress) {
    const CycleMatrices matrices(stopped, progress);
    const Stages& stages = matrices.stages;
    std::vector<bool> ends(stages.size());
    std::transform(stages.stateOf.begin(), stages.stateOf.end(), ends.begin(),
                   [&](int state) { return targets[state]; });
    const Graph graph = graphOf(matrices.cycle.at);
    const std::vector<bool> sure = surelyReaches(graph, ends);
    std::vector<int> nodes = marked(sure);
    std::erase_if(nodes, [&](int node) { return ends[node]; });

    // The time that a cycle adds from each node: all of it, and that in service.
    std::vector<std::vector<double>> earned;
    for (const bool inService : {false, true}) {
        std::vector<double> counts(stages.size());
        std::ranges::transform(stages.stateOf, counts.begin(), [&](int state) {
            return !targets[state] && (!inService || stopped.roles[state] == Role::Operating) ? 1 : 0;
        });
        std::vector<double> total(stages.size());
        for (auto phase = matrices.phases.rbegin(); phase != matrices.phases.rend(); ++phase) {
            total = phase->runs.at * total;
            std::ranges::transform(total, phase->starts * (phase->passage.spent * counts), total.begin(), std::plus());
        }
        std::ranges::transform(nodes, std::back_inserter(earned.emplace_back()), [&](int node) { return total[node]; });
    }
    const auto totals = totalsUntilExit(PartCutter(graph).cut(nodes), earned, progress);

    FirstPassage passage{std::vector<double>(stopped.size()), std::vector<double>(stopped.size())};
    for (int state = 0; state < stopped.size(); ++state) {
        const std::vector<double> first = stages.entering(state);
        for (int node = 0; node < stages.size() && !targets[state]; ++node) {
            if (first[node] > 0) {
                const auto i = std::ranges::lower_bound(nodes, node) - nodes.begin();
                passage.time[state] += sure[node] ? first[node] * totals[0][i] : infinity;
                passage.operatingTime[state] += sure[node] ? first[node] * totals[1][i] : infinity;
            }
        }
    }
    return passage;
}

SawTooth sawToothOf(const Chain& chain, const Progress& progress) {
    constexpr double mostRuns = 100;
    const CycleMatrices matrices(chain, progress);
    const Stages& stages = matrices.stages;
    double runs = 0;
    for (const ChainPhase& phase : chain.phases) {
        runs += phase.times;
    }
    const int points = static_cast<int>(std::clamp(600 / runs, 8.0, 60.0));
    Moment moment{settledStart(chain, matrices, progress)};
    SawTooth tooth;
    const auto add = [&](double time) {
        tooth.times.push_back(time);
        tooth.chances.push_back(0);
        for (int node = 0; node < stages.size(); ++node) {
            tooth.chances.back() += chain.roles[stages.stateOf[node]] == Role::Operating ? 0 : moment.states[node];
        }
    };
    add(0);
    int done = 0;
    for (std::size_t i = 0; i < chain.phases.size(); ++i) {
        const ChainPhase& phase = chain.phases[i];
        Ladder ladder(stages.parts[i].moves, stages.parts[i].costFlows, progress.silent());
        for (int run = 0; run < phase.times && done < mostRuns; ++run, ++done) {
            // The points crowd at the start, where what was found is being mended.
            const double start = tooth.times.back();
            for (int point = 1; point <= points; ++point) {
                const double time = start + phase.length * point * point / (points * points);
                ladder.advance(moment, time - tooth.times.back());
                add(time);
            }
            moment.states = moment.states * stages.parts[i].jump;
            add(tooth.times.back());
        }
    }
    return tooth;
}

} // namespace sojourn
