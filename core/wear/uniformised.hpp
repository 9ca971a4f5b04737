#pragma once

#include "core/wear/wear_law.hpp"

#include <span>

namespace sojourn::laws {

/// exp(Q) = Σ Poisson(k; Λ)·R^k with R = I + Q/Λ, applied to one row vector, with its gradient.
class Uniformised {
public:
    /// Beyond this mean number of jumps, the sum is too long to be worth making.
    static constexpr double mostJumps = 20'000;

    /// `rates` go with `moves`. Returns Λ.
    double setRates(std::span<const GradeMove> moves, std::span<const double> rates, int states);
    /// Makes start·R^k for k below `terms`.
    void expand(std::span<const double> start, int terms);
    [[nodiscard]] std::span<const double> power(int k) const { return {&powers_[k * states_], states_}; }

    /// For y = Σ weights[k]·power(k)·end: adds ∂y/∂log(rate) to `slopes`, and turns `end` into ∂y/∂start.
    void pullBack(std::span<const double> weights, std::span<double> end, std::span<double> slopes);

private:
    std::span<const GradeMove> moves_;
    std::size_t states_ = 0;
    std::vector<double> chances_;
    std::vector<double> powers_;
    std::vector<double> later_;
    std::vector<double> earlier_;
};

/// How many terms keep ten digits of a chance that takes at least `hops` jumps.
int poissonTerms(double mean, int hops);
/// Fills `weights` with Poisson chances divided by a common factor, and returns that factor's logarithm.
double poissonWeights(double mean, std::span<double> weights);

} // namespace sojourn::laws
