#include "core/present/report/assessment.hpp"

#include "core/present/decide/uncertainty/uncertainty_answer.hpp"
#include "core/project/changes.hpp"
#include "core/project/formula_text.hpp"
#include "core/project/formulas.hpp"

#include "core/present/systems/phases_answer.hpp"
#include <set>

namespace sojourn {

Assessment assess(const Study& study, const Progress& progress) {
    Assessment assessment;
    try {
        const Project project = study.project();
        assessment.values = writtenValues(project);
        const Solution solution = solve(project, progress);
        assessment.figures = headlineFigures(project, solution);
        addBands(assessment.figures, project, progress);
        if (isSafetyFunction(project) && solution.hasLongRun) {
            std::ranges::copy(safetyFigures(project, safetyOf(project, progress.silent())),
                              std::back_inserter(assessment.figures));
        }
        assessment.warnings = solution.warnings;
        assessment.shares = solution.shares;
    } catch (const Error& error) {
        assessment.problems = error.problems();
    }
    return assessment;
}

std::vector<std::size_t> parametersBehind(const Project& project, const Problem& problem) {
    const Place& place = problem.place;
    std::set<std::string> names;
    const auto add = [&](const Value& value) {
        const std::vector<std::string> used = namesIn(value);
        names.insert(used.begin(), used.end());
    };
    if (place.kind == Place::Kind::Parameter) {
        names.insert(place.name);
    }
    for (std::size_t i = 0; i < project.model.transitions.size(); ++i) {
        const Transition& transition = project.model.transitions[i];
        if ((place.kind == Place::Kind::State && transition.from == place.name) ||
            (place.kind == Place::Kind::Transition && place.index == static_cast<int>(i))) {
            add(transition.amount);
            add(transition.exponent.value_or(0));
        }
    }
    if (const auto state = findNamed(project.model.states, place.name); state && place.kind == Place::Kind::State) {
        const Duration duration = project.model.states[*state].duration.value_or(Duration());
        add(duration.first);
        add(duration.second);
    }
    std::vector<std::size_t> positions;
    for (const std::string& name : names) {
        if (const auto position = findNamed(project.parameters, name)) {
            positions.push_back(*position);
        }
    }
    return positions;
}

} // namespace sojourn
