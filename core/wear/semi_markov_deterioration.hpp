#pragma once

#include "core/wear/deterioration.hpp"

namespace sojourn {

/// Wear whose stays have Weibull distributions, so that the time in the grade matters too.
///
/// The Markov renewal equations (Çinlar 1975, "Introduction to Stochastic Processes", chapter 10) are solved forwards
/// by the midpoint rule: time is cut into cells, and all that enters a grade within a cell does so at its middle.
class SemiMarkovDeterioration final : public Deterioration {
public:
    using Deterioration::Deterioration;

    [[nodiscard]] AssetState found(std::vector<Found> assets, std::vector<double> covariates) const override;
    [[nodiscard]] AssetState ahead(AssetState asset, double time) const override;
    [[nodiscard]] std::vector<Outlook> outlooks(std::span<const LastSeen> assets, const CovariatesOf& covariatesOf,
                                                double within, const Progress& progress) const override;
};

} // namespace sojourn
