#include "core/present/network/fleet_answer.hpp"

#include "core/answer/state_tables.hpp"
#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/fleet_project.hpp"
#include "core/study/models/plan_project.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace sojourn {
namespace {

constexpr const char* title = "Fleet";
constexpr int mostColumns = 16;

bool canChoose(const Decisions& decisions) {
    return decisions.policyCount() > 1;
}

/// Counts are expected values, and a linear programme leaves crumbs.
double tidy(double count) {
    return std::abs(count) < 100 ? std::round(count * 10) / 10 : std::round(count);
}

/// An action that costs something, with all the choices that have its name.
struct PaidAction {
    std::string name;
    /// The first in which it is taken.
    int state = 0;
    std::vector<int> choices;
};

/// Only those that are ever taken. With `byState`, each choice on its own.
std::vector<PaidAction> paidActions(const FleetStudy& study, bool byState) {
    const Choices& choices = study.decisions.choices;
    std::vector<PaidAction> actions;
    for (int state = 0; state < study.decisions.chain.size(); ++state) {
        for (int choice = choices.first[state]; choice < choices.first[state + 1]; ++choice) {
            const auto taken = [&](const ForecastStep& step) {
                return step.actions[choice] > 1e-6 * study.fleet.size();
            };
            if (choices.actionCost[choice] == 0 ||
                std::none_of(study.forecast.steps.begin(), study.forecast.steps.end(), taken)) {
                continue;
            }
            const std::string& grade = study.model.labels().states[state];
            const std::string name =
                choices.names[choice] + (!byState ? "" : (parseNumber(grade) ? " in grade " : " in ") + grade);
            const std::size_t place = findNamed(actions, name).value_or(actions.size());
            actions.resize(std::max(actions.size(), place + 1), {name, state});
            actions[place].choices.push_back(choice);
        }
    }
    return actions.size() > mostColumns && byState ? paidActions(study, false) : actions;
}

std::vector<double> byCondition(const Labels& labels, const std::vector<double>& states) {
    std::vector<double> counts(labels.conditions.size());
    for (std::size_t state = 0; state < states.size(); ++state) {
        counts[labels.conditionOf[state]] += states[state];
    }
    return counts;
}

/// A bare number would not say that it is a grade.
std::string conditionTitle(const std::string& name) {
    return parseNumber(name) ? "Grade " + name : name;
}

/// "year", "week" or "step".
std::string stepWord(const FleetStudy& study) {
    return study.decisions.chain.step == 1 ? std::string(keyword(study.project.timeUnit)) : stepName(study.decisions);
}

/// "a year", "an hour" or "a step".
std::string perStep(const FleetStudy& study) {
    return study.decisions.chain.step == 1 ? perUnit(study.project.timeUnit) : "a " + stepWord(study);
}

Axis stepAxis(const FleetStudy& study) {
    return {.title = capitalised(stepWord(study)), .whole = true};
}

Axis spendAxis(const FleetStudy& study, std::string_view what) {
    return {.title = withUnit(fmt::format("{} {}", what, perStep(study)), study.project.currency), .low = 0};
}

Plot conditionPlot(const FleetStudy& study) {
    const Labels& labels = study.model.labels();
    Plot plot{"Condition of the fleet", stepAxis(study), {.title = "Assets", .low = 0}};
    plot.x.low = 0;
    plot.x.high = study.fleet.steps;
    for (const int colour : conditionColours(study.decisions.chain)) {
        plot.series.push_back({conditionTitle(labels.conditions[plot.series.size()]), Series::Style::Area, colour});
    }
    for (int step = 0; step <= study.fleet.steps; ++step) {
        const std::vector<double> counts =
            byCondition(labels, step == 0 ? study.fleet.counts : study.forecast.steps[step - 1].states);
        for (std::size_t condition = 0; condition < counts.size(); ++condition) {
            plot.series[condition].add(step, counts[condition]);
        }
    }
    return plot;
}

Plot spendingPlot(const FleetStudy& study, const std::vector<PaidAction>& actions) {
    Plot plot{"Spending", stepAxis(study), spendAxis(study, "Spend")};
    plot.x.low = 0;
    plot.x.high = study.fleet.steps + 1;
    // An action has the colour of the state that it is taken in, and a paler one if that is taken already.
    std::vector<int> byState = stateColours(study.decisions.chain.roles);
    for (const PaidAction& action : actions) {
        Series series{action.name, Series::Style::Bars,
                      std::exchange(byState[action.state], byState[action.state] + 8)};
        for (const ForecastStep& step : study.forecast.steps) {
            double spend = 0;
            for (const int choice : action.choices) {
                spend += step.actions[choice] * study.decisions.choices.actionCost[choice];
            }
            series.add(static_cast<double>(series.x.size() + 1), spend);
        }
        plot.series.push_back(std::move(series));
    }
    if (study.settings.aim == FleetAim::Budget) {
        plot.markers.push_back({.y = study.settings.budget.value_or(undefined), .label = "Budget"});
        if (study.settings.budget > 0) {
            plot.y.high = roundEndUp(1.15 * *study.settings.budget);
        }
    }
    return plot;
}

Table stepsTable(const FleetStudy& study, const std::vector<PaidAction>& actions) {
    const Labels& labels = study.model.labels();
    const std::string step = stepWord(study);
    Table table{fmt::format("{} by {}", capitalised(step), step),
                {capitalised(step), withUnit("Spend", study.project.currency)}};
    table.note = fmt::format(
        "Expected numbers of assets: those treated in the {0}, then those in each condition at its end.", step);
    for (const PaidAction& action : actions) {
        table.columns.push_back(action.name);
    }
    const std::size_t conditions = std::min<std::size_t>(labels.conditions.size(), mostColumns);
    for (std::size_t condition = 0; condition < conditions; ++condition) {
        table.columns.push_back(conditionTitle(labels.conditions[condition]));
    }
    for (int number = 0; number <= study.fleet.steps; ++number) {
        const ForecastStep* done = number > 0 ? &study.forecast.steps[number - 1] : nullptr;
        std::vector<Cell>& row = table.rows.emplace_back();
        row = {Cell::whole(number),
               done != nullptr ? Cell(done->spend < 1e-7 * study.forecast.spend ? 0 : done->spend) : Cell()};
        for (const PaidAction& action : actions) {
            double count = 0;
            for (const int choice : action.choices) {
                count += done != nullptr ? done->actions[choice] : 0;
            }
            row.push_back(done != nullptr ? Cell::input(tidy(count)) : Cell());
        }
        const std::vector<double> counts = byCondition(labels, done != nullptr ? done->states : study.fleet.counts);
        for (std::size_t condition = 0; condition < conditions; ++condition) {
            row.push_back(Cell::input(tidy(counts[condition])));
        }
    }
    return table;
}

std::string sentenceOf(const FleetStudy& study) {
    const Wording wording(study.project);
    const std::string step = stepWord(study);
    const std::string period = counted(study.fleet.steps, step, step + "s");
    const double failed = tidy(study.forecast.failedSteps / study.fleet.steps);
    const std::string outcome = fmt::format(
        "over {} an average of {} of the {} assets ({}) are failed", period,
        formatNumber(failed > 0
                         ? failed
                         : roundToDigits(std::round(1e4 * study.forecast.failedSteps / study.fleet.steps) / 1e4, 2)),
        formatNumber(study.fleet.size()),
        formatPercent(std::round(1e6 * study.forecast.failedSteps / study.fleet.steps / study.fleet.size()) / 1e6, 2));
    const std::string total = wording.cost(study.forecast.spend);
    switch (study.settings.aim) {
    case FleetAim::Budget:
        return fmt::format("With {} {} put to its best use, {}.", wording.cost(study.settings.budget.value_or(0), 6),
                           perStep(study), outcome);
    case FleetAim::Target:
        return fmt::format("Keeping the share failed within {} takes at least {} over {}, or {} {} on average.",
                           formatPercent(study.settings.target), total, period,
                           wording.cost(study.forecast.spend / study.fleet.steps), perStep(study));
    default:
        return study.forecast.spend > 0
                   ? fmt::format("Under the present policy, {}, and {} is spent.", outcome, total)
                   : fmt::format("With nothing spent, {} of the {} assets are failed after {}.",
                                 formatNumber(roundToDigits(study.forecast.steps.back().failed, 3)),
                                 formatNumber(study.fleet.size()), period);
    }
}

void addBudgetCurve(Answer& answer, const FleetStudy& study, const Progress& progress) {
    const Decisions& decisions = study.decisions;
    const double steps = study.fleet.steps;
    const double own = study.settings.aim == FleetAim::Budget ? study.settings.budget.value_or(0) : 0;
    const double most = std::max(3 * sensibleBudget(decisions, study.fleet, progress.silent()), 1.25 * own);
    if (most <= 0) {
        return;
    }
    const double gap = roundStepUp(most / 30);
    std::vector<double> budgets{own};
    for (int point = 0; (point - 1) * gap < most; ++point) {
        budgets.push_back(roundToDigits(point * gap, 10));
    }
    std::sort(budgets.begin(), budgets.end());
    budgets.erase(std::unique(budgets.begin(), budgets.end()), budgets.end());
    const std::vector<double> failed = failedStepsByBudget(decisions, study.fleet, budgets, progress);
    Plot plot{"What each budget buys",
              spendAxis(study, "Budget"),
              {.title = "Share failed, on average", .percent = true, .low = 0}};
    plot.wide = true;
    plot.series.emplace_back();
    Table table{"Outcome by budget", {plot.x.title, "Failed, on average", "Share failed"}};
    for (std::size_t i = 0; i < budgets.size(); ++i) {
        if (std::isnan(failed[i])) {
            table.note = fmt::format("No plan fits a budget of {} or less, since some spending cannot be put off.",
                                     Wording(study.project).cost(budgets[i], 6));
            continue;
        }
        const double share = std::round(1e6 * failed[i] / steps / study.fleet.size()) / 1e6;
        plot.series.front().add(budgets[i], share);
        table.rows.push_back({Cell::input(budgets[i]), Cell::input(tidy(failed[i] / steps)), Cell::percent(share)});
        if (budgets[i] == own && study.settings.aim == FleetAim::Budget) {
            plot.markers.push_back({Marker::Kind::Present, own, share, "This budget"});
            table.strongRows.push_back(table.rows.size() - 1);
        }
    }
    answer.blocks.insert(answer.blocks.end() - 1, std::move(plot));
    answer.blocks.emplace_back(std::move(table));
}

Table treatmentsTable(const Project& project) {
    Table table{"Treatments",
                {"Treatment", "In grade", withUnit("Cost", project.currency), "Brings it to", "Chance that it works"}};
    for (const Treatment& treatment : treatmentsOf(project)) {
        table.rows.push_back({treatment.name, treatment.state, Cell::input(treatment.cost), treatment.result,
                              Cell::percent(treatment.success)});
    }
    return table;
}

} // namespace

