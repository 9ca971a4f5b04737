#include "core/present/decide/varying.hpp"

#include "core/present/decide/optimum_answer.hpp"
#include "core/project/parameter_uses.hpp"
#include "core/project/traits.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn {

std::vector<std::size_t> decidedParameters(const Project& project) {
    std::vector<std::size_t> decided;
    for (const Varied& varied : searchOf(project).vary) {
        decided.push_back(parameterIndex(project, varied.name));
    }
    return decided;
}

bool isDecided(const Project& project, std::size_t parameter) {
    const std::vector<std::size_t> decided = decidedParameters(project);
    return std::find(decided.begin(), decided.end(), parameter) != decided.end();
}

std::vector<std::size_t> likeliestParameters(const Project& project, std::span<const std::string> named,
                                             std::size_t count) {
    std::vector<std::size_t> chosen;
    const auto add = [&](std::size_t parameter) {
        if (chosen.size() < count && std::find(chosen.begin(), chosen.end(), parameter) == chosen.end()) {
            chosen.push_back(parameter);
        }
    };
    for (const std::string& name : named) {
        if (const auto found = findNamed(project.parameters, name)) {
            add(*found);
        }
    }
    for (const std::size_t parameter : decisionParameters(project)) {
        add(parameter);
    }
    // Then costs, the largest first, and last the formulas, which follow other inputs.
    std::vector<std::size_t> others(project.parameters.size());
    std::iota(others.begin(), others.end(), 0);
    const auto rank = [&](std::size_t index) {
        const Parameter& parameter = project.parameters[index];
        const bool isCost = parameter.value.isNumber() && parameter.kind == ParameterKind::Cost;
        return std::pair(!parameter.value.isNumber(), isCost ? -parameter.value.number() : 0);
    };
    std::stable_sort(others.begin(), others.end(), [&](std::size_t a, std::size_t b) { return rank(a) < rank(b); });
    std::for_each(others.begin(), others.end(), add);
    return chosen;
}

Range rangeToVary(const Project& project, std::size_t parameter, double value) {
    const Parameter& own = project.parameters[parameter];
    if (own.range || isCountOfSystem(project, parameter) || !(value > 1e-200 && value < 1e200) ||
        isDecided(project, parameter)) {
        return usefulRange(project, parameter, value);
    }
    // A plain number is often an exponent, which at twice its value would dwarf all the rest of the curve.
    const double factor = own.kind == ParameterKind::Number ? 1.25 : 2;
    const double step = roundStepUp(value * (factor - 1 / factor) / 20);
    const double high = roundToDigits(std::ceil(value * factor / step) * step, 10);
    return {roundToDigits(std::floor(value / factor / step) * step, 10),
            own.kind == ParameterKind::Probability ? std::min(high, 1.0) : high};
}

Steps stepsAround(const Project& project, std::size_t parameter, Range range, double value, std::size_t count) {
    range = {std::min(range.low, value), std::max(range.high, value)};
    range.high += range.low < range.high ? 0 : std::max(1.0, std::abs(value));
    return stepsOver(project, parameter, range, count);
}

Steps stepsOver(const Project& project, std::size_t parameter, Range range, std::size_t count) {
    if (isCount(project, parameter) && count > 1 && std::floor(range.high) > std::ceil(range.low)) {
        range = {std::ceil(range.low), std::floor(range.high)};
        return Steps::between(project.parameters[parameter].name, range,
                              std::ceil((range.high - range.low) / static_cast<double>(count - 1)));
    }
    return Steps::across(project.parameters[parameter].name, range, count);
}

std::optional<std::size_t> bestAmong(std::span<const double> values, bool moreIsBetter,
                                     const std::function<double(std::size_t)>& distance) {
    std::optional<std::size_t> best;
    bool varies = false;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (!std::isfinite(values[i])) {
            continue;
        }
        const double gain = best ? (values[i] - values[*best]) * (moreIsBetter ? 1 : -1) : 0;
        const bool differs = best && std::abs(gain) > 1e-11 * std::abs(values[*best]);
        varies = varies || differs;
        if (!best || (differs ? gain > 0 : distance(i) < distance(*best))) {
            best = i;
        }
    }
    return varies ? best : std::nullopt;
}

Answer nothingToVary(std::string title) {
    return Answer::notApplicable(std::move(title),
                                 "This model has no parameters to vary: all its numbers are written in place.",
                                 {"Add parameters to the model", "model/parameters"});
}

} // namespace sojourn
