#include "core/wear/deterioration.hpp"

#include "core/numerics/matrix.hpp"
#include "core/wear/markov_deterioration.hpp"
#include "core/wear/semi_markov_deterioration.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn {

double Deterioration::usualAgeAtEntry(int grade) const {
    double age = 0;
    for (int before = 0; before < grade; ++before) {
        const double stay = typical_.meanStay(before, age);
        age += std::isfinite(stay) ? stay : 0;
    }
    return age;
}

double Deterioration::takeReading(AssetState& asset, std::span<const double> likelihood) const {
    const double chance = dot(asset.chances(grades()), likelihood);
    if (chance > 0) {
        asset.weigh(likelihood);
        for (AssetState::Share& share : asset.shares) {
            share.chance /= chance;
        }
    }
    return chance;
}

AssetState Deterioration::treated(AssetState asset, const TreatmentEffect& treatment) const {
    std::vector<AssetState::Share> mended;
    for (AssetState::Share& share : asset.shares) {
        const auto outcome = std::find_if(treatment.outcomes.begin(), treatment.outcomes.end(),
                                          [&](const auto& one) { return one.from == share.grade; });
        if (outcome != treatment.outcomes.end()) {
            mended.push_back({outcome->to, share.chance * outcome->success, outcome->asNew ? 0 : share.age});
            share.chance *= 1 - outcome->success;
        }
    }
    asset.shares.insert(asset.shares.end(), mended.begin(), mended.end());
    std::erase_if(asset.shares, [](const AssetState::Share& share) { return share.chance == 0; });
    return asset;
}

std::vector<Visit> Deterioration::drawLife(const AssetState& asset, double until, Random& random) const {
    const std::vector<double> chances = asset.chances(grades());
    double left = random.uniform() * std::accumulate(chances.begin(), chances.end(), 0.0);
    const AssetState::Share& share = *std::find_if(asset.shares.begin(), asset.shares.end() - 1,
                                                   [&](const auto& one) { return (left -= one.chance) <= 0; });

    const LifeSampler sampler(wear(asset.covariates));
    laws::Particle particle{share.grade, share.age - share.timeInGrade};
    std::vector<Visit> visits{{share.grade, 0}};
    while (particle.state + 1 < grades() &&
           sampler.step(particle, share.age + visits.back().time, share.age + until, random)) {
        visits.push_back({particle.state, particle.entered - share.age});
    }
    return visits;
}

std::shared_ptr<const Deterioration> makeDeterioration(WearOfAsset wearOf) {
    if (traitsOf(wearOf({}).law).semiMarkov()) {
        return std::make_shared<const SemiMarkovDeterioration>(std::move(wearOf));
    }
    return std::make_shared<const MarkovDeterioration>(std::move(wearOf));
}

std::shared_ptr<const Deterioration> makeDeterioration(WearLaw wear) {
    return makeDeterioration([law = std::move(wear)](std::span<const double>) { return law; });
}

} // namespace sojourn
