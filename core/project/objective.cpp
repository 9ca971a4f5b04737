#include "core/project/objective.hpp"

#include "core/base/keywords.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace sojourn {

template <>
struct Keywords<Objective::Kind> {
    static constexpr std::array<std::string_view, 6> words{
        "cost", "availability", "failure-probability", "time-to-failure", "reward:NAME", "stops"};
};

namespace {
constexpr std::string_view rewardPrefix = "reward:";
} // namespace

std::string Objective::text() const {
    return kind == Kind::Reward ? std::string(rewardPrefix) + reward : std::string(keyword(kind));
}

Objective Objective::parse(std::string_view text, const Place& place) {
    if (lowerAscii(text).starts_with(rewardPrefix)) {
        return {Kind::Reward, std::string(text.substr(rewardPrefix.size()))};
    }
    return {parseKeyword<Kind>(text, "objective", place), {}};
}

std::size_t Objective::rewardIndex(std::span<const std::string> rewards) const {
    const auto found = std::find(rewards.begin(), rewards.end(), reward);
    if (found == rewards.end()) {
        throw Error(Place::option("objective"), fmt::format("No state has a reward named {}.", inQuotes(reward)),
                    didYouMean(reward, rewards));
    }
    return static_cast<std::size_t>(found - rewards.begin());
}

} // namespace sojourn
