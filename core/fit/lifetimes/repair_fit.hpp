#pragma once

#include "core/fit/lifetimes/lifetime_fit.hpp"
#include "core/records/histories/work_orders.hpp"

namespace sojourn {

/// A Weibull hazard at a machine's effective age, and what a repair leaves of that age.
struct RepairLaw {
    /// The fit with one value of `kept` taken as known.
    struct Slice {
        double kept = 0;
        LifeDistribution life;
    };

    RepairModel model = RepairModel::Constant;
    /// Of a new machine to its first failure. Its log-likelihood and AIC are the whole model's.
    LifeDistribution life;
    /// With the interval of the profile likelihood.
    LifeParameter kept{"kept", 1, 1, 1};
    /// Evenly across that interval. The intervals of `life` take in all of them.
    std::vector<Slice> slices;

    [[nodiscard]] bool isKijima() const { return model == RepairModel::KijimaOne || model == RepairModel::KijimaTwo; }
    /// Those that were estimated.
    [[nodiscard]] std::vector<LifeParameter> parameters() const;
};

/// The age that a repair leaves to a machine that had `before` after the last one, and has run for `gap` since.
inline double ageAfterRepair(double before, double gap, double kept, bool ofWholeAge) {
    return (ofWholeAge ? kept * before : before) + kept * gap;
}

struct RepairFit {
    /// Laplace's test. Above 0, failures come more often as a machine ages.
    struct Trend {
        double statistic = undefined;
        /// Two-sided.
        double pValue = undefined;

        /// "worsening", "improving" or "none", at the level of 5 %.
        [[nodiscard]] std::string_view verdict() const {
            return !(pValue < 0.05) ? "none" : statistic > 0 ? "worsening" : "improving";
        }
    };
    /// Nelson's mean number of failures of a machine by an age since it was new or overhauled.
    struct Cumulative {
        double age = 0;
        double failures = 0;
    };

    WorkOrders orders;
    /// In the order of RepairModel.
    std::vector<RepairLaw> fits;
    /// By AIC; and the one to use, which is that unless another was asked for.
    std::size_t best = 0;
    std::size_t chosen = 0;
    Trend trend;
    std::vector<Cumulative> cumulative;
    /// Positions among the machines: by cost, or else by downtime, or else by failures.
    std::vector<std::size_t> worstFirst;
    /// Those of the reading too.
    std::vector<std::string> warnings;

    /// Each machine at the end of its records, under the chosen law.
    [[nodiscard]] std::vector<UnitInService> inService() const;
};

/// Maximum likelihood for each model. Throws an Error if nothing failed, or if the records do not determine `model`.
RepairFit fitRepairs(WorkOrders orders, std::optional<RepairModel> model, const Progress& progress = {});

} // namespace sojourn
