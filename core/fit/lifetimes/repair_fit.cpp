#include "core/fit/lifetimes/repair_fit.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/numerics/confidence.hpp"
#include "core/numerics/roots.hpp"
#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <fmt/core.h>
#include <numbers>
#include <numeric>

namespace sojourn {

namespace {

/// The best Weibull scale and shape for a given effect of repairs. The scale has a closed form, and Newton's method
/// finds the shape.
class Profile {
public:
    Profile(const WorkOrders& orders, const Progress& progress)
        : orders_(orders), progress_(progress), failures_(static_cast<double>(orders.failures())),
          longest_(std::ranges::max_element(orders.spells, {}, &WorkOrders::Spell::length)->length) {}

    LifeDistribution at(double kept, bool ofWholeAge) {
        constexpr double leastShape = 0.1;
        constexpr double mostShape = 50;
        progress_.check();
        takeAges(kept, ofWholeAge);
        for (int step = 0; step < 100; ++step) {
            const auto [borne, mean, spread] = momentsAt(shape_);
            const double slope = shape_ * (sumOfLogs_ - failures_ * mean) + failures_;
            const double information = failures_ * (1 + shape_ * shape_ * spread);
            const double move = std::clamp(slope / std::max(information, 0.01 * failures_), -0.5, 0.5);
            if (std::abs(move) < 1e-7 && information > 0) {
                return fitted(borne, mean, 1 / information);
            }
            if ((shape_ >= mostShape && move > 0) || (shape_ <= leastShape && move < 0)) {
                break;
            }
            shape_ = std::clamp(shape_ * std::exp(move), leastShape, mostShape);
        }
        shape_ = 1;
        LifeDistribution open = LifeDistribution::weibull(undefined, undefined);
        open.determined = false;
        return open;
    }

private:
    void takeAges(double kept, bool ofWholeAge) {
        ends_.clear();
        starts_.clear();
        sumOfLogs_ = 0;
        for (const WorkOrders::Spell& spell : orders_.spells) {
            double age = 0;
            double last = 0;
            for (std::size_t i = 0; i <= spell.failures.size(); ++i) {
                const bool fails = i < spell.failures.size();
                const double end = fails ? spell.failures[i] : spell.length;
                const double gap = (end - std::exchange(last, end)) / longest_;
                if (gap > 0) {
                    ends_.push_back(std::log(age + gap));
                    starts_.insert(starts_.end(), age > 0 ? 1 : 0, std::log(age));
                    sumOfLogs_ += fails ? ends_.back() : 0;
                    age = ageAfterRepair(age, gap, kept, ofWholeAge);
                }
            }
        }
    }

    /// The sum W of age^shape over the stretches run, and the first two derivatives of log W.
    [[nodiscard]] std::array<double, 3> momentsAt(double shape) const {
        std::array<double, 3> sums{};
        for (const auto& [logs, sign] : {std::pair{&ends_, 1.0}, {&starts_, -1.0}}) {
            for (const double logAge : *logs) {
                const double power = sign * std::exp(shape * logAge);
                sums = {sums[0] + power, sums[1] + power * logAge, sums[2] + power * logAge * logAge};
            }
        }
        return {sums[0], sums[1] / sums[0], sums[2] / sums[0] - sums[1] * sums[1] / (sums[0] * sums[0])};
    }

    [[nodiscard]] LifeDistribution fitted(double borne, double mean, double ofShape) const {
        const double logScale = std::log(borne / failures_) / shape_;
        const double along = mean - logScale; // The slope of the best log scale along the log shape.
        const double ofScale = 1 / (failures_ * shape_ * shape_) + along * along * ofShape;
        const double logLikelihood =
            failures_ * (std::log(failures_ * shape_ / (borne * longest_)) - 1) + (shape_ - 1) * sumOfLogs_;
        return {Distribution::Weibull,
                {fromLogarithm("scale", logScale + std::log(longest_), ofScale),
                 fromLogarithm("shape", std::log(shape_), ofShape)},
                true,
                logLikelihood,
                4 - 2 * logLikelihood,
                along * std::sqrt(ofShape / ofScale)};
    }

