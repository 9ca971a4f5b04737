#include "core/project/parameter_uses.hpp"

#include "core/base/text.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

bool isWhole(double number) {
    return number == std::floor(number);
}

bool namesACount(const Parameter& parameter) {
    constexpr std::array<std::string_view, 8> things{"crews",  "repairers", "teams", "technicians",
                                                     "spares", "units",     "staff", "count"};
    std::string title = lowerAscii(parameter.title());
    std::replace(title.begin(), title.end(), '_', ' ');
    const std::vector<std::string> words = split(title, ' ');
    // "Wear of the spares" ends in the same way, and counts nothing.
    return title.starts_with("number of ") ||
           (words.size() <= 2 && std::find(things.begin(), things.end(), words.back()) != things.end());
}

} // namespace

bool isShape(const Project& project, std::size_t parameter) {
    const std::string& name = project.parameters[parameter].name;
    const auto isIt = [&](const Value& value) { return !value.isNumber() && value.formula() == name; };
    const Model& model = project.model;
    return project.parameters[parameter].kind == ParameterKind::Number &&
           (std::any_of(model.states.begin(), model.states.end(),
                        [&](const State& state) { return state.duration && isIt(state.duration->second); }) ||
            std::any_of(model.transitions.begin(), model.transitions.end(),
                        [&](const Transition& each) { return each.exponent && isIt(*each.exponent); }));
}

bool isCountOfSystem(const Project& project, std::size_t parameter) {
    const Value name = project.parameters[parameter].name;
    const auto counts = [&](const Component& one) {
        return one.count == name || one.running == name || (one.spares && one.spares->stock == name);
    };
    return project.system && (std::ranges::any_of(project.system->components, counts) ||
                              std::ranges::count(project.system->crews, name, &Crew::count) > 0);
}

bool isCount(const Project& project, std::size_t parameter) {
    if (isCountOfSystem(project, parameter)) {
        return true;
    }
    const Parameter& own = project.parameters[parameter];
    if (own.kind != ParameterKind::Number || (own.range && !(isWhole(own.range->low) && isWhole(own.range->high)))) {
        return false;
    }
    return namesACount(own) || (own.range && own.range->low >= 0 && own.range->high - own.range->low >= 2 &&
                                own.value.isNumber() && isWhole(own.value.number()) && !isShape(project, parameter));
}

} // namespace sojourn
