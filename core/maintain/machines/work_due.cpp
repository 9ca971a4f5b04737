#include "core/maintain/machines/work_due.hpp"

#include "core/base/error.hpp"
#include "core/base/random.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {

namespace {

constexpr int periodCount = 10;

/// The chance of lasting this much longer.
double lasts(const LifeDistribution& life, double age, double more) {
    if (life.family() == LifeFamily::Weibull) {
        const auto hazard = [&](double at) {
            return std::pow(at / life.parameters[0].estimate, life.parameters[1].estimate);
        };
        return std::exp(hazard(age) - hazard(age + more));
    }
    return life.survival(age) > 0 ? life.survival(age + more) / life.survival(age) : 0;
}

/// The inverse of that.
double timeLeft(const LifeDistribution& life, double age, double chance) {
    if (life.distribution == Distribution::Weibull && !life.gompertz) {
        const double scale = life.parameters[0].estimate;
        const double shape = life.parameters[1].estimate;
        return scale * std::pow(std::pow(age / scale, shape) - std::log(chance), 1 / shape) - age;
    }
    return std::max(0.0, life.quantile(1 - std::max(chance * life.survival(age), 1e-15)) - age);
}

/// Adds one future of one unit, and returns the number of its events.
int follow(const Replacement& rule, const UnitInService& unit, Random& random, WorkDue& due) {
    constexpr int mostEvents = 100'000;
    const MachineLife& machine = rule.machine().life;
    double age = unit.age;
    double afterRepair = unit.effectiveAge;
    int events = 0;
    for (double now = 0; events < mostEvents; ++events) {
        const double gap = timeLeft(machine.life, afterRepair, random.uniform());
        const bool fails = age + gap < rule.age;
        now += fails ? gap : std::max(0.0, rule.age - age);
        if (!(now < periodCount * due.period)) {
            return events + 1;
        }
        WorkDue::Period& period = due.periods[std::min(static_cast<int>(now / due.period), periodCount - 1)];
        ++(fails ? period.failures : period.planned);
        const bool mended = fails && machine.kept;
        age = mended ? age + gap : 0;
        afterRepair = mended ? ageAfterRepair(afterRepair, gap, machine.kept.value_or(0), machine.ofWholeAge) : 0;
    }
    throw Error({}, "A unit would fail over 100,000 times in ten years.",
                "Check the unit of its life, and its use in a year.");
}

} // namespace

WorkDue workDue(const Replacement& replacement, double period, const Progress& progress) {
    const Machine& machine = replacement.machine();
    WorkDue due{.periods = std::vector<WorkDue::Period>(periodCount), .period = period};
    std::vector<double> upTo;
    for (std::size_t i = 0; i < machine.inService.size(); ++i) {
        const UnitInService& unit = machine.inService[i];
        due.units.push_back({i, replacement.age - unit.age, 1 - lasts(machine.life.life, unit.effectiveAge, period)});
        due.dueNow += unit.age >= replacement.age ? unit.count : 0;
        upTo.push_back(due.count += unit.count);
    }
    std::ranges::stable_sort(due.units, std::greater(),
                             [&](const WorkDue::Unit& unit) { return machine.inService[unit.position].age; });
    int runs = 0;
    for (int events = 0; due.count > 0 && events < 300'000; ++runs) {
        progress.check();
        // Steps of the golden ratio visit the units evenly, wherever they stop.
        const double place = std::fmod((runs + 0.5) * 0.6180339887498949, 1.0) * due.count;
        Random random(4, runs);
        events +=
            follow(replacement, machine.inService[std::ranges::lower_bound(upTo, place) - upTo.begin()], random, due);
    }
    for (WorkDue::Period& one : due.periods) {
        one.planned *= due.count / std::max(runs, 1);
        one.failures *= due.count / std::max(runs, 1);
        one.spend = one.planned * replacement.costs.planned + one.failures * replacement.costs.failure;
    }
    return due;
}

} // namespace sojourn