    const WorkOrders& orders_;
    const Progress& progress_;
    double failures_;
    double longest_;
    double shape_ = 1;
    /// The logarithms of the effective ages, as shares of the longest spell, at which stretches end and start.
    std::vector<double> ends_;
    std::vector<double> starts_;
    double sumOfLogs_ = 0;
};

/// Each slice reaches as far as the likelihood that it has not used up allows.
void widenBySlices(RepairLaw& law) {
    for (const RepairLaw::Slice& slice : law.slices) {
        const double left =
            std::sqrt(std::max(0.0, z95 * z95 - 2 * (law.life.logLikelihood - slice.life.logLikelihood)));
        for (std::size_t i = 0; i < 2; ++i) {
            const double reach = std::exp(left * slice.life.error(i));
            LifeParameter& parameter = law.life.parameters[i];
            parameter.low = std::min(parameter.low, slice.life.parameters[i].estimate / reach);
            parameter.high = std::max(parameter.high, slice.life.parameters[i].estimate * reach);
        }
    }
}

RepairLaw fitKijima(RepairModel model, Profile& profile) {
    constexpr std::array grid{0.0, 0.005, 0.02, 0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.75, 0.85, 0.93, 0.97, 0.99, 1.0};
    constexpr int slices = 9;
    const bool whole = model == RepairModel::KijimaTwo;
    const auto loss = [&](double kept) {
        const LifeDistribution life = profile.at(kept, whole);
        return life.determined ? -life.logLikelihood : 1e300;
    };
    std::array<double, grid.size()> losses{};
    std::ranges::transform(grid, losses.begin(), loss);
    const auto nearest = static_cast<std::size_t>(std::ranges::min_element(losses) - losses.begin());
    std::uintmax_t mostSteps = 30;
    std::pair<double, double> best = boost::math::tools::brent_find_minima(
        loss, grid.at(nearest - (nearest > 0 ? 1 : 0)), grid.at(std::min(nearest + 1, grid.size() - 1)), 16, mostSteps);
    if (losses.at(nearest) <= best.second) {
        best = {grid.at(nearest), losses.at(nearest)};
    }
    RepairLaw law{model, profile.at(best.first, whole), {"kept"}};
    if (!law.life.determined) {
        return law;
    }
    law.life.aic += 2;
    const auto room = [&](double kept) { return std::max(-1e6, best.second + z95 * z95 / 2 - loss(kept)); };
    const auto end = [&](double bound) {
        return room(bound) > 0 ? bound
                               : findRoot(room, {best.first, bound}, {.relative = 1e-3, .mostSteps = 20}).inside;
    };
    law.kept = {"kept", best.first, end(0), end(1)};
    for (int i = 0; i < slices; ++i) {
        const double kept = law.kept.low + (law.kept.high - law.kept.low) * i / (slices - 1);
        if (LifeDistribution life = profile.at(kept, whole); life.determined) {
            law.slices.push_back({kept, std::move(life)});
        }
    }
    widenBySlices(law);
    return law;
}

RepairLaw constantRate(const WorkOrders& orders) {
    const auto failures = static_cast<double>(orders.failures());
    const double watched =
        std::accumulate(orders.spells.begin(), orders.spells.end(), 0.0,
                        [](double sum, const WorkOrders::Spell& spell) { return sum + spell.length; });
    const double logRate = std::log(failures / watched);
    const double logLikelihood = failures * (logRate - 1);
    return {RepairModel::Constant,
            {Distribution::Exponential,
             {fromLogarithm("rate", logRate, 1 / failures)},
             true,
             logLikelihood,
             2 - 2 * logLikelihood}};
}

/// A failure that ends its spell is not free to fall anywhere in it, and is left out.
RepairFit::Trend trendOf(const WorkOrders& orders) {
    double sum = 0;
    double variance = 0;
    for (const WorkOrders::Spell& spell : orders.spells) {
        for (const double age : spell.failures) {
            sum += age < spell.length ? age - spell.length / 2 : 0;
            variance += age < spell.length ? spell.length * spell.length / 12 : 0;
        }
    }
    const double statistic = variance > 0 ? sum / std::sqrt(variance) : undefined;
    return {statistic, std::erfc(std::abs(statistic) / std::numbers::sqrt2)};
}

std::vector<RepairFit::Cumulative> cumulativeOf(const WorkOrders& orders) {
    std::vector<double> ages;
    std::vector<double> lengths;
    for (const WorkOrders::Spell& spell : orders.spells) {
        ages.insert(ages.end(), spell.failures.begin(), spell.failures.end());
        lengths.push_back(spell.length);
    }
    std::ranges::sort(ages);
    std::ranges::sort(lengths);
    std::vector<RepairFit::Cumulative> steps;
    double sum = 0;
    for (const double age : ages) {
        sum += 1 / static_cast<double>(lengths.end() - std::ranges::lower_bound(lengths, age));
        steps.resize(steps.size() + (steps.empty() || steps.back().age < age ? 1 : 0));
        steps.back() = {age, sum};
    }
    return steps;
}

/// By Pearson's statistic of each machine's failures against the hazard that it has borne.
bool machinesDiffer(const WorkOrders& orders, const RepairLaw& law) {
    const bool constant = law.model == RepairModel::Constant;
    const double scale = constant ? law.life.mean() : law.life.parameters[0].estimate;
    const double shape = constant ? 1 : law.life.parameters[1].estimate;
    std::vector<double> expected(orders.machines.size());
    for (const WorkOrders::Spell& spell : orders.spells) {
        double age = 0;
        double last = 0;
        for (std::size_t i = 0; i <= spell.failures.size(); ++i) {
            const double end = i < spell.failures.size() ? spell.failures[i] : spell.length;
            const double gap = (end - std::exchange(last, end)) / scale;
            expected[spell.machine] += std::pow(age + gap, shape) - std::pow(age, shape);
            age = ageAfterRepair(age, gap, law.kept.estimate, law.model == RepairModel::KijimaTwo);
        }
    }
    double excess = 0;
    double variance = 0;
    for (std::size_t i = 0; i < expected.size(); ++i) {
        if (expected[i] >= 3) {
            excess += std::pow(static_cast<double>(orders.machines[i].failures) - expected[i], 2) / expected[i] - 1;
            variance += 2 + 1 / expected[i];
        }
    }
    return excess > 3.5 * std::sqrt(variance);
}

} // namespace

std::vector<LifeParameter> RepairLaw::parameters() const {
    std::vector<LifeParameter> all = life.parameters;
    all.insert(all.end(), isKijima() ? 1 : 0, kept);
    return all;
}

std::vector<UnitInService> RepairFit::inService() const {
    const RepairLaw& law = fits[chosen];
    std::vector<UnitInService> units(orders.machines.size());
    const double end = std::ranges::max_element(orders.machines, {}, &WorkOrders::Machine::watched)->watched;
    for (const WorkOrders::Spell& spell : orders.spells) {
        double age = 0;
        double last = 0;
        for (const double failure : spell.failures) {
            age = ageAfterRepair(age, failure - std::exchange(last, failure), law.kept.estimate,
                                 law.model == RepairModel::KijimaTwo);
        }
        const double length = spell.length + end - orders.machines[spell.machine].watched;
        units[spell.machine] = {orders.machines[spell.machine].name, length, age + length - last};
    }
    return units;
}

RepairFit fitRepairs(WorkOrders orders, std::optional<RepairModel> model, const Progress& progress) {
    if (orders.failures() == 0) {
        throw Error({}, "No work order is a failure, so there is nothing to fit.",
                    "Check which kinds of work count as failures, and the first and last dates.");
    }
    RepairFit fit{.trend = trendOf(orders), .cumulative = cumulativeOf(orders), .warnings = orders.notes.warnings};
    Profile profile(orders, progress);
    fit.fits = {constantRate(orders),
                {RepairModel::Minimal, profile.at(1, false)},
                {RepairModel::Renewal, profile.at(0, false), {"kept", 0, 0, 0}},
                fitKijima(RepairModel::KijimaOne, profile),
                fitKijima(RepairModel::KijimaTwo, profile)};
    for (std::size_t i = 0; i < fit.fits.size(); ++i) {
        fit.best = fit.fits[i].life.aic < fit.fits[fit.best].life.aic ? i : fit.best;
    }
    fit.chosen = model ? static_cast<std::size_t>(*model) : fit.best;
    if (!fit.fits[fit.chosen].life.determined) {
        throw Error(Place::option("--model"), "These records cannot determine that model.",
                    "Choose another, or add records.");
    }
    fit.worstFirst.resize(orders.machines.size());
    std::iota(fit.worstFirst.begin(), fit.worstFirst.end(), 0);
    std::ranges::stable_sort(fit.worstFirst, std::greater(), [&](std::size_t i) {
        const WorkOrders::Machine& machine = orders.machines[i];
        return std::tuple(machine.cost, machine.downtime, machine.failures, -machine.watched);
    });
    if (orders.failures() < 20) {
        fit.warnings.push_back(fmt::format("With only {}, the choice between models is weak.",
                                           counted(orders.failures(), "failure", "failures")));
    }
    if (machinesDiffer(orders, fit.fits[fit.chosen])) {
        fit.warnings.push_back(
            fmt::format("The machines differ by more than chance, but one law is fitted to all. Look for a "
                        "cause in the worst, and fit machines of one type and duty together{}.",
                        optionHint("--where")));
    }
    fit.orders = std::move(orders);
    return fit;
}

} // namespace sojourn
