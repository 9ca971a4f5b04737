#pragma once

#include "core/maintain/inspection_plan.hpp"
#include "core/project/settings/records/fleet_settings.hpp"
#include "core/wear/asset_state.hpp"

namespace sojourn {

/// The rows of the table of treatments that have one name and cost.
struct PricedTreatment {
    std::string name;
    /// It is paid for whatever the true grade.
    Stop stop;
    TreatmentEffect effect;

    /// Null in a grade that it does not list.
    [[nodiscard]] const TreatmentEffect::Outcome* in(int grade) const;
};

/// What one row does. Throws an Error for a grade, cost, time or chance that cannot be.
TreatmentEffect::Outcome outcomeOf(const std::vector<std::string>& grades, const Treatment& treatment);

/// Rows without both their grades are still being typed, and are passed over. A day is `day` long in the result.
/// Where one name has several costs, the later ones are named by their first grade too.
std::vector<PricedTreatment> pricedTreatments(const std::vector<std::string>& grades, std::span<const Treatment> rows,
                                              double day);

} // namespace sojourn
