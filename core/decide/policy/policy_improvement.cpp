#include "core/decide/policy/policy_improvement.hpp"

#include "core/base/numbers.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace sojourn {
namespace {

/// One side of an optimality equation under one choice, and how much of it may be rounding.
struct Test {
    double value = 0;
    double doubt = 0;

    [[nodiscard]] bool exceeds(const Test& other) const { return value - other.value > doubt + other.doubt; }
};

/// Q·values.
Test driftTest(const DecisionProcess& process, std::span<const double> values, int node, int choice, double tolerance) {
    Test test;
    process.moves.forEachMove(choice, [&](int to, double rate) {
        if (values[to] != values[node]) {
            test.value += rate * (values[to] - values[node]);
            test.doubt += rate * tolerance * std::max(std::abs(values[to]), std::abs(values[node]));
        }
    });
    return test;
}

Test gainTest(const DecisionProcess& process, const Worth& worth, int node, int choice) {
    return driftTest(process, worth.gain, node, choice, 1e-12);
}

/// loss − gain + Q·bias.
Test biasTest(const DecisionProcess& process, const Losses& losses, const Worth& worth, int node, int choice) {
    constexpr double tolerance = 1e-11;
    const double size = std::abs(losses[choice]) + std::abs(worth.gain[node]);
    Test test{losses[choice] - worth.gain[node], tolerance * size};
    // Where nothing is lost, only the biases themselves can give a scale to their rounding.
    const double noise = size == 0 ? 1e-14 * std::abs(worth.bias[node]) : 0;
    process.moves.forEachMove(choice, [&](int to, double rate) {
        const double rise = worth.rise(node, to);
        test.value += rate * rise;
        test.doubt += to == node ? 0 : rate * (tolerance * std::abs(rise) + noise);
    });
    return test;
}

/// Compares the choices of a node under one policy. Each of the policy's values is worked out when first needed.
class Judge {
public:
    Judge(const DecisionProcess& process, const PolicyValues& values)
        : process_(process), values_(values), count_(process.criteria.size()), worths_(count_), delays_(count_) {}

    /// Leaves the best of the candidates.
    void narrow(int node, int chosen, std::vector<int>& candidates) {
        const bool totals = process_.end >= 0;
        for (std::size_t level = totals ? count_ : 0; level < (totals ? 2 : 3) * count_ && candidates.size() > 1;
             ++level) {
            tests_.clear();
            for (const int choice : candidates) {
                // The chosen one's first two tests are 0 by definition. Its doubt, which a large cost paid
                // once can make larger than the whole long-run average, must not hide a difference.
                tests_.push_back(choice == chosen && level < 2 * count_ ? Test() : test(level, node, choice));
            }
            const Test best = *std::min_element(tests_.begin(), tests_.end(), [](const Test& a, const Test& b) {
                return a.value + a.doubt < b.value + b.doubt;
            });
            std::size_t kept = 0;
            for (std::size_t i = 0; i < tests_.size(); ++i) {
                if (!tests_[i].exceeds(best)) {
                    candidates[kept++] = candidates[i];
                }
            }
            candidates.resize(kept);
        }
    }

    const Worth& worth(std::size_t criterion) {
        if (!worths_[criterion]) {
            worths_[criterion] = values_.of(process_.criteria[criterion]);
        }
        return *worths_[criterion];
    }

    /// Whether the policy's own choice meets its equation, as it must if the bias has enough digits.
    bool balances(int node, int choice) {
        const Test own = biasTest(process_, process_.criteria.front(), worth(0), node, choice);
        return std::abs(own.value) <= 1e4 * own.doubt;
    }

private:
    Test test(std::size_t level, int node, int choice) {
        const std::size_t criterion = level % count_;
        if (level < count_) {
            return gainTest(process_, worth(criterion), node, choice);
        }
        if (level < 2 * count_) {
            return biasTest(process_, process_.criteria[criterion], worth(criterion), node, choice);
        }
        // The next term of the series, −bias + Q·delay = 0, finds a lower bias that the last test cannot see.
        std::vector<double>& delay = delays_[criterion];
        if (delay.empty()) {
            delay = values_.ofNodes(worth(criterion).bias).bias;
            std::transform(delay.begin(), delay.end(), delay.begin(), std::negate());
        }
        Test drift = driftTest(process_, delay, node, choice, 1e-9);
        const double pace = process_.pace(choice);
        drift.doubt += 1e-9 * std::abs(worth(criterion).bias[node]);
        drift.doubt += pace > 0 ? 1e-9 * std::abs(worth(criterion).gain[node]) / pace : 0;
        return drift;
    }

