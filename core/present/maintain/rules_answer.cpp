#include "core/present/maintain/rules_answer.hpp"

#include "core/answer/state_tables.hpp"
#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

std::string every(double interval, TimeUnit unit) {
    return "every " + (interval == 1 ? std::string(keyword(unit)) : formatTime(interval, unit));
}

std::string practiceInWords(const RulesProblem& problem, const Practice& practice) {
    const bool never = practice.renewAt + 1 >= std::ssize(problem.grades);
    return fmt::format("inspect {} and {}", every(practice.interval, problem.unit),
                       never ? "replace on failure"
                             : "renew at " + gradeInWords(problem.grades[practice.renewAt]) + " or worse");
}

/// "saves 0.2 EUR a year (12 %)".
std::string savingAgainst(const RulesPlan& plan, const Wording& wording, double other) {
    const double saving = other - plan.best.outcome.total();
    return fmt::format("{} {} ({})", saving >= 0 ? "saves" : "loses",
                       wording.costRate(roundToDigits(std::abs(saving), 3), 3),
                       formatPercent(saving == 0 ? 0 : std::abs(saving) / other, 2));
}

std::string sentenceOf(const RulesPlan& plan, const Wording& wording) {
    if (!plan.inspectionPays()) {
        return fmt::format(
            "At these costs, inspections do not pay: running to failure costs {}. If you must inspect, {}, for {}.",
            wording.costRate(plan.runToFailure.total(), 3), rulesInWords(plan),
            wording.costRate(plan.best.outcome.total(), 3));
    }
    const bool already = plan.present && plan.present->rules == plan.best.rules;
    return fmt::format("{}{}. That {}{} against running to failure.", capitalised(rulesInWords(plan)),
                       already ? ", as you already do" : "",
                       plan.present && !already ? savingAgainst(plan, wording, plan.present->outcome.total()) +
                                                      " against the present practice, and "
                                                : "",
                       savingAgainst(plan, wording, plan.runToFailure.total()));
}

std::string curveName(const RulesPlan& plan, int grade) {
    return !plan.problem.perGrade ? "Every interval"
           : grade < 0            ? "A new asset"
                                  : "After " + gradeInWords(plan.problem.grades[grade]);
}

Table rulesTable(const RulesPlan& plan, const Wording& wording) {
    const RulesProblem& problem = plan.problem;
    Table table{
        "The rules",
        {"On finding", "Do", withUnit("Inspect again after", wording.timeUnit()), "Within 1 % of the cost", ""}};
    const auto add = [&](int grade, const std::string& action, double interval, bool fixed) {
        const auto curve = std::find_if(plan.curves.begin(), plan.curves.end(),
                                        [&](const RulesPlan::Curve& one) { return one.grade == grade; });
        table.rows.push_back(
            {grade < 0 ? "A new asset" : problem.grades[grade], action, Cell::input(interval),
             curve == plan.curves.end() || curve->nearBest.low == curve->nearBest.high
                 ? ""
                 : fmt::format("{} to {}", formatNumber(curve->nearBest.low), formatNumber(curve->nearBest.high)),
             fixed ? "Set by you" : ""});
    };
    add(-1, "", plan.times[plan.best.rules.first], problem.firstInterval.has_value());
    for (const int grade : plan.found) {
        const bool replaces = problem.prices.hiddenFailure && grade + 1 == std::ssize(problem.grades);
        add(grade, replaces ? "Replace" : problem.actionName(plan.best.rules.found[grade].action),
            plan.intervalAfter(grade),
            !problem.fixed.empty() && (problem.fixed[grade].action || problem.fixed[grade].interval));
    }
    table.columns.resize(plan.unfixed ? 5 : 4);
    std::for_each(table.rows.begin(), table.rows.end(),
                  [&](std::vector<Cell>& row) { row.resize(table.columns.size()); });
    return table;
}

Plot costPlot(const RulesPlan& plan, const Wording& wording) {
    const RulesProblem& problem = plan.problem;
    const double best = plan.best.outcome.total();
    const std::vector<double> ends{problem.intervals.front(), problem.intervals.back()};
    Plot plot{"Cost against interval", wording.timeAxis("Time between inspections"), wording.costRateAxis()};
    plot.wide = true;
    plot.series.push_back(
        {"Within 1 % of the plan", Series::Style::Band, colour::faint, ends, {1.01 * best, 1.01 * best}, {best, best}});
    const std::vector<int> colours = gradeColours(problem.grades.size());
    for (std::size_t i = 0; problem.perGrade && i < plan.curves.size(); ++i) {
        const RulesPlan::Curve& curve = plan.curves[i];
        plot.series.push_back({curveName(plan, curve.grade), Series::Style::Line,
                               curve.grade < 0 ? colour::ink : colours[curve.grade], problem.intervals, curve.costs});
        plot.markers.push_back({Marker::Kind::Best,
                                curve.grade < 0 ? plan.times[plan.best.rules.first] : plan.intervalAfter(curve.grade),
                                best});
    }
    for (std::size_t i = 0; !problem.perGrade && i < plan.simpleCurves.size(); ++i) {
        const PlanCurve& curve = plan.simpleCurves[i];
        plot.series.push_back({curve.renewAt + 1 == std::ssize(problem.grades)
                                   ? "Replace on failure"
                                   : "Renew at " + gradeInWords(problem.grades[curve.renewAt]),
                               Series::Style::Line, curve.renewAt - 1, problem.intervals, curve.costs});
    }
    if (!problem.perGrade) {
        plot.markers.push_back({Marker::Kind::Best, plan.simplePractice.interval, best, "Recommended"});
    }
    if (plan.present && plan.present->rules != plan.best.rules) {
        plot.series.push_back({"Present practice", Series::Style::Dashed, colour::faint, ends,
                               std::vector(2, plan.present->outcome.total())});
    }
    // Very short intervals cost so much that they would flatten the part that matters.
    if (best > 0) {
        plot.y.low = roundToDigits(0.9 * std::min(best, plan.unfixed.value_or(best)), 2);
        plot.y.high =
            roundToDigits(std::max((problem.perGrade ? 1.35 : 1.8) * best,
                                   plan.present ? std::min(1.08 * plan.present->outcome.total(), 3 * best) : 0),
                          2);
    }
    return plot;
}

