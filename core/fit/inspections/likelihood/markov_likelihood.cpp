#include "core/fit/inspections/likelihood/markov_routes.hpp"
#include "core/fit/inspections/likelihood/panel_likelihood.hpp"

#include <algorithm>
#include <memory>
#include <tuple>

namespace sojourn::laws {
namespace {

std::vector<Route> routesOf(const Panel& panel, std::span<const GradeMove> moves) {
    const Pattern pattern(panel.states, moves);
    std::vector<Route> routes;
    for (int from = 0; from < panel.states; ++from) {
        for (int to = 0; to < panel.states; ++to) {
            Route route{.hops = pattern.hops(from, to), .still = from == to && !pattern.recurs(from)};
            for (const GradeMove& move : moves) {
                if (pattern.between(from, move.from, to)) {
                    route.moves.push_back(move);
                    route.index.push_back(panel.positionOf(move));
                }
            }
            routes.push_back(std::move(route));
        }
    }
    return routes;
}

/// At constant rates, stays without a move count only through their total length.
void mergePairs(RoutedPanel& data, bool constantRates) {
    const Panel& panel = data.panel;
    std::vector<std::vector<Pair>> byRoute(data.routes.size());
    for (std::size_t route = 0; route < byRoute.size(); ++route) {
        byRoute[route].reserve(panel.counts[route / panel.states][route % panel.states]);
    }
    for (const Pair& pair : panel.pairs) {
        std::vector<Pair>& same = byRoute[pair.from * panel.states + pair.to];
        if (constantRates && data.route(pair).still && !same.empty() && same.back().profile == pair.profile) {
            same.back().end += pair.end;
        } else if (!data.route(pair).still || !data.route(pair).moves.empty()) {
            same.push_back(pair);
        }
    }
    const auto key = [](const Pair& pair) { return std::tie(pair.profile, pair.end, pair.start); };
    for (std::vector<Pair>& same : byRoute) {
        std::sort(same.begin(), same.end(), [&](const Pair& a, const Pair& b) { return key(a) < key(b); });
        for (std::size_t i = 0; i < same.size(); ++i) {
            if (i > 0 && key(same[i]) == key(same[i - 1])) {
                ++data.pairs.back().weight;
            } else {
                data.pairs.push_back(same[i]);
            }
        }
    }
}

} // namespace

Likelihood markovLikelihood(const Panel& panel, Law law, std::span<const GradeMove> moves, int fineness,
                            const Progress& progress) {
    const auto data = std::make_shared<RoutedPanel>(RoutedPanel{panel, fineness, routesOf(panel, moves)});
    const LawTraits& traits = traitsOf(law);
    mergePairs(*data, !traits.needsAges());
    return [data, &traits, progress](const Numbers& numbers, Numbers& gradient) {
        const auto part = [&](std::size_t begin, std::size_t end, Numbers& slopes) {
            const auto pairs = std::span<const Pair>(data->pairs).subspan(begin, end - begin);
            return traits.ownClocks() ? sumOnOwnClocks(*data, pairs, numbers, slopes)
                                      : sumOnSharedClock(*data, pairs, traits.needsAges(), numbers, slopes);
        };
        return sumOverBlocks(data->pairs.size(), traits.ownClocks() ? 128 : 2048, gradient, progress, part);
    };
}

} // namespace sojourn::laws
