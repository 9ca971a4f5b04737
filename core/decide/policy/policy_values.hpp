#pragma once

#include "core/chain/steady/elimination.hpp"
#include "core/decide/policy/decision_process.hpp"

namespace sojourn {

/// What is lost from each node by following one policy for ever.
struct Worth {
    /// The long-run average: Q·gain = 0.
    std::vector<double> gain;
    /// The total above that average: loss − gain + Q·bias = 0. In a process with an end, the total itself.
    std::vector<double> bias;
    /// What rounding left out of the bias. It keeps small differences between large biases exact.
    std::vector<double> fine;

    [[nodiscard]] double rise(int from, int to) const { return (bias[to] - bias[from]) + (fine[to] - fine[from]); }
};

/// Evaluates one policy of a process under any losses, with one elimination.
///
/// Each closed class has an anchor, a node in which much of its time is spent. All the rest follows
/// from the time and the loss until an anchor is reached.
class PolicyValues {
public:
    /// `anchors` are those of a similar policy, or none. Throws an Error past the limit on memory.
    PolicyValues(const DecisionProcess& process, const Policy& policy, std::span<const int> anchors,
                 const Progress& progress);

    [[nodiscard]] Worth of(const Losses& losses) const;
    /// For a rate of loss in each node rather than each choice.
    [[nodiscard]] Worth ofNodes(std::span<const double> rates) const;
    [[nodiscard]] const std::vector<int>& anchors() const { return anchors_; }

private:
    bool factor(const Progress& progress);
    [[nodiscard]] bool wellAnchored() const;
    [[nodiscard]] std::vector<double> untilAnchor(std::span<const double> rates) const;
    [[nodiscard]] std::vector<double> endingAverage(std::span<const double> values) const;

    std::vector<int> chosen_;
    Graph moves_;
    std::vector<std::vector<int>> closed_;
    /// Each node's closed class, or -1.
    std::vector<int> classOf_;
    std::vector<int> anchors_;
    std::vector<int> others_;
    std::optional<Elimination> elimination_;
    /// Each node's share of time within its closed class.
    std::vector<double> shares_;
};

} // namespace sojourn