Table worthTable(const RulesPlan& plan, const std::optional<PlanDoubt>& doubt, const Wording& wording) {
    Table table{"What it is worth, for each asset",
                {"Practice", wording.costRateAxis().title, "The plan saves",
                 withUnit("Between failures", wording.timeUnit()),
                 withUnit("Between inspections", wording.timeUnit())}};
    if (doubt) {
        table.columns.emplace_back("Chance that the plan is cheaper");
        table.note = fmt::format(
            "The chances are from {} laws drawn from the doubt of the fit. In nine of ten, the plan costs {} to {}.",
            doubt->draws, formatNumber(roundToDigits(doubt->cost.low, 3), 3),
            wording.costRate(roundToDigits(doubt->cost.high, 3), 3));
    }
    const auto add = [&](const std::string& name, const RulesOutcome& outcome, double chance) {
        const double saving = outcome.total() > 0 ? 1 - plan.best.outcome.total() / outcome.total() : 0;
        const auto between = [](double rate) { return rate > 1e-7 ? Cell::input(roundToDigits(1 / rate, 3)) : Cell(); };
        table.rows.push_back({name, outcome.total(), table.rows.empty() ? "" : formatPercent(saving, 2),
                              between(outcome.failureRate), between(outcome.inspections),
                              std::isnan(chance) ? ""
                              : chance == 1      ? "in every draw"
                                                 : formatPercent(chance, 2)});
        table.rows.back().resize(table.columns.size());
    };
    add("Recommended", plan.best.outcome, undefined);
    table.strongRows = {0};
    if (plan.present) {
        add("Present", plan.present->outcome, doubt ? doubt->beatsPresent : undefined);
    }
    if (plan.simple && plan.problem.perGrade) {
        add("Best single interval: " + practiceInWords(plan.problem, plan.simplePractice), plan.simple->outcome,
            doubt ? doubt->beatsSimple : undefined);
    }
    add("Run to failure", plan.runToFailure, doubt ? doubt->beatsRunToFailure : undefined);
    return table;
}

Table kindsTable(const NetworkPlan& network, const Wording& wording) {
    const RulesProblem& problem = network.plan.problem;
    Table table{"A plan for each kind of asset", {"Kind", "Assets", withUnit("First inspection", wording.timeUnit())}};
    for (const int grade : network.plan.found) {
        table.columns.push_back("In " + problem.grades[grade]);
    }
    table.columns.insert(table.columns.end(),
                         {withUnit("Each", wording.costRateUnit()), withUnit("All", wording.costRateUnit())});
    for (const NetworkPlan::Kind& kind : network.kinds) {
        std::vector<Cell>& row = table.rows.emplace_back(std::vector<Cell>{
            kind.name, Cell::whole(kind.assets), Cell::input(kind.plan.times[kind.plan.best.rules.first])});
        for (const int grade : network.plan.found) {
            const int action = kind.plan.best.rules.found[grade].action;
            row.emplace_back(problem.actionName(action) +
                             (action == Rule::Renew ? "" : ", " + formatNumber(kind.plan.intervalAfter(grade))));
        }
        row.insert(row.end(), {kind.plan.best.outcome.total(), kind.size * kind.plan.best.outcome.total()});
    }
    std::vector<Cell> total{"The network", Cell::whole(network.assets)};
    total.resize(table.columns.size());
    total.back() = network.total();
    table.addStrongRow(std::move(total));
    table.note = "Each rule is the action, and the time to the next inspection.";
    return table;
}

Table partsTable(const RulesPlan& plan, const Wording& wording) {
    const RulesOutcome& outcome = plan.best.outcome;
    Table table{"Where the plan's money goes", {"Cause", wording.costRateAxis().title}};
    for (const auto& [name, cost] : {std::pair{"Inspections", outcome.cost[Role::Inspection]},
                                     {"Renewals and treatments", outcome.cost[Role::Maintenance]},
                                     {"Failures", outcome.cost[Role::Failed]},
                                     {"Time in poor grades", outcome.cost[Role::Operating]},
                                     {"Lost output", outcome.lostOutput}}) {
        if (cost > 0) {
            table.rows.push_back({name, cost});
        }
    }
    table.addStrongRow({"Total", outcome.total()});
    return table;
}

