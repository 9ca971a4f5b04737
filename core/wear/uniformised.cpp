#include "core/wear/uniformised.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sojourn::laws {

double Uniformised::setRates(std::span<const GradeMove> moves, std::span<const double> rates, int states) {
    moves_ = moves;
    states_ = states;
    later_.assign(states_, 0);
    double fastest = 1e-100;
    for (std::size_t move = 0; move < moves.size(); ++move) {
        fastest = std::max(fastest, later_[moves[move].from] += rates[move]);
    }
    // A little above the fastest rate, so that no chance of staying is lost to cancellation.
    fastest *= 1.02;
    chances_.resize(moves.size());
    std::transform(rates.begin(), rates.end(), chances_.begin(), [&](double rate) { return rate / fastest; });
    return fastest;
}

void Uniformised::expand(std::span<const double> start, int terms) {
    powers_.resize(terms * states_);
    std::copy(start.begin(), start.end(), powers_.begin());
    for (int k = 1; k < terms; ++k) {
        const double* before = &powers_[(k - 1) * states_];
        double* after = &powers_[k * states_];
        std::copy_n(before, states_, after);
        for (std::size_t move = 0; move < moves_.size(); ++move) {
            const double flow = before[moves_[move].from] * chances_[move];
            after[moves_[move].from] -= flow;
            after[moves_[move].to] += flow;
        }
    }
}

void Uniformised::pullBack(std::span<const double> weights, std::span<double> end, std::span<double> slopes) {
    later_.assign(states_, 0);
    earlier_.resize(states_);
    for (int k = static_cast<int>(weights.size()) - 1; k >= 0; --k) {
        for (std::size_t state = 0; state < states_; ++state) {
            earlier_[state] = later_[state] + weights[k] * end[state];
        }
        for (std::size_t move = 0; move < moves_.size(); ++move) {
            const double gain = chances_[move] * (later_[moves_[move].to] - later_[moves_[move].from]);
            slopes[move] += powers_[k * states_ + moves_[move].from] * gain;
            earlier_[moves_[move].from] += gain;
        }
        later_.swap(earlier_);
    }
    std::copy(later_.begin(), later_.end(), end.begin());
}

int poissonTerms(double mean, int hops) {
    return hops + 7 + static_cast<int>(mean + 6.5 * std::sqrt(mean));
}

double poissonWeights(double mean, std::span<double> weights) {
    // From 0 the weights rise to e^mean. Where that could overflow, they are built outwards from the mode.
    const int origin = mean < 500 ? 0 : static_cast<int>(mean);
    double weight = weights[origin] = 1;
    for (int k = origin + 1; k < static_cast<int>(weights.size()); ++k) {
        weights[k] = weight *= mean / k;
    }
    if (origin == 0) {
        return -mean;
    }
    for (int k = origin; k > 0; --k) {
        weights[k - 1] = weights[k] * k / mean;
    }
    // Stirling's series for the factorial.
    const double n = origin;
    return n - mean + n * std::log(mean / n) - std::log(2 * std::numbers::pi * n) / 2 - 1 / (12 * n) +
           1 / (360 * n * n * n);
}

} // namespace sojourn::laws
