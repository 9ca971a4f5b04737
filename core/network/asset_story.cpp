#include "core/network/asset_story.hpp"

#include "core/base/text.hpp"
#include "core/records/histories/history_parts.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

AssetStory storyOf(std::shared_ptr<const Register> assets, const Deterioration& deterioration, const Today& today,
                   const std::string& id) {
    const Histories& histories = *assets->histories;
    const auto asset = static_cast<std::size_t>(
        std::find(histories.assets.begin(), histories.assets.end(), trimmed(id)) - histories.assets.begin());
    if (asset == histories.assets.size()) {
        throw Error(Place::option("--asset"), fmt::format("The records have no asset {}.", inQuotes(id)),
                    didYouMean(id, histories.assets));
    }
    const std::size_t last = assets->latest(asset);
    AssetStory story{std::move(assets), asset};
    HistoryFilter filter(deterioration, histories);
    std::vector<std::vector<double>> hindsight = filter.gradesInHindsight(asset);
    for (std::size_t k = 0, i = last + 1 - hindsight.size(); i <= last; ++i, ++k) {
        story.readings.push_back({{momentOf(histories, asset, histories.time[i]), std::move(hindsight[k])},
                                  histories.state[i],
                                  histories.measurement.empty() ? undefined : histories.measurement[i]});
    }
    for (const RecordedWork& job : workOn(histories, asset)) {
        story.jobs.push_back({momentOf(histories, asset, job.from), histories.workKinds[job.kind]});
    }

    const double now = histories.time[last] + today.sinceSeen(histories, asset);
    Belief belief = filter.latest(asset, now + 1e-9 * std::abs(now));
    Passages& wear = filter.kindAt(last).wear;
    const auto pointAt = [&](double time) {
        HistoryFilter::advance(wear, belief, std::max(time, belief.time));
        return story.ahead.emplace_back(
            AssetStory::Point{momentOf(histories, asset, belief.time), deterioration.steps().byGrade(belief.chances)});
    };
    constexpr int pointsSince = 10;
    constexpr int pointsAhead = 120;
    for (int point = 0; point < pointsSince && now > belief.time; ++point) {
        pointAt(std::lerp(belief.time, now, point == 0 ? 0 : 1.0 / (pointsSince - point + 1)));
    }
    story.today = pointAt(now);
    const double step = std::max(deterioration.usualAgeAtEntry(deterioration.grades() - 1), 1e-6) * 1.5 / pointsAhead;
    story.evenChanceIn = story.today.grades.back() >= 0.5 ? 0 : infinity;
    for (int point = 1; point <= pointsAhead && (point <= pointsAhead / 8 || story.ahead.back().grades.back() < 0.8);
         ++point) {
        const double before = story.ahead.back().grades.back();
        if (const double failed = pointAt(now + point * step).grades.back(); before < 0.5 && failed >= 0.5) {
            story.evenChanceIn = step * (point - (failed - 0.5) / (failed - before));
        }
    }
    return story;
}

} // namespace sojourn
