#include "core/wear/markov_deterioration.hpp"

#include "core/base/parallel.hpp"
#include "core/numerics/exponential.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace sojourn {
namespace {

/// The steps of a whole life from age 0. They are even in the cube root of age, which copes with a rate that is
/// infinite at 0, and so a short time at a great age needs only one.
constexpr int stepsFromNew = 64;

Matrix chancesOverStep(const WearLaw& wear, double start, double end) {
    // Past this, a move is certain whatever the others are.
    constexpr double mostHazard = 1e100;
    Graph hazards;
    std::size_t move = 0;
    for (int grade = 0; grade < wear.states; ++grade) {
        for (; move < wear.moves.size() && wear.moves[move].from == grade; ++move) {
            const double b = wear.b[move];
            const double recent = start > 0 ? -std::expm1(-b * std::log1p((end - start) / start)) : 1;
            hazards.add(wear.moves[move].to,
                        std::min(mostHazard, std::exp(wear.logA[move] + b * std::log(end)) * recent));
        }
        hazards.endRow();
    }
    return passageOver(hazards, 1).at;
}

Matrix chancesOver(const WearLaw& wear, double age, double time) {
    const double low = std::cbrt(age);
    const double high = std::cbrt(age + time);
    const int steps = traitsOf(wear.law).ownClocks() ? 1 + static_cast<int>(stepsFromNew * (1 - low / high)) : 1;
    const auto ageAt = [&](int step) {
        return step == 0 ? age : step == steps ? age + time : std::pow(std::lerp(low, high, 1.0 * step / steps), 3);
    };
    Matrix chances = chancesOverStep(wear, ageAt(0), ageAt(1));
    for (int step = 1; step < steps; ++step) {
        chances = chances * chancesOverStep(wear, ageAt(step), ageAt(step + 1));
    }
    return chances;
}

} // namespace

void MarkovDeterioration::merge(AssetState& asset) const {
    asset.merge(&AssetState::Share::age, traitsOf(law()).byAge() ? mostSharesInGrade : 1);
}

AssetState MarkovDeterioration::found(std::vector<Found> assets, std::vector<double> covariates) const {
    AssetState state{{}, std::move(covariates)};
    for (const Found& asset : assets) {
        state.shares.push_back({asset.grade, asset.count, asset.age});
    }
    merge(state);
    return state;
}

AssetState MarkovDeterioration::ahead(AssetState asset, double time) const {
    if (time == 0) {
        return asset;
    }
    const WearLaw law = wear(asset.covariates);
    std::map<double, Matrix> byAge;
    std::vector<AssetState::Share> later;
    for (const AssetState::Share& share : asset.shares) {
        const auto [known, isNew] = byAge.try_emplace(traitsOf(law.law).byAge() ? share.age : 0);
        if (isNew) {
            known->second = chancesOver(law, known->first, time);
        }
        for (int grade = 0; grade < grades(); ++grade) {
            later.push_back({grade, share.chance * known->second(share.grade, grade), share.age + time});
        }
    }
    asset.shares = std::move(later);
    merge(asset);
    return asset;
}

std::vector<Outlook> MarkovDeterioration::outlooks(std::span<const LastSeen> assets, const CovariatesOf& covariatesOf,
                                                   double within, const Progress& progress) const {
    std::vector<Outlook> outlooks(assets.size());
    parallelFor(assets.size(), 2000, progress, [&](std::size_t begin, std::size_t end) {
        MarkovOutlooks solver;
        WearLaw law = wear();
        std::vector<double> lawIsFor;
        for (std::size_t asset = begin; asset < end; ++asset) {
            if (std::vector<double> covariates = covariatesOf(asset); covariates != lawIsFor) {
                law = wear(covariates);
                lawIsFor = std::move(covariates);
            }
            outlooks[asset] = solver.of(law, assets[asset], within);
        }
    });
    return outlooks;
}

} // namespace sojourn
