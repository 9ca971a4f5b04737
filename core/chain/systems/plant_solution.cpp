#include "core/chain/systems/plant_solution.hpp"

#include "core/base/error.hpp"
#include "core/base/parallel.hpp"
#include "core/chain/systems/plant_groups.hpp"
#include "core/chain/systems/plant_life.hpp"
#include <algorithm>

namespace sojourn {

namespace {

using Chances = PlantGroups::Chances;

/// More failures never mend a system, so a move takes it down with the chance by which that of being down grows.
double outagesThrough(const Graph& moves, const std::vector<double>& shares, const std::vector<Chances>& given) {
    double outages = 0;
    for (int state = 0; state < moves.size(); ++state) {
        const Chances& before = given[state];
        moves.forEachMove(state, [&](int target, double rate) {
            const double growth =
                before.down < 0.5 ? given[target].down - before.down : before.working - given[target].working;
            outages += shares[state] * rate * std::max(growth, 0.0);
        });
    }
    return outages;
}

void addFigures(PlantFigures& figures, const PlantChain& own, const std::vector<double>& shares) {
    for (int state = 0; state < own.chain.size(); ++state) {
        for (std::size_t i = 0; i < own.parts.size(); ++i) {
            PlantFigures::OfPart& part = figures.parts[own.parts[i]];
            const PlantChain::Standing& here = own.standing(state, i);
            part.failures += shares[state] * here.failures;
            part.down += shares[state] * here.down;
            part.waitingForParts += shares[state] * here.waiting;
        }
    }
}

std::vector<double> sharesOf(const PlantChain& own, const Progress& progress) {
    return sharesFrom(own.chain.moves, own.chain.start, progress.silent());
}

/// Only the part's own group is solved again.
void addImportance(PlantFigures& figures, const PlantGroups& groups,
                   const std::vector<PlantGroups::Surroundings>& around, double down, const Progress& progress) {
    std::vector<std::size_t> groupOf(figures.parts.size());
    std::size_t states = 0;
    for (std::size_t group = 0; group < around.size(); ++group) {
        for (const int part : groups.chains()[group].parts) {
            groupOf[part] = group;
        }
        states = std::max<std::size_t>(states, groups.chains()[group].chain.size());
    }
    parallelFor(groupOf.size(), states > 100 ? 1 : groupOf.size(), progress, [&](std::size_t begin, std::size_t end) {
        Plant perfect = figures.plant;
        for (std::size_t part = begin; part < end; ++part) {
            const std::size_t group = groupOf[part];
            perfect.parts[part].rate = 0;
            const PlantChain own = groupChain(perfect, groups.chains()[group].parts, progress);
            perfect.parts[part].rate = figures.plant.parts[part].rate;
            const std::vector<double> shares = sharesOf(own, progress);
            const std::vector<Chances> given = groups.given(group, own, around[group]);
            double left = 0;
            for (std::size_t state = 0; state < shares.size(); ++state) {
                left += shares[state] * given[state].down;
            }
            figures.parts[part].importance = down > 0 && std::abs(1 - left / down) > 1e-13 ? 1 - left / down : 0;
        }
    });
}

void addLife(Solution& solution, const Plant& plant, const Progress& progress) {
    try {
        solution.mttf.front() = solution.mttfOperating.front() = PlantLife(plant, 1, progress).series().mean();
    } catch (const Error& error) {
        error.rethrowIfNumerical();
        solution.warnings.push_back(error.problems().front().reason());
    }
}

} // namespace

Solution solvePlant(const Plant& plant, Detail detail, const Progress& progress) {
    const PlantGroups groups(plant, progress.silent());
    PlantFigures figures{plant, std::vector<PlantFigures::OfPart>(plant.parts.size())};
    PlantGroups::Spreads spreads;
    for (const PlantChain& own : groups.chains()) {
        addFigures(figures, own, spreads.emplace_back(sharesOf(own, progress)));
    }
    const auto [working, down] = groups.chances(spreads);
    const std::vector<PlantGroups::Surroundings> around = groups.surroundings(spreads);
    double outages = 0;
    for (std::size_t group = 0; group < spreads.size(); ++group) {
        const PlantChain& own = groups.chains()[group];
        outages += outagesThrough(own.chain.moves, spreads[group], groups.given(group, own, around[group]));
    }

    Solution solution{.labels = systemLabels(),
                      .roles = {Role::Operating, Role::Failed},
                      .shares = {working, down},
                      .visits = outages > 0 ? std::vector{0.5, 0.5} : std::vector{working, down},
                      .entries = {outages, outages},
                      .mtbf = 1 / outages,
                      .mttf = {undefined, 0},
                      .mttfOperating = {undefined, 0},
                      .closedClasses = {marked({working > 0, down > 0})},
                      .stops = outages};
    solution.time[Role::Operating] = working;
    solution.time[Role::Failed] = down;
    solution.cost[Role::Operating] = plant.crewsCost() + plant.stocksCost();
    solution.cost[Role::Failed] = down * plant.downtimeCost;
    for (std::size_t part = 0; part < plant.parts.size(); ++part) {
        solution.cost[Role::Maintenance] += figures.parts[part].failures * plant.parts[part].repairCost;
    }

    if (detail == Detail::WithImportance || detail == Detail::All) {
        addImportance(figures, groups, around, down, progress.part(0.1, 0.8));
    }
    if (detail == Detail::WithLife || detail == Detail::All || !solution.renewed()) {
        addLife(solution, plant, progress.silent());
    }
    solution.plant = std::make_shared<const PlantFigures>(std::move(figures));
    return solution;
}

} // namespace sojourn
