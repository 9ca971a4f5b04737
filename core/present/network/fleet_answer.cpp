#include "core/present/network/fleet_answer.hpp"

#include "core/answer/state_tables.hpp"
#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/plan_project.hpp"

#include <fmt/core.h>

#include "core/present/fit/law_answer.hpp"
#include <algorithm>
#include <cmath>
#include <utility>

namespace sojourn {
namespace {

constexpr const char* title = "Fleet";
constexpr int mostColumns = 16;

/// A forecast, with what its tables and charts keep asking of it.
struct Shown : FleetForecast {
    const Project& units;
    Decisions decisions = model->decisions();
    const Labels& labels = *model->chain.labels;
};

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
std::vector<PaidAction> paidActions(const Shown& shown, bool byState) {
    const Choices& choices = shown.decisions.choices;
    std::vector<PaidAction> actions;
    for (int state = 0; state < shown.decisions.chain.size(); ++state) {
        for (int choice = choices.first[state]; choice < choices.first[state + 1]; ++choice) {
            const auto taken = [&](const ForecastStep& step) {
                return step.actions[choice] > 1e-6 * shown.fleet.size();
            };
            if (choices.actionCost[choice] == 0 ||
                std::none_of(shown.forecast.steps.begin(), shown.forecast.steps.end(), taken)) {
                continue;
            }
            const std::string& grade = shown.labels.states[state];
            const std::string name =
                choices.names[choice] + (!byState ? "" : (parseNumber(grade) ? " in grade " : " in ") + grade);
            const std::size_t place = findNamed(actions, name).value_or(actions.size());
            actions.resize(std::max(actions.size(), place + 1), {name, state});
            actions[place].choices.push_back(choice);
        }
    }
    return actions.size() > mostColumns && byState ? paidActions(shown, false) : actions;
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
std::string stepWord(const Shown& shown) {
    return shown.decisions.chain.step == 1 ? std::string(keyword(shown.units.timeUnit)) : stepName(shown.decisions);
}

/// "a year", "an hour" or "a step".
std::string perStep(const Shown& shown) {
    return shown.decisions.chain.step == 1 ? perUnit(shown.units.timeUnit) : "a " + stepWord(shown);
}

Axis stepAxis(const Shown& shown) {
    return {.title = capitalised(stepWord(shown)), .whole = true};
}

Axis spendAxis(const Shown& shown, std::string_view what) {
    return {.title = withUnit(fmt::format("{} {}", what, perStep(shown)), shown.units.currency), .low = 0};
}

Plot conditionPlot(const Shown& shown) {
    const Labels& labels = shown.labels;
    Plot plot{"Condition of the fleet", stepAxis(shown), {.title = "Assets", .low = 0}};
    plot.x.low = 0;
    plot.x.high = shown.fleet.steps;
    for (const int colour : conditionColours(shown.decisions.chain)) {
        plot.series.push_back({conditionTitle(labels.conditions[plot.series.size()]), Series::Style::Area, colour});
    }
    for (int step = 0; step <= shown.fleet.steps; ++step) {
        const std::vector<double> counts =
            byCondition(labels, step == 0 ? shown.fleet.counts : shown.forecast.steps[step - 1].states);
        for (std::size_t condition = 0; condition < counts.size(); ++condition) {
            plot.series[condition].add(step, counts[condition]);
        }
    }
    return plot;
}

Plot spendingPlot(const Shown& shown, const std::vector<PaidAction>& actions) {
    Plot plot{"Spending", stepAxis(shown), spendAxis(shown, "Spend")};
    plot.x.low = 0;
    plot.x.high = shown.fleet.steps + 1;
    // An action has the colour of the state that it is taken in, and a paler one if that is taken already.
    std::vector<int> byState = stateColours(shown.decisions.chain.roles);
    for (const PaidAction& action : actions) {
        Series series{action.name, Series::Style::Bars,
                      std::exchange(byState[action.state], byState[action.state] + 8)};
        for (const ForecastStep& step : shown.forecast.steps) {
            double spend = 0;
            for (const int choice : action.choices) {
                spend += step.actions[choice] * shown.decisions.choices.actionCost[choice];
            }
            series.add(static_cast<double>(series.x.size() + 1), spend);
        }
        plot.series.push_back(std::move(series));
    }
    if (shown.settings.aim == FleetAim::Budget) {
        plot.markers.push_back({.y = shown.settings.budget.value_or(undefined), .label = "Budget"});
        if (shown.settings.budget > 0) {
            plot.y.high = roundEndUp(1.15 * *shown.settings.budget);
        }
    }
    return plot;
}

Table stepsTable(const Shown& shown, const std::vector<PaidAction>& actions) {
    const Labels& labels = shown.labels;
    const std::string step = stepWord(shown);
    Table table{fmt::format("{} by {}", capitalised(step), step),
                {capitalised(step), withUnit("Spend", shown.units.currency)}};
    table.note = fmt::format(
        "Expected numbers of assets: those treated in the {0}, then those in each condition at its end.", step);
    for (const PaidAction& action : actions) {
        table.columns.push_back(action.name);
    }
    const std::size_t conditions = std::min<std::size_t>(labels.conditions.size(), mostColumns);
    for (std::size_t condition = 0; condition < conditions; ++condition) {
        table.columns.push_back(conditionTitle(labels.conditions[condition]));
    }
    for (int number = 0; number <= shown.fleet.steps; ++number) {
        const ForecastStep* done = number > 0 ? &shown.forecast.steps[number - 1] : nullptr;
        std::vector<Cell>& row = table.rows.emplace_back();
        row = {Cell::whole(number),
               done != nullptr ? Cell(done->spend < 1e-7 * shown.forecast.spend ? 0 : done->spend) : Cell()};
        for (const PaidAction& action : actions) {
            double count = 0;
            for (const int choice : action.choices) {
                count += done != nullptr ? done->actions[choice] : 0;
            }
            row.push_back(done != nullptr ? Cell::input(tidy(count)) : Cell());
        }
        const std::vector<double> counts = byCondition(labels, done != nullptr ? done->states : shown.fleet.counts);
        for (std::size_t condition = 0; condition < conditions; ++condition) {
            row.push_back(Cell::input(tidy(counts[condition])));
        }
    }
    return table;
}

std::string_view presentWords(const FleetModel& model) {
    switch (model.presentIs) {
    case FleetModel::Present::OnlyFailed: return "If only what has failed is treated";
    case FleetModel::Present::StatedPractice: return "Under the present practice";
    default: return "Under the present policy";
    }
}

std::string sentenceOf(const Shown& shown) {
    const Wording wording(shown.units);
    const std::string step = stepWord(shown);
    const std::string period = counted(shown.fleet.steps, step, step + "s");
    const double failed = tidy(shown.forecast.failedSteps / shown.fleet.steps);
    const std::string outcome = fmt::format(
        "over {} an average of {} of the {} assets ({}) are failed", period,
        formatNumber(failed > 0
                         ? failed
                         : roundToDigits(std::round(1e4 * shown.forecast.failedSteps / shown.fleet.steps) / 1e4, 2)),
        formatNumber(shown.fleet.size()),
        formatPercent(std::round(1e6 * shown.forecast.failedSteps / shown.fleet.steps / shown.fleet.size()) / 1e6, 2));
    const std::string total = wording.cost(shown.forecast.spend);
    switch (shown.settings.aim) {
    case FleetAim::Budget:
        return fmt::format("With {} {} put to its best use, {}.", wording.cost(shown.settings.budget.value_or(0), 6),
                           perStep(shown), outcome);
    case FleetAim::Target:
        return fmt::format("Keeping the share failed within {} takes at least {} over {}, or {} {} on average.",
                           formatPercent(shown.settings.target), total, period,
                           wording.cost(shown.forecast.spend / shown.fleet.steps), perStep(shown));
    default:
        return shown.forecast.spend > 0
                   ? fmt::format("{}, {}, and {} is spent.", presentWords(*shown.model), outcome, total)
                   : fmt::format("With nothing spent, {} of the {} assets are failed after {}.",
                                 formatNumber(roundToDigits(shown.forecast.steps.back().failed, 3)),
                                 formatNumber(shown.fleet.size()), period);
    }
}

void addBudgetCurve(Answer& answer, const Shown& shown, const Progress& progress) {
    const Decisions& decisions = shown.decisions;
    const double steps = shown.fleet.steps;
    const double own = shown.settings.aim == FleetAim::Budget ? shown.settings.budget.value_or(0) : 0;
    const double most = std::max(3 * sensibleBudget(decisions, shown.fleet, progress.silent()), 1.25 * own);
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
    const std::vector<double> failed = failedStepsByBudget(decisions, shown.fleet, budgets, progress);
    Plot plot{"What each budget buys",
              spendAxis(shown, "Budget"),
              {.title = "Share failed, on average", .percent = true, .low = 0}};
    plot.wide = true;
    plot.series.emplace_back();
    Table table{"Outcome by budget", {plot.x.title, "Failed, on average", "Share failed"}};
    for (std::size_t i = 0; i < budgets.size(); ++i) {
        if (std::isnan(failed[i])) {
            table.note = fmt::format("No plan fits a budget of {} or less, since some spending cannot be put off.",
                                     Wording(shown.units).cost(budgets[i], 6));
            continue;
        }
        const double share = std::round(1e6 * failed[i] / steps / shown.fleet.size()) / 1e6;
        plot.series.front().add(budgets[i], share);
        table.rows.push_back({Cell::input(budgets[i]), Cell::input(tidy(failed[i] / steps)), Cell::percent(share)});
        if (budgets[i] == own && shown.settings.aim == FleetAim::Budget) {
            plot.markers.push_back({Marker::Kind::Present, own, share, "This budget"});
            table.strongRows.push_back(table.rows.size() - 1);
        }
    }
    answer.blocks.insert(answer.blocks.end() - 1, std::move(plot));
    answer.blocks.emplace_back(std::move(table));
}

Table treatmentsTable(const Project& project, const Labels& grades) {
    Table table{"Treatments",
                {"Treatment", "In grade", withUnit("Cost", project.currency), "Brings it to", "Chance that it works"}};
    for (const Treatment& treatment : treatmentsFor(project, grades.states)) {
        table.rows.push_back({treatment.name, treatment.state, Cell::input(treatment.cost), treatment.result,
                              Cell::percent(treatment.success)});
    }
    return table;
}

/// Where the counts and the budget come from, and how the present practice compares.
std::vector<std::string> inputNotes(const Project& project, const FleetForecast& forecast, const Progress& progress) {
    const auto& given = project.sections.get<FleetSettings>();
    const FleetModel& model = *forecast.model;
    std::vector<std::string> notes;
    if (given.counts.empty()) {
        notes.push_back(hasInspections(project)
                            ? "Each asset starts in the grade of its last inspection in the records."
                            : fmt::format("This is for 100 assets in {}, until you give your own counts.",
                                          inQuotes(forecast.settings.counts.front().state)));
    }
    if (model.decisions().policyCount() <= 1) {
        notes.emplace_back(
            "There is nothing to spend a budget on yet: give the costs of a renewal and a failure, or add treatments.");
    } else if (given.aim == FleetAim::Budget && !given.budget) {
        notes.emplace_back("You have given no budget, so this is a round figure that prevents about nine tenths of the "
                           "failure that money can prevent.");
    }
    if (model.presentIs == FleetModel::Present::StatedPractice && forecast.settings.aim != FleetAim::PresentPolicy) {
        const Forecast present =
            forecastWithInspections(model.decisions(), model.present, forecast.fleet, model.inspected, progress);
        const Wording wording(project);
        notes.push_back(
            fmt::format("The present practice knows no budget, and replaces at once all that has failed: it would "
                        "spend {} in the first year and {} in the last, with an average of {} failed.",
                        wording.cost(roundToDigits(present.steps.front().spend, 3), 3),
                        wording.cost(roundToDigits(present.steps.back().spend, 3), 3),
                        formatNumber(tidy(present.failedSteps / forecast.fleet.steps))));
    }
    return notes;
}

std::string wearNote(const Study& study, const FleetModel& model, const Progress& progress) {
    const Law law = study.deterioration(progress)->law();
    return fmt::format("Wear follows {}, {}, and a budget is spent as if every asset's grade were known each year.{}",
                       study.followsRecords() ? describeFit(study.chosenLaw(progress)->fit) : inSentence(law),
                       study.followsRecords() ? "fitted to the records" : "as in the model",
                       model.cohorts ? " Assets that are treated at about the same time are followed as one group, so "
                                       "counts after treatments are close, not exact."
                                     : "");
}

} // namespace

Answer forecastAnswer(const FleetForecast& forecast, const Project& units) {
    const Shown shown{forecast, units};
    Answer answer{title, sentenceOf(shown)};
    const Forecast idle = forecastUnder(shown.decisions, shown.decisions.leavingAlone(), shown.fleet);
    const std::string step = stepWord(shown);
    if (idle.spend != shown.forecast.spend) {
        answer.notes.push_back(fmt::format(
            "At the end of {0} {1} the number failed is {2}; with {4} it would be {3}.", step, shown.fleet.steps,
            formatNumber(tidy(shown.forecast.steps.back().failed)), formatNumber(tidy(idle.steps.back().failed)),
            idle.spend > 0 ? "only what cannot be avoided" : "no treatment"));
    }
    if (shown.settings.aim != FleetAim::PresentPolicy) {
        answer.notes.push_back(fmt::format("Nothing after {0} {1} counts, so prevention may fall away towards the end. "
                                           "Plan for longer than you will act on.",
                                           step, shown.fleet.steps));
    }
    std::vector<PaidAction> actions = paidActions(shown, true);
    if (shown.labels.conditions.size() <= mostColumns) {
        answer.blocks.emplace_back(conditionPlot(shown));
    }
    if (!actions.empty()) {
        answer.blocks.emplace_back(spendingPlot(shown, actions));
    }
    answer.blocks.emplace_back(stepsTable(shown, actions));
    return answer;
}

Project forecastUnits(const Study& study) {
    const Project& project = study.written;
    return {.currency = project.currency,
            .timeUnit = project.model.time == TimeKind::Discrete ? project.timeUnit : study.wearUnit(),
            .calendar = project.calendar};
}

bool describesFleet(const Project& project) {
    const auto& plan = project.sections.get<PlanSettings>();
    return project.sections.has<FleetSettings>() ||
           (hasInspections(project) && ((plan.renewal.cost && plan.failure.cost) || isPlanProject(project) ||
                                        project.model.time == TimeKind::Discrete));
}

Answer fleetAnswer(const Study& study, const Progress& progress) {
    const Project project = study.project();
    const bool inSteps = project.model.time == TimeKind::Discrete;
    if (inSteps ? project.model.states.empty() : !hasAnyWear(project)) {
        return Answer::notApplicable(
            title,
            "A fleet forecast needs a model in steps, a model of wear from grade to grade, or records of inspections.",
            {"Add records", "records"});
    }
    const std::shared_ptr<const FleetForecast> kept = study.forecast(progress.part(0, 0.5));
    const FleetForecast& forecast = *kept;
    const std::shared_ptr<const FleetModel>& model = forecast.model;
    const bool choice = model->decisions().policyCount() > 1;
    const std::vector<std::string> notes = inputNotes(project, forecast, progress.silent());
    const Project units = forecastUnits(study);

    Answer answer = forecastAnswer(forecast, units);
    answer.notes.insert(answer.notes.end(), notes.begin(), notes.end());
    answer.warnings = model->warnings;
    constexpr std::size_t mostForCurve = 10'000;
    const Fleet& fleet = forecast.fleet;
    if (choice && model->choices.names.size() * fleet.steps * fleet.cohortsAt((fleet.steps + 1) / 2) <= mostForCurve) {
        addBudgetCurve(answer, {forecast, units}, progress.part(0.5, 1));
    }
    if (!inSteps) {
        answer.notes.push_back(wearNote(study, *model, progress.silent()));
    }
    if (choice && !inSteps) {
        answer.blocks.emplace_back(treatmentsTable(project, *model->chain.labels));
    }
    return answer;
}

} // namespace sojourn
