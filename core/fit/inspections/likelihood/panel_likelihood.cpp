#include "core/fit/inspections/likelihood/panel_likelihood.hpp"

#include "core/base/numbers.hpp"
#include "core/base/parallel.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn::laws {

double Numbers::effect(std::size_t move, std::span<const double> profile) const {
    return std::inner_product(profile.begin(), profile.end(), effects.data() + move * profile.size(), 0.0);
}

void Numbers::addEffect(std::size_t move, std::span<const double> profile, double slope) {
    for (std::size_t i = 0; i < profile.size(); ++i) {
        effects[move * profile.size() + i] += slope * profile[i];
    }
}

double sumOverBlocks(std::size_t count, std::size_t block, Numbers& gradient, const Progress& progress,
                     const std::function<double(std::size_t, std::size_t, Numbers&)>& part) {
    constexpr std::size_t mostBlocks = 512;
    block = std::max(block, count / mostBlocks);
    const std::size_t blocks = (count + block - 1) / block;
    std::vector<double> values(blocks);
    std::vector<Numbers> slopes(blocks, Numbers(gradient.logA.size(), gradient.effects.size() / gradient.logA.size()));
    parallelFor(count, block, progress.silent(), [&](std::size_t begin, std::size_t end) {
        values[begin / block] = part(begin, end, slopes[begin / block]);
    });
    for (const Numbers& slope : slopes) {
        for (const auto list : {&Numbers::logA, &Numbers::logB, &Numbers::effects}) {
            std::vector<double>& sum = gradient.*list;
            std::transform(sum.begin(), sum.end(), (slope.*list).begin(), sum.begin(), std::plus<>());
        }
    }
    const double total = std::accumulate(values.begin(), values.end(), 0.0);
    return std::isfinite(total) ? total : -infinity;
}

} // namespace sojourn::laws