FleetStudy::FleetStudy(Project inSteps, FleetSettings asked, std::vector<double> counts, const Progress& progress)
    : project(std::move(inSteps)), settings(std::move(asked)), model(project),
      decisions(project, model), fleet{std::move(counts), settings.steps} {
    if (settings.aim == FleetAim::Budget && !settings.budget) {
        settings.budget = sensibleBudget(decisions, fleet, progress);
    }
    switch (settings.aim) {
    case FleetAim::Budget: forecast = bestForBudget(decisions, fleet, settings.budget.value_or(0), progress); break;
    case FleetAim::Target: forecast = cheapestForTarget(decisions, fleet, settings.target, progress); break;
    default: forecast = forecastUnder(decisions, decisions.present, fleet, progress);
    }
}

Answer forecastAnswer(const FleetStudy& study) {
    Answer answer{title, sentenceOf(study)};
    const Forecast idle = forecastUnder(study.decisions, study.decisions.leavingAlone(), study.fleet);
    const std::string step = stepWord(study);
    if (idle.spend != study.forecast.spend) {
        answer.notes.push_back(fmt::format(
            "At the end of {0} {1} the number failed is {2}; with {4} it would be {3}.", step, study.fleet.steps,
            formatNumber(tidy(study.forecast.steps.back().failed)), formatNumber(tidy(idle.steps.back().failed)),
            idle.spend > 0 ? "only what cannot be avoided" : "no treatment"));
    }
    if (study.settings.aim != FleetAim::PresentPolicy) {
        answer.notes.push_back(fmt::format("Nothing after {0} {1} counts, so prevention may fall away towards the end. "
                                           "Plan for longer than you will act on.",
                                           step, study.fleet.steps));
    }
    std::vector<PaidAction> actions = paidActions(study, true);
    if (study.model.labels().conditions.size() <= mostColumns) {
        answer.blocks.emplace_back(conditionPlot(study));
    }
    if (!actions.empty()) {
        answer.blocks.emplace_back(spendingPlot(study, actions));
    }
    answer.blocks.emplace_back(stepsTable(study, actions));
    return answer;
}