std::vector<std::string> notesOf(const NetworkPlan& network, const Wording& wording) {
    const RulesPlan& plan = network.plan;
    const RulesProblem& problem = plan.problem;
    const double best = plan.best.outcome.total();
    std::vector<std::string> notes;
    if (plan.unfixed) {
        notes.push_back(best > 1.0005 * *plan.unfixed
                            ? fmt::format("The rules that you set cost {} ({}) more than the best.",
                                          wording.costRate(roundToDigits(best - *plan.unfixed, 3), 3),
                                          formatPercent(best / *plan.unfixed - 1, 2))
                            : "The rules that you set cost no more than the best.");
    }
    if (plan.present && plan.present->rules != plan.best.rules && plan.present->outcome.total() < 1.02 * best &&
        plan.present->outcome.total() >= best) {
        notes.emplace_back("The present practice is within 2 % of the best, so a change is hardly worth making.");
    }
    if (plan.sureInspections && best > 1.001 * *plan.sureInspections) {
        notes.push_back(fmt::format("The rules allow for misread grades; sure inspections would save {} more.",
                                    formatPercent(1 - *plan.sureInspections / best, 2)));
    }
    const bool sized = network.size != network.assets;
    notes.push_back(
        fmt::format("Costs are for one {}{}{}, with no limit of budget{}. The last grade, {}, {}.",
                    sized ? "unit of size" : "asset", network.isFor.empty() ? "" : " with " + network.isFor,
                    sized ? " (inspections too, and at a consequence of 1)" : "",
                    plan.discount > 0 ? ", and spread a new asset's present value over time" : " and no interest",
                    inQuotes(problem.grades.back()),
                    problem.prices.hiddenFailure ? "stays in service until an inspection finds it"
                                                 : "counts as a failure that is noticed and replaced at once"));
    if (network.assets > 0) {
        notes.push_back(fmt::format("In the long run, all {} cost {}.",
                                    counted(static_cast<std::size_t>(network.assets), "asset", "assets"),
                                    wording.costRate(roundToDigits(network.total(), 3), 3)));
    }
    notes.push_back(problem.present
                        ? fmt::format("The present practice is to {}.", practiceInWords(problem, *problem.present))
                        : fmt::format("Say how often you inspect now{} and at which grade you renew{}, to see what the "
                                      "plan saves against that.",
                                      optionHint("--present-interval"), optionHint("--present-grade")));
    return notes;
}

} // namespace

std::string rulesInWords(const RulesPlan& plan) {
    const RulesProblem& problem = plan.problem;
    if (!problem.perGrade) {
        return practiceInWords(problem, plan.simplePractice);
    }
    const std::vector<Rule>& rules = plan.best.rules.found;
    std::size_t renewFrom = rules.size();
    while (renewFrom > 0 && rules[renewFrom - 1].action == Rule::Renew) {
        --renewFrom;
    }
    std::vector<std::string> parts{"inspect a new asset after " +
                                   formatTime(plan.times[plan.best.rules.first], problem.unit)};
    for (int grade = 0; grade < static_cast<int>(std::min(renewFrom, plan.found.size())); ++grade) {
        const std::string name = gradeInWords(problem.grades[grade]);
        const int action = rules[grade].action;
        parts.push_back(action == Rule::Renew
                            ? "renew in " + name
                            : fmt::format("in {}, {}again after {}", name,
                                          action == Rule::Leave ? "" : problem.actionName(action) + " and look ",
                                          formatTime(plan.intervalAfter(grade), problem.unit)));
    }
    parts.push_back(renewFrom + 1 >= rules.size()
                        ? "replace on failure"
                        : "renew at " + gradeInWords(problem.grades[renewFrom]) + " or worse");
    constexpr std::size_t mostSaid = 7;
    return parts.size() > mostSaid ? parts.front() + ", then as the rules below say, and " + parts.back()
                                   : joined(parts, "; ");
}

Answer rulesAnswer(const NetworkPlan& network, const std::optional<PlanDoubt>& doubt, const Project& units) {
    const RulesPlan& plan = network.plan;
    const Wording wording(Project{.currency = units.currency, .timeUnit = plan.problem.unit});
    Answer answer{"Plan", sentenceOf(plan, wording), notesOf(network, wording), network.warnings};
    if (!network.isFor.empty()) {
        answer.sentence = "For " + network.isFor + ": " + answer.sentence;
    }
    if (plan.problem.perGrade) {
        answer.blocks.emplace_back(rulesTable(plan, wording));
    }
    answer.blocks.insert(answer.blocks.end(), {costPlot(plan, wording), worthTable(plan, doubt, wording)});
    if (!network.kinds.empty()) {
        answer.blocks.emplace_back(kindsTable(network, wording));
    }
    answer.blocks.emplace_back(partsTable(plan, wording));
    return answer;
}

} // namespace sojourn
