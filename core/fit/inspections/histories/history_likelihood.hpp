#pragma once

#include "core/fit/inspections/histories/history_panel.hpp"

namespace sojourn::laws {

struct HistoryScore {
    /// −∞ where it is out of range. Densities are in the scaled time.
    double all = 0;
    /// The parts of it from the first readings of the runs from new, and of the other runs.
    double fromNew = 0;
    double starts = 0;
};

/// The log-likelihood by a forward filter that is scaled at each reading, and its gradient from the backward pass
/// (Rabiner 1989, Proceedings of the IEEE 77).
HistoryScore logLikelihoodOf(const HistoryModel& model, const HistoryPanel& panel, std::span<const double> point,
                             std::span<double> gradient, const Progress& progress);

} // namespace sojourn::laws
