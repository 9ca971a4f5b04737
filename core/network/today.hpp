#pragma once

#include "core/base/numbers.hpp"
#include "core/base/progress.hpp"
#include "core/project/settings/records/plan_settings.hpp"
#include "core/wear/history_filter.hpp"

namespace sojourn {

/// The moment that counts as now.
struct Today {
    /// For records with dates, counted from 1970-01-01.
    std::optional<double> day;
    /// For records without, the time since each asset's last inspection.
    double since = 0;

    /// From an asset's last inspection until now.
    [[nodiscard]] double sinceSeen(const Histories& histories, std::size_t asset) const;
    bool operator==(const Today&) const = default;
};

/// Counted from 1970-01-01. Throws an Error unless the text is a date that can be read in only one way.
double dayOfDate(const std::string& text);

/// Throws an Error for a date before the latest inspection, or a time that cannot be.
Today todayOf(const Histories& histories, const RankingSettings& settings);

/// What could make the view of the assets wrong.
std::vector<std::string> warningsOfToday(const Histories& histories, const Deterioration& deterioration,
                                         const RankingSettings& settings);

/// One asset, from its whole history, its recorded work and its own covariates. Since it was last seen it has only
/// worn.
struct AssetToday {
    std::size_t asset;
    /// At its last reading, or after the work that followed.
    const Belief& latest;
    const Belief& now;
    /// From the one to the other.
    double since;
    bool workedOnSince;
    HistoryFilter::Kind& kind;
};

/// The one view that ranking, forecast and programme share. `visit` is called on all threads.
void viewAssets(const Deterioration& deterioration, const Histories& histories, const Today& today,
                const Progress& progress, const std::function<void(const AssetToday&)>& visit);

} // namespace sojourn
