#include "core/present/fit/machine_answer.hpp"

#include "core/answer/survival_plot.hpp"
#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/maintain/machines/repeated_failures.hpp"
#include "core/present/fit/life_plots.hpp"
#include "core/present/fit/lifetime_answer.hpp"
#include "core/study/machine.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

std::string effectOfRepairs(const RepairLaw& law) {
    const std::string share =
        fmt::format("A repair takes away {} ({} to {}) of ", formatPercent(1 - law.kept.estimate, 2),
                    formatPercentNumber(1 - law.kept.high, 2), formatPercent(1 - law.kept.low, 2));
    switch (law.model) {
    case RepairModel::Constant: return "Age does not matter";
    case RepairModel::Minimal: return "A repair leaves a machine as old as it was";
    case RepairModel::Renewal: return "A repair makes a machine as good as new";
    case RepairModel::KijimaOne: return share + "the age gained since the last one";
    default: return share + "the machine's age";
    }
}

Plot cumulativePlot(const RepairFit& fit) {
    Plot plot{"Cumulative failures of a machine",
              {.title = withUnit("Age since new or overhauled", plural(fit.orders.unit)), .low = 0},
              {.title = "Mean failures so far", .low = 0}};
    Series records{.name = "Records", .colour = colour::ink, .x = {0}, .y = {0}, .steps = true};
    for (const RepairFit::Cumulative& step : fit.cumulative) {
        if (step.failures - records.y.back() > 1e-3 * fit.cumulative.back().failures) {
            records.add(step.age, step.failures);
        }
    }
    const RepairLaw& law = fit.fits[fit.chosen];
    const RepeatedFailures expected = repeatedFailures(lifeUnder(law), false);
    Series fitted{capitalised(nameOf(law.model)), Series::Style::Line, 1, {0}, {0}};
    for (std::size_t i = 0; i < expected.ages.size() && fitted.x.back() < records.x.back(); ++i) {
        fitted.add(expected.ages[i], expected.counts[i]);
    }
    plot.series = {records, fitted};
    return plot;
}

Plot worstPlot(const RepairFit& fit) {
    const WorkOrders& orders = fit.orders;
    Plot plot{"The worst machines",
              {.title = !orders.costName.empty()       ? orders.costName
                        : !orders.downtimeName.empty() ? orders.downtimeName
                                                       : "Failures",
               .low = 0}};
    for (const std::size_t position :
         std::span(fit.worstFirst).first(std::min<std::size_t>(12, fit.worstFirst.size()))) {
        const WorkOrders::Machine& machine = orders.machines[position];
        const double value = !orders.costName.empty()       ? machine.cost
                             : !orders.downtimeName.empty() ? machine.downtime
                                                            : static_cast<double>(machine.failures);
        plot.spans.push_back({static_cast<int>(plot.spans.size()), 0, value, 0, formatNumber(value, 3)});
        plot.y.categories.push_back(machine.name);
    }
    return plot;
}

Table machinesTable(const RepairFit& fit) {
    const WorkOrders& orders = fit.orders;
    Table table{"The machines, worst first",
                {"Machine", "Failures", "Overhauls", withUnit("Between failures", plural(orders.unit))}};
    if (!orders.downtimeName.empty()) {
        table.columns.insert(table.columns.end(), {orders.downtimeName, "Of one repair"});
    }
    table.columns.insert(table.columns.end(), orders.costName.empty() ? 0 : 1, orders.costName);
    for (const std::size_t position : fit.worstFirst) {
        const WorkOrders::Machine& machine = orders.machines[position];
        std::vector<Cell>& row = table.rows.emplace_back(std::vector<Cell>{
            machine.name, Cell::whole(machine.failures), Cell::whole(machine.overhauls), machine.betweenFailures()});
        if (!orders.downtimeName.empty()) {
            row.insert(row.end(), {machine.downtime, machine.toRepair()});
        }
        row.insert(row.end(), orders.costName.empty() ? 0 : 1, machine.cost);
    }
    table.note = table.columns.size() > 4 ? "Downtime and cost are those of the failures alone." : "";
    return table;
}

