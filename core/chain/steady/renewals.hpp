#pragma once

#include "core/chain/steady/timer_groups.hpp"

#include <map>

namespace sojourn {

/// A chain seen only at the moments when it starts afresh, which turns fixed timers into plain rates.
///
/// The node of a state with a fixed timer stands for the whole spell from the timer's start in that
/// state until it fires or its states are left. Its rates are the chances of what comes next, divided
/// by the spell's mean length. Without fixed timers the nodes are the states themselves.
class Renewals {
public:
    /// Keeps a reference to the chain.
    Renewals(const Chain& chain, Progress progress);

    /// Follows a change of the chain's rates. The graph keeps its shape, and a group's spells are
    /// remembered for rates that come again, as they do in a search.
    void update();
    [[nodiscard]] const Graph& graph() const { return timers_.groups.empty() ? chain_.moves : graph_; }

    /// From each node's share of time to each state's, and to how often each of the chain's edges is taken.
    void spread(std::span<const double> nodeShares, std::vector<double>& shares, std::vector<double>& flows) const;
    /// From a rate of earning in each state to the mean rate in each node.
    [[nodiscard]] std::vector<double> gather(std::span<const double> rates) const;

private:
    /// Row i is for a spell that starts in the group's state i. Both are divided by its mean length.
    struct Spells {
        Matrix spent;
        Matrix fired;
    };
    const Spells& spellsOf(int group);
    void addRow(int state);

    const Chain& chain_;
    Progress progress_;
    TimerGroups timers_;
    Graph graph_;
    std::vector<std::map<std::vector<double>, Spells>> known_;
    std::vector<const Spells*> spells_;
    std::vector<double> key_;
};

} // namespace sojourn
