#include "core/project/project.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

namespace sojourn {
namespace {

template <class Items>
std::size_t indexOf(const Items& items, std::string_view name, std::string_view subject, const Place& place) {
    if (const auto index = findNamed(items, name)) {
        return *index;
    }
    throw Error(place, fmt::format("There is no {} named {}.", subject, inQuotes(name)),
                didYouMean(name, namesOf(items)));
}

} // namespace

std::size_t parameterIndex(const Project& project, std::string_view name, const Place& place) {
    return indexOf(project.parameters, name, "parameter", place);
}

std::size_t stateIndex(const Project& project, std::string_view name, const Place& place) {
    return indexOf(project.model.states, name, "state", place);
}

const Scenario& scenarioNamed(const Project& project, std::string_view name, const Place& place) {
    return project.scenarios[indexOf(project.scenarios, name, "scenario", place)];
}

double unitFactor(const Project& project, const Parameter& parameter) {
    if (parameter.unit && parameter.kind == ParameterKind::Duration) {
        return project.calendar.factor(*parameter.unit, project.timeUnit);
    }
    if (parameter.unit && parameter.kind == ParameterKind::Rate) {
        return project.calendar.factor(project.timeUnit, *parameter.unit);
    }
    return 1;
}

} // namespace sojourn
