#pragma once

#include "core/network/programme/schedules.hpp"
#include "core/network/programme/year_chain.hpp"
#include "core/network/today.hpp"
#include "core/records/histories/register.hpp"

namespace sojourn {

/// What every schedule would cost each asset, from today's chances under its own law. It does not depend on any budget.
///
/// A schedule's cost is linear in the asset's starting chances, so the assets of one kind that have the same best
/// choice after the last year share one backward pass.
class ScheduleCosts {
public:
    /// `year` is a year's length in the unit of the wear. Throws an Error for a price that cannot be, or past a limit.
    ScheduleCosts(std::shared_ptr<const Register> assets, const Deterioration& deterioration, const Today& today,
                  YearPrices prices, double year, int years, int gap, const Progress& progress = {});
    ScheduleCosts(const ScheduleCosts&) = delete;
    ScheduleCosts& operator=(const ScheduleCosts&) = delete;

    [[nodiscard]] const Register& assets() const { return *assets_; }
    [[nodiscard]] const Today& today() const { return today_; }
    [[nodiscard]] const YearPrices& prices() const { return prices_; }
    [[nodiscard]] const Schedules& schedules() const { return schedules_; }
    [[nodiscard]] std::size_t count() const { return assets_->count(); }
    [[nodiscard]] int grades() const { return chains_.front().steps().grades(); }
    [[nodiscard]] double sizeOf(std::size_t asset) const { return assets_->size.empty() ? 1 : assets_->size[asset]; }
    [[nodiscard]] double consequenceOf(std::size_t asset) const {
        return assets_->consequence.empty() ? 1 : assets_->consequence[asset];
    }
    [[nodiscard]] double spendOn(std::size_t asset, const PlannedJob& job) const {
        return job.year < 0 ? 0 : sizeOf(asset) * prices_.treatments[job.treatment].stop.cost;
    }

    /// The present value of all assets with no jobs, and what a schedule adds to one asset's; below 0 if it saves.
    [[nodiscard]] double doNothing() const { return doNothing_; }
    [[nodiscard]] float change(std::size_t asset, int schedule) const {
        return changes_[asset * schedules_.size() + schedule];
    }

    /// Calls `visit(asset, chances)` for each asset under its schedule, in no fixed order but on one thread. The
    /// chances are by grade: of today, then at the end of each year, before any replacement.
    void follow(std::span<const int> chosen, const std::function<void(std::size_t, std::span<const double>)>& visit,
                const Progress& progress = {}) const;

private:
    void check() const;
    void findKinds(const Deterioration& deterioration, double year);
    void priceGroup(const YearChain& chain, const Matrix& endless, std::span<const std::size_t> members,
                    std::span<double> idle, const Progress& progress);
    [[nodiscard]] Matrix changesOf(const YearChain& chain, Matrix& idle) const;
    [[nodiscard]] Matrix gradesUnder(const YearChain& chain, const Schedule& schedule) const;
    /// The mean of the columns over the asset's states today.
    void expect(std::size_t asset, const Matrix& columns, std::vector<double>& means) const;

    std::shared_ptr<const Register> assets_;
    Today today_;
    YearPrices prices_;
    Schedules schedules_;
    std::vector<YearChain> chains_;
    std::vector<int> kindOf_;
    /// By asset: the chances of its steps, and its age in years.
    Matrix chances_;
    std::vector<double> ages_;
    double doNothing_ = 0;
    std::vector<float> changes_;
};

} // namespace sojourn
