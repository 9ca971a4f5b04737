#pragma once

#include "core/base/progress.hpp"
#include "core/fit/inspections/panel.hpp"

#include <functional>

namespace sojourn::laws {

/// The numbers of any law, in a panel's scaled time, or a gradient with respect to them.
/// Move m has the cumulative rate exp(logA + effects·profile)·t^exp(logB).
struct Numbers {
    std::vector<double> logA;
    std::vector<double> logB;
    /// A row for each move.
    std::vector<double> effects;

    Numbers(std::size_t moves, std::size_t effectCount) : logA(moves), logB(moves), effects(moves * effectCount) {}

    [[nodiscard]] double effect(std::size_t move, std::span<const double> profile) const;
    /// As a gradient: takes a slope with respect to a move's effect on a profile.
    void addEffect(std::size_t move, std::span<const double> profile, double slope);
};

/// Returns the log-likelihood, −∞ where it is out of range, and adds its gradient to the second argument.
/// Where a law ties several numbers together, only the sum of their slopes has meaning.
using Likelihood = std::function<double(const Numbers&, Numbers&)>;

/// These keep a reference to the panel. `moves` are those whose rate is not 0. Where a likelihood is
/// integrated on a grid, `fineness` multiplies the number of its steps.

/// Pairs are independent. Uniformisation sums only positive terms, so it needs no special case for
/// equal rates or cycles, and a rare jump keeps its digits.
Likelihood markovLikelihood(const Panel& panel, Law law, std::span<const GradeMove> moves, int fineness,
                            const Progress& progress);
/// Of whole histories from new, each given its first inspection.
Likelihood weibullLikelihood(const Panel& panel, std::span<const GradeMove> moves, int fineness,
                             const Progress& progress);

/// Adds up `part(begin, end, gradient)` over blocks of items on all threads, always in the same order.
double sumOverBlocks(std::size_t count, std::size_t block, Numbers& gradient, const Progress& progress,
                     const std::function<double(std::size_t, std::size_t, Numbers&)>& part);

} // namespace sojourn::laws
