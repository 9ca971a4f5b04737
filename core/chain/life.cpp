#include "core/chain/life.hpp"

#include "core/chain/exponential.hpp"
#include "core/chain/first_passage.hpp"
#include "core/chain/long_run.hpp"

#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <boost/math/tools/toms748_solve.hpp>

#include <cmath>

namespace sojourn {

Life::Life(const Chain& chain, const Outset& outset, Accuracy accuracy, const Progress& progress)
    : progress_(progress.silent()), discrete_(chain.discrete()), failed_(chain.withRole(Role::Failed)) {
    Chain stopped = stoppedAt(chain, failed_);
    stopped.start = outset.state;
    course_ = courseOf(stopped, outset, accuracy, progress_);
    mean_ = timeToFailure(stopped, progress_).time[outset.state];
    if (std::isinf(mean_)) {
        eventualFailure_ = longRunOf(stopped, progress_).time(stopped)[Role::Failed];
    }
    const double fastest = fastestRate(stopped.moves);
    scale_ = std::isfinite(mean_) ? mean_ : fastest > 0 ? 1 / fastest : 1;
}

Life::Chances Life::followed(double time) {
    const Moment moment = course_->at(time);
    Chances chances;
    for (std::size_t state = 0; state < failed_.size(); ++state) {
        (failed_[state] ? chances.failed : chances.survived) += moment.states[state];
    }
    return {std::min(chances.survived, 1.0), std::min(chances.failed, 1.0)};
}

Life::Tail Life::fitTail() {
    const double end = course_->reach();
    const Chances middle = followed(end / 2);
    const Chances last = followed(end);
    const double toFail = eventualFailure_ == 1 ? last.survived : eventualFailure_ - last.failed;
    const double failedBetween = last.failed < 0.5 ? last.failed - middle.failed : middle.survived - last.survived;
    const double hazard = toFail > 1e-12 ? std::log1p(std::max(failedBetween, 0.0) / toFail) / (end / 2) : 1 / end;
    return {end, last, hazard};
}

Life::Chances Life::chancesAt(double time) {
    if (time <= course_->reach()) {
        return followed(time);
    }
    if (!tail_) {
        tail_ = fitTail();
    }
    const auto [survived, failed] = tail_->atStart;
    const double exponent = -tail_->hazard * (time - tail_->start);
    const double toFail = eventualFailure_ == 1 ? survived : std::max(0.0, eventualFailure_ - failed);
    return {(survived - toFail) + toFail * std::exp(exponent), failed - toFail * std::expm1(exponent)};
}

double Life::logSurvival(double time) {
    const Chances chances = chancesAt(time);
    return chances.failed < 0.5 ? std::log1p(-chances.failed) : std::log(std::max(chances.survived, 1e-300));
}

double Life::quantile(double chance, int count) {
    const double target = std::log1p(-chance) / count;
    const auto excess = [&](double time) { return logSurvival(time) - target * (1 - 1e-13); };
    if (excess(0) <= 0) {
        return 0;
    }
    if (-std::expm1(target) >= eventualFailure_ * (1 - 1e-12)) {
        return infinity;
    }
    double low = 0;
    double high = std::min(scale_ / 8, course_->reach());
    high = discrete_ ? std::ceil(high) : high;
    while (excess(high) > 0) {
        progress_.check();
        low = high;
        high = discrete_ ? 2 * high : 1.3 * high;
        if (high > 1e300) {
            return infinity;
        }
    }
    if (!discrete_) {
        std::uintmax_t mostSteps = 400;
        return boost::math::tools::toms748_solve(excess, low, high, boost::math::tools::eps_tolerance<double>(40),
                                                 mostSteps)
            .second;
    }
    for (double middle = std::floor((low + high) / 2); middle > low && middle < high;
         middle = std::floor((low + high) / 2)) {
        (excess(middle) > 0 ? low : high) = middle;
    }
    return high;
}

double Life::mean(int count) {
    if (count == 1 || mean_ == 0 || std::isinf(mean_)) {
        return mean_;
    }
    const auto survivalOfAll = [&](double time) {
        return std::exp(count * logSurvival(discrete_ ? std::floor(time) : time));
    };
    // In discrete time the mean is a sum. Where that is too long, survival changes so little in a
    // step that the integral of its staircase serves.
    constexpr int mostTerms = 20'000;
    double sum = 0;
    double low = 0;
    for (; discrete_ && low < mostTerms && survivalOfAll(low) > 1e-17 * sum; ++low) {
        sum += survivalOfAll(low);
    }
    // What is left beyond a time is at most its survival times the mean life of one asset, or about that.
    for (double high = std::max(2 * low, quantile(0.5, count) / 1024); survivalOfAll(low) * mean_ > 1e-11 * sum;
         high *= 2) {
        progress_.check();
        const double left = survivalOfAll(low) * (high - low);
        const double tolerance = std::clamp(1e-10 * sum / left, discrete_ ? 1e-6 : 1e-9, 1e-3);
        sum += boost::math::quadrature::gauss_kronrod<double, 21>::integrate(survivalOfAll, low, high, 10, tolerance);
        low = high;
        if (survivalOfAll(low) < 1e-9 && survivalOfAll(low) * low < 1e-10 * sum && low > mean_) {
            break;
        }
    }
    return sum;
}

RemainingLife remainingLife(Life& life, int count) {
    RemainingLife remaining{.mean = life.mean(count)};
    for (std::size_t i = 0; i < RemainingLife::chances.size(); ++i) {
        remaining.quantiles.at(i) = life.quantile(RemainingLife::chances.at(i), count);
    }
    return remaining;
}

} // namespace sojourn
