#pragma once

#include "core/numerics/matrix.hpp"
#include "core/wear/wear_steps.hpp"
#include <deque>
#include <mutex>

namespace sojourn {

/// What becomes of an asset from one inspection to the next, for each interval and, if wear depends on age, each age
/// on a lattice. Legs are worked out when they are first asked for. Threads may share one object.
class Legs {
public:
    /// From each step at which an asset is in service. All of it is discounted to the start of the leg.
    struct Leg {
        /// The chance of reaching the next inspection at each step.
        Matrix reached;
        /// The time in each grade and, in the last column, the failures.
        Matrix gains;
    };

    /// `times` are the intervals, rising. With `hiddenFailure`, the last grade is a step in service. `discount` is a
    /// rate above 0.
    Legs(WearSteps steps, std::vector<double> times, bool hiddenFailure, double discount, double usualLife);

    [[nodiscard]] const WearSteps& steps() const { return steps_; }
    [[nodiscard]] const std::vector<double>& times() const { return times_; }
    [[nodiscard]] double discount() const { return discount_; }
    [[nodiscard]] int inService() const { return inService_; }
    /// Whether no step leads back to an earlier one.
    [[nodiscard]] bool onlyWorsens() const { return onlyWorsens_; }

    /// The ages are numbered from 0. At the last, rates no longer change; at constant rates it is the only one.
    [[nodiscard]] int lastAge() const { return lastAge_; }
    [[nodiscard]] int ageAfter(int age, int interval) const { return std::min(lastAge_, age + cells_[interval]); }
    /// The most by which an interval is out on the lattice, as a share of it.
    [[nodiscard]] double rounding() const { return rounding_; }

    /// By age.
    [[nodiscard]] const std::vector<Leg>& over(int interval) const;

private:
    [[nodiscard]] Leg between(double start, double end) const;
    void chooseLattice(double usualLife);
    [[nodiscard]] std::vector<Leg> extended(int interval) const;

    WearSteps steps_;
    std::vector<double> times_;
    double discount_;
    int inService_;
    bool onlyWorsens_;
    double cell_ = 0;
    int lastAge_ = 0;
    double rounding_ = 0;
    std::vector<int> cells_;

    mutable std::mutex mutex_;
    /// The intervals so far, and the legs that join them: over one cell by age, or else over the last difference.
    mutable std::deque<std::vector<Leg>> legs_;
    mutable std::vector<Leg> links_;
    mutable double linkLength_ = 0;
};

} // namespace sojourn
