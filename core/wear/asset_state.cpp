#include "core/wear/asset_state.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn {

std::vector<double> AssetState::chances(int grades) const {
    std::vector<double> totals(grades);
    for (const Share& share : shares) {
        totals[share.grade] += share.chance;
    }
    return totals;
}

void AssetState::weigh(std::span<const double> factors) {
    for (Share& share : shares) {
        share.chance *= factors[share.grade];
    }
    std::erase_if(shares, [](const Share& share) { return share.chance == 0; });
}

void AssetState::merge(double Share::*clock, int most) {
    std::erase_if(shares, [](const Share& share) { return share.chance == 0; });
    std::sort(shares.begin(), shares.end(), [&](const Share& a, const Share& b) {
        return a.grade != b.grade ? a.grade < b.grade : a.*clock < b.*clock;
    });
    std::vector<Share> merged;
    for (auto first = shares.begin(); first != shares.end();) {
        const auto end =
            std::find_if(first, shares.end(), [&](const Share& share) { return share.grade != first->grade; });
        const double width = (end[-1].*clock - (*first).*clock) / most;
        int lastBin = -1;
        for (auto share = first; share != end; ++share) {
            const int bin =
                width > 0 ? std::min(most - 1, static_cast<int>(((*share).*clock - (*first).*clock) / width)) : 0;
            if (bin != lastBin) {
                merged.push_back(*share);
                lastBin = bin;
                continue;
            }
            Share& sum = merged.back();
            sum.chance += share->chance;
            sum.age = std::lerp(sum.age, share->age, share->chance / sum.chance);
            sum.timeInGrade = std::lerp(sum.timeInGrade, share->timeInGrade, share->chance / sum.chance);
        }
        first = end;
    }
    shares = std::move(merged);
}

} // namespace sojourn
