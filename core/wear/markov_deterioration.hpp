#pragma once

#include "core/wear/deterioration.hpp"

namespace sojourn {

/// Wear whose rates are constant or depend on age, so that the grade and the age tell all.
///
/// The chances after a time are the exponential of the rates integrated over it: the first term of the expansion of
/// Magnus (1954), Communications on Pure and Applied Mathematics 7. That is exact while the rates keep their
/// proportions. Otherwise the time is cut into steps, and the error falls with the square of their number.
class MarkovDeterioration final : public Deterioration {
public:
    using Deterioration::Deterioration;

    [[nodiscard]] AssetState found(std::vector<Found> assets, std::vector<double> covariates) const override;
    [[nodiscard]] AssetState ahead(AssetState asset, double time) const override;
    [[nodiscard]] std::vector<Outlook> outlooks(std::span<const LastSeen> assets, const CovariatesOf& covariatesOf,
                                                double within, const Progress& progress) const override;

private:
    void merge(AssetState& asset) const;
};

} // namespace sojourn
