#include "core/fit/inspections/panel.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/models/wear_model.hpp"
#include "core/study/study_stages.hpp"
#include <algorithm>

namespace sojourn {

std::vector<Treatment> programmeTreatments(const Project& project, const std::vector<std::string>& grades) {
    std::vector<Treatment> rows = treatmentsFor(project, grades);
    if (project.sections.get<FleetSettings>().treatments || rows.empty()) {
        return rows;
    }
    // A replacement works whatever the true grade turns out to be.
    const Treatment replacement = rows.back();
    for (std::size_t grade = 1; grade + 1 < grades.size(); ++grade) {
        rows.push_back({replacement.name, grades[grade], replacement.cost});
    }
    std::for_each(rows.begin(), rows.end(), [](Treatment& row) { row.result = "new"; });
    return rows;
}

std::string programmeLacks(const Project& project) {
    const auto& plan = project.sections.get<PlanSettings>();
    const auto& own = project.sections.get<FleetSettings>().treatments;
    if (!hasInspections(project) || project.model.time == TimeKind::Discrete) {
        return "A work programme needs a register of assets, with their grades.";
    }
    if (own ? own->empty() : !isPlanProject(project) && !(plan.renewal.cost && plan.failure.cost)) {
        return "Say what can be done: fill in the treatments, or give the cost of a renewal and of a failure under "
               "Costs.";
    }
    const bool replaces =
        project.sections.get<ProgrammeSettings>().replacesFailures && (plan.failure.cost || isPlanProject(project));
    if (!replaces && plan.gradeCosts.empty()) {
        return "Say what poor condition costs, or no job can pay: under Costs, give a year in the worst grades a cost; "
               "or have failures replaced at once.";
    }
    return {};
}

std::shared_ptr<const Programme> programmeOf(const Study& study, const Progress& progress) {
    const Project project = study.project();
    const auto& settings = project.sections.get<ProgrammeSettings>();
    const std::shared_ptr<const Register> assets = study.assets(progress.part(0, 0.05));
    const std::shared_ptr<const Deterioration> wear = study.deterioration(progress.part(0.05, 0.4));
    const std::vector<std::string>& grades = assets->histories->states;
    const double year = project.calendar.factor(TimeUnit::Year, study.wearUnit());
    const std::vector<Treatment> rows = programmeTreatments(project, grades);
    YearPrices prices{pricedTreatments(grades, rows, 0), gradeCostsOf(study, grades), std::nullopt,
                      project.sections.get<PlanSettings>().interest.value_or(YearPrices().interest)};
    std::for_each(prices.gradeCosts.begin(), prices.gradeCosts.end(), [&](double& cost) { cost *= year; });
    if (settings.replacesFailures) {
        prices.failure = stopsOf(project, study.wearUnit()).failure.cost;
    }
    const Today today = todayOf(*assets->histories, project.sections.get<RankingSettings>());
    const std::shared_ptr<const ScheduleCosts> costs = *study.stages->scheduleCosts.get(
        {assets, wear, today, rows, prices.gradeCosts, prices.failure, prices.interest, settings.years, settings.gap},
        progress, [&] {
            return std::make_shared<const ScheduleCosts>(assets, *wear, today, prices, year, settings.years,
                                                         settings.gap, progress.part(0.4, 0.6));
        });
    const std::optional<double> budget = project.sections.get<FleetSettings>().budget;
    return study.stages->programme.get({costs, budget, settings}, progress, [&] {
        if (!settings.targetGrade.empty()) {
            return programmeForTarget(costs, laws::gradeNamed(grades, settings.targetGrade, "--target"),
                                      settings.targetShare, settings.commitments, progress.part(0.6, 1));
        }
        // Years past the last that has a budget of its own get the level one.
        std::vector<double> budgets = settings.budgets;
        budgets.resize(settings.years, budget.value_or(budgets.empty() ? infinity : budgets.back()));
        return bestProgramme(costs, budgets, settings.commitments, progress.part(0.6, 1));
    });
}

} // namespace sojourn
