#include "core/fit/inspections/likelihood/panel_likelihood.hpp"
#include "core/fit/inspections/likelihood/weibull_filter.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <tuple>

namespace sojourn::laws {
namespace {

void gatherHistories(WeibullPanel& data) {
    const Panel& panel = data.panel;
    const auto before = [](std::span<const Pair> a, std::span<const Pair> b) {
        return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(), [](const Pair& p, const Pair& q) {
            return std::tie(p.from, p.to, p.profile, p.start, p.end) <
                   std::tie(q.from, q.to, q.profile, q.start, q.end);
        });
    };
    std::map<std::span<const Pair>, std::size_t, decltype(before)> known(before);
    double windows = 0;
    for (std::size_t run = 0; run + 1 < panel.firstOfRun.size(); ++run) {
        const std::size_t first = panel.firstOfRun[run];
        const auto pairs = std::span(panel.pairs).subspan(first, panel.firstOfRun[run + 1] - first);
        const auto [found, isNew] = known.try_emplace(pairs, data.histories.size());
        if (isNew) {
            data.histories.push_back({pairs});
        }
        ++data.histories[found->second].weight;
        data.typicalWindow += pairs.back().end;
        windows += static_cast<double>(pairs.size()) + (pairs.front().start > 0 ? 1 : 0);
    }
    data.typicalWindow /= windows;
}

} // namespace

Likelihood weibullLikelihood(const Panel& panel, std::span<const GradeMove> moves, int fineness,
                             const Progress& progress) {
    const auto data = std::make_shared<WeibullPanel>(WeibullPanel{panel, Pattern(panel.states, moves), fineness});
    data->exits.resize(panel.states);
    for (const GradeMove& move : moves) {
        data->exits[move.from].push_back(panel.positionOf(move));
    }
    gatherHistories(*data);
    return [data, progress](const Numbers& numbers, Numbers& gradient) {
        const auto part = [&](std::size_t begin, std::size_t end, Numbers& slopes) {
            return sumOfHistories(*data, std::span(data->histories).subspan(begin, end - begin), numbers, slopes,
                                  progress);
        };
        return sumOverBlocks(data->histories.size(), 32, gradient, progress, part);
    };
}

} // namespace sojourn::laws
