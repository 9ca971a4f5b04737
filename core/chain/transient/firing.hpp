#pragma once

#include "core/chain/firing_tables.hpp"
#include "core/chain/steady/timer_groups.hpp"
#include "core/chain/transient/course.hpp"
#include "core/numerics/radau.hpp"

#include <memory>

namespace sojourn {

/// Where an asset is when a running fixed timer fires, if it has not left the timer's states.
/// With rates that change with age, that depends on the age at which the timer started, and is tabulated.
class Firing {
public:
    Firing(const Chain& chain, const TimerGroups& timers, int group, Accuracy accuracy, Progress progress);

    [[nodiscard]] double interval() const { return interval_; }
    [[nodiscard]] const std::vector<int>& states() const { return states_; }
    /// Where the timer leads from each of those.
    [[nodiscard]] const std::vector<int>& targets() const { return targets_; }

    /// From the mass that started the timer in each of its states at an age, to the mass that it fires from each.
    std::vector<double> fired(std::span<const double> started, double age) const;

private:
    /// The passages from the Radau nodes of a range of ages. The ranges grow geometrically.
    using Panel = std::array<Matrix, radau::nodeCount>;

    [[nodiscard]] std::shared_ptr<FiringTables::Table> sharedPanels() const;
    [[nodiscard]] const Panel& panelOver(double low, double width) const;
    [[nodiscard]] Matrix passageFrom(double age) const;

    double interval_;
    std::vector<int> states_;
    std::vector<int> targets_;
    /// The timer's states and one more for everything outside.
    Chain inside_;
    Accuracy accuracy_;
    Progress progress_;
    /// One for constant rates, the other for rates that change with age.
    Matrix constant_;
    std::shared_ptr<FiringTables::Table> panels_;
};

} // namespace sojourn
