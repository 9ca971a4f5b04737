#include "core/decide/policy/decision_process.hpp"

#include "core/chain/steady/renewals.hpp"

#include <boost/math/quadrature/gauss_kronrod.hpp>

#include <cmath>
#include <numbers>

namespace sojourn {
namespace {

/// 1 − E exp(−force·T) for a stay of length T: the share of a payment's worth that is lost while it lasts.
double discountedAway(const Stay& stay, double force) {
    using Quadrature = boost::math::quadrature::gauss_kronrod<double, 21>;
    const auto over = [force](double time) { return -std::expm1(-force * time); };
    switch (stay.distribution) {
    case Distribution::Fixed: return over(stay.first);
    case Distribution::Gamma: return -std::expm1(-stay.second * std::log1p(force * stay.first));
    case Distribution::Weibull:
        // (T / scale)^shape is a unit exponential, and z is its logarithm.
        return Quadrature::integrate(
            [&](double z) { return std::exp(z - std::exp(z)) * over(stay.first * std::exp(z / stay.second)); }, -45.0,
            6.5, 14, 1e-12);
    case Distribution::Lognormal:
        return Quadrature::integrate(
                   [&](double z) { return std::exp(-z * z / 2) * over(std::exp(stay.first + stay.second * z)); }, -10.0,
                   10 + stay.second, 14, 1e-12) /
               std::sqrt(2 * std::numbers::pi);
    case Distribution::Exponential: break;
    }
    return force * stay.first / (1 + force * stay.first);
}

/// What discounting makes of a state: its rates are multiplied by `kept`, and it ends at the rate `ending`.
struct Discount {
    double kept = 1;
    double ending = 0;
};

Discount discountIn(const Chain& chain, int state, double force) {
    if (force == 0) {
        return {};
    }
    if (chain.discrete()) {
        return {std::exp(-force), -std::expm1(-force)};
    }
    const std::optional<Stay>& stay = chain.stays[state];
    if (!stay || stay->distribution == Distribution::Exponential) {
        return {1, force};
    }
    // The exponential stay that discounts as much as this one.
    const double away = discountedAway(*stay, force);
    return {stay->mean() * force * std::max(1 - away, 0.0) / away, force};
}

class Builder {
public:
    Builder(const Decisions& decisions, const ProcessShape& shape) : decisions_(decisions), shape_(shape) {}

    DecisionProcess build(const Progress& progress) {
        addMoves();
        addCriteria();
        if (decisions_.chain.hasFixedTimers()) {
            mergeSpells(progress);
        }
        addEntryCosts();
        return std::move(process_);
    }

private:
    void addMoves() {
        const Chain& chain = decisions_.chain;
        const Choices& choices = decisions_.choices;
        process_.first = choices.first;
        process_.moves = choices.moves;
        timer_ = choices.timer;
        if (!shape_.interest && !shape_.stopAtFailure) {
            return;
        }
        process_.moves.clear();
        timer_.clear();
        const double force = std::log1p(shape_.interest.value_or(0)) * decisions_.years;
        for (int state = 0; state < chain.size(); ++state) {
            const Discount discount = discountIn(chain, state, force);
            const bool stopped = shape_.stopAtFailure && chain.roles[state] == Role::Failed;
            for (int choice = choices.first[state]; choice < choices.first[state + 1]; ++choice) {
                for (int edge = choices.moves.first[choice]; !stopped && edge < choices.moves.first[choice + 1];
                     ++edge) {
                    process_.moves.add(choices.moves.to[edge], choices.moves.rate[edge] * discount.kept);
                    timer_.push_back(choices.timer.empty() ? -1 : choices.timer[edge]);
                }
                if (shape_.interest) {
                    process_.moves.add(chain.size(), discount.ending);
                    timer_.push_back(-1);
                }
                process_.moves.endRow();
            }
        }
        if (shape_.interest) {
            process_.end = process_.addRestingNode();
        }
    }

    void addCriteria() {
        const Choices& choices = decisions_.choices;
        for (const Objective& objective : shape_.objectives) {
            Losses losses = choices.costRate;
            if (objective.kind != Objective::Kind::Cost) {
                const std::vector<double> rates = lossRates(decisions_.chain, objective);
                for (int state = 0; state < decisions_.chain.size(); ++state) {
                    std::fill_n(losses.begin() + choices.first[state], choices.count(state), rates[state]);
                }
            }
            losses.resize(process_.moves.size());
            process_.criteria.push_back(std::move(losses));
        }
    }