    const DecisionProcess& process_;
    const PolicyValues& values_;
    std::size_t count_;
    std::vector<std::optional<Worth>> worths_;
    std::vector<std::vector<double>> delays_;
    std::vector<Test> tests_;
};

/// Of the choices that pass, the given one or else the first.
template <class Passes>
int keptOrFirst(const DecisionProcess& process, int node, int action, const Passes& passes) {
    int choice = process.first[node] + action;
    if (!passes(choice)) {
        for (choice = process.first[node]; !passes(choice); ++choice) {}
    }
    return choice - process.first[node];
}

/// Whether the first criterion is as good in `worth` as in `other`, from every node.
bool noWorse(const DecisionProcess& process, const Worth& worth, const Worth& other) {
    const std::vector<double>& mine = process.end < 0 ? worth.gain : worth.bias;
    const std::vector<double>& theirs = process.end < 0 ? other.gain : other.bias;
    return std::equal(mine.begin(), mine.end(), theirs.begin(),
                      [](double a, double b) { return a <= b + 1e-9 * std::abs(b); });
}

} // namespace

Improved improvePolicy(const DecisionProcess& process, Policy policy, const Policy& preferred,
                       const Progress& progress) {
    const Progress inner = progress.silent();
    policy.resize(process.size());
    for (int node = 0; node < process.size(); ++node) {
        policy[node] = keptOrFirst(process, node, policy[node], [&](int choice) { return process.allows(choice); });
    }
    std::map<Policy, int> roundOf;
    int lastChange = 0;
    Worth lastWorth;
    Improved best;
    Worth bestWorth;
    std::vector<int> anchors;
    std::vector<int> candidates;
    for (int round = 1;; ++round) {
        const PolicyValues values(process, policy, anchors, inner);
        Judge judge(process, values);
        Improved now{policy, std::vector<bool>(process.moves.size())};
        for (int node = 0; node < process.size(); ++node) {
            candidates.clear();
            for (int choice = process.first[node]; choice < process.first[node + 1]; ++choice) {
                if (process.allows(choice)) {
                    candidates.push_back(choice);
                }
            }
            now.settled =
                now.settled && (candidates.size() == 1 || judge.balances(node, process.first[node] + policy[node]));
            judge.narrow(node, process.first[node] + policy[node], candidates);
            for (const int choice : candidates) {
                now.asGood[choice] = true;
            }
            policy[node] = keptOrFirst(process, node, policy[node], [&](int choice) { return now.asGood[choice]; });
        }
        if (policy == now.policy) {
            for (int node = 0; node < std::ssize(preferred); ++node) {
                now.policy[node] =
                    keptOrFirst(process, node, preferred[node], [&](int choice) { return now.asGood[choice]; });
            }
            return now;
        }
        // In exact arithmetic no policy comes twice. If rounding brings one back, the best so far is the answer.
        roundOf[now.policy] = round;
        if (round == 1 || !noWorse(process, judge.worth(0), lastWorth) ||
            !noWorse(process, lastWorth, judge.worth(0))) {
            lastChange = round;
        }
        lastWorth = judge.worth(0);
        if (best.policy.empty() || noWorse(process, judge.worth(0), bestWorth)) {
            best = std::move(now);
            bestWorth = judge.worth(0);
        }
        if (const auto earlier = roundOf.find(policy); earlier != roundOf.end()) {
            for (int node = 0; node < process.size(); ++node) {
                best.asGood[process.first[node] + best.policy[node]] = true;
            }
            // A circle of policies that agree to nine digits is only a tie.
            best.settled = best.settled && lastChange <= earlier->second;
            return best;
        }
        anchors = values.anchors();
        progress.report(round / (round + 3.0));
    }
}

double extraLoss(const DecisionProcess& process, const Losses& losses, const Worth& worth, int node, int choice,
                 int chosen) {
    const Test drift = gainTest(process, worth, node, choice);
    if (std::abs(drift.value) > drift.doubt) {
        return std::copysign(infinity, drift.value);
    }
    const Test other = biasTest(process, losses, worth, node, choice);
    const Test own = biasTest(process, losses, worth, node, chosen);
    return other.exceeds(own) || own.exceeds(other) ? (other.value - own.value) / process.pace(choice) : 0;
}

} // namespace sojourn
