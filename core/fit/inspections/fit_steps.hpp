#pragma once

#include "core/fit/inspections/law_fit.hpp"
#include "core/fit/inspections/panel.hpp"

namespace sojourn::laws {

/// The steps that fits to pairs and to whole histories have in common.

/// A normal prior on the logarithm of a mean stay.
struct Prior {
    int state;
    double fromAge;
    double mean;
    double deviation;
};

/// Throws an Error for a judgement that cannot be.
std::vector<Prior> priorsOf(const LawFit& fit, const LawOptions& options);

/// Returns their logarithm at a point, and adds its gradient unless that is empty.
double logPriorOf(std::span<const Prior> priors, const std::function<WearLaw(std::span<const double>)>& wearAt,
                  std::span<const double> point, std::span<double> gradient);

/// Fills in what the records and the fit's law say, before any search.
void describeRecords(LawFit& fit, const Histories& histories, const Panel& panel);

/// Fills in the estimates and warnings, once the fit has its peak.
void finishFit(LawFit& fit, const Histories& histories, const LawOptions& options);

/// Whether entries into the last grade seem to be dated to the moment rather than found at an inspection: they come
/// clearly sooner after the reading before than other readings do.
bool failuresLookDated(const Histories& histories);

} // namespace sojourn::laws
