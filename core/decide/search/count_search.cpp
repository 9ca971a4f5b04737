#include "core/decide/search/search.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace sojourn {
namespace {

/// Holds the counts at one set of whole numbers after another, and searches the other values for each.
class CountSearch {
public:
    CountSearch(const Project& project, const Search& search, const Progress& progress)
        : project_(project), search_(search), progress_(progress), leaders_(search) {
        for (std::size_t axis = 0; axis < search.vary.size(); ++axis) {
            if (search.isWhole(axis)) {
                axes_.push_back(axis);
                bounds_.push_back(wholeBounds(search.vary[axis]));
                combinations_ *= bounds_.back().high - bounds_.back().low + 1;
            }
        }
    }

    Leaders run() {
        const bool few = combinations_ <= Search::mostCountsTried;
        std::vector<std::vector<double>> next{
            few ? nearestTo(std::nullopt)
                : nearestTo(leaderOf(searchContinuously(project_, search_, progress_.silent())))};
        // Neighbours of all that were tried if there are few, and otherwise of the leader until it stays.
        while (!next.empty()) {
            const std::vector<std::vector<double>> round = std::exchange(next, {});
            for (const std::vector<double>& counts : round) {
                if (tryCounts(counts) && few) {
                    addNeighbours(counts, next);
                }
            }
            if (!few) {
                addNeighbours(nearestTo(leaderOf(leaders_)), next);
            }
        }
        return leaders_;
    }

private:
    static std::optional<Candidate> leaderOf(const Leaders& leaders) {
        return leaders.best() ? leaders.best() : leaders.mostAvailable();
    }

    /// The low bounds if there is no candidate.
    [[nodiscard]] std::vector<double> nearestTo(const std::optional<Candidate>& candidate) const {
        std::vector<double> counts;
        for (std::size_t i = 0; i < axes_.size(); ++i) {
            const double value = candidate ? std::round(candidate->values[axes_[i]]) : bounds_[i].low;
            counts.push_back(std::clamp(value, bounds_[i].low, bounds_[i].high));
        }
        return counts;
    }

    void addNeighbours(const std::vector<double>& counts, std::vector<std::vector<double>>& next) const {
        for (std::size_t i = 0; i < counts.size(); ++i) {
            for (const double step : {-1.0, 1.0}) {
                std::vector<double> other = counts;
                other[i] = std::clamp(other[i] + step, bounds_[i].low, bounds_[i].high);
                if (!tried_.contains(other)) {
                    next.push_back(std::move(other));
                }
            }
        }
    }

    /// False if they have been tried already.
    bool tryCounts(const std::vector<double>& counts) {
        if (!tried_.insert(counts).second) {
            return false;
        }
        Search held = search_;
        for (std::size_t i = 0; i < axes_.size(); ++i) {
            held.vary[axes_[i]].bounds = {counts[i], counts[i]};
        }
        leaders_.merge(searchContinuously(project_, held, progress_.silent()));
        progress_.report(
            std::min(1.0, static_cast<double>(tried_.size()) / std::min(combinations_, Search::mostCountsTried)));
        return true;
    }

    const Project& project_;
    const Search& search_;
    const Progress& progress_;
    Leaders leaders_;
    std::vector<std::size_t> axes_;
    std::vector<Range> bounds_;
    double combinations_ = 1;
    std::set<std::vector<double>> tried_;
};

} // namespace

Leaders searchWithCounts(const Project& project, const Search& search, const Progress& progress) {
    return search.counts.empty() ? searchContinuously(project, search, progress)
                                 : CountSearch(project, search, progress).run();
}

} // namespace sojourn
