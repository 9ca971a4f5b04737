#pragma once

#include "core/project/file/section_list.hpp"
#include "core/project/objective.hpp"
#include "core/project/project.hpp"

namespace sojourn {

/// What the best policy is best at.
struct PolicyGoal {
    Objective objective;
    /// A year. With it, the objective is a present value rather than a long-run average.
    std::optional<double> interest;
    /// With it, only this many steps count; in continuous time, this many units of time.
    std::optional<int> horizon;
    /// The highest long-run share of time failed that is allowed.
    std::optional<double> maxFailure;

    /// Whether the objective is a total from each state, rather than a figure of `solve`.
    [[nodiscard]] bool totals() const { return interest || horizon; }
    bool operator==(const PolicyGoal&) const = default;
};

struct PolicySettings {
    static constexpr std::string_view key = "best_policy";

    PolicyGoal goal;
    /// Where the policy set by hand departs from the present one.
    std::vector<PolicyRule> byHand;
    /// The chance of failing before the next inspection that is tolerated.
    double risk = 0.2;
    /// The one or two parameters of the policy map. Chosen to suit if there are none.
    std::vector<std::string> map;
    UnknownKeys unknown;
    bool operator==(const PolicySettings&) const = default;
};

void readSection(Fields& fields, PolicySettings& settings);
void writeSection(JsonWriter& json, const PolicySettings& settings);
void followRename(PolicySettings& settings, const Rename& rename);

} // namespace sojourn
