#pragma once

#include "core/base/progress.hpp"
#include "core/maintain/machines/machine_life.hpp"
#include <memory>

namespace sojourn {

/// Of a planned replacement or overhaul, and of a failure with its replacement or repair.
struct ReplacementCosts {
    double planned = 0;
    double failure = 0;
};

/// What happens from new to new, for each age of planned work. No cost enters it, so one serves for all costs.
class Cycle {
public:
    /// `discount` is ln(1 + interest) for a unit of time. A `rough` one is for the draws of a fit.
    Cycle(const MachineLife& machine, double discount, bool rough);

    /// For each unit of time; with interest, a new unit's present value times the discount. An infinite age means
    /// never.
    [[nodiscard]] double cost(double age, const ReplacementCosts& costs) const;
    /// Infinite if no age costs less than never.
    [[nodiscard]] double bestAge(const ReplacementCosts& costs) const;
    /// The ages round the best at which the cost is at most this share above the least.
    [[nodiscard]] Range near(double share, const ReplacementCosts& costs) const;

private:
    /// Discounted: the time that a cycle lasts, its failures, and its chance of ending in planned work.
    struct Node {
        double age = 0;
        double length = 0;
        double failures = 0;
        double planned = 0;

        [[nodiscard]] double cost(const ReplacementCosts& costs) const {
            return (costs.planned * planned + costs.failure * failures) / length;
        }
    };

    void tabulateLife(const LifeDistribution& life, double discount, bool rough);
    void tabulateRepairs(const MachineLife& machine, double discount, bool rough);

    std::vector<Node> nodes_;
    /// With no planned work.
    double failureRate_ = 0;
    /// A smaller share saved is within the error of the table.
    double leastSaving_ = 1e-8;
};

/// The cycles of a machine's life, of each of its draws and of each of its rivals.
struct MachineCycles {
    MachineCycles(std::shared_ptr<const Machine> of, double rate, const Progress& progress = {});

    std::shared_ptr<const Machine> machine;
    double discount;
    Cycle own;
    std::vector<Cycle> draws;
    std::vector<Cycle> rivals;
};

struct Replacement {
    /// Over the draws of the fit. Each range holds nine in ten of them.
    struct Doubt {
        /// Each draw's own best age, which may be infinite, and its cost at the recommended one.
        Range age;
        Range cost;
        double someAgePays = 0;
        double beatsRunToFailure = 0;
        double beatsPresent = undefined;
    };

    std::shared_ptr<const MachineCycles> cycles;
    ReplacementCosts costs;
    /// Infinite if none pays.
    double age = infinity;
    double cost = 0;
    /// Infinite for a machine that fails ever more often.
    double runToFailure = 0;
    Range withinOnePercent;
    std::optional<double> presentAge;
    double presentCost = undefined;
    std::optional<Doubt> doubt;

    [[nodiscard]] const Machine& machine() const { return *cycles->machine; }
    [[nodiscard]] bool pays() const { return age < infinity; }
};

/// Throws an Error if a cost or the present age is not above 0.
Replacement bestReplacement(std::shared_ptr<const MachineCycles> cycles, const ReplacementCosts& costs,
                            std::optional<double> presentAge = {});

} // namespace sojourn
