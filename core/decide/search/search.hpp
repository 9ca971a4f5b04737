#pragma once

#include "core/decide/search/grid.hpp"
#include "core/decide/search/scorer.hpp"
#include "core/project/settings/optimise_settings.hpp"

namespace sojourn {

struct Search {
    std::vector<Varied> vary;
    /// Every combination of whole numbers, rather than any values.
    bool whole = false;
    std::optional<double> maxUnavailability;
    Objective objective;
    /// Also keep the values that no others beat on both cost and unavailability.
    bool withTradeOff = false;
    /// The names of those that stay whole even among any values, such as repair crews.
    std::vector<std::string> counts;
    /// For each unit of time.
    std::optional<double> maxStops;

    /// Up to this many combinations of counts are all tried beside values that are not whole.
    static constexpr double mostCountsTried = 16;

    /// For a position in `vary`.
    [[nodiscard]] bool isWhole(std::size_t axis) const;
    [[nodiscard]] bool allows(const Score& score) const {
        return score.possible() && (!maxUnavailability || score.unavailability <= *maxUnavailability) &&
               (!maxStops || score.stops <= *maxStops);
    }
    [[nodiscard]] bool limited() const { return maxUnavailability || maxStops; }
    /// The highest of the limited figures, each over its limit.
    [[nodiscard]] double strain(const Score& score) const;
};

struct Candidate {
    std::vector<double> values;
    Score score;
};

/// Candidates by rising unavailability and falling cost. The order in which they come does not matter.
class Staircase {
public:
    void consider(std::span<const double> values, const Score& score);
    [[nodiscard]] const std::vector<Candidate>& steps() const { return steps_; }

private:
    std::vector<Candidate> steps_;
};

/// The best of the points tried so far. The order in which they come does not matter.
class Leaders {
public:
    explicit Leaders(const Search& search) : search_(&search) {}

    /// Throws an Error if the search limits an unavailability that the model does not have.
    void consider(std::span<const double> values, const Score& score);
    void merge(const Leaders& other);

    /// Among those that the search allows. Ties go to the lower cost, then to the lower values.
    [[nodiscard]] const std::optional<Candidate>& best() const { return best_; }
    /// The one that comes nearest to the limits.
    [[nodiscard]] const std::optional<Candidate>& mostAvailable() const { return mostAvailable_; }
    /// Empty unless the search is with its trade-off.
    [[nodiscard]] const std::vector<Candidate>& efficient() const { return efficient_.steps(); }
    [[nodiscard]] std::size_t tried() const { return tried_; }

private:
    const Search* search_;
    std::optional<Candidate> best_;
    std::optional<Candidate> mostAvailable_;
    Staircase efficient_;
    std::size_t tried_ = 0;
};

/// Tries every combination of whole numbers, on all threads and in constant memory.
/// Throws an Error if there are none within the bounds, or too many.
Leaders searchWholeNumbers(const Project& project, const Search& search, const Progress& progress);
/// Scans the bounds, then refines the most promising points with NLopt.
Leaders searchContinuously(const Project& project, const Search& search, const Progress& progress);
/// The same with the search's counts held whole. If they have many combinations, it goes from the best of any values
/// to the nearest whole ones, and on to their neighbours for as long as those are better.
Leaders searchWithCounts(const Project& project, const Search& search, const Progress& progress);

/// The first and last whole number within the bounds. Throws an Error if there is none.
Range wholeBounds(const Varied& varied);

} // namespace sojourn
