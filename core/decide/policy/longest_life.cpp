#include "core/decide/policy/longest_life.hpp"

namespace sojourn {
namespace {

struct Safety {
    /// The nodes from which failure can be avoided for ever, and the choices that keep to them.
    std::vector<bool> nodes;
    std::vector<bool> choices;
    /// The nodes from which a safe one can be reached.
    std::vector<bool> hopeful;
};

Safety safetyOf(const DecisionProcess& process, const std::vector<bool>& failed) {
    std::vector<int> owner;
    std::vector<int> safeLeft(process.size());
    for (int node = 0; node < process.size(); ++node) {
        safeLeft[node] = process.first[node + 1] - process.first[node];
        owner.resize(process.first[node + 1], node);
    }
    // There are at least as many choices as nodes, so the rows of choices can be turned round like a graph.
    Graph leadingTo = reversed(process.moves);
    Safety safety{failed, std::vector<bool>(owner.size(), true)};
    safety.nodes.flip();
    for (std::vector<int> open = marked(failed); !open.empty();) {
        const int node = open.back();
        open.pop_back();
        leadingTo.forEachMove(node, [&](int choice, double) {
            if (safety.choices[choice] && --safeLeft[owner[choice]] == 0) {
                safety.nodes[owner[choice]] = false;
                open.push_back(owner[choice]);
            }
            safety.choices[choice] = false;
        });
    }
    for (int& source : leadingTo.to) {
        source = owner[source];
    }
    safety.hopeful = reachable(leadingTo, safety.nodes, failed);
    return safety;
}

} // namespace

DecisionProcess longestLifeProcess(const Decisions& decisions, const Progress& progress) {
    const DecisionProcess stopped = processOf(decisions, {.stopAtFailure = true}, progress);
    std::vector<bool> failed = decisions.chain.withRole(Role::Failed);
    failed.resize(stopped.size());
    const Safety safety = safetyOf(stopped, failed);
    DecisionProcess process{.first = stopped.first, .end = stopped.size(), .criteria = {Losses()}};
    for (int node = 0; node < stopped.size(); ++node) {
        for (int choice = stopped.first[node]; choice < stopped.first[node + 1]; ++choice) {
            double loss = 0;
            if (failed[node] || safety.nodes[node]) {
                process.moves.add(process.end, 1);
            } else {
                loss = safety.hopeful[node] ? 0 : -1;
                stopped.moves.forEachMove(choice, [&](int to, double rate) {
                    const bool doomed = safety.hopeful[node] && !safety.hopeful[to];
                    process.moves.add(doomed ? process.end : to, rate);
                    loss += doomed ? rate : 0;
                });
            }
            process.moves.endRow();
            process.criteria.front().push_back(loss);
            process.allowed.push_back(!safety.nodes[node] || safety.choices[choice]);
        }
    }
    process.addRestingNode();
    process.allowed.push_back(true);
    return process;
}

} // namespace sojourn
