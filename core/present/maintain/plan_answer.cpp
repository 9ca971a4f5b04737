#include "core/present/maintain/plan_answer.hpp"

#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/decide/uncertainty/drawn_figures.hpp"
#include "core/present/decide/uncertainty/uncertainty_answer.hpp"
#include "core/project/changes.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/models/study_models.hpp"

#include <fmt/core.h>

#include "core/present/maintain/rules_answer.hpp"
#include "core/study/models/wear_model.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

constexpr const char* title = "Plan";

std::string gradeWords(const InspectionPlan& plan, int grade) {
    return gradeInWords(plan.grades()[grade]);
}

bool neverRenews(const InspectionPlan& plan, int renewAt) {
    return renewAt + 1 >= static_cast<int>(plan.grades().size());
}

/// "saves 0.2 EUR a year (12 %)".
std::string savingAgainst(const InspectionPlan& plan, const Project& model, const Solution& other) {
    const double saving = other.cost.total() - plan.solution.cost.total();
    return fmt::format("{} {} ({})", saving >= 0 ? "saves" : "loses", Wording(model).costRate(std::abs(saving), 3),
                       formatPercent(saving == 0 ? 0 : std::abs(saving) / other.cost.total(), 2));
}

bool inspectionPays(const InspectionPlan& plan) {
    return plan.solution.cost.total() < plan.runToFailure.cost.total();
}

std::string sentenceOf(const InspectionPlan& plan, const Project& model) {
    const Wording wording(model);
    const std::string rule = ruleOf(plan, plan.best);
    if (!inspectionPays(plan)) {
        return fmt::format(
            "At these costs, inspections do not pay: running to failure costs {}. If you must inspect, {}, for {}.",
            wording.costRate(plan.runToFailure.cost.total(), 3), rule, wording.costRate(plan.solution.cost.total(), 3));
    }
    if (!plan.presentStated) {
        return fmt::format("{}. That {} against running to failure.", capitalised(rule),
                           savingAgainst(plan, model, plan.runToFailure));
    }
    if (plan.best == plan.present) {
        return fmt::format("{}, as you already do. That {} against running to failure.", capitalised(rule),
                           savingAgainst(plan, model, plan.runToFailure));
    }
    return fmt::format("{}. That {} against the present practice, and {} against running to failure.",
                       capitalised(rule), savingAgainst(plan, model, plan.presentSolution),
                       savingAgainst(plan, model, plan.runToFailure));
}

std::string ageingWarning(const InspectionPlan& plan, const Project& model, const AgeingCheck& check) {
    const Wording wording(model);
    std::string text =
        fmt::format("This plan takes the rates of wear to be constant, but a law of ageing fits the records "
                    "clearly better: {}, by {} in AIC.",
                    inQuotes(lawTitle(check.law)), formatNumber(check.lead, 2));
    if (check.weibullCost && std::isfinite(check.weibullCost->mean)) {
        text += fmt::format(" Simulated with Weibull stays, the plan costs {}, against {} at constant rates.",
                            wording.costRate(check.weibullCost->mean, 3), formatNumber(plan.solution.cost.total(), 3));
    }
    return text;
}

Plot costPlot(const InspectionPlan& plan, const Project& model, const Progress& progress) {
    constexpr std::size_t mostPoints = 200;
    const Wording wording(model);
    Plot plot{"Cost against interval", wording.timeAxis("Time between inspections"), wording.costRateAxis()};
    plot.wide = true;
    const std::size_t stride = 1 + plan.intervals.size() / mostPoints;
    for (const PlanCurve& curve : plan.curves) {
        Series series{neverRenews(plan, curve.renewAt) ? "Replace on failure"
                                                       : "Renew at " + gradeWords(plan, curve.renewAt),
                      Series::Style::Line, curve.renewAt - 1};
        for (std::size_t i = 0; i < curve.costs.size(); i += stride) {
            series.add(plan.intervals[i], curve.costs[i]);
        }
        if (curve.renewAt == plan.best.renewAt && hasIntervals(model)) {
            const Project best = withChanges(model, changesFor(model, plan.best));
            const std::size_t interval = parameterIndex(best, plan_names::interval);
            if (unitFactor(best, best.parameters[interval]) == 1) {
                plot.series.push_back(bandSeries(
                    series.x, costBands(best, quickDraws(best), interval, series.x, progress), series.colour));
            }
        }
        plot.series.push_back(std::move(series));
    }
    const double failure = plan.runToFailure.cost.total();
    const double best = plan.solution.cost.total();
    // Very short intervals cost so much that they would flatten the part that matters.
    if (best > 0) {
        plot.y.low = 0;
        plot.y.high =
            roundEndUp(std::max({1.15 * std::min(failure, 4 * best),
                                 plan.presentStated ? 1.15 * plan.presentSolution.cost.total() : 0, 1.6 * best}));
    }
    plot.series.push_back({"Run to failure",
                           Series::Style::Dashed,
                           colour::faint,
                           {plan.intervals.front(), plan.intervals.back()},
                           {failure, failure}});
    if (plan.presentStated && plan.present != plan.best) {
        plot.markers.push_back(
            {Marker::Kind::Present, plan.present.interval, plan.presentSolution.cost.total(), "Present"});
    }
    plot.markers.push_back({Marker::Kind::Best, plan.best.interval, best, "Recommended"});
    return plot;
}

