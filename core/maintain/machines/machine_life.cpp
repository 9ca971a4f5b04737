#include "core/maintain/machines/machine_life.hpp"

#include "core/base/error.hpp"
#include "core/base/random.hpp"
#include <algorithm>
#include <boost/random/discrete_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>

namespace sojourn {

namespace {

/// Laws that are this near in AIC cannot be ruled out.
constexpr double nearInAic = 4;

LifeDistribution drawnFrom(const LifeDistribution& life, Random& random) {
    boost::random::normal_distribution<> normal;
    const double first = normal(random);
    return life.moved(first, normal(random));
}

LifeDistribution asWeibull(const LifeDistribution& life) {
    return life.distribution == Distribution::Exponential
               ? LifeDistribution::weibull(life.mean(), 1)
               : LifeDistribution::weibull(life.parameters[0].estimate,
                                           std::clamp(life.parameters[1].estimate, 0.1, 50.0));
}

void checkKept(std::optional<double> kept) {
    if (kept && !(*kept >= 0 && *kept <= 1)) {
        throw Error(Place::option("--kept"), "The share of age that a repair leaves lies between 0 and 1.",
                    "Give 0 for as good as new, or 1 for as bad as old.");
    }
}

} // namespace

std::string nameOf(RepairModel model) {
    constexpr std::array names{"constant rate", "minimal repair", "renewal", "Kijima I", "Kijima II"};
    return names.at(static_cast<std::size_t>(model));
}

MachineLife lifeUnder(const RepairLaw& law) {
    return {asWeibull(law.life), law.kept.estimate, law.model == RepairModel::KijimaTwo};
}

Machine machineOf(const LifetimeFit& fit, std::optional<double> kept) {
    checkKept(kept);
    LifeDistribution life = fit.toUse();
    if (kept && life.family() > LifeFamily::Weibull) {
        const LifeDistribution* weibull = fit.find(LifeFamily::Weibull);
        if (weibull == nullptr) {
            throw Error(Place::option("--kept"), "Repairs are worked out for a Weibull life, and the fit has none.",
                        "Fit the Weibull distribution.");
        }
        life = *weibull;
    }
    const auto with = [&](const LifeDistribution& one) { return MachineLife{kept ? asWeibull(one) : one, kept}; };
    Machine machine{.life = with(life),
                    .name = life.name() + " life",
                    .unit = fit.unit,
                    .inService = fit.inService,
                    .oldest = fit.oldest,
                    .warnings = fit.warnings};
    if (fit.failures == 0) {
        machine.warnings.emplace_back(
            "Nothing has failed, so the life is taken at its 95 % lower bound. The true best age is probably later.");
        return machine;
    }
    for (int draw = 0; draw < (kept ? 60 : 200); ++draw) {
        Random random(1, draw);
        machine.draws.push_back(with(drawnFrom(life, random)));
    }
    for (const LifeDistribution& other : fit.fits) {
        if (!kept && other.family() != life.family() && other.aic < life.aic + nearInAic) {
            machine.rivals.push_back({other.name() + " life", {other}});
        }
    }
    return machine;
}

Machine machineOf(const RepairFit& fit, std::optional<double> kept) {
    checkKept(kept);
    const RepairLaw& law = fit.fits[fit.chosen];
    Machine machine{.life = lifeUnder(law),
                    .name = nameOf(law.model) + " model",
                    .unit = fit.orders.unit,
                    .inService = fit.inService(),
                    .oldest = std::ranges::max_element(fit.orders.spells, {}, &WorkOrders::Spell::length)->length,
                    .warnings = fit.warnings};
    if (kept) {
        machine.life = {machine.life.life, kept};
        machine.warnings.emplace_back(
            "What a repair leaves of the age is as you typed it, but the life was fitted with another value.");
    }
    const std::vector<RepairLaw::Slice> slices =
        law.slices.empty() ? std::vector{RepairLaw::Slice{law.kept.estimate, law.life}} : law.slices;
    std::vector<double> weights(slices.size());
    std::ranges::transform(slices, weights.begin(), [&](const RepairLaw::Slice& slice) {
        return std::exp(slice.life.logLikelihood - law.life.logLikelihood);
    });
    const boost::random::discrete_distribution<> pick(weights);
    for (int draw = 0; draw < 60; ++draw) {
        Random random(1, draw);
        const RepairLaw::Slice& slice = slices[pick(random)];
        machine.draws.push_back(
            {asWeibull(drawnFrom(slice.life, random)), kept.value_or(slice.kept), machine.life.ofWholeAge});
    }
    for (const RepairLaw& other : fit.fits) {
        if (!kept && other.model != law.model && other.life.aic < law.life.aic + nearInAic) {
            machine.rivals.push_back({nameOf(other.model) + " model", lifeUnder(other)});
        }
    }
    return machine;
}

Machine machineOf(double scale, double shape, std::optional<double> kept, TimeUnit unit) {
    checkKept(kept);
    if (!(scale >= 1e-12 && scale <= 1e15 && shape >= 0.1 && shape <= 50)) {
        throw Error(Place::option("--weibull"), "A Weibull life needs a scale above 0, and a shape between 0.1 and 50.",
                    "Give the scale first, as in 1000,2.5.");
    }
    return {.life = {LifeDistribution::weibull(scale, shape), kept}, .name = "Weibull life", .unit = unit};
}

} // namespace sojourn
