#include "core/base/numbers.hpp"
#include "core/fit/inspections/likelihood/markov_routes.hpp"
#include "core/wear/uniformised.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn::laws {
namespace {

/// Laws whose rates are constant on one clock, t^b times the common effect of the covariates. The
/// powers of R are then made once for all the pairs of a route, and each pair costs one short sum.
class SharedClock : RouteWork {
public:
    SharedClock(const RoutedPanel& data, bool ages, const Numbers& numbers, Numbers& gradient)
        : RouteWork(data, numbers, gradient), ages_(ages), b_(std::exp(numbers.logB[0])) {}

    double sum(std::span<const Pair> pairs) {
        double total = 0;
        while (!pairs.empty()) {
            const Pair& first = pairs.front();
            const auto other = std::find_if(pairs.begin(), pairs.end(), [&](const Pair& pair) {
                return pair.from != first.from || pair.to != first.to ||
                       (panel_.perTransition && pair.profile != first.profile);
            });
            total += sumOfRoute({pairs.begin(), other});
            pairs = {other, pairs.end()};
        }
        return total;
    }

private:
    struct Clock {
        double elapsed;
        /// The slope of log(elapsed) with respect to log b.
        double slope;
        double commonEffect;
    };

    [[nodiscard]] Clock clockOf(const Pair& pair) const {
        const double effect = panel_.perTransition ? 0 : numbers_.effect(0, panel_.profile(pair.profile));
        const double factor = effect == 0 ? 1 : std::exp(effect);
        if (!ages_) {
            return {factor * pair.end, 0, effect};
        }
        const Raised start(std::log(pair.start), b_);
        const Raised end(std::log(pair.end), b_);
        const double elapsed = end.value - start.value;
        return {factor * elapsed, elapsed > 0 ? (end.slope - start.slope) / elapsed : 0, effect};
    }

    /// `slope` is the pair's, with respect to the logarithm of its clock.
    void addClockSlope(const Pair& pair, const Clock& clock, double slope) {
        gradient_.logB[0] += slope * clock.slope;
        if (!panel_.perTransition) {
            gradient_.addEffect(0, panel_.profile(pair.profile), slope);
        }
    }

    double sumOfRoute(std::span<const Pair> pairs) {
        const Route& route = data_.route(pairs.front());
        const auto profile = panel_.perTransition ? panel_.profile(pairs.front().profile) : std::span<const double>();
        rates_.clear();
        for (const std::size_t move : route.index) {
            rates_.push_back(std::exp(numbers_.logA[move] + numbers_.effect(move, profile)));
        }
        slopes_.assign(rates_.size(), 0);
        clocks_.clear();
        for (const Pair& pair : pairs) {
            clocks_.push_back(clockOf(pair));
        }
        const double total = route.still ? sumOfStays(pairs) : sumOfMoves(pairs, route);
        for (std::size_t i = 0; i < slopes_.size(); ++i) {
            gradient_.logA[route.index[i]] += slopes_[i];
            gradient_.addEffect(route.index[i], profile, slopes_[i]);
        }
        return total;
    }

    double sumOfStays(std::span<const Pair> pairs) {
        const double leaving = std::accumulate(rates_.begin(), rates_.end(), 0.0);
        double elapsed = 0;
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            elapsed += pairs[i].weight * clocks_[i].elapsed;
            addClockSlope(pairs[i], clocks_[i], -leaving * pairs[i].weight * clocks_[i].elapsed);
        }
        std::transform(rates_.begin(), rates_.end(), slopes_.begin(), [&](double rate) { return -rate * elapsed; });
        return -leaving * elapsed;
    }

    double sumOfMoves(std::span<const Pair> pairs, const Route& route) {
        const Pair& first = pairs.front();
        const double speed = series_.setRates(route.moves, rates_, panel_.states);
        double longest = 0;
        for (const Clock& clock : clocks_) {
            if (!(speed * clock.elapsed < Uniformised::mostJumps)) {
                return -infinity;
            }
            longest = std::max(longest, speed * clock.elapsed);
        }
        const int terms = poissonTerms(longest, route.hops);
        setStart(first);
        series_.expand(vector_, terms);
        setEnding(first, rates_);
        chances_.resize(terms);
        for (int k = 0; k < terms; ++k) {
            chances_[k] = ending(series_.power(k));
        }
        summed_.assign(terms, 0);
        weights_.resize(terms);
        double total = 0;
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            total += addPair(pairs[i], clocks_[i], speed * clocks_[i].elapsed, route.hops);
        }
        for (std::size_t i = 0; i < rates_.size() && panel_.endsExactly(first); ++i) {
            for (int k = 0; k < terms && route.moves[i].to == first.to; ++k) {
                slopes_[i] += summed_[k] * series_.power(k)[route.moves[i].from] * rates_[i];
            }
        }
        series_.pullBack(summed_, vector_, slopes_);
        return total;
    }

    double addPair(const Pair& pair, const Clock& clock, double jumps, int hops) {
        const int terms = poissonTerms(jumps, hops);
        double logChance = poissonWeights(jumps, std::span(weights_).first(terms));
        double sum = 0;
        double moment = 0;
        for (int k = 0; k < terms; ++k) {
            sum += weights_[k] * chances_[k];
            moment += k * (weights_[k] * chances_[k]);
        }
        logChance += std::log(sum);
        const double share = pair.weight / sum;
        for (int k = 0; k < terms; ++k) {
            summed_[k] += share * weights_[k];
        }
        addClockSlope(pair, clock, share * moment - pair.weight * jumps);
        if (panel_.endsExactly(pair)) {
            // A density in time, so it takes the speed of the clock.
            const double logAge = std::log(pair.end);
            logChance += clock.commonEffect + numbers_.logB[0] + (b_ - 1) * logAge;
            addClockSlope(pair, {.slope = 1 + b_ * logAge}, pair.weight);
        }
        return pair.weight * logChance;
    }

    bool ages_;
    double b_;
    Uniformised series_;
    std::vector<Clock> clocks_;
    std::vector<double> chances_;
    std::vector<double> weights_;
    std::vector<double> summed_;
};

} // namespace

double sumOnSharedClock(const RoutedPanel& data, std::span<const Pair> pairs, bool ages, const Numbers& numbers,
                        Numbers& gradient) {
    return SharedClock(data, ages, numbers, gradient).sum(pairs);
}

} // namespace sojourn::laws
