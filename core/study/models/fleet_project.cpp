#include "core/study/models/fleet_project.hpp"

#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/numerics/exponential.hpp"
#include "core/project/settings/records/fit_source.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/project_fits.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sojourn {
namespace {

/// Smaller chances matter to no fleet, and only make the linear programme harder to solve.
constexpr double leastChance = 1e-9;

void addAction(Project& project, Action action, std::span<const double> chances) {
    const auto likeliest = static_cast<std::size_t>(std::max_element(chances.begin(), chances.end()) - chances.begin());
    for (std::size_t to = 0; to < chances.size(); ++to) {
        if (chances[to] >= leastChance) {
            Transition transition =
                Transition::withChance(action.state, project.model.states[to].name,
                                       to == likeliest ? Value("rest") : Value(roundToDigits(chances[to], 10)));
            transition.action = action.name;
            project.model.transitions.edit().push_back(std::move(transition));
        }
    }
    project.model.actions.edit().push_back(std::move(action));
}

std::size_t gradeNamed(const Project& project, const Treatment& treatment, const std::string& grade) {
    if (const auto found = findNamed(project.model.states, grade)) {
        return *found;
    }
    throw Error({},
                fmt::format("The treatment {} names the grade {}, which the model lacks.", inQuotes(treatment.name),
                            inQuotes(grade)),
                didYouMean(grade, namesOf(project.model.states)));
}

void addTreatment(Project& project, const Treatment& treatment, const Matrix& year) {
    const std::size_t from = gradeNamed(project, treatment, treatment.state);
    const std::size_t to = gradeNamed(project, treatment, treatment.result);
    if (treatment.cost < 0 || treatment.success < 0 || treatment.success > 1) {
        throw Error({},
                    fmt::format("The treatment {} has a cost or a chance that cannot be.", inQuotes(treatment.name)),
                    "Give a cost of 0 or more, and a chance from 0 to 100 %.");
    }
    std::vector<std::string> taken;
    for (const Action& action : project.model.actions) {
        if (action.state == treatment.state) {
            taken.push_back(action.name);
        }
    }
    const std::string name = unusedName(treatment.name.empty() ? "Treat" : treatment.name, taken);
    const std::string cost = fmt::format("treatment_cost_{}", project.parameters.size() + 1);
    project.parameters.push_back(
        {cost, fmt::format("{} in {}", name, treatment.state), ParameterKind::Cost, treatment.cost});
    std::vector<double> outcome(year.rows());
    outcome[from] += 1 - treatment.success;
    outcome[to] += treatment.success;
    addAction(project, {treatment.state, name, cost}, outcome * year);
    if (project.model.states[from].role == Role::Failed && taken.size() == 1) {
        project.model.policy.push_back({treatment.state, name});
    }
}

} // namespace

std::vector<Treatment> treatmentsOf(const Project& project) {
    if (const auto& own = project.sections.get<FleetSettings>().treatments) {
        return *own;
    }
    const auto& settings = project.sections.get<PlanSettings>();
    std::optional<double> renewal = settings.renewal.cost;
    std::optional<double> failure = settings.failure.cost;
    if (isPlanProject(project)) {
        try {
            renewal = effortCost(project, plan_names::renewal);
            failure = effortCost(project, plan_names::failure);
        } catch (const Error&) {
            // While a parameter is wrong, the costs that the plan was made with stand in.
        }
    }
    const std::vector<std::string> grades = gradesOf(project);
    std::vector<Treatment> treatments;
    for (std::size_t grade = 1; renewal && failure && grade < grades.size(); ++grade) {
        const bool failed = grade + 1 == grades.size();
        treatments.push_back(
            {failed ? "Replace" : "Renew", grades[grade], failed ? *failure : *renewal, grades.front()});
    }
    return treatments;
}

Project fleetProjectOf(const Project& project, const Progress& progress) {
    if (project.model.time == TimeKind::Discrete) {
        return project;
    }
    if (!hasWear(project)) {
        throw Error({}, "A forecast goes step by step, and this model is in continuous time.",
                    "Convert it to steps first, or use a model of wear alone.");
    }
    const Project wear = constantWearOf(project, progress);
    const double length = wear.calendar.factor(TimeUnit::Year, wear.timeUnit);
    const Matrix year = passageOver(compile(wear).chain.moves, length, progress.silent()).at;
    Project fleet{
        .title = wear.title,
        .notes =
            "Wear in steps of a year. A treatment takes effect at the start of a year, and that year's wear follows.",
        .currency = wear.currency,
        .timeUnit = wear.timeUnit,
        .calendar = wear.calendar};
    fleet.model.time = TimeKind::Discrete;
    fleet.model.step = length;
    for (const State& state : wear.model.states) {
        fleet.model.states.edit().push_back({state.name, state.role, state.condition});
    }
    for (int grade = 0; grade < year.rows(); ++grade) {
        addAction(fleet, {wear.model.states[grade].name, "Leave"}, year.row(grade));
    }
    for (const Treatment& treatment : treatmentsOf(project)) {
        if (!treatment.state.empty() && !treatment.result.empty()) {
            addTreatment(fleet, treatment, year);
        }
    }
    fleet.sections.set(project.sections.get<RecordsSettings>());
    fleet.sections.set(wear.sections.get<FitSource>());
    fleet.sections.set(project.sections.get<LawSettings>());
    fleet.sections.set(project.sections.get<PlanSettings>());
    fleet.sections.set(project.sections.get<RankingSettings>());
    fleet.sections.set(project.sections.get<FleetSettings>());
    return fleet;
}

std::vector<FleetCount> fleetCountsOf(const Project& project, const Progress& progress) {
    std::vector<FleetCount> counts = project.sections.get<FleetSettings>().counts;
    if (!counts.empty() || !hasInspections(project)) {
        return counts;
    }
    const std::shared_ptr<const Histories> histories = rememberedHistories(project, progress);
    for (const std::string& state : histories->states) {
        counts.push_back({state});
    }
    for (std::size_t asset = 0; asset < histories->assets.size(); ++asset) {
        ++counts[histories->state[histories->first[asset + 1] - 1]].count;
    }
    return counts;
}

std::vector<double> countsByState(const Project& project, const std::vector<FleetCount>& counts, const Place& place) {
    std::vector<double> byState(project.model.states.size());
    for (const FleetCount& count : counts) {
        if (count.count < 0) {
            throw Error(place,
                        fmt::format("The fleet has {} assets in {}.", formatNumber(count.count), inQuotes(count.state)),
                        "Give a count of 0 or more.");
        }
        byState[stateIndex(project, count.state, place)] += count.count;
    }
    return byState;
}

} // namespace sojourn
