#include "core/study/models/wear_model.hpp"

#include "core/project/traits.hpp"

#include "core/base/text.hpp"
#include "core/project/formulas.hpp"
#include <algorithm>
#include <fmt/core.h>

namespace sojourn {
namespace {

/// The grades come first, and end with the failed one.
std::size_t gradeCount(const Model& model) {
    for (std::size_t state = 0; state < model.states.size(); ++state) {
        if (model.states[state].role != Role::Operating) {
            return model.states[state].role == Role::Failed ? state + 1 : 0;
        }
    }
    return 0;
}

bool isGrade(const Model& model, const std::string& state) {
    return findNamed(model.states, state).value_or(model.states.size()) < gradeCount(model);
}

} // namespace

std::vector<std::string> gradesOf(const Project& project) {
    std::vector<std::string> names = namesOf(project.model.states);
    names.resize(gradeCount(project.model));
    return names;
}

bool wearHasMemory(const Project& project) {
    const Model& model = project.model;
    const std::size_t grades = gradeCount(model);
    for (std::size_t grade = 0; grade + 1 < grades; ++grade) {
        if (model.states[grade].duration) {
            return true;
        }
    }
    return std::any_of(model.transitions.begin(), model.transitions.end(),
                       [](const Transition& transition) { return transition.exponent.has_value(); });
}

bool isWearModel(const Project& project) {
    constexpr std::size_t mostGrades = 100;
    const Model& model = project.model;
    const std::size_t grades = gradeCount(model);
    if (model.time != TimeKind::Continuous || grades < 2 || grades > mostGrades || grades != model.states.size() ||
        !model.actions.empty() || !model.phases.empty()) {
        return false;
    }
    const bool ages = ratesAge(project);
    const auto fitsALaw = [&](const State& state) {
        return !state.duration || state.duration->distribution == Distribution::Exponential ||
               (state.duration->distribution == Distribution::Weibull && !ages);
    };
    return std::all_of(model.states.begin(), model.states.end() - 1, fitsALaw) &&
           std::all_of(model.transitions.begin(), model.transitions.end(), [&](const Transition& transition) {
               return transition.timer.empty() && transition.from != model.states[grades - 1].name;
           });
}

bool isConstantWear(const Project& project) {
    return isWearModel(project) && !wearHasMemory(project);
}

Project wearAlone(Project project) {
    Model& model = project.model;
    const Model whole = model;
    const std::string failed = whole.states[gradeCount(whole) - 1].name;
    std::erase_if(model.transitions.edit(), [&](const Transition& transition) {
        return transition.from == failed || !isGrade(whole, transition.from) || !isGrade(whole, transition.to);
    });
    model.states.edit().resize(gradeCount(whole));
    model.states.edit().back() = {.name = failed, .role = Role::Failed};
    model.actions = std::vector<Action>();
    model.policy.clear();
    model.start.clear();
    project.scenarios.clear();
    return project;
}

Grading gradingOf(const Project& project) {
    const std::vector<std::string> grades = gradesOf(project);
    const int count = static_cast<int>(grades.size());
    Matrix seenAs = Matrix::identity(count);
    Formulas formulas(project);
    for (int grade = 0; grade < count; ++grade) {
        const Place place = Place::state(grades[grade], grade);
        for (const NamedValue& reading : project.model.states[grade].seenAs) {
            const auto as = static_cast<int>(std::find(grades.begin(), grades.end(), reading.name) - grades.begin());
            if (as == count) {
                throw Error(place, fmt::format("It may be seen as {}, which is no grade.", inQuotes(reading.name)),
                            didYouMean(reading.name, grades));
            }
            const double chance = reading.value.isNumber() ? reading.value.number()
                                                           : formulas[formulas.add(reading.value.formula(), place)];
            seenAs(grade, as) += chance;
            seenAs(grade, grade) -= chance;
            if (!(chance >= 0 && seenAs(grade, grade) > -1e-9)) {
                throw Error(place, "Its chances of being seen as other grades are below 0, or come to more than 1.",
                            "Give each as a share, such as 0.08.");
            }
            seenAs(grade, grade) = std::max(seenAs(grade, grade), 0.0);
        }
    }
    return {seenAs == Matrix::identity(count) ? Matrix() : seenAs};
}

} // namespace sojourn