Table modelsTable(const RepairFit& fit) {
    Table table{
        "The models compared",
        {"Model", "AIC behind the best", withUnit("Scale", plural(fit.orders.unit)), "Shape", "Age kept by a repair"},
        {},
        "AIC weighs the fit against the number of parameters. The records can hardly tell apart two that differ by "
        "less than 2. Ranges are 95 % intervals.",
        {fit.chosen}};
    const auto ranged = [](const LifeParameter& one) {
        return std::isnan(one.estimate)
                   ? ""
                   : formatNumber(one.estimate, 3) +
                         (one.low < one.high
                              ? fmt::format(" ({} to {})", formatNumber(one.low, 3), formatNumber(one.high, 3))
                              : "");
    };
    for (const RepairLaw& law : fit.fits) {
        const bool constant = law.model == RepairModel::Constant;
        const LifeParameter& first = law.life.parameters[0];
        table.rows.push_back(
            {capitalised(nameOf(law.model)),
             Cell::input(std::round(10 * (law.life.aic - fit.fits[fit.best].life.aic)) / 10),
             ranged(constant ? LifeParameter{"", 1 / first.estimate, 1 / first.high, 1 / first.low} : first),
             constant ? "1" : ranged(law.life.parameters[1]), constant ? "" : ranged(law.kept)});
    }
    return table;
}

Answer typedAnswer(const Machine& machine) {
    const LifeDistribution& life = machine.life.life;
    const double until = roundEndUp(life.quantile(0.99));
    Plot survival{"Share still working",
                  {.title = withUnit("Age", plural(machine.unit)), .low = 0, .high = until},
                  chanceAxis("Still working"),
                  {{"Weibull", Series::Style::Line, 1}}};
    for (const double age : evenTimes(until, false)) {
        survival.series.front().add(age, life.survival(age));
    }
    return {"Life",
            fmt::format("One unit in ten fails by {} (B10), and half by {}.",
                        formatTime(life.quantile(0.1), machine.unit), formatTime(life.quantile(0.5), machine.unit)),
            {shapeInWords(life.parameters[1]),
             "This life is typed, not fitted, so the answers are as sure as those two numbers."},
            {},
            {survival, hazardPlot({life}, until, machine.unit)}};
}

} // namespace

std::string sentenceOn(const WorkOrders& orders) {
    return fmt::format("Work orders with {} and {} of {}.", counted(orders.failures(), "failure", "failures"),
                       counted(orders.spells.size() - orders.machines.size(), "overhaul", "overhauls"),
                       counted(orders.machines.size(), "machine", "machines"));
}

Answer fitAnswer(const RepairFit& fit) {
    const WorkOrders& orders = fit.orders;
    const RepairLaw& law = fit.fits[fit.chosen];
    const std::string_view trend = fit.trend.verdict();
    const WorkOrders::Machine& worst = orders.machines[fit.worstFirst.front()];
    Answer answer{
        "Work orders",
        fmt::format("A machine fails every {} on average, {}. {}.",
                    formatTime(fit.fits.front().life.mean(), orders.unit, 3),
                    trend == "worsening"   ? "and more often as it ages"
                    : trend == "improving" ? "and less often as it ages"
                                           : "with no clear trend",
                    effectOfRepairs(law)),
        {sentenceOn(orders) + (orders.machines.size() > 1
                                   ? fmt::format(" The worst is {}, with {}.", inQuotes(worst.name),
                                                 counted(worst.failures, "failure", "failures"))
                                   : ""),
         fmt::format(
             "This is the {} model, which {}. All the machines are taken to be alike, and an overhaul to make one new.",
             nameOf(law.model), fit.chosen == fit.best ? "fits best" : "you chose")},
        fit.warnings,
        {cumulativePlot(fit), worstPlot(fit), machinesTable(fit), modelsTable(fit)}};
    if (!std::isnan(fit.trend.statistic)) {
        answer.notes.push_back(
            fmt::format("Laplace's test of trend gives {}; beyond ±1.96, chance is unlikely to be the cause.",
                        formatNumber(fit.trend.statistic, 3)));
    }
    return answer;
}

Answer machineLifeAnswer(const Study& study, const Progress& progress) {
    return hasWorkOrders(study.written)  ? fitAnswer(*repairsOf(study, progress))
           : hasTypedLife(study.written) ? typedAnswer(*machineOf(study, progress))
                                         : fitAnswer(*study.life(progress));
}

} // namespace sojourn
