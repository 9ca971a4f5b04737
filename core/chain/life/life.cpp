#include "core/chain/life/life.hpp"

#include "core/chain/life/ageing_life.hpp"
#include "core/chain/steady/long_run.hpp"
#include "core/chain/transient/general_course.hpp"
#include "core/numerics/exponential.hpp"
#include "core/numerics/roots.hpp"

#include <boost/math/quadrature/gauss_kronrod.hpp>

#include "core/chain/phases/cycle.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {

Life::Life(const Chain& chain, const Outset& outset, Accuracy accuracy, const Progress& progress)
    : Life(chain, outset,
           chain.roles[outset.state] == Role::Failed ? std::nullopt
                                                     : StaysLeft(chain, accuracy, progress.silent()).at(outset),
           accuracy, progress) {}

Life::Life(const Chain& chain, const Outset& outset, const std::optional<StayLeft>& left, Accuracy accuracy,
           const Progress& progress)
    : progress_(progress.silent()), discrete_(chain.discrete()), failed_(chain.withRole(Role::Failed)) {
    Chain stopped = stoppedAt(chain, failed_);
    stopped.start = outset.state;
    if (stopped.ages() && !stopped.phases.empty()) {
        const AgeingLife whole = ageingLifeInCycles(stopped, outset, progress_);
        mean_ = whole.mean;
        eventualFailure_ = whole.eventualFailure;
        scale_ = std::isfinite(mean_) ? mean_ : cycleLength(stopped);
        course_ = courseInCycles(stopped, outset, progress_);
        return;
    }
    if (stopped.ages()) {
        auto course = std::make_unique<GeneralCourse>(stopped, outset, left, accuracy, progress_);
        const AgeingLife whole = followToTheEnd(*course, stopped, outset.state, accuracy);
        mean_ = whole.mean;
        eventualFailure_ = whole.eventualFailure;
        scale_ = std::isfinite(mean_) ? mean_ : std::clamp(course->time() / 100, 1e-100, 1e100);
        course_ = std::move(course);
        return;
    }
    course_ = courseOf(stopped, outset, left, accuracy, progress_);
    mean_ = timeToFailure(stopped, progress_).time[outset.state];
    if (std::isinf(mean_)) {
        eventualFailure_ = longRunOf(stopped, progress_).time(stopped)[Role::Failed];
    } else if (left && !failed_[outset.state]) {
        mean_ = std::max(0.0, mean_ - chain.stays[outset.state]->mean()) + left->mean();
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

Life::Tail Life::fitTail(double end) {
    const Chances middle = followed(end / 2);
    const Chances last = followed(end);
    const double toFail = eventualFailure_ == 1 ? last.survived : eventualFailure_ - last.failed;
    const double failedBetween = last.failed < 0.5 ? last.failed - middle.failed : middle.survived - last.survived;
    const double hazard = toFail > 1e-12 ? std::log1p(std::max(failedBetween, 0.0) / toFail) / (end / 2) : 1 / end;
    return {end, last, hazard};
}

Life::Chances Life::chancesAt(double time) {
    if (!tail_) {
        if (const double reached = course_->reachTowards(time); reached < time) {
            tail_ = fitTail(reached);
        }
    }
    if (!tail_ || time <= tail_->start) {
        return followed(time);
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
    return LifeSeries(*this, count).quantile(chance);
}

double Life::mean(int count) {
    return LifeSeries(*this, count).mean();
}

double LifeSeries::logSurvival(double time) {
    double sum = 0;
    for (const Part& part : parts_) {
        sum += part.count * part.life->logSurvival(time);
    }
    return sum;
}

double LifeSeries::survival(double time) {
    double product = 1;
    for (const Part& part : parts_) {
        product *= std::pow(part.life->survival(time), part.count);
    }
    return product;
}

double LifeSeries::eventualFailure() const {
    double logOfNone = 0;
    for (const Part& part : parts_) {
        logOfNone += part.count * std::log1p(-std::min(part.life->eventualFailure_, 1.0));
    }
    return -std::expm1(logOfNone);
}

const Life& LifeSeries::weakest() const {
    const auto shorter = [](const Part& a, const Part& b) { return a.life->mean_ < b.life->mean_; };
    return *std::min_element(parts_.begin(), parts_.end(), shorter)->life;
}

double LifeSeries::quantile(double chance) {
    const Life& weak = weakest();
    const bool discrete = weak.discrete_;
    const double target = std::log1p(-chance);
    const auto excess = [&](double time) { return logSurvival(time) - target * (1 - 1e-13); };
    if (excess(0) <= 0) {
        return 0;
    }
    if (chance >= eventualFailure() * (1 - 1e-12)) {
        return infinity;
    }
    double low = 0;
    double high = std::min(weak.scale_ / 8, weak.course_->reach());
    high = discrete ? std::ceil(high) : high;
    while (excess(high) > 0) {
        weak.progress_.check();
        low = high;
        high = discrete ? 2 * high : 1.3 * high;
        if (high > 1e300) {
            return infinity;
        }
    }
    return findRoot(excess, {low, high}, {.relative = discrete ? 0 : 1e-12, .whole = discrete}).outside;
}

double LifeSeries::mean() {
    const Life& weak = weakest();
    const bool discrete = weak.discrete_;
    if ((parts_.size() == 1 && parts_.front().count == 1) || weak.mean_ == 0 || std::isinf(weak.mean_)) {
        return weak.mean_;
    }
    const auto survivalOfAll = [&](double time) { return std::exp(logSurvival(discrete ? std::floor(time) : time)); };
    // In discrete time the mean is a sum. Where that is too long, survival changes so little in a
    // step that the integral of its staircase serves.
    constexpr int mostTerms = 20'000;
    double sum = 0;
    double low = 0;
    for (; discrete && low < mostTerms && survivalOfAll(low) > 1e-17 * sum; ++low) {
        sum += survivalOfAll(low);
    }
    // What is left beyond a time is at most its survival times the mean life of one asset, or about that.
    for (double high = std::max(2 * low, quantile(0.5) / 1024); survivalOfAll(low) * weak.mean_ > 1e-11 * sum;
         high *= 2) {
        weak.progress_.check();
        const double left = survivalOfAll(low) * (high - low);
        const double tolerance = std::clamp(1e-10 * sum / left, discrete ? 1e-6 : 1e-9, 1e-3);
        sum += boost::math::quadrature::gauss_kronrod<double, 21>::integrate(survivalOfAll, low, high, 10, tolerance);
        low = high;
        if (survivalOfAll(low) < 1e-9 && survivalOfAll(low) * low < 1e-10 * sum && low > weak.mean_) {
            break;
        }
    }
    return sum;
}

RemainingLife remainingLife(Life& life, int count) {
    LifeSeries series(life, count);
    return remainingLife(series);
}

RemainingLife remainingLife(LifeSeries& series) {
    RemainingLife remaining{.mean = series.mean()};
    for (std::size_t i = 0; i < RemainingLife::chances.size(); ++i) {
        remaining.quantiles.at(i) = series.quantile(RemainingLife::chances.at(i));
    }
    return remaining;
}

} // namespace sojourn
