#include "core/base/numbers.hpp"
#include "core/fit/inspections/likelihood/markov_routes.hpp"
#include "core/wear/uniformised.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn::laws {
namespace {

/// A power law for each move. Each step of a pair is two exponentials, which is the commutator-free
/// Magnus method of order 4 in log(age), with the exact integral of each rate. Steps are even in the
/// cube root of age, which copes with rates that are infinite at 0.
class OwnClocks : RouteWork {
public:
    OwnClocks(const RoutedPanel& data, const Numbers& numbers, Numbers& gradient) : RouteWork(data, numbers, gradient) {
        for (const double logB : numbers.logB) {
            b_.push_back(std::exp(logB));
        }
    }

    double sum(std::span<const Pair> pairs) {
        double total = 0;
        for (const Pair& pair : pairs) {
            total += pair.weight * addPair(pair, data_.route(pair));
        }
        return total;
    }

private:
    struct Half {
        std::vector<double> rates;
        /// Of each rate's logarithm, with respect to log b.
        std::vector<double> byExponent;
        std::vector<double> weights;
        Uniformised series;
    };

    /// Returns the number of halves.
    std::size_t cut(const Pair& pair, const Route& route) {
        const double low = std::cbrt(pair.start);
        const double high = std::cbrt(pair.end);
        const std::size_t steps = route.still ? 1 : data_.fineness * (1 + static_cast<int>(9.37 * (1 - low / high)));
        halves_.resize(std::max(halves_.size(), 2 * steps));
        double logStart = std::log(pair.start);
        for (std::size_t step = 0; step < steps; ++step) {
            const double logEnd =
                3 * std::log(low + (high - low) * static_cast<double>(step + 1) / static_cast<double>(steps));
            for (const std::size_t side : {0, 1}) {
                halves_[2 * step + side].rates.clear();
                halves_[2 * step + side].byExponent.clear();
            }
            for (const std::size_t move : route.index) {
                const double a = std::exp(numbers_.logA[move] + numbers_.effect(move, panel_.profile(pair.profile)));
                const Raised start(logStart, b_[move]);
                const Raised end(logEnd, b_[move]);
                const double whole = std::max(end.value - start.value, 1e-300);
                const double lean = std::min(b_[move] * (logEnd - logStart) / 3, 15.0);
                const double tilt = std::tanh(lean);
                for (const int sign : {-1, 1}) {
                    Half& half = halves_[2 * step + (sign > 0 ? 1 : 0)];
                    half.rates.push_back(a * whole * (1 + sign * tilt) / 2);
                    half.byExponent.push_back((end.slope - start.slope) / whole + sign * (1 - sign * tilt) * lean);
                }
            }
            logStart = logEnd;
        }
        return 2 * steps;
    }

    void addSlopes(const Pair& pair, std::size_t move, double slope, double byExponent) {
        gradient_.logA[move] += pair.weight * slope;
        gradient_.logB[move] += pair.weight * slope * byExponent;
        gradient_.addEffect(move, panel_.profile(pair.profile), pair.weight * slope);
    }

    double addStay(const Pair& pair, const Route& route, std::span<const Half> halves) {
        double logChance = 0;
        for (const Half& half : halves) {
            for (std::size_t i = 0; i < half.rates.size(); ++i) {
                logChance -= half.rates[i];
                addSlopes(pair, route.index[i], -half.rates[i], half.byExponent[i]);
            }
        }
        return logChance;
    }

    /// Moves vector_ on by a half. False if that is out of range.
    bool advance(Half& half, const Route& route) {
        const double jumps = half.series.setRates(route.moves, half.rates, panel_.states);
        if (!(jumps < Uniformised::mostJumps)) {
            return false;
        }
        half.weights.resize(poissonTerms(jumps, route.hops));
        const double factor = std::exp(poissonWeights(jumps, half.weights));
        half.series.expand(vector_, static_cast<int>(half.weights.size()));
        std::fill(vector_.begin(), vector_.end(), 0.0);
        for (int k = 0; k < static_cast<int>(half.weights.size()); ++k) {
            half.weights[k] *= factor;
            for (int state = 0; state < panel_.states; ++state) {
                vector_[state] += half.weights[k] * half.series.power(k)[state];
            }
        }
        return true;
    }

    double addPair(const Pair& pair, const Route& route) {
        const std::size_t count = cut(pair, route);
        if (route.still) {
            return addStay(pair, route, std::span(halves_).first(count));
        }
        setStart(pair);
        for (std::size_t half = 0; half < count; ++half) {
            if (!advance(halves_[half], route)) {
                return -infinity;
            }
        }
        atEnd_ = vector_;
        const double logAge = std::log(pair.end);
        rates_.clear();
        for (std::size_t i = 0; i < route.index.size() && panel_.endsExactly(pair); ++i) {
            const std::size_t move = route.index[i];
            rates_.push_back(b_[move] * std::exp(numbers_.logA[move] + (b_[move] - 1) * logAge +
                                                 numbers_.effect(move, panel_.profile(pair.profile))));
        }
        setEnding(pair, rates_);
        const double chance = ending(atEnd_);
        for (std::size_t i = 0; i < rates_.size(); ++i) {
            if (route.moves[i].to == pair.to) {
                addSlopes(pair, route.index[i], atEnd_[route.moves[i].from] * rates_[i] / chance,
                          1 + b_[route.index[i]] * logAge);
            }
        }
        for (std::size_t half = count; half-- > 0;) {
            slopes_.assign(route.moves.size(), 0);
            halves_[half].series.pullBack(halves_[half].weights, vector_, slopes_);
            for (std::size_t i = 0; i < slopes_.size(); ++i) {
                addSlopes(pair, route.index[i], slopes_[i] / chance, halves_[half].byExponent[i]);
            }
        }
        return std::log(chance);
    }

    std::vector<double> b_;
    std::vector<Half> halves_;
    std::vector<double> atEnd_;
};

} // namespace

double sumOnOwnClocks(const RoutedPanel& data, std::span<const Pair> pairs, const Numbers& numbers, Numbers& gradient) {
    return OwnClocks(data, numbers, gradient).sum(pairs);
}

} // namespace sojourn::laws
