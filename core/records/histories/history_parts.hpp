#pragma once

#include "core/records/histories/histories.hpp"
#include <functional>
#include <span>

namespace sojourn {

/// Some of the inspections of some records, and the work up to each asset's last of them.
struct HistoriesPart {
    Histories histories;
    /// For each of its assets, the position in the whole.
    std::vector<std::size_t> assets;
};

/// The inspections for which `keep(asset, inspection)` holds. An asset that is left without a reading is dropped.
HistoriesPart partOf(const Histories& histories, const std::function<bool(std::size_t, std::size_t)>& keep);

/// At most so many of the assets, spread evenly over the records.
Histories sampleOf(const Histories& histories, std::size_t mostAssets);

/// An asset's jobs, in the order of time.
std::span<const RecordedWork> workOn(const Histories& histories, std::size_t asset);

/// The latest job between an inspection and the one before it, or null.
const RecordedWork* workBefore(const Histories& histories, std::size_t asset, std::size_t inspection);

/// The values of the covariates at an inspection.
std::vector<double> covariatesAt(const Histories& histories, std::size_t inspection);

/// Days count from 1970-01-01. Whole months and years go by the calendar, so that a yearly inspection keeps its date.
double dayAfter(double day, double time, TimeUnit unit);

/// A time on an asset's clock as a day, if the records have dates, and otherwise as it is.
double momentOf(const Histories& histories, std::size_t asset, double time);

/// Whether records stop at an asset's first reading of the last grade, as they do where failed assets are removed.
bool endAtFailure(const Histories& histories);

} // namespace sojourn
