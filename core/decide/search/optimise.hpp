#pragma once

#include "core/decide/search/search.hpp"

namespace sojourn {

struct BestValue {
    enum class Bound { None, Low, High };

    std::string name;
    double value = 0;
    /// Whether the value sits on a bound, so that a better one may lie beyond.
    Bound bound = Bound::None;
    /// How far this one parameter can move, the others staying at their best, while the objective
    /// stays within 1 % of the best and the limit on unavailability is met.
    Range nearBest;
};

struct Optimum {
    std::vector<BestValue> values;
    Solution solution;
    std::size_t tried = 0;
    /// For a search with its trade-off: of the values tried, those that no others beat on both cost and unavailability.
    std::vector<Candidate> efficient;

    [[nodiscard]] Changes changes() const;
};

/// Throws an Error if the bounds are wrong, the model is impossible throughout, or nothing meets
/// the limit; that one gives the lowest unavailability found.
Optimum optimise(const Project& project, const Search& search, const Progress& progress = {});

} // namespace sojourn
