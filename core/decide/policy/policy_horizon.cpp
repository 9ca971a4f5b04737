#include "core/decide/policy/policy_horizon.hpp"

#include "core/base/numbers.hpp"

#include <boost/numeric/odeint/stepper/controlled_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

/// Holds two totals for each choice, without the cost of entering: all the objective's, then all its tie-breaker's.
using Totals = std::vector<double>;

class Induction {
public:
    Induction(const Decisions& decisions, const PolicyGoal& goal)
        : decisions_(decisions), choices_(decisions.choices), states_(decisions.chain.size()),
          count_(choices_.moves.size()), force_(std::log1p(goal.interest.value_or(0)) * decisions.years),
          endsAtFailure_(goal.objective.kind == Objective::Kind::TimeToFailure), policy_(states_),
          entering_(2 * static_cast<std::size_t>(states_)) {
        for (const Objective& objective : {goal.objective, tieBreaker(goal.objective)}) {
            const bool isCost = objective.kind == Objective::Kind::Cost;
            const std::vector<double> rates = lossRates(decisions.chain, objective);
            for (int state = 0; state < states_; ++state) {
                for (int choice = choices_.first[state]; choice < choices_.first[state + 1]; ++choice) {
                    rates_.push_back(isCost ? choices_.costRate[choice] : rates[state]);
                    onEntry_.push_back(isCost ? choices_.entryCost[choice] : 0);
                }
            }
        }
    }

    [[nodiscard]] Totals atTheEnd() const { return Totals(rates_.size()); }
    [[nodiscard]] double loss(const Totals& totals, int index) const { return onEntry_[index] + totals[index]; }

    /// The best action on entering each state.
    const Policy& choose(const Totals& totals) {
        const auto lower = [&](int one, int other) {
            return loss(totals, one) < loss(totals, other) - 1e-12 * std::abs(loss(totals, other));
        };
        for (int state = 0; state < states_; ++state) {
            int best = choices_.first[state] + decisions_.present[state];
            for (int choice = choices_.first[state]; choice < choices_.first[state + 1]; ++choice) {
                if (lower(choice, best) || (!lower(best, choice) && lower(count_ + choice, count_ + best))) {
                    best = choice;
                }
            }
            policy_[state] = best - choices_.first[state];
            entering_[state] = loss(totals, best);
            entering_[states_ + state] = loss(totals, count_ + best);
        }
        return policy_;
    }

    /// In discrete time, the totals with one more step to go; in continuous time, how fast they grow.
    void advance(const Totals& totals, Totals& result) {
        choose(totals);
        const double kept = std::exp(-force_);
        for (int part = 0; part < 2; ++part) {
            const double* const entering = entering_.data() + static_cast<std::ptrdiff_t>(part) * states_;
            for (int state = 0; state < states_; ++state) {
                const bool over = part == 0 && endsAtFailure_ && decisions_.chain.roles[state] == Role::Failed;
                for (int choice = choices_.first[state]; choice < choices_.first[state + 1]; ++choice) {
                    const int index = part * count_ + choice;
                    double pace = 0;
                    double onward = 0;
                    choices_.moves.forEachMove(choice, [&](int to, double rate) {
                        pace += rate;
                        onward += rate * entering[to];
                    });
                    const double future = !decisions_.chain.discrete() ? onward - (pace + force_) * totals[index]
                                                                       : kept * (pace > 0 ? onward : entering[state]);
                    result[index] = over ? 0 : rates_[index] + future;
                }
            }
        }
    }

    /// The smallest amount that is ever added, by which to judge a total that is still near 0.
    [[nodiscard]] double grain() const {
        double least = 1;
        for (const std::vector<double>* amounts : {&rates_, &onEntry_}) {
            for (const double amount : *amounts) {
                least = amount == 0 ? least : std::min(least, std::abs(amount));
            }
        }
        return least;
    }

private:
    const Decisions& decisions_;
    const Choices& choices_;
    int states_;
    int count_;
    double force_;
    bool endsAtFailure_;
    std::vector<double> rates_;
    std::vector<double> onEntry_;
    Policy policy_;
    std::vector<double> entering_;
};

void checkHorizon(const Decisions& decisions, int horizon) {
    const Place place = Place::option("horizon");
    constexpr double mostRules = 2e7;
    if (static_cast<double>(horizon) * decisions.chain.size() > mostRules) {
        throw Error::cannotBeMet(
            place,
            fmt::format("The horizon times the number of states is past the limit of {}.", formatWhole(mostRules)),
            "Shorten the horizon, or ask for the long run.");
    }
    if (decisions.chain.discrete()) {
        return;
    }
    double fastest = 0;
    bool forgetful = !decisions.ages() && !decisions.chain.hasGeneralStays();
    for (int choice = 0; choice < decisions.choices.moves.size(); ++choice) {
        decisions.choices.moves.forEachMove(choice, [&](int, double rate) { fastest = std::max(fastest, rate); });
        forgetful = forgetful && !decisions.onCalendar(choice);
    }
    if (!forgetful) {
        throw Error::cannotBeMet(
            place, "A horizon in continuous time needs constant rates, exponential stays and random timers.",
            "Ask for the long run instead, or give each stay only a mean.");
    }
    constexpr double mostWork = 2e9;
    if (fastest * horizon * static_cast<double>(decisions.choices.moves.to.size()) > mostWork) {
        throw Error::cannotBeMet(
            place,
            fmt::format("The horizon times the fastest rate times the number of transitions is past the limit of {}.",
                        formatWhole(mostWork)),
            "Shorten the horizon, or ask for the long run.");
    }
}

} // namespace

HorizonPlan planToHorizon(const Decisions& decisions, const PolicyGoal& goal, const Progress& progress) {
    namespace odeint = boost::numeric::odeint;
    using Stepper = odeint::controlled_runge_kutta<odeint::runge_kutta_dopri5<Totals>>;
    const int horizon = goal.horizon.value_or(1);
    checkHorizon(decisions, horizon);
    Induction induction(decisions, goal);
    Totals totals = induction.atTheEnd();
    Totals next = totals;
    Stepper stepper(Stepper::error_checker_type(1e-10 * induction.grain(), 1e-10));
    const auto slopes = [&](const Totals& at, Totals& result, double) { induction.advance(at, result); };
    double stride = 1e-6;
    HorizonPlan plan{std::vector<Policy>(horizon)};
    for (int done = 1; done <= horizon; ++done) {
        if (decisions.chain.discrete()) {
            induction.advance(totals, next);
            totals.swap(next);
        }
        for (double time = 0; !decisions.chain.discrete() && time < 1 - 1e-14;) {
            progress.check();
            stride = std::min(stride, 1 - time);
            stepper.try_step(slopes, totals, time, stride);
            if (!(stride > 1e-200)) {
                throw Error::numerical(Place::option("horizon"),
                                       "The totals up to the horizon could not be followed accurately.",
                                       "Look for a rate or cost that is far too large.");
            }
        }
        plan.steps[horizon - done] = induction.choose(totals);
        progress.report(static_cast<double>(done) / horizon);
    }
    for (int choice = 0; choice < decisions.choices.moves.size(); ++choice) {
        plan.losses.push_back(induction.loss(totals, choice));
    }
    return plan;
}

} // namespace sojourn