    /// The first choice of each node, which is the only one wherever a fixed timer runs.
    [[nodiscard]] Chain firstChoices() const {
        Chain chain{.labels = decisions_.chain.labels, .timers = Timers::Fixed};
        const Graph& moves = process_.moves;
        for (int node = 0; node < process_.size(); ++node) {
            const int choice = process_.first[node];
            for (int edge = moves.first[choice]; edge < moves.first[choice + 1]; ++edge) {
                chain.moves.add(moves.to[edge], moves.rate[edge]);
                chain.timer.push_back(timer_[edge]);
            }
            chain.moves.endRow();
        }
        return chain;
    }

    /// A state with a fixed timer comes to stand for the whole spell until that fires, as in Renewals.
    void mergeSpells(const Progress& progress) {
        const Chain chain = firstChoices();
        const Renewals renewals(chain, progress);
        const std::vector<int> groupOf = TimerGroups(chain).groupOf;
        for (std::size_t criterion = 0; criterion < process_.criteria.size(); ++criterion) {
            Losses& losses = process_.criteria[criterion];
            std::vector<double> rates(chain.size());
            for (int node = 0; node < chain.size(); ++node) {
                rates[node] = losses[process_.first[node]];
                for (int edge = chain.moves.first[node]; edge < chain.moves.first[node + 1]; ++edge) {
                    const int to = chain.moves.to[edge];
                    if (isCost(criterion) && groupOf[node] >= 0 && groupOf[to] == groupOf[node] &&
                        chain.timer[edge] < 0) {
                        rates[node] += chain.moves.rate[edge] * decisions_.choices.entryCost[process_.first[to]];
                    }
                }
            }
            rates = renewals.gather(rates);
            for (int node = 0; node < chain.size(); ++node) {
                if (chain.fixedTimerEdge(node) >= 0) {
                    losses[process_.first[node]] = rates[node];
                }
            }
        }
        Graph merged;
        const auto add = [&](int to, double rate) { merged.add(to, rate); };
        for (int node = 0; node < chain.size(); ++node) {
            for (int choice = process_.first[node]; choice < process_.first[node + 1]; ++choice) {
                if (chain.fixedTimerEdge(node) >= 0) {
                    renewals.graph().forEachMove(node, add);
                } else {
                    process_.moves.forEachMove(choice, add);
                }
                merged.endRow();
            }
        }
        process_.moves = std::move(merged);
    }

    /// A cost on entry, spread over the mean stay, is a rate. A stay that never ends has no mean, so
    /// such a choice pays during a short stay, and then rests in a node of its own.
    void addEntryCosts() {
        const std::vector<double>& entryCost = decisions_.choices.entryCost;
        const int count = static_cast<int>(entryCost.size());
        std::vector<int> restingNode;
        for (int choice = 0; choice < count; ++choice) {
            if (entryCost[choice] == 0) {
                continue;
            }
            double pace = process_.pace(choice);
            if (pace == 0) {
                pace = 1;
                restingNode.resize(count, -1);
                restingNode[choice] = process_.addRestingNode();
                for (Losses& losses : process_.criteria) {
                    losses.back() = losses[choice];
                }
            }
            for (std::size_t criterion = 0; criterion < process_.criteria.size(); ++criterion) {
                process_.criteria[criterion][choice] += isCost(criterion) ? pace * entryCost[choice] : 0;
            }
        }
        if (restingNode.empty()) {
            return;
        }
        Graph linked;
        for (int choice = 0; choice < process_.moves.size(); ++choice) {
            process_.moves.forEachMove(choice, [&](int to, double rate) { linked.add(to, rate); });
            if (choice < count && restingNode[choice] >= 0) {
                linked.add(restingNode[choice], 1);
            }
            linked.endRow();
        }
        process_.moves = std::move(linked);
    }

    [[nodiscard]] bool isCost(std::size_t criterion) const {
        return shape_.objectives[criterion].kind == Objective::Kind::Cost;
    }

    const Decisions& decisions_;
    const ProcessShape& shape_;
    DecisionProcess process_;
    /// For each edge of the process until spells are merged.
    std::vector<int> timer_;
};

} // namespace

int DecisionProcess::addRestingNode() {
    moves.endRow();
    first.push_back(moves.size());
    for (Losses& losses : criteria) {
        losses.push_back(0);
    }
    return size() - 1;
}

DecisionProcess processOf(const Decisions& decisions, const ProcessShape& shape, const Progress& progress) {
    return Builder(decisions, shape).build(progress);
}

} // namespace sojourn
