#include "core/base/numbers.hpp"
#include "core/fit/panel_likelihood.hpp"
#include "core/fit/uniformised.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <tuple>

namespace sojourn::laws {
namespace {

/// The moves out of the states that an asset may pass between two given states.
struct Route {
    std::vector<GradeMove> moves;
    /// Their positions among the panel's moves.
    std::vector<std::size_t> index;
    int hops = 0;
    /// The asset cannot have moved at all.
    bool still = false;
};

struct Data {
    const Panel& panel;
    int fineness;
    /// By from·states + to.
    std::vector<Route> routes;
    /// Sorted so that pairs that share a route and a profile are neighbours, and equal ones merged.
    std::vector<Pair> pairs;

    [[nodiscard]] const Route& route(const Pair& pair) const { return routes[pair.from * panel.states + pair.to]; }
};

std::vector<Route> routesOf(const Panel& panel, std::span<const GradeMove> moves) {
    const Pattern pattern(panel.states, moves);
    std::vector<Route> routes;
    for (int from = 0; from < panel.states; ++from) {
        for (int to = 0; to < panel.states; ++to) {
            Route route{.hops = pattern.hops(from, to), .still = from == to && !pattern.recurs(from)};
            for (const GradeMove& move : moves) {
                if (pattern.between(from, move.from, to)) {
                    route.moves.push_back(move);
                    route.index.push_back(std::find(panel.moves.begin(), panel.moves.end(), move) -
                                          panel.moves.begin());
                }
            }
            routes.push_back(std::move(route));
        }
    }
    return routes;
}

/// At constant rates, stays without a move count only through their total length.
void mergePairs(Data& data, bool constantRates) {
    const Panel& panel = data.panel;
    std::vector<std::vector<Pair>> byRoute(data.routes.size());
    for (std::size_t route = 0; route < byRoute.size(); ++route) {
        byRoute[route].reserve(panel.counts[route / panel.states][route % panel.states]);
    }
    for (const Pair& pair : panel.pairs) {
        std::vector<Pair>& same = byRoute[pair.from * panel.states + pair.to];
        if (constantRates && data.route(pair).still && !same.empty() && same.back().profile == pair.profile) {
            same.back().end += pair.end;
        } else if (!data.route(pair).still || !data.route(pair).moves.empty()) {
            same.push_back(pair);
        }
    }
    const auto key = [](const Pair& pair) { return std::tie(pair.profile, pair.end, pair.start); };
    for (std::vector<Pair>& same : byRoute) {
        std::sort(same.begin(), same.end(), [&](const Pair& a, const Pair& b) { return key(a) < key(b); });
        for (std::size_t i = 0; i < same.size(); ++i) {
            if (i > 0 && key(same[i]) == key(same[i - 1])) {
                ++data.pairs.back().weight;
            } else {
                data.pairs.push_back(same[i]);
            }
        }
    }
}

/// t^b, and its slope with respect to log b.
struct Raised {
    double value = 0;
    double slope = 0;

    Raised(double logTime, double b) : value(std::exp(b * logTime)), slope(value > 0 ? value * b * logTime : 0) {}
};

/// What the evaluation of a route needs, whatever the law.
class RouteWork {
protected:
    RouteWork(const Data& data, const Numbers& numbers, Numbers& gradient)
        : data_(data), panel_(data.panel), numbers_(numbers), gradient_(gradient), vector_(panel_.states) {}

    /// Sets vector_ to what the chances at the end are multiplied by: 1 at the state found or, for an
    /// entry known to the moment, the rates into it.
    void setEnding(const Pair& pair, std::span<const double> rates) {
        const Route& route = data_.route(pair);
        std::fill(vector_.begin(), vector_.end(), 0.0);
        vector_[pair.to] = panel_.endsExactly(pair) ? 0 : 1;
        for (std::size_t i = 0; i < rates.size() && panel_.endsExactly(pair); ++i) {
            vector_[route.moves[i].from] += route.moves[i].to == pair.to ? rates[i] : 0;
        }
    }
    void setStart(const Pair& pair) {
        std::fill(vector_.begin(), vector_.end(), 0.0);
        vector_[pair.from] = 1;
    }
    [[nodiscard]] double ending(std::span<const double> chances) const {
        return std::inner_product(vector_.begin(), vector_.end(), chances.begin(), 0.0);
    }

    const Data& data_;
    const Panel& panel_;
    const Numbers& numbers_;
    Numbers& gradient_;
    std::vector<double> vector_;
    std::vector<double> rates_;
    std::vector<double> slopes_;
};

/// Laws whose rates are constant on one clock, t^b times the common effect of the covariates. The
/// powers of R are then made once for all the pairs of a route, and each pair costs one short sum.
class SharedClock : RouteWork {
public:
    SharedClock(const Data& data, const Numbers& numbers, Numbers& gradient)
        : RouteWork(data, numbers, gradient), b_(std::exp(numbers.logB[0])) {}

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

    /// Whether pairs are in ages, so that the exponent counts.
    bool ages = false;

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
        if (!ages) {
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

    double b_;
    Uniformised series_;
    std::vector<Clock> clocks_;
    std::vector<double> chances_;
    std::vector<double> weights_;
    std::vector<double> summed_;
};

/// A power law for each move. Each step of a pair is two exponentials, which is the commutator-free
/// Magnus method of order 4 in log(age), with the exact integral of each rate. Steps are even in the
/// cube root of age, which copes with rates that are infinite at 0.
class OwnClocks : RouteWork {
public:
    OwnClocks(const Data& data, const Numbers& numbers, Numbers& gradient) : RouteWork(data, numbers, gradient) {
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

Likelihood markovLikelihood(const Panel& panel, Law law, std::span<const GradeMove> moves, int fineness,
                            const Progress& progress) {
    const auto data = std::make_shared<Data>(Data{panel, fineness, routesOf(panel, moves)});
    mergePairs(*data, !needsAges(law));
    return [data, law, progress](const Numbers& numbers, Numbers& gradient) {
        const auto part = [&](std::size_t begin, std::size_t end, Numbers& slopes) {
            const auto pairs = std::span<const Pair>(data->pairs).subspan(begin, end - begin);
            if (law == Law::PowerPerState) {
                return OwnClocks(*data, numbers, slopes).sum(pairs);
            }
            SharedClock clock(*data, numbers, slopes);
            clock.ages = needsAges(law);
            return clock.sum(pairs);
        };
        return sumOverBlocks(data->pairs.size(), law == Law::PowerPerState ? 128 : 2048, gradient, progress, part);
    };
}

} // namespace sojourn::laws