Table practicesTable(const InspectionPlan& plan, const Project& model) {
    const Wording wording(model);
    Table table{"For each asset",
                {"Practice", withUnit("Interval", wording.timeUnit()), "Renew at", wording.costRateAxis().title,
                 "Availability", withUnit("Between failures", wording.timeUnit())}};
    const auto row = [&](const char* name, const Practice* practice, const Solution& solution) -> std::vector<Cell> {
        const bool renews = practice != nullptr && !neverRenews(plan, practice->renewAt);
        return {name,
                Cell::input(practice != nullptr ? practice->interval : undefined),
                renews ? plan.grades()[practice->renewAt] : "Failure",
                solution.cost.total(),
                Cell::percent(solution.availability()),
                solution.mtbf};
    };
    table.addStrongRow(row("Recommended", &plan.best, plan.solution));
    if (plan.presentStated) {
        table.rows.push_back(row("Present", &plan.present, plan.presentSolution));
    }
    table.rows.push_back(row("Run to failure", nullptr, plan.runToFailure));
    if (plan.ageing && plan.ageing->weibullCost) {
        const Estimate& cost = *plan.ageing->weibullCost;
        std::vector<Cell> simulated = row("Recommended, with Weibull stays", &plan.best, plan.solution);
        simulated.resize(3);
        simulated.emplace_back(cost.mean);
        table.rows.push_back(std::move(simulated));
        table.note = fmt::format("The cost with Weibull stays is simulated, to within {} at 95 % confidence.",
                                 formatNumber(cost.high - cost.mean, 2));
    }
    return table;
}

Table effortsTable(const Project& model) {
    Table table{"What the plan rests on", {"Input", "Value"}};
    for (const Parameter& parameter : model.parameters) {
        if (parameter.name != plan_names::interval) {
            table.rows.push_back({parameter.title(), parameter.value.isNumber()
                                                         ? withItsUnit(model, parameter, parameter.value.number())
                                                         : parameter.value.text()});
        }
    }
    table.note = "Inspections are on a fixed calendar, with no wear meanwhile. A renewal makes the asset as new. A "
                 "failure is noticed at once.";
    return table;
}

} // namespace

std::string ruleOf(const InspectionPlan& plan, const Practice& practice) {
    const TimeUnit unit = plan.unit;
    const std::string every = practice.interval == 1 ? std::string(keyword(unit)) : formatTime(practice.interval, unit);
    return fmt::format("inspect every {} and {}", every,
                       neverRenews(plan, practice.renewAt)
                           ? "replace on failure"
                           : "renew at " + gradeWords(plan, practice.renewAt) + " or worse");
}

Answer planSummary(const InspectionPlan& plan, const Project& model, const Progress& progress) {
    Answer answer{title, sentenceOf(plan, model), {}, plan.warnings};
    if (plan.presentStated && plan.best != plan.present &&
        plan.presentSolution.cost.total() < 1.02 * plan.solution.cost.total()) {
        answer.notes.emplace_back(
            "The present practice is within 2 % of the best, so a change is hardly worth making.");
    }
    answer.notes.push_back(
        fmt::format("Costs are for one asset, with no limit of budget. The last grade, {}, counts as a failure that is "
                    "noticed and replaced at once, and every inspection finds the true grade.",
                    inQuotes(plan.grades().back())));
    answer.notes.push_back(plan.presentStated
                               ? fmt::format("The present practice is to {}.", ruleOf(plan, plan.present))
                               : fmt::format("Say how often you inspect now{} and at which grade you renew{}, to see "
                                             "what the plan saves against that.",
                                             optionHint("--present-interval"), optionHint("--present-grade")));
    if (plan.ageing) {
        answer.warnings.push_back(ageingWarning(plan, model, *plan.ageing));
    }
    answer.blocks = {costPlot(plan, model, progress), practicesTable(plan, model), effortsTable(model)};
    return answer;
}

Answer planAnswer(const Study& study, const Progress& progress) {
    const Project project = study.project();
    if (!hasAnyWear(project)) {
        return Answer::notApplicable(
            title,
            "A plan needs grades of wear that an inspection can find before failure: from records of "
            "inspections, or a model of wear alone. Lifetimes do not show them.",
            {"Add records of inspections", "records"});
    }
    if (!canPlan(project)) {
        return {title,
                "Give the cost of an inspection, a renewal and a failure under Costs, and the plan appears here.",
                {"Count all that each costs you, lost service included, in any one currency."}};
    }
    if (!isPlanProject(project) && study.prefers == WearSource::Records) {
        const std::shared_ptr<const NetworkPlan> network = rulesOf(study, progress.part(0, 0.8));
        return rulesAnswer(*network, doubtOfRules(study, progress.part(0.8, 1)), project);
    }
    const InspectionPlan plan = study.plan(progress.part(0, 0.8));
    Answer answer = planSummary(plan, planModel(study, plan, progress.silent()), progress.part(0.8, 1));
    if (isPlanProject(project) && plan.solution.cost.total() < plan.presentSolution.cost.total()) {
        answer.offer = Offer{
            .changes = changesFor(project, {plan.best.interval * project.calendar.factor(plan.unit, project.timeUnit),
                                            plan.best.renewAt})};
    }
    return answer;
}

} // namespace sojourn
