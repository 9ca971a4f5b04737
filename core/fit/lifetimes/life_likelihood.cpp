#include "core/fit/lifetimes/life_likelihood.hpp"

#include "core/numerics/gamma.hpp"
#include <algorithm>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <cmath>
#include <map>
#include <numbers>

namespace sojourn {

namespace {

namespace policies = boost::math::policies;
using Quiet = policies::policy<policies::promote_double<false>, policies::domain_error<policies::ignore_error>,
                               policies::overflow_error<policies::ignore_error>,
                               policies::evaluation_error<policies::ignore_error>>;

constexpr double logRootTwoPi = 0.9189385332046727;

class LogForm {
public:
    LogForm(LifeFamily distribution, std::span<const double> point)
        : distribution_(distribution), logLife_(point[0]), logShape_(point[1]), shape_(std::exp(point[1])),
          logGamma_(distribution == LifeFamily::Gamma ? boost::math::lgamma(shape_, Quiet()) : 0) {}

    [[nodiscard]] double logDensity(double logAge) const {
        const double u = logAge - logLife_;
        switch (distribution_) {
        case LifeFamily::Weibull: return logShape_ + shape_ * u - std::exp(shape_ * u) - logAge;
        case LifeFamily::Gamma: return shape_ * (logShape_ + u - std::exp(u)) - logGamma_ - logAge;
        case LifeFamily::Gompertz:
            return logShape_ - logLife_ + shape_ * std::exp(u) - logExpm1(shape_) + logSurvival(logAge);
        default: return -0.5 * u * u / (shape_ * shape_) - logShape_ - logRootTwoPi - logAge;
        }
    }

    /// Where survival underflows, the first terms of its asymptotic series serve.
    [[nodiscard]] double logSurvival(double logAge) const {
        const double u = logAge - logLife_;
        if (distribution_ == LifeFamily::Weibull) {
            return -std::exp(shape_ * u);
        }
        if (distribution_ == LifeFamily::Gompertz) {
            return -std::exp(logExpm1(shape_ * std::exp(u)) - logExpm1(shape_));
        }
        if (distribution_ == LifeFamily::Gamma) {
            const double x = shape_ * std::exp(u);
            const double tail = gammaSurvival(shape_, x);
            return tail > 1e-290 ? std::log(tail) : shape_ * std::log(x) - x - logGamma_ - std::log(x - shape_ + 1);
        }
        const double z = u / shape_;
        if (z < 0) {
            return std::log1p(-0.5 * std::erfc(-z / std::numbers::sqrt2));
        }
        return z < 36 ? std::log(0.5 * std::erfc(z / std::numbers::sqrt2))
                      : -0.5 * z * z - logRootTwoPi - std::log(z + 1 / z);
    }

private:
    LifeFamily distribution_;
    double logLife_;
    double logShape_;
    double shape_;
    double logGamma_;
};

/// Adds two ages that stand for one kind of event in a bin.
void addPair(std::vector<AtAge>& ages, std::span<const AtAge> bin, double AtAge::*kind) {
    double count = 0;
    double sum = 0;
    double squares = 0;
    for (const AtAge& at : bin) {
        const double offset = at.logAge - bin.front().logAge;
        count += at.*kind;
        sum += at.*kind * offset;
        squares += at.*kind * offset * offset;
    }
    if (count > 0) {
        const double spread = std::sqrt(std::max(0.0, squares / count - sum * sum / (count * count)));
        for (const double side : {-spread, spread}) {
            const double logAge = bin.front().logAge + sum / count + side;
            ages.emplace_back(AtAge{std::exp(logAge), logAge}).*kind = count / 2;
        }
    }
}

} // namespace

double logExpm1(double x) {
    return x > 30 ? x : std::log(std::expm1(x));
}

std::vector<AtAge> tally(const std::vector<ObservedLife>& lives, bool withThoseBetweenLooks) {
    struct Event {
        double age;
        /// Below 0 for units that are still running.
        double count;
    };
    std::vector<Event> events;
    std::vector<Event> entries;
    events.reserve(lives.size());
    for (const ObservedLife& life : lives) {
        if (withThoseBetweenLooks || !life.isBetweenLooks()) {
            events.push_back({life.time, life.failed ? life.count : -life.count});
        }
        if (life.entry > 0) {
            events.push_back({life.entry, 0});
            entries.push_back({life.entry, life.count});
        }
    }
    const auto earlier = [](const Event& a, const Event& b) { return a.age < b.age; };
    boost::sort::pdqsort_branchless(events.begin(), events.end(), earlier);
    boost::sort::pdqsort_branchless(entries.begin(), entries.end(), earlier);
    auto entry = entries.begin();
    std::vector<AtAge> ages;
    for (const Event& event : events) {
        if (ages.empty() || ages.back().age != event.age) {
            ages.push_back({event.age, std::log(event.age)});
        }
        (event.count > 0 ? ages.back().failures : ages.back().running) += std::abs(event.count);
        for (; entry != entries.end() && entry->age == event.age; ++entry) {
            ages.back().entries += entry->count;
        }
    }
    return ages;
}

LifeLikelihood::LifeLikelihood(const std::vector<ObservedLife>& lives, std::vector<AtAge> ages)
    : ages_(std::move(ages)) {
    std::map<std::pair<double, double>, double> counts;
    for (const ObservedLife& life : lives) {
        if (life.isBetweenLooks()) {
            counts[{life.after, life.time}] += life.count;
        }
    }
    for (const auto& [looks, count] : counts) {
        between_.push_back({std::log(looks.first), std::log(looks.second), count});
    }
}

LifeLikelihood LifeLikelihood::inBins(std::size_t bins) const {
    if (ages_.size() <= 2 * bins) {
        return *this;
    }
    LifeLikelihood binned;
    binned.between_ = between_;
    const double width = (ages_.back().logAge - ages_.front().logAge) / static_cast<double>(bins);
    for (auto first = ages_.begin(); first != ages_.end();) {
        const auto end =
            std::find_if(first, ages_.end(), [&](const AtAge& at) { return at.logAge > first->logAge + width; });
        for (double AtAge::*kind : {&AtAge::failures, &AtAge::running, &AtAge::entries}) {
            addPair(binned.ages_, {first, end}, kind);
        }
        first = end;
    }
    return binned;
}

double LifeLikelihood::at(LifeFamily family, std::span<const double> point) const {
    const LogForm form(family, point);
    double sum = 0;
    for (const AtAge& at : ages_) {
        sum += at.failures > 0 ? at.failures * form.logDensity(at.logAge) : 0;
        sum += at.running != at.entries ? (at.running - at.entries) * form.logSurvival(at.logAge) : 0;
    }
    for (const Between& between : between_) {
        const double before = std::isfinite(between.logFrom) ? form.logSurvival(between.logFrom) : 0;
        sum += between.count * (before + std::log(-std::expm1(form.logSurvival(between.logTo) - before)));
    }
    return std::isfinite(sum) ? sum : -infinity;
}

} // namespace sojourn
