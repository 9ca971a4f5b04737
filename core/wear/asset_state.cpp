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

void AssetState::merge(int most) {
    std::erase_if(shares, [](const Share& share) { return share.chance == 0; });
    std::sort(shares.begin(), shares.end(),
              [&](const Share& a, const Share& b) { return a.step != b.step ? a.step < b.step : a.age < b.age; });
    std::vector<Share> merged;
    for (auto first = shares.begin(); first != shares.end();) {
        const auto end =
            std::find_if(first, shares.end(), [&](const Share& share) { return share.step != first->step; });
        const double width = (end[-1].age - first->age) / most;
        int lastBin = -1;
        for (auto share = first; share != end; ++share) {
            const int bin = width > 0 ? std::min(most - 1, static_cast<int>((share->age - first->age) / width)) : 0;
            if (bin != lastBin) {
                merged.push_back(*share);
                lastBin = bin;
                continue;
            }
            Share& sum = merged.back();
            sum.chance += share->chance;
            sum.age = std::lerp(sum.age, share->age, share->chance / sum.chance);
        }
        first = end;
    }
    shares = std::move(merged);
}

} // namespace sojourn
