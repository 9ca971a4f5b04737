#pragma once

#include "core/records/histories/histories.hpp"
#include "core/wear/life_sampler.hpp"

#include <optional>

namespace sojourn::laws {

/// The law in force after each inspection, worked out again only when the covariates change.
class LawAtInspection {
public:
    LawAtInspection(const Histories& histories, WearOfAsset wearOf)
        : histories_(histories), wearOf_(std::move(wearOf)) {}

    const WearLaw& operator()(std::size_t inspection);
    const LifeSampler& sampler(std::size_t inspection);

private:
    const Histories& histories_;
    WearOfAsset wearOf_;
    std::vector<double> values_ = std::vector<double>(histories_.covariates.size());
    WearLaw wear_;
    std::shared_ptr<const LifeSampler> sampler_;
};

/// For each state of the scale, whether it is one of those whose entry is known to the moment.
std::vector<bool> exactStates(const Histories& histories, std::span<const std::string> names);

} // namespace sojourn::laws
