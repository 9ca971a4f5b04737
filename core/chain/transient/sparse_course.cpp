#include "core/chain/transient/sparse_course.hpp"

#include "core/numerics/exponential.hpp"
#include "core/numerics/matrix.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

namespace sojourn {
namespace {

/// Poisson weights and fading chances below this are left out.
constexpr double negligible = 1e-40;

/// The chances of `first`, `first` + 1, ... events. They are built outwards from the likeliest, so none underflows.
struct PoissonWeights {
    std::int64_t first;
    std::vector<double> weights{1};

    explicit PoissonWeights(double mean) : first(static_cast<std::int64_t>(mean)) {
        for (; first > 0 && weights.back() > negligible; --first) {
            weights.push_back(weights.back() * static_cast<double>(first) / mean);
        }
        std::reverse(weights.begin(), weights.end());
        // Thirty terms at least, for the states that are many steps away at a short time.
        while (weights.back() > negligible || (weights.size() < 30 && weights.back() > 0)) {
            weights.push_back(weights.back() * mean /
                              (static_cast<double>(first) + static_cast<double>(weights.size())));
        }
        const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
        for (double& weight : weights) {
            weight /= sum;
        }
    }
};

class SparseCourse final : public Course {
public:
    SparseCourse(const Chain& chain, int from, Progress progress, double mostWork)
        : discrete_(chain.discrete()), stepCosts_(costFlows(chain)), progress_(std::move(progress)) {
        const double fastest = fastestRate(chain.moves);
        rate_ = discrete_ || fastest == 0 ? 1 : 1.1 * fastest;
        Graph step;
        for (int state = 0; state < chain.size(); ++state) {
            const double leaving = chain.moves.leavingRate(state);
            double staying = discrete_ && leaving > 0 ? 0 : 1 - leaving / rate_;
            chain.moves.forEachMove(state, [&](int target, double rate) {
                if (target != state) {
                    step.add(target, rate / rate_);
                } else if (discrete_ && leaving > 0) {
                    staying += rate;
                }
            });
            step.add(state, staying);
            step.endRow();
            (leaving > 0 ? live_ : ends_).push_back(state);
            stepCosts_[state] /= rate_;
        }
        sources_ = reversed(step);
        mostSteps_ = mostWork / static_cast<double>(sources_.to.size() + 4 * stepCosts_.size());
        front_.states.resize(chain.size());
        front_.states[from] = 1;
        kept_.push_back(front_);
        earlier_ = front_;
    }

    Moment at(double time) override {
        const double steps = time * rate_;
        const double margin = discrete_ ? 0 : 14 * std::sqrt(steps);
        advanceTo(steps - margin);
        if (tail_ && steps - margin >= static_cast<double>(frontStep_)) {
            return inTail(steps, !discrete_);
        }
        if (discrete_) {
            return after(static_cast<std::int64_t>(steps));
        }
        const PoissonWeights poisson(steps);
        Moment mixed{std::vector<double>(stepCosts_.size()), 0};
        std::int64_t step = poisson.first;
        for (const double weight : poisson.weights) {
            const Moment& moment = after(step++);
            for (std::size_t state = 0; state < mixed.states.size(); ++state) {
                mixed.states[state] += weight * moment.states[state];
            }
            mixed.cost += weight * moment.cost;
        }
        return mixed;
    }

private:
    /// From the front on, the live states lose the share `loss` in each step.
    struct Tail {
        double loss = 0;
        /// What each state that is never left gains in the first of those steps.
        std::vector<double> gains;
    };

    [[nodiscard]] double inflow(const Moment& moment, int state, bool fromItself) const {
        double sum = 0;
        for (int edge = sources_.first[state]; edge < sources_.first[state + 1]; ++edge) {
            sum +=
                fromItself || sources_.to[edge] != state ? moment.states[sources_.to[edge]] * sources_.rate[edge] : 0;
        }
        return sum;
    }

    [[nodiscard]] Moment stepped(const Moment& moment) const {
        progress_.check();
        Moment next{std::vector<double>(moment.states.size()), moment.cost + dot(moment.states, stepCosts_)};
        for (int state = 0; state < sources_.size(); ++state) {
            const double chance = inflow(moment, state, true);
            next.states[state] = chance < 1e-280 ? 0 : chance; // Arithmetic on smaller numbers is very slow.
        }
        return next;
    }

    [[nodiscard]] double liveChance(const Moment& moment) const {
        return std::accumulate(live_.begin(), live_.end(), 0.0,
                               [&](double sum, int state) { return sum + moment.states[state]; });
    }

    /// Whether each live state has kept its proportion to twelve digits, or has faded away.
    [[nodiscard]] bool sameProportions(const Moment& before, const Moment& now) const {
        const double sumBefore = liveChance(before);
        const double sum = liveChance(now);
        return sum < 1e-200 || std::all_of(live_.begin(), live_.end(), [&](int state) {
                   const double was = before.states[state] / sumBefore;
                   const double is = now.states[state] / sum;
                   return std::abs(is - was) <= 1e-12 * is || (is <= was && is < negligible) || is < 1e-250;
               });
    }

