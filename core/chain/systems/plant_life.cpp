#include "core/chain/systems/plant_life.hpp"

#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/chain/systems/plant_groups.hpp"
#include "core/chain/transient/over_time.hpp"
#include "core/numerics/exponential.hpp"
#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <numeric>
#include <set>

namespace sojourn {

namespace {

/// Adds gates that must all work for `gate` to work.
void addSeries(const Plant& plant, const Gate& gate, std::vector<Gate>& series) {
    int inputs = static_cast<int>(gate.gates.size());
    for (const int part : gate.parts) {
        inputs += plant.parts[part].count;
    }
    if (gate.needed != inputs) {
        series.push_back(gate);
        return;
    }
    for (const int part : gate.parts) {
        series.push_back({plant.parts[part].count, {part}});
    }
    for (const Gate& under : gate.gates) {
        addSeries(plant, under, series);
    }
}

/// A piece of the series, with every part that bears on it.
struct Module {
    Gate works;
    std::set<int> parts;
};

std::vector<Module> modulesOf(const Plant& plant) {
    // A part waits only for those before it in its group.
    std::vector<std::vector<int>> bearingOn(plant.parts.size());
    for (const std::vector<int>& group : plant.groups()) {
        for (auto part = group.begin(); part != group.end(); ++part) {
            bearingOn[*part].assign(group.begin(), part + 1);
        }
    }
    std::vector<Gate> series;
    addSeries(plant, plant.works, series);
    std::vector<Module> modules;
    for (const Gate& gate : series) {
        Module joined{{1, {}, {gate}}};
        for (const int part : gate.allParts()) {
            joined.parts.insert(bearingOn[part].begin(), bearingOn[part].end());
        }
        std::erase_if(modules, [&](const Module& other) {
            const bool shares = std::ranges::any_of(joined.parts, [&](int part) { return other.parts.contains(part); });
            if (shares) {
                joined.parts.insert(other.parts.begin(), other.parts.end());
                joined.works.needed += other.works.needed;
                joined.works.gates.insert(joined.works.gates.end(), other.works.gates.begin(), other.works.gates.end());
            }
            return shares;
        });
        modules.push_back(std::move(joined));
    }
    return modules;
}

/// Follows every group from its start.
class PlantCourse {
public:
    PlantCourse(const Plant& plant, const Progress& progress) : groups_(plant, progress) {
        for (const PlantChain& own : groups_.chains()) {
            courses_.push_back(courseOf(own.chain, {own.chain.start}, Accuracy::Full, progress));
            fastest_ = std::max(fastest_, fastestRate(own.chain.moves));
        }
    }

    /// Also gives what the repairs have cost so far.
    PlantGroups::Chances at(double time, double* repairs = nullptr) {
        PlantGroups::Spreads spreads;
        for (const std::unique_ptr<Course>& course : courses_) {
            Moment moment = course->at(time);
            if (repairs != nullptr) {
                *repairs += moment.cost;
            }
            spreads.push_back(std::move(moment.states));
        }
        return groups_.chances(spreads);
    }

    /// The pieces double in length from the shortest stay on, so that none steps over a quick change at the start.
    double timeDown(double from, double to) {
        double sum = 0;
        while (from < to) {
            const double end = std::min(to, std::max(2 * from, 1 / fastest_));
            sum += boost::math::quadrature::gauss<double, 7>::integrate([&](double time) { return at(time).down; },
                                                                        from, end);
            from = end;
        }
        return sum;
    }

private:
    PlantGroups groups_;
    std::vector<std::unique_ptr<Course>> courses_;
    double fastest_ = 0;
};

} // namespace

PlantLife::PlantLife(const Plant& plant, int plants, const Progress& progress) {
    checkGroupSizes(plant);
    for (const Module& one : modulesOf(plant)) {
        const std::optional<Chain> chain =
            chainToOutage(plant, {one.parts.begin(), one.parts.end()}, one.works, limits::states / 2, progress);
        if (!chain) {
            throw Error::cannotBeMet(
                {},
                "The time to the first outage is left out: too many components back each other up for it to be solved.",
                "A simulation gives it.");
        }
        series_.add(lives_.emplace_back(*chain, Outset{chain->start}, Accuracy::Full, progress), plants);
    }
}

Prediction predictPlant(const Plant& plant, const std::vector<double>& times, int plants, const Progress& progress) {
    for (const double time : times) {
        checkTime(Chain(), time);
    }
    PlantCourse course(plant, progress.silent());
    Prediction prediction{.labels = systemLabels(), .points = std::vector<PredictedPoint>(times.size())};
    std::vector<std::size_t> order(times.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t i) { return times[i]; });
    double down = 0;
    double last = 0;
    for (const std::size_t i : order) {
        progress.report(0.6 * last / std::max(times[order.back()], 1e-300));
        down += plant.downtimeCost > 0 ? course.timeDown(last, times[i]) : 0;
        last = times[i];
        double cost = down * plant.downtimeCost + last * (plant.crewsCost() + plant.stocksCost());
        const PlantGroups::Chances now = course.at(last, &cost);
        prediction.points[i] = {last, {now.working, now.down}, {now.working, now.down}, now.working, undefined, cost};
    }
    try {
        PlantLife life(plant, plants, progress.silent());
        for (PredictedPoint& point : prediction.points) {
            point.survival = life.series().survival(point.time);
        }
        prediction.remainingLife = remainingLife(life.series());
    } catch (const Error& error) {
        error.rethrowIfNumerical();
        prediction.remainingLife.quantiles.fill(undefined);
        prediction.warnings.push_back(error.problems().front().reason());
    }
    return prediction;
}

} // namespace sojourn
