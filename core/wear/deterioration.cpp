#include "core/wear/deterioration.hpp"

#include "core/wear/passages.hpp"
#include <algorithm>
#include <cmath>
#include <map>

namespace sojourn {

Deterioration::Deterioration(WearOfAsset wearOf, Grading grading, StepsOfAsset stepsOf)
    : wearOf_(std::move(wearOf)), typical_(wearOf_({})), stepsOf_(stepsOf ? std::move(stepsOf) : stepsOfLaws(wearOf_)),
      steps_(stepsOf_({})), grading_(std::move(grading)) {}

Matrix Deterioration::gradesRead() const {
    Matrix read(steps_.count(), grades());
    for (int step = 0; step < steps_.count(); ++step) {
        read(step, steps_.gradeOf[step]) = grading_.misreads() ? 0 : 1;
        for (int band = 0; band < grading_.seenAs.columns(); ++band) {
            read(step, grading_.fine ? steps_.gradeOf[band] : band) += grading_.seenAs(bandOf(step), band);
        }
    }
    return read;
}

double Deterioration::usualAgeAtEntry(int grade) const {
    double age = 0;
    for (int before = 0; before < grade; ++before) {
        const double stay = typical_.meanStay(before, age);
        age += std::isfinite(stay) ? stay : 0;
    }
    return age;
}

void Deterioration::merge(AssetState& asset) const {
    constexpr int mostAges = 64;
    asset.merge(steps_.ages() ? mostAges : 1);
}

AssetState Deterioration::ahead(AssetState asset, double time) const {
    struct Cohort {
        std::vector<double> chances;
        double total = 0;
        double ages = 0;
    };
    const bool byAge = steps_.ages();
    std::map<double, Cohort> cohorts;
    for (const AssetState::Share& share : asset.shares) {
        Cohort& cohort = cohorts[byAge ? share.age : 0];
        cohort.chances.resize(steps_.count());
        cohort.chances[share.step] += share.chance;
        cohort.total += share.chance;
        cohort.ages += share.chance * share.age;
    }
    Passages passages(steps(asset.covariates).chain);
    asset.shares.clear();
    for (auto& [age, cohort] : cohorts) {
        passages.advance(cohort.chances, age, time);
        for (int step = 0; step < steps_.count(); ++step) {
            asset.shares.push_back(
                {steps_.gradeOf[step], cohort.chances[step], (byAge ? age : cohort.ages / cohort.total) + time, step});
        }
    }
    merge(asset);
    return asset;
}

AssetState Deterioration::treated(AssetState asset, const TreatmentEffect& treatment) const {
    std::vector<AssetState::Share> mended;
    for (AssetState::Share& share : asset.shares) {
        const auto outcome = std::find_if(treatment.outcomes.begin(), treatment.outcomes.end(),
                                          [&](const auto& one) { return one.from == share.grade; });
        if (outcome != treatment.outcomes.end()) {
            mended.push_back({outcome->to, share.chance * outcome->success, outcome->asNew ? 0 : share.age,
                              steps_.entry(outcome->to)});
            share.chance *= 1 - outcome->success;
        }
    }
    asset.shares.insert(asset.shares.end(), mended.begin(), mended.end());
    std::erase_if(asset.shares, [](const AssetState::Share& share) { return share.chance == 0; });
    return asset;
}

std::shared_ptr<const Deterioration> makeDeterioration(WearLaw wear, Grading grading) {
    return std::make_shared<const Deterioration>([law = std::move(wear)](std::span<const double>) { return law; },
                                                 std::move(grading));
}

} // namespace sojourn
