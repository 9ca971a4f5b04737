#pragma once

#include "core/fit/lifetimes/repair_fit.hpp"

namespace sojourn {

/// How a machine fails, and what is then done.
struct MachineLife {
    LifeDistribution life;
    /// Absent if a unit that fails is replaced. Otherwise it is mended, as ageAfterRepair says, and its life is
    /// Weibull.
    std::optional<double> kept;
    bool ofWholeAge = false;
};

/// All that is known of a kind of machine, before any cost.
struct Machine {
    /// Another law that fits the records nearly as well.
    struct Rival {
        std::string name;
        MachineLife life;
    };

    MachineLife life;
    /// Such as "Weibull life".
    std::string name;
    TimeUnit unit = TimeUnit::Year;
    /// From the doubt of the fit; none for a life that was typed.
    std::vector<MachineLife> draws;
    std::vector<Rival> rivals;
    SharedList<UnitInService> inService;
    /// The highest age on record.
    double oldest = infinity;
    std::vector<std::string> warnings;
};

/// With `kept`, failures are mended, whatever the fit says. Throws an Error if that needs a Weibull life and there is
/// none.
Machine machineOf(const LifetimeFit& fit, std::optional<double> kept);
Machine machineOf(const RepairFit& fit, std::optional<double> kept);
/// Throws an Error if a number is out of range.
Machine machineOf(double scale, double shape, std::optional<double> kept, TimeUnit unit);

MachineLife lifeUnder(const RepairLaw& law);
/// "minimal repair", "Kijima I".
std::string nameOf(RepairModel model);

} // namespace sojourn