std::vector<FleetCount> startingCounts(const Project& project, const Progress& progress) {
    std::vector<FleetCount> counts = fleetCountsOf(project, progress);
    if (counts.empty() && !project.model.states.empty()) {
        counts.push_back({project.model.start.empty() ? project.model.states[0].name : project.model.start, 100});
    }
    return counts;
}

bool hasFleet(const Project& project) {
    return project.sections.has<FleetSettings>() ||
           (hasInspections(project) && (!treatmentsOf(project).empty() || project.model.time == TimeKind::Discrete));
}

Answer fleetAnswer(const Project& project, const Progress& progress) {
    if (project.model.states.empty() || (project.model.time == TimeKind::Continuous && !hasWear(project))) {
        return Answer::notApplicable(
            title,
            "A fleet forecast needs a model in steps, a model of wear from grade to grade, or records of inspections.",
            {"Add records", "records"});
    }
    Project inSteps = fleetProjectOf(project, progress.part(0, 0.2));
    FleetSettings settings = project.sections.get<FleetSettings>();
    std::vector<FleetCount> counts = startingCounts(project, progress.silent());
    std::vector<std::string> notes;
    if (settings.counts.empty() && !hasInspections(project)) {
        notes.push_back(fmt::format("This is for 100 assets in {}, until you give your own counts.",
                                    inQuotes(counts.front().state)));
    } else if (settings.counts.empty()) {
        notes.emplace_back("Each asset starts in the grade of its last inspection in the records.");
    }
    CompiledModel model(inSteps);
    const bool choice = canChoose(Decisions(inSteps, model));
    if (!choice) {
        settings.aim = FleetAim::PresentPolicy;
        notes.emplace_back(
            "There is nothing to spend a budget on yet: add treatments, each with a cost and an effect.");
    }
    std::vector<double> byState = countsByState(inSteps, counts);
    const FleetStudy study(std::move(inSteps), std::move(settings), std::move(byState), progress.part(0.2, 0.4));
    Answer answer = forecastAnswer(study);
    answer.notes.insert(answer.notes.end(), notes.begin(), notes.end());
    answer.warnings = model.warnings();
    constexpr std::size_t mostForCurve = 10'000;
    if (choice && study.decisions.choices.names.size() * study.fleet.steps <= mostForCurve) {
        addBudgetCurve(answer, study, progress.part(0.4, 1));
    }
    if (project.model.time == TimeKind::Continuous && !isConstantWear(project) && !isPlanProject(project)) {
        answer.notes.emplace_back("The forecast does not use this project's law of ageing, but a constant rate for "
                                  "each grade, fitted to the records for the kind of asset chosen on the Ageing page.");
    }
    if (choice && project.model.time == TimeKind::Continuous) {
        answer.notes.emplace_back("Wear is at constant rates, and every asset's grade is taken to be known each year.");
        answer.blocks.emplace_back(treatmentsTable(project));
    }
    return answer;
}

} // namespace sojourn
