#include "core/answer/wording.hpp"

#include "core/base/text.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include <cmath>

namespace sojourn {
namespace {

std::string spaced(const std::string& first, const std::string& second) {
    return first.empty() || second.empty() ? first + second : first + " " + second;
}

} // namespace

Wording::Wording(const Project& project, std::optional<double> step)
    : unit_(project.timeUnit), calendar_(project.calendar), currency_(project.currency),
      discrete_(project.model.time == TimeKind::Discrete), step_(step) {
    if (!step_ && project.model.step.isNumber()) {
        step_ = project.model.step.number();
    }
}

std::string Wording::timeUnit() const {
    return discrete_ && step_ != 1 ? "steps" : plural(unit_);
}

std::string Wording::perTime() const {
    return discrete_ && step_ != 1 ? "a step" : perUnit(unit_);
}

std::string Wording::costRateUnit() const {
    return spaced(currency_, perTime());
}

std::string Wording::time(double time, int digits) const {
    if (!discrete_ || step_ == 1) {
        const bool awkward = time > 0 && std::isfinite(time) && (time < 0.2 || time > 5000);
        const std::string natural = awkward ? formatNaturalTime(time, unit_, calendar_, 3) : "";
        return withUnit(formatTime(time, unit_, digits),
                        natural.find(keyword(unit_)) == std::string::npos ? natural : "");
    }
    const std::string steps = formatNumber(time, digits) + (time == 1 ? " step" : " steps");
    return step_ && std::isfinite(time) ? withUnit(steps, formatTime(time * *step_, unit_, digits)) : steps;
}

std::string Wording::cost(double cost, int digits) const {
    return spaced(formatNumber(cost, digits), currency_);
}

std::string Wording::costRate(double cost, int digits) const {
    return spaced(formatNumber(cost, digits), costRateUnit());
}

Axis Wording::timeAxis(std::string_view title) const {
    const bool inSteps = discrete_ && step_ && step_ != 1;
    return {.title = withUnit(title, inSteps ? "steps of " + formatTime(*step_, unit_) : timeUnit()),
            .whole = discrete_,
            .low = 0};
}

Axis Wording::costRateAxis() const {
    return {.title = currency_.empty() ? "Cost " + perTime() : withUnit("Cost", costRateUnit())};
}

std::string unitOf(const Project& project, const Parameter& parameter) {
    const TimeUnit unit = parameter.unit.value_or(project.timeUnit);
    switch (parameter.kind) {
    case ParameterKind::Rate: return perUnit(unit);
    case ParameterKind::Duration: return plural(unit);
    case ParameterKind::Cost: return project.currency;
    default: return "";
    }
}

std::string withItsUnit(const Project& project, const Parameter& parameter, double value) {
    return parameter.kind == ParameterKind::Duration ? formatTime(value, parameter.unit.value_or(project.timeUnit))
                                                     : spaced(formatNumber(value), unitOf(project, parameter));
}

std::string inOtherWords(const Project& project, const Parameter& parameter, double value) {
    if (parameter.kind == ParameterKind::Rate) {
        const std::string interval =
            formatNaturalTime(1 / value, parameter.unit.value_or(project.timeUnit), project.calendar);
        return value == 0 ? "never" : "every " + (interval.starts_with("1 ") ? interval.substr(2) : interval);
    }
    if (parameter.kind == ParameterKind::Probability) {
        return value == 0   ? "never"
               : value == 1 ? "always"
                            : "a chance of " + formatNumber(100 * value, 100 * value < 99 ? 3 : 6) + "\u00A0%";
    }
    return "";
}

std::string valueNamed(const Project& project, const std::string& text) {
    const auto index = findNamed(project.parameters, text);
    if (!index || !project.parameters[*index].value.isNumber()) {
        return "";
    }
    const Parameter& parameter = project.parameters[*index];
    return parameter.unit.value_or(project.timeUnit) == project.timeUnit
               ? formatNumber(parameter.value.number(), 5)
               : withItsUnit(project, parameter, parameter.value.number());
}

Axis axisOf(const Project& project, std::size_t parameter) {
    return {.title = withUnit(distinctTitle(project, parameter), unitOf(project, project.parameters[parameter]))};
}

Axis chanceAxis(std::string title) {
    return {.title = std::move(title), .percent = true, .low = 0, .high = 1};
}

std::string describeChanges(const Project& project, const Changes& changes) {
    std::vector<std::string> parts;
    for (const NamedValue& setting : changes.set) {
        const auto index = findNamed(project.parameters, setting.name);
        parts.push_back(fmt::format("{}: {}", index ? distinctTitle(project, *index) : setting.name,
                                    index && setting.value.isNumber()
                                        ? withItsUnit(project, project.parameters[*index], setting.value.number())
                                        : setting.value.text()));
    }
    if (changes.timers) {
        parts.emplace_back(changes.timers == Timers::Fixed ? "inspections on a calendar" : "inspections at random");
    }
    for (const PolicyRule& rule : changes.policy) {
        parts.push_back(fmt::format("{}: {}", rule.state, rule.action));
    }
    return joined(parts, "; ");
}

std::string causeName(Role role) {
    constexpr std::array names{"In service", "Inspection", "Maintenance", "Waiting", "Failure"};
    return names.at(static_cast<std::size_t>(role));
}

std::string timersExplained() {
    return "Textbook models let inspections come at random; on a calendar they come at fixed intervals, "
           "with no long gaps for wear to go unseen.";
}

Axis yearAxis() {
    return {.title = "Year", .whole = true, .years = true};
}

std::string gradeInWords(const std::string& name) {
    return parseNumber(name) ? "grade " + name : inQuotes(name);
}

} // namespace sojourn
