#include "core/fit/inspections/inspection_laws.hpp"

#include "core/fit/inspections/panel.hpp"

#include <utility>

namespace sojourn::laws {

const WearLaw& LawAtInspection::operator()(std::size_t inspection) {
    bool changed = wear_.moves.empty();
    for (std::size_t i = 0; i < values_.size(); ++i) {
        const double value = histories_.covariates[i].values[inspection];
        changed = std::exchange(values_[i], value) != value || changed;
    }
    if (changed) {
        wear_ = wearOf_(values_);
        sampler_.reset();
    }
    return wear_;
}

const LifeSampler& LawAtInspection::sampler(std::size_t inspection) {
    const WearLaw& wear = (*this)(inspection);
    if (!sampler_) {
        sampler_ = std::make_shared<const LifeSampler>(wear);
    }
    return *sampler_;
}

std::vector<bool> exactStates(const Histories& histories, std::span<const std::string> names) {
    std::vector<bool> exact(histories.states.size());
    for (const std::string& name : names) {
        exact[gradeNamed(histories.states, name, "--exact")] = true;
    }
    return exact;
}

} // namespace sojourn::laws
