#pragma once

#include "core/chain/course.hpp"

#include <array>

namespace sojourn {

/// The time from an asset's outset to its first failure. One object serves one thread.
class Life {
public:
    Life(const Chain& chain, const Outset& outset, Accuracy accuracy, const Progress& progress);

    /// The chances of no failure so far, and of one. Each keeps its digits when it is tiny.
    double survival(double time) { return chancesAt(time).survived; }
    double failure(double time) { return chancesAt(time).failed; }

    /// For `count` such assets that fail with the first. Infinite unless failure is certain.
    double mean(int count = 1);
    /// The time by which they have failed with this chance; infinite if the chance never gets so high.
    double quantile(double chance, int count = 1);
    /// The chance of failing at some time.
    [[nodiscard]] double eventualFailure() const { return eventualFailure_; }

private:
    struct Chances {
        double survived = 0;
        double failed = 0;
    };
    /// Beyond the course's reach, survival falls exponentially towards its end value.
    struct Tail {
        double start;
        Chances atStart;
        double hazard;
    };
    Chances chancesAt(double time);
    Chances followed(double time);
    Tail fitTail();
    double logSurvival(double time);

    Progress progress_;
    bool discrete_;
    std::vector<bool> failed_;
    std::unique_ptr<Course> course_;
    double mean_ = infinity;
    double eventualFailure_ = 1;
    /// A time of the right order of magnitude.
    double scale_ = 1;
    std::optional<Tail> tail_;
};

struct RemainingLife {
    static constexpr std::array chances{0.1, 0.25, 0.5, 0.75, 0.9};
    double mean = undefined;
    std::array<double, chances.size()> quantiles{};
};

RemainingLife remainingLife(Life& life, int count = 1);

} // namespace sojourn
