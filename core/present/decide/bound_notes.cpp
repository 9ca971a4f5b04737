#include "core/present/decide/bound_notes.hpp"

#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/project/changes.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace sojourn {
namespace {

std::string meaningOf(const Project& project, std::size_t index, double value, bool low) {
    const Parameter& parameter = project.parameters[index];
    const std::vector<std::size_t> inspections = inspectionParameters(project);
    const bool inspects = std::find(inspections.begin(), inspections.end(), index) != inspections.end();
    const bool isRate = parameter.kind == ParameterKind::Rate;
    if (!isRate && !inspects) {
        return "";
    }
    if (isRate && value == 0) {
        return inspects ? " That means never: these inspections are not worth making."
                        : " That means never: it is best if this does not happen at all.";
    }
    const std::string pace =
        isRate ? paceInWords(project, parameter, value) : "after " + withItsUnit(project, parameter, value);
    if (isRate == low) {
        return fmt::format(" That means {} as seldom as the bounds allow ({}), and perhaps never.",
                           inspects ? "look" : "let it happen", pace);
    }
    return fmt::format(" That means {} at once, or as soon as you can: the bounds stop at {}.",
                       inspects ? "look again" : "let it happen",
                       isRate ? pace : withItsUnit(project, parameter, value));
}

} // namespace

std::string paceInWords(const Project& project, const Parameter& parameter, double rate) {
    const TimeUnit unit = parameter.unit.value_or(project.timeUnit);
    const double months = isUse(unit) ? undefined : project.calendar.factor(unit, TimeUnit::Month) / rate;
    if (months < 11.5 && std::abs(months - std::round(months)) < 1e-3 * months) {
        return months < 1.5 ? "every month" : "every " + formatTime(std::round(months), TimeUnit::Month);
    }
    return months > 0.1 && months < 2
               ? "every " + formatTime(project.calendar.factor(unit, TimeUnit::Day) / rate, TimeUnit::Day, 2)
               : inOtherWords(project, parameter, rate);
}

std::vector<std::string> boundNotes(const Project& project, const Search& search, const Optimum& optimum) {
    std::vector<std::string> notes;
    std::string lastMeaning;
    for (std::size_t axis = 0; axis < optimum.values.size(); ++axis) {
        const BestValue& best = optimum.values[axis];
        if (best.bound == BestValue::Bound::None) {
            continue;
        }
        const std::size_t index = parameterIndex(project, best.name);
        const bool low = best.bound == BestValue::Bound::Low;
        const Range bounds = search.vary[axis].bounds;
        const Project atBest = withChanges(project, optimum.changes());
        CompiledModel beyond(atBest);
        beyond.set(index, best.value + (low ? -1e-3 : 1e-3) * (bounds.high - bounds.low));
        const std::string meaning = meaningOf(project, index, best.value, low);
        notes.push_back(fmt::format("The best value of {} sits on its {} bound of {}{}.{}",
                                    inQuotes(distinctTitle(project, index)), low ? "lower" : "upper",
                                    formatNumber(best.value),
                                    beyond.possible() ? ", so a value beyond it may do better still" : "",
                                    std::exchange(lastMeaning, meaning) == meaning ? "" : meaning));
    }
    return notes;
}

} // namespace sojourn
