#include "core/project/templates/grades_template.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/project/settings/policy_settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace sojourn {
namespace {

void checkGrades(const GradesTemplate& choices) {
    const std::size_t count = choices.grades.size();
    if (count < GradesTemplate::fewestGrades || count > GradesTemplate::mostGrades) {
        throw Error({}, fmt::format("The template cannot have {}.", counted(count, "grade", "grades")),
                    fmt::format("Name {} to {}.", GradesTemplate::fewestGrades, GradesTemplate::mostGrades));
    }
    std::set<std::string_view> seen;
    for (std::size_t grade = 0; grade < count; ++grade) {
        const std::string_view name = trimmed(choices.grades[grade]);
        if (name.empty() || !seen.insert(name).second) {
            throw Error({},
                        fmt::format("Grade {} has {}.", grade + 1, name.empty() ? "no name" : "the name of another"),
                        "Give each grade a name of its own.");
        }
        if (choices.wear.size() != count || choices.wear[grade].size() != count) {
            throw Error({}, "The deterioration matrix does not match the grades.",
                        "Give it a row and a column for each.");
        }
        const auto worse = std::span(choices.wear[grade]).subspan(grade + 1);
        if (!std::all_of(worse.begin(), worse.end(), [](double chance) { return chance >= 0; })) {
            throw Error(Place::state(std::string(name)), "A chance of getting worse is negative or not a number.",
                        "Enter a value from 0 to 1.");
        }
        if (choices.staying(grade) < 0) {
            throw Error(
                Place::state(std::string(name)),
                fmt::format("The chances of getting worse sum to {}.", formatNumber(1 - choices.staying(grade), 10)),
                "Lower them until they sum to at most 1.");
        }
    }
    if (!(choices.success >= 0 && choices.success <= 1)) {
        throw Error({},
                    fmt::format("The chance that maintenance succeeds cannot be {}.", formatNumber(choices.success)),
                    "Enter a value from 0 to 1.");
    }
    if (!(choices.step > 0)) {
        throw Error({}, fmt::format("The time between inspections cannot be {}.", formatNumber(choices.step)),
                    "Enter a positive time.");
    }
}

Parameter costParameter(std::string name, std::string label, double value) {
    return {.name = std::move(name),
            .label = std::move(label),
            .kind = ParameterKind::Cost,
            .value = value,
            .range = Range{std::min(0.0, value), value > 0 ? roundStepUp(2.5 * value) : 1000}};
}

/// Grades are counted from 0 here and from 1 in the parameters' names.
class Builder {
public:
    explicit Builder(const GradesTemplate& choices) : choices_(choices), count_(choices.grades.size()) {}

    Project build() {
        project_ = {.title = choices_.title, .currency = choices_.currency, .timeUnit = choices_.unit};
        Model& model = project_.model;
        model.time = TimeKind::Discrete;
        model.step = choices_.step;
        for (const std::string& grade : choices_.grades) {
            model.states.edit().push_back({std::string(trimmed(grade))});
        }
        model.states.edit().back().role = Role::Failed;
        model.states.edit().back().cost = "failure_cost";
        project_.parameters = {costParameter("maintain_cost", "One maintenance", choices_.maintainCost),
                               costParameter("replace_cost", "One replacement", choices_.replaceCost),
                               costParameter("failure_cost", "One step failed", choices_.failureCost),
                               {.name = "success",
                                .label = "Maintenance gains a grade",
                                .kind = ParameterKind::Probability,
                                .value = choices_.success,
                                .range = Range{0, 1}}};
        for (std::size_t grade = 0; grade < count_; ++grade) {
            addWear(grade);
            addActions(grade);
        }
        model.policy = {{name(count_ - 1), "Replace"}};
        project_.sections.set(PolicySettings{.map = {"success", "failure_cost"}});
        return project_;
    }

private:
    [[nodiscard]] const std::string& name(std::size_t grade) const { return project_.model.states[grade].name; }

    /// Adds the grade's parameters, and the formula of its chance of ending a step in each grade; empty for none.
    void addWear(std::size_t from) {
        std::vector<std::string>& row = chances_.emplace_back(count_);
        std::string staying = "1";
        for (std::size_t to = from + 1; to < count_; ++to) {
            if (to == from + 1 || choices_.wear[from][to] > 0) {
                row[to] = fmt::format("wear_{}_{}", from + 1, to + 1);
                staying += " - " + row[to];
                project_.parameters.push_back({row[to], fmt::format("{} to {}", name(from), name(to)),
                                               ParameterKind::Probability, choices_.wear[from][to]});
            }
        }
        row[from] = from + 1 == count_ ? staying : "(" + staying + ")";
    }

    /// The first grade that the action can end in takes what the others leave.
    void addAction(std::size_t grade, const std::string& action, Value cost, const std::vector<std::string>& chances) {
        project_.model.actions.edit().push_back({name(grade), action, std::move(cost)});
        bool first = true;
        for (std::size_t to = 0; to < count_; ++to) {
            if (!chances[to].empty()) {
                Transition transition = Transition::withChance(name(grade), name(to), first ? "rest" : chances[to]);
                transition.action = action;
                project_.model.transitions.edit().push_back(std::move(transition));
                first = false;
            }
        }
    }

    void addActions(std::size_t grade) {
        addAction(grade, "Leave", 0, chances_[grade]);
        if (grade == 0) {
            return;
        }
        std::vector<std::string> maintained;
        for (std::size_t to = 0; to < count_; ++to) {
            std::vector<std::string> terms;
            if (!chances_[grade - 1][to].empty()) {
                terms.push_back("success * " + chances_[grade - 1][to]);
            }
            if (const std::string& unchanged = chances_[grade][to]; !unchanged.empty()) {
                terms.push_back(unchanged == "1" ? "1 - success" : "(1 - success) * " + unchanged);
            }
            maintained.push_back(joined(terms, " + "));
        }
        addAction(grade, "Maintain", "maintain_cost", maintained);
        addAction(grade, "Replace", "replace_cost", chances_.front());
    }

    const GradesTemplate& choices_;
    std::size_t count_;
    Project project_;
    std::vector<std::vector<std::string>> chances_;
};

} // namespace

std::vector<std::string> GradesTemplate::defaultGrades(int count) {
    switch (count) {
    case 3: return {"Good", "Worn", "Failed"};
    case 4: return {"Good", "Fair", "Poor", "Failed"};
    case 5: return {"As new", "Good", "Fair", "Poor", "Failed"};
    default: break;
    }
    std::vector<std::string> grades;
    for (int grade = 1; grade <= count; ++grade) {
        grades.push_back(grade == count ? "Failed" : fmt::format("Grade {}", grade));
    }
    return grades;
}

std::vector<std::vector<double>> GradesTemplate::defaultWear(int count) {
    std::vector<std::vector<double>> wear(count, std::vector<double>(count));
    for (int grade = 0; grade + 1 < count; ++grade) {
        wear[grade][grade + 1] = grade + 2 == count ? 0.3 : 0.2;
        if (grade + 2 < count) {
            wear[grade][grade + 2] = 0.04;
        }
    }
    return wear;
}

double GradesTemplate::staying(std::size_t grade) const {
    double rest = 1;
    for (std::size_t to = grade + 1; to < wear[grade].size(); ++to) {
        rest -= wear[grade][to];
    }
    return rest < 0 && rest > -1e-12 ? 0 : rest;
}

Project makeProject(const GradesTemplate& choices) {
    checkGrades(choices);
    return Builder(choices).build();
}

} // namespace sojourn
