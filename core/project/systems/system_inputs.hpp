#pragma once

#include "core/project/project.hpp"
#include <functional>

namespace sojourn {

/// One of the numbers of a system. A number that is typed becomes a parameter, and so has a slider and can be varied
/// without a formula.
struct SystemInput {
    enum class Kind {
        Count,
        Rate,
        Repair,
        RepairCost,
        Running,
        StandbyWear,
        StartFailure,
        CommonCause,
        Stock,
        LeadTime,
        StockCost,
        Members,
        MemberCost,
        LostOutput
    };
    Kind kind = Kind::Count;
    /// The position of its component or crew.
    std::size_t row = 0;
};

void forEachValue(System& system, const std::function<void(Value&)>& visit);
/// All that the system has, in the order of its tables.
std::vector<SystemInput> inputsOf(const System& system);

/// The unit of time in which it is shown and typed, if it has one: such as a year for failures, and an hour for a
/// repair.
std::optional<TimeUnit> shownUnit(const Project& project, SystemInput::Kind kind);
/// In that unit, or its formula; empty if it is at its default.
std::string inputText(const Project& project, SystemInput input);
/// Empty text gives the default. Throws an Error for text that is no value of its kind.
void setInput(Project& project, SystemInput input, const std::string& text);
/// The same for a scenario alone, unless its name is empty. Throws an Error for an edit that no scenario can hold.
void setInputIn(const std::string& scenario, Project& project, SystemInput input, const std::string& text);
/// The parameter that holds this input and is used for nothing else.
std::optional<std::size_t> parameterOf(const Project& project, SystemInput input);
/// Gives it such a parameter, in the shown unit, and returns its position.
std::size_t setInputNumber(Project& project, SystemInput input, double shown);

/// Whether rates, times or costs are written in place, and so cannot be varied.
bool hasFixedInputs(const Project& project);
/// Makes parameters of them, and of the numbers of crew members and spares.
void freeInputs(Project& project);
/// For a cost that the system pays by time: the unit of time that it is for.
std::optional<TimeUnit> paidFor(const Project& project, const std::string& parameter);

} // namespace sojourn
