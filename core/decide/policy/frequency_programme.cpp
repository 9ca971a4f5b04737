#include "core/decide/policy/frequency_programme.hpp"

#include "core/base/error.hpp"
#include "core/numerics/linear_programme.hpp"

#include <algorithm>
#include <utility>

namespace sojourn {
namespace {

struct Rough {
    Policy policy;
    /// Whether the last sweeps changed no action.
    bool calm = false;
};

/// Sweeps of value iteration cost next to nothing, and leave the simplex method few pivots to make.
Rough roughPolicy(const DecisionProcess& process, const Progress& progress) {
    double fastest = 1e-300;
    for (int choice = 0; choice < process.moves.size(); ++choice) {
        fastest = std::max(fastest, process.pace(choice));
    }
    const double step = 0.9 / fastest;
    const Losses& losses = process.criteria.front();
    const int sweeps = std::min(100, 2 * process.size());
    constexpr int calmEnough = 30;
    Policy policy(process.size());
    std::vector<double> values(process.size());
    std::vector<double> next(process.size());
    int calm = 0;
    for (int sweep = 0; sweep < sweeps && calm < calmEnough; ++sweep, ++calm) {
        progress.check();
        for (int node = 0; node < process.size(); ++node) {
            double least = infinity;
            int action = policy[node];
            for (int choice = process.first[node]; choice < process.first[node + 1]; ++choice) {
                double slope = losses[choice];
                process.moves.forEachMove(choice,
                                          [&](int to, double rate) { slope += rate * (values[to] - values[node]); });
                if (process.allows(choice) && slope < least) {
                    least = slope;
                    action = choice - process.first[node];
                }
            }
            next[node] = values[node] + step * least;
            calm = action == policy[node] ? calm : 0;
            policy[node] = action;
        }
        values.swap(next);
    }
    return {std::move(policy), calm >= calmEnough};
}

/// A row for each node and a column for each choice, with the policy as its basis.
LinearProgramme frequencyProgramme(const DecisionProcess& process, const Policy& policy) {
    const bool ends = process.end >= 0;
    // One balance follows from the others, and its row holds Σ x = 1 instead. The end has none.
    const int spare = ends ? process.end : 0;
    LinearProgramme programme;
    std::vector<int> basis;
    for (int node = 0; node < process.size(); ++node) {
        programme.addRow(Bounds::exactly(ends || node == spare ? 1 : 0));
        basis.push_back(process.first[node] + policy[node]);
    }
    for (int node = 0; node < process.size(); ++node) {
        for (int choice = process.first[node]; choice < process.first[node + 1]; ++choice) {
            programme.addColumn(process.criteria.front()[choice],
                                process.allows(choice) ? Bounds() : Bounds::exactly(0));
            double leaving = 0;
            process.moves.forEachMove(choice, [&](int to, double rate) {
                leaving += to == node ? 0 : rate;
                programme.add(to, choice, to == node || to == spare ? 0 : -rate);
            });
            programme.add(node, choice, node == spare ? 0 : leaving);
            programme.add(spare, choice, !ends || node == spare ? 1 : 0);
        }
    }
    programme.startFrom(basis, {});
    return programme;
}

} // namespace

Policy policyByProgramme(const DecisionProcess& process, const Progress& progress) {
    auto [policy, calm] = roughPolicy(process, progress);
    // The simplex method changes one choice a pivot, and policy improvement all at once. So the
    // larger the process, the sooner that takes over. From a policy that is still changing, it
    // takes about a pivot for each node.
    constexpr int mostNodes = 5000;
    const int mostPivots = 200'000 / process.size();
    if (process.size() > mostNodes || (!calm && mostPivots < process.size())) {
        return policy;
    }
    LinearProgramme programme = frequencyProgramme(process, policy);
    programme.limitIterations(mostPivots);
    try {
        if (programme.solve(progress) != LinearProgramme::Status::Optimal) {
            return policy;
        }
    } catch (const Error&) {
        return policy; // Policy improvement reaches the optimum from any start, at any spread of numbers.
    }
    for (int node = 0; node < process.size(); ++node) {
        for (int choice = process.first[node]; choice < process.first[node + 1]; ++choice) {
            if (programme.value(choice) > programme.value(process.first[node] + policy[node])) {
                policy[node] = choice - process.first[node];
            }
        }
    }
    return policy;
}

} // namespace sojourn