    void beginTail() {
        const double sum = liveChance(front_);
        const double sumBefore = liveChance(earlier_);
        for (const int state : live_) {
            if (front_.states[state] * sumBefore < (1 - 1e-6) * earlier_.states[state] * sum) {
                front_.states[state] = 0; // It is fading, and must not be carried on in proportion.
            }
        }
        Tail tail;
        for (const int state : ends_) {
            tail.gains.push_back(inflow(front_, state, false));
            tail.loss += sum > 0 ? tail.gains.back() / sum : 0;
        }
        tail.loss = std::min(tail.loss, 1 - 1e-16);
        tail_ = std::move(tail);
    }

    void advanceTo(double step) {
        constexpr std::size_t mostNumbersKept = 20'000'000;
        while (!tail_ && static_cast<double>(frontStep_) < step) {
            if (static_cast<double>(frontStep_) > mostSteps_) {
                throw Error::cannotBeMet(
                    {},
                    fmt::format("A model of this size can be followed for {} of its shortest stays unless "
                                "it settles first, and this one does not.",
                                formatWhole(std::floor(mostSteps_))),
                    "Ask for a shorter time, use the long run, or leave out very short stays.");
            }
            Moment next = stepped(front_);
            const bool due = ++frontStep_ == nextCheck_;
            const bool settled = due && sameProportions(front_, next) && sameProportions(earlier_, next);
            front_ = std::move(next);
            if (frontStep_ % stride_ == 0) {
                kept_.push_back(front_);
            }
            if (kept_.size() * (front_.states.size() + 8) > mostNumbersKept) {
                for (std::size_t i = 1; 2 * i < kept_.size(); ++i) {
                    kept_[i] = std::move(kept_[2 * i]);
                }
                kept_.resize((kept_.size() + 1) / 2);
                stride_ *= 2;
            }
            if (settled) {
                beginTail();
            } else if (due) {
                earlier_ = front_;
                nextCheck_ += nextCheck_ / 4;
            }
        }
    }

    /// After a number of steps beyond the front, or a Poisson number with that mean.
    [[nodiscard]] Moment inTail(double steps, bool poisson) const {
        const double loss = tail_->loss;
        const auto done = static_cast<double>(frontStep_);
        const double more = steps - done;
        const double logLeft = poisson ? -loss * steps - done * std::log1p(-loss) : more * std::log1p(-loss);
        // The sum over those steps of the share still live, and the sum of its partial sums.
        const double liveSteps = loss > 0 ? -std::expm1(logLeft) / loss : more;
        const double endedSteps =
            loss * more > 1e-7 ? (more - liveSteps) / loss : (more * (more - 1) + (poisson ? steps : 0)) / 2;
        const double left = std::exp(logLeft);
        Moment moment = front_;
        for (const int state : live_) {
            moment.cost += stepCosts_[state] * moment.states[state] * liveSteps;
            moment.states[state] *= left;
        }
        for (std::size_t i = 0; i < ends_.size(); ++i) {
            const double gain = tail_->gains[i];
            if (const double cost = stepCosts_[ends_[i]]; cost != 0) {
                moment.cost += cost * (moment.states[ends_[i]] * more + (gain > 0 ? gain * endedSteps : 0));
            }
            moment.states[ends_[i]] += gain * liveSteps;
        }
        return moment;
    }

    /// The reference is valid until the next call.
    const Moment& after(std::int64_t step) {
        advanceTo(static_cast<double>(step));
        if (step == frontStep_) {
            return front_;
        }
        if (step > frontStep_) {
            cursorStep_ = -1;
            return cursor_ = inTail(static_cast<double>(step), false);
        }
        if (step % stride_ == 0) {
            return kept_[step / stride_];
        }
        if (cursorStep_ > step || cursorStep_ < step - step % stride_) {
            cursorStep_ = step - step % stride_;
            cursor_ = kept_[step / stride_];
        }
        for (; cursorStep_ < step; ++cursorStep_) {
            cursor_ = stepped(cursor_);
        }
        return cursor_;
    }

    bool discrete_;
    std::vector<double> stepCosts_;
    Progress progress_;
    double rate_ = 1;
    double mostSteps_ = 0;
    /// The chances of one step, listed under the state that they lead to.
    Graph sources_;
    /// The states that can be left, and those that cannot.
    std::vector<int> live_;
    std::vector<int> ends_;

    /// The furthest step so far, every `stride_`-th before it, and the last one asked for between those.
    Moment front_;
    std::int64_t frontStep_ = 0;
    std::vector<Moment> kept_;
    std::int64_t stride_ = 1;
    Moment cursor_;
    std::int64_t cursorStep_ = -1;

    /// The front when it was last checked for having settled.
    Moment earlier_;
    std::int64_t nextCheck_ = 16;
    std::optional<Tail> tail_;
};

} // namespace

std::unique_ptr<Course> sparseCourse(const Chain& chain, int from, const Progress& progress, double mostWork) {
    return std::make_unique<SparseCourse>(chain, from, progress, mostWork);
}

} // namespace sojourn
