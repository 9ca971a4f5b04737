#include "core/maintain/machines/repeated_failures.hpp"

#include "core/base/random.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {

namespace {

// Ages here are in scales, so that the cumulative hazard is age^shape.

/// The machine's last failure was in one of the cells so far, or it has had none, and those chances add up to 1. That
/// gives the failures in the newest cell (Kijima and Sumita 1986, Journal of Applied Probability 23), by midpoints.
RepeatedFailures underKijimaOne(double shape, double kept, double coarseness) {
    struct Cell {
        /// The age that repairs have taken away, and the cumulative hazard just after this one.
        double removed;
        double borne;
        double failures;
    };
    RepeatedFailures result;
    std::vector<Cell> cells;
    std::size_t first = 0;
    double count = 0;
    for (double before = 0, age = std::pow(1e-6, 1 / shape); count < 60 && age < 1e6;) {
        const auto lasts = [&](const Cell& cell) { return std::exp(cell.borne - std::pow(age - cell.removed, shape)); };
        double accounted = std::exp(-std::pow(age, shape));
        for (std::size_t i = first; i < cells.size(); ++i) {
            const double share = lasts(cells[i]);
            accounted += cells[i].failures * share;
            first += i == first && share < 1e-9 ? 1 : 0;
        }
        const double middle = (before + age) / 2;
        Cell& cell = cells.emplace_back(Cell{(1 - kept) * middle, std::pow(kept * middle, shape), 0});
        cell.failures = (1 - accounted) / lasts(cell);
        // Midpoints overcount by this much where the hazard just after a repair is not 0.
        count += std::max(0.0, cell.failures) / (1 - std::log(lasts(cell)) * cell.failures / 12);
        result.ages.push_back(age);
        result.counts.push_back(count);
        const double rate = std::max(cell.failures, 1e-300) / (age - before);
        before = age;
        age += coarseness * std::min(age * std::min(0.05 / shape, 0.1), (count < 4 ? 0.02 : 0.1) / rate);
    }
    return result;
}

double nextGap(double age, double shape, double hazard) {
    return std::pow(std::pow(age, shape) + hazard, 1 / shape) - age;
}

/// Every age sees the same histories. The failures less the hazard borne have the mean 0, and serve as a control
/// variate.
RepeatedFailures underKijimaTwo(double shape, double kept, const std::vector<double>& ages, int histories) {
    struct Sums {
        double count = 0;
        double control = 0;
        double product = 0;
        double square = 0;
    };
    std::vector<Sums> sums(ages.size());
    for (int history = 0; history < histories; ++history) {
        Random random(2, history);
        double effective = 0;
        double last = 0;
        double borne = 0;
        for (std::size_t i = 0, count = 0; i < ages.size(); ++count) {
            const double hazard = -std::log(count == 0 ? (history + 0.5) / histories : random.uniform());
            const double gap = nextGap(effective, shape, hazard);
            const double before = std::pow(effective, shape);
            for (; i < ages.size() && ages[i] <= last + gap; ++i) {
                const auto failures = static_cast<double>(count);
                const double control = failures - (borne + std::pow(effective + ages[i] - last, shape) - before);
                sums[i] = {sums[i].count + failures, sums[i].control + control, sums[i].product + failures * control,
                           sums[i].square + control * control};
            }
            borne += hazard;
            last += gap;
            effective = ageAfterRepair(effective, gap, kept, true);
        }
    }
    RepeatedFailures result{ages};
    for (const Sums& sum : sums) {
        const double variance = sum.square - sum.control * sum.control / histories;
        const double weight = sum.count < 30 ? 1 : (sum.product - sum.count * sum.control / histories) / variance;
        result.counts.push_back((sum.count - weight * sum.control) / histories);
    }
    return result;
}

double settledRate(double shape, double kept, int failures) {
    Random random(3, 0);
    // About where the age that is gained balances the age that repairs take away.
    double effective = std::pow(kept / ((1 - kept) * std::max(shape, 1.0)), 1 / shape);
    double time = 0;
    for (int failure = -failures / 10; failure < failures; ++failure) {
        const double gap = nextGap(effective, shape, -std::log(random.uniform()));
        time += failure < 0 ? 0 : gap;
        effective = ageAfterRepair(effective, gap, kept, true);
    }
    return failures / time;
}

/// The rate goes on as the power of age that it has lately followed, up to its final value.
void extend(RepeatedFailures& result, double shape) {
    const auto nearest = [&](double share) {
        return std::ranges::lower_bound(result.counts, share * result.counts.back()) - result.counts.begin();
    };
    const std::array<std::ptrdiff_t, 3> marks{nearest(0.6), nearest(0.8), std::ssize(result.ages) - 1};
    const auto rateIn = [&](int part) {
        return (result.counts[marks.at(part + 1)] - result.counts[marks.at(part)]) /
               (result.ages[marks.at(part + 1)] - result.ages[marks.at(part)]);
    };
    const auto middleOf = [&](int part) { return (result.ages[marks.at(part)] + result.ages[marks.at(part + 1)]) / 2; };
    const double power = std::clamp(std::log(rateIn(1) / rateIn(0)) / std::log(middleOf(1) / middleOf(0)),
                                    std::min(0.0, shape - 1), std::max(0.0, shape - 1));
    const double rate = rateIn(1);
    const double middle = middleOf(1);
    const double growth = 1 + 0.03 / (1 + std::max(power, 0.0));
    while (result.counts.back() < 1e5 && result.ages.back() < 1e6) {
        const double age = result.ages.back();
        const double later = rate * std::pow(age * (1 + growth) / 2 / middle, power);
        result.counts.push_back(
            result.counts.back() +
            age * (growth - 1) * (shape > 1 ? std::min(later, result.finalRate) : std::max(later, result.finalRate)));
        result.ages.push_back(age * growth);
    }
}

} // namespace

RepeatedFailures repeatedFailures(const MachineLife& machine, bool rough) {
    const double scale = machine.life.parameters[0].estimate;
    const double shape = machine.life.parameters[1].estimate;
    const double kept = machine.kept.value_or(0);
    const bool simulated = machine.ofWholeAge && kept > 0 && kept < 1 && shape != 1;
    RepeatedFailures result = underKijimaOne(shape, kept, rough || simulated ? 4 : 1);
    if (simulated) {
        result = underKijimaTwo(shape, kept, result.ages, rough ? 400 : 20'000);
    }
    result.finalRate = simulated                 ? settledRate(shape, kept, rough ? 10'000 : 400'000)
                       : kept == 0 || shape == 1 ? 1 / std::tgamma(1 + 1 / shape)
                       : shape > 1               ? infinity
                                                 : 0;
    extend(result, shape);
    std::ranges::for_each(result.ages, [&](double& age) { age *= scale; });
    result.finalRate /= scale;
    return result;
}

} // namespace sojourn
