#include "core/decide/policy/policy_values.hpp"

#include "core/base/error.hpp"
#include "core/chain/steady/balance.hpp"
#include "core/chain/steady/classes.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn {

PolicyValues::PolicyValues(const DecisionProcess& process, const Policy& policy, std::span<const int> anchors,
                           const Progress& progress)
    : chosen_(process.size()), classOf_(process.size(), -1) {
    moves_.first.reserve(process.first.size());
    moves_.to.reserve(process.moves.to.size());
    moves_.rate.reserve(process.moves.to.size());
    for (int node = 0; node < process.size(); ++node) {
        chosen_[node] = process.first[node] + policy[node];
        process.moves.forEachMove(chosen_[node], [&](int to, double rate) {
            if (to != node) {
                moves_.add(to, rate);
            }
        });
        moves_.endRow();
    }
    closed_ = findClasses(moves_).closed;
    for (const std::vector<int>& nodes : closed_) {
        for (const int node : nodes) {
            classOf_[node] = static_cast<int>(anchors_.size());
        }
        anchors_.push_back(nodes.front());
    }
    for (const int node : anchors) {
        if (node < process.size() && classOf_[node] >= 0) {
            anchors_[classOf_[node]] = node;
        }
    }
    const bool factored = factor(progress);
    if (factored && wellAnchored()) {
        return;
    }
    PartCutter cutter(moves_);
    for (std::size_t i = 0; i < closed_.size(); ++i) {
        std::vector<double> shares;
        if (factored) {
            for (const int node : closed_[i]) {
                shares.push_back(shares_[node]);
            }
        } else {
            shares = balancedShares(cutter.cut(closed_[i]).graph, progress);
        }
        anchors_[i] = closed_[i][std::max_element(shares.begin(), shares.end()) - shares.begin()];
    }
    if (!factor(progress)) {
        throw Error::numerical({}, "Under one of the policies, some chances are too small for a computer's numbers.",
                               "Leave out the states that are practically never reached.");
    }
}

bool PolicyValues::factor(const Progress& progress) {
    others_.clear();
    others_.reserve(moves_.size());
    for (int node = 0; node < moves_.size(); ++node) {
        if (classOf_[node] < 0 || anchors_[classOf_[node]] != node) {
            others_.push_back(node);
        }
    }
    const Part part = PartCutter(moves_).cut(others_);
    constexpr double mostEntries = 6e7;
    if (elimination_.emplace(part.graph, -1).entries() > mostEntries) {
        throw Error::cannotBeMet(
            {}, "The states are too densely linked to find the best policy within the limit of 60 million numbers.",
            "Merge states that behave alike.");
    }
    if (!elimination_->factor(part.graph, part.exits, progress)) {
        return false;
    }
    // The time in each other node, for each unit of time in its anchor.
    shares_.assign(moves_.size(), 0);
    for (const int anchor : anchors_) {
        moves_.forEachMove(anchor, [&](int to, double rate) { shares_[to] += rate; });
    }
    std::vector<double> times(others_.size());
    std::transform(others_.begin(), others_.end(), times.begin(), [&](int node) { return shares_[node]; });
    times = elimination_->timeSpent(times);
    std::fill(shares_.begin(), shares_.end(), 1.0);
    for (std::size_t i = 0; i < others_.size(); ++i) {
        shares_[others_[i]] = times[i];
    }
    for (const std::vector<int>& nodes : closed_) {
        double sum = 0;
        for (const int node : nodes) {
            sum += shares_[node];
        }
        if (!std::isfinite(sum)) {
            return false;
        }
        for (const int node : nodes) {
            shares_[node] /= sum;
        }
    }
    return true;
}

/// A long way back to the anchor would make the bias a small difference of large sums.
bool PolicyValues::wellAnchored() const {
    return std::all_of(others_.begin(), others_.end(), [&](int node) {
        return classOf_[node] < 0 || shares_[node] <= 100 * shares_[anchors_[classOf_[node]]];
    });
}

std::vector<double> PolicyValues::untilAnchor(std::span<const double> rates) const {
    std::vector<double> totals(moves_.size());
    for (std::size_t i = 0; i < others_.size(); ++i) {
        totals[i] = rates[others_[i]];
    }
    const std::vector<double> found = elimination_->totalsUntilExit(totals);
    std::fill(totals.begin(), totals.end(), 0.0);
    for (std::size_t i = 0; i < others_.size(); ++i) {
        totals[others_[i]] = found[i];
    }
    return totals;
}

/// From each node, the long-run average of the values.
std::vector<double> PolicyValues::endingAverage(std::span<const double> values) const {
    std::vector<double> averages(moves_.size());
    bool allAlike = true;
    for (const std::vector<int>& nodes : closed_) {
        double sum = 0;
        for (const int node : nodes) {
            sum += shares_[node] * values[node];
        }
        for (const int node : nodes) {
            averages[node] = sum;
        }
        allAlike = allAlike && sum == averages[anchors_.front()];
    }
    if (allAlike) {
        std::fill(averages.begin(), averages.end(), double{averages[anchors_.front()]});
        return averages;
    }
    std::vector<double> arriving(moves_.size());
    for (const int node : others_) {
        moves_.forEachMove(node, [&](int to, double rate) {
            arriving[node] += classOf_[to] >= 0 && anchors_[classOf_[to]] == to ? rate * averages[to] : 0;
        });
    }
    const std::vector<double> passing = untilAnchor(arriving);
    for (const int node : others_) {
        averages[node] = classOf_[node] < 0 ? passing[node] : averages[node];
    }
    return averages;
}

Worth PolicyValues::of(const Losses& losses) const {
    std::vector<double> rates(chosen_.size());
    std::transform(chosen_.begin(), chosen_.end(), rates.begin(), [&](int choice) { return losses[choice]; });
    return ofNodes(rates);
}

Worth PolicyValues::ofNodes(std::span<const double> rates) const {
    Worth worth{.gain = endingAverage(rates)};
    std::vector<double> excess(rates.size());
    std::transform(rates.begin(), rates.end(), worth.gain.begin(), excess.begin(), std::minus());
    worth.bias = untilAnchor(excess);
    if (closed_.size() > 1) {
        // Classes can be compared only if the bias averages 0 in each.
        const std::vector<double> levels = endingAverage(worth.bias);
        std::transform(worth.bias.begin(), worth.bias.end(), levels.begin(), worth.bias.begin(), std::minus());
    }
    for (const int node : others_) {
        moves_.forEachMove(node,
                           [&](int to, double rate) { excess[node] += rate * (worth.bias[to] - worth.bias[node]); });
    }
    worth.fine = untilAnchor(excess);
    if (!std::all_of(worth.fine.begin(), worth.fine.end(), [](double value) { return std::isfinite(value); })) {
        throw Error::numerical(
            {}, "Under one of the policies, a total is too large for a computer's numbers.",
            "Write the costs in a larger unit, or leave out the states that are practically never left.");
    }
    return worth;
}

} // namespace sojourn
