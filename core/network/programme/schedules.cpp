#include "core/network/programme/schedules.hpp"

#include <utility>

namespace sojourn {

Schedules::Schedules(int years, int gap, int treatments) : years_(years), gap_(gap), list_(1) {
    for (int year = years - 1; year >= 0; --year) {
        for (int treatment = 0; treatment < treatments; ++treatment) {
            list_.push_back({{{{year, treatment}, {}}}});
            for (int later = years - 1; later >= year + gap; --later) {
                for (int second = 0; second < treatments; ++second) {
                    list_.push_back({{{{year, treatment}, {later, second}}}});
                }
            }
        }
    }
    for (int index = 0; index < size(); ++index) {
        positions_[list_[index]] = index;
    }
}

std::optional<int> Schedules::find(PlannedJob first, PlannedJob second) const {
    first = first.year < years_ ? first : PlannedJob();
    second = second.year < years_ ? second : PlannedJob();
    if (first.year < 0 || (second.year >= 0 && second.year < first.year)) {
        std::swap(first, second);
    }
    const auto found = positions_.find({{first, second}});
    return found == positions_.end() ? std::nullopt : std::optional(found->second);
}

} // namespace sojourn
