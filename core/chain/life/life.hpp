#pragma once

#include "core/chain/transient/stay_left.hpp"

#include <array>

namespace sojourn {

/// The time from an asset's outset to its first failure. One object serves one thread.
class Life {
public:
    Life(const Chain& chain, const Outset& outset, Accuracy accuracy, const Progress& progress);
    /// With the stay left already worked out, as StaysLeft does cheaply for many outsets.
    Life(const Chain& chain, const Outset& outset, const std::optional<StayLeft>& left, Accuracy accuracy,
         const Progress& progress);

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
    friend class LifeSeries;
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
    Tail fitTail(double end);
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

/// Assets that fail with the first of them, such as the poles of a line. They wear independently.
class LifeSeries {
public:
    LifeSeries() = default;
    explicit LifeSeries(Life& life, int count = 1) { add(life, count); }
    /// Keeps a reference. All the lives are in the same kind of time.
    void add(Life& life, int count = 1) { parts_.push_back({&life, count}); }

    double survival(double time);
    /// As for a Life.
    double mean();
    double quantile(double chance);
    [[nodiscard]] double eventualFailure() const;

private:
    struct Part {
        Life* life;
        int count;
    };
    double logSurvival(double time);
    /// The part with the shortest life, whose scale suits the whole.
    [[nodiscard]] const Life& weakest() const;

    std::vector<Part> parts_;
};

struct RemainingLife {
    static constexpr std::array chances{0.1, 0.25, 0.5, 0.75, 0.9};
    double mean = undefined;
    std::array<double, chances.size()> quantiles{};
};

RemainingLife remainingLife(Life& life, int count = 1);
RemainingLife remainingLife(LifeSeries& series);

} // namespace sojourn
