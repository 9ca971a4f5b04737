#include "core/released/chapters.hpp"

#include "core/present/analyses.hpp"

#include <utility>

namespace sojourn {
namespace {

/// More than there will be analyses: a Chapter needs a plain function for each.
constexpr std::size_t mostAnalyses = 64;

template <std::size_t... Position>
Analysis::OfModel onItsOwn(std::size_t position, std::index_sequence<Position...> /*all*/) {
    constexpr std::array<Analysis::OfModel, sizeof...(Position)> functions{
        [](const Project& project, const Progress& progress) {
            return analyses().at(Position).ofStudy({project}, progress);
        }...};
    return functions.at(position);
}

} // namespace

const std::vector<Chapter>& reportChapters() {
    static const std::vector<Chapter> all = [] {
        std::vector<Chapter> chapters;
        for (std::size_t i = 0; i < analyses().size(); ++i) {
            const Analysis& analysis = analyses()[i];
            const Analysis::Chapter& own = analysis.chapter;
            if (!own.title.empty()) {
                chapters.push_back({analysis.key, own.title,
                                    analysis.ofModel != nullptr ? analysis.ofModel
                                                                : onItsOwn(i, std::make_index_sequence<mostAnalyses>()),
                                    own.suits, own.recommendationRank, analysis.ignoresScenario, own.headlines});
            }
        }
        return chapters;
    }();
    return all;
}

} // namespace sojourn
