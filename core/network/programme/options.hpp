#pragma once

#include "core/network/programme/schedule_costs.hpp"
#include "core/project/settings/records/programme_settings.hpp"
#include <cstdint>

namespace sojourn {

/// What is decided already for one asset.
struct Decided {
    std::vector<PlannedJob> jobs;
    /// A bit for each year in which it gets no job.
    std::uint32_t barred = 0;

    [[nodiscard]] bool allows(const Schedule& schedule) const;
};
using DecidedWork = std::map<std::size_t, Decided>;

/// Rows that are still being typed are passed over. Throws an Error for an asset, treatment or year that the programme
/// lacks, or for work that breaks its rules.
DecidedWork decidedWork(const ScheduleCosts& costs, std::span<const Commitment> commitments);

/// The schedules that each asset could have in a best programme under some budgets.
class Options {
public:
    struct Option {
        float change;
        int schedule;
    };

    /// Throws an Error if a year's budget cannot pay for what is decided.
    Options(const ScheduleCosts& costs, const DecidedWork& decided, std::vector<double> budgets,
            const Progress& progress);

    [[nodiscard]] const ScheduleCosts& costs() const { return costs_; }
    [[nodiscard]] std::size_t count() const { return costs_.count(); }
    [[nodiscard]] const std::vector<double>& budgets() const { return budgets_; }
    /// The first has only the work that is decided.
    [[nodiscard]] std::span<const Option> of(std::size_t asset) const {
        return std::span(options_).subspan(first_[asset], first_[asset + 1] - first_[asset]);
    }

    /// Adds what a schedule spends on an asset, times a factor, to each year.
    void addSpend(std::span<double> spend, std::size_t asset, int schedule, double factor = 1) const;
    /// For each schedule, what it spends on a unit of size at a price for each year's money.
    [[nodiscard]] std::vector<double> chargesAt(std::span<const double> prices) const;
    /// The option that costs least with those charges, and that cost.
    [[nodiscard]] std::pair<const Option*, double> cheapest(std::size_t asset, std::span<const double> charges) const;

private:
    const ScheduleCosts& costs_;
    std::vector<double> budgets_;
    std::vector<Option> options_;
    std::vector<std::size_t> first_{0};
};

} // namespace sojourn
