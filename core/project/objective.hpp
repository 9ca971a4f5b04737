#pragma once

#include "core/base/error.hpp"

#include <span>
#include <string_view>

namespace sojourn {

/// What a search or a policy makes as good as it can.
struct Objective {
    enum class Kind { Cost, Availability, FailureProbability, TimeToFailure, Reward, Stops };

    Kind kind = Kind::Cost;
    std::string reward;

    /// As on the command line: "cost", "availability", "failure-probability", "time-to-failure", "reward:NAME" or
    /// "stops".
    [[nodiscard]] std::string text() const;
    static Objective parse(std::string_view text, const Place& place = {});

    /// The position of `reward` among a model's rewards. Throws an Error if it is not there.
    [[nodiscard]] std::size_t rewardIndex(std::span<const std::string> rewards) const;

    bool operator==(const Objective&) const = default;
};

} // namespace sojourn
