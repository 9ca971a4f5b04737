#include "core/answer/figures.hpp"
#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/chain/systems/plant_solution.hpp"
#include "core/present/systems/system_answers.hpp"
#include "core/project/systems/system_editing.hpp"
#include "core/project/systems/system_inputs.hpp"
#include "core/project/traits.hpp"
#include <algorithm>
#include <fmt/core.h>
#include <numeric>

namespace sojourn {

namespace {

constexpr std::size_t mostBars = 10;

std::vector<std::size_t> byImportance(const PlantFigures& figures) {
    std::vector<std::size_t> order(figures.parts.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(),
                             [&](std::size_t part) { return roundToDigits(figures.parts[part].importance, 9); });
    return order;
}

void addBar(Plot& plot, const std::string& name, double value, int colour) {
    plot.spans.push_back({static_cast<int>(plot.spans.size()), 0, value, colour,
                          plot.x.percent ? formatPercent(value, 2) : formatNumber(roundToDigits(value, 3))});
    plot.y.categories.push_back(name);
}

Plot importancePlot(const PlantFigures& figures) {
    Plot plot{"Which component matters most",
              {.title = "Downtime that would go if it never failed", .percent = true, .low = 0}};
    for (const std::size_t part : byImportance(figures)) {
        if (plot.spans.size() < mostBars) {
            addBar(plot, figures.plant.parts[part].name, figures.parts[part].importance, colour::of(Role::Failed));
        }
    }
    return plot;
}

std::array<std::pair<std::string, double>, 4> causesOf(const Solution& solution) {
    const Plant& plant = solution.plant->plant;
    return {{{"Lost output", solution.cost[Role::Failed]},
             {"Repairs", solution.cost[Role::Maintenance]},
             {"Crews", plant.crewsCost()},
             {"Spares", plant.stocksCost()}}};
}

Plot causesPlot(const Solution& solution, const Yearly& yearly) {
    Plot plot{"Cost by cause", {.title = withUnit("Cost", yearly.costUnit()), .low = 0}};
    const std::array colours{Role::Failed, Role::Maintenance, Role::Inspection, Role::Waiting};
    for (std::size_t i = 0; const auto& [cause, cost] : causesOf(solution)) {
        if (const Role role = colours.at(i++); cost > 0) {
            addBar(plot, cause, yearly(cost), colour::of(role));
        }
    }
    return plot;
}

Table componentsTable(const Solution& solution, const Yearly& yearly) {
    const PlantFigures& figures = *solution.plant;
    Table table{"Component by component",
                {"Component", "Failures " + yearly.per(), "A unit is available", "Of its time down, waiting for a part",
                 "For the crew", withUnit("Repairs", yearly.costUnit()), "Importance"}};
    for (const std::size_t index : byImportance(figures)) {
        const PlantPart& part = figures.plant.parts[index];
        const PlantFigures::OfPart& own = figures.parts[index];
        const double queued = own.down - own.waitingForParts - own.failures * part.repair;
        const auto share = [&](double units) {
            return units > 1e-8 * own.down ? Cell(formatPercent(units / own.down, 2)) : Cell();
        };
        table.rows.push_back({part.name, yearly(own.failures), Cell::percent(1 - own.down / part.count),
                              share(own.waitingForParts), share(queued),
                              part.repairCost > 0 ? Cell(yearly(own.failures * part.repairCost)) : Cell(),
                              Cell::percent(own.importance)});
    }
    table.note = "Importance is the share of the system's downtime that would go if the component never failed. An "
                 "outage often takes two components, so the shares need not add up to 100 %.";
    return table;
}

std::string mostImportant(const PlantFigures& figures) {
    const std::vector<std::size_t> order = byImportance(figures);
    const double top = figures.parts[order.front()].importance;
    std::vector<std::string> names;
    for (const std::size_t part : order) {
        if (figures.parts[part].importance >= top * (1 - 1e-6)) {
            names.push_back(figures.plant.parts[part].name);
        }
    }
    return order.size() == 1 || !(top > 0)
               ? ""
               : fmt::format(" {} {} most: if {} never failed, {} of that downtime would go.",
                             listedInQuotes(names, "and", 3), names.size() == 1 ? "matters" : "matter",
                             names.size() == 1 ? "it" : "one of them", formatPercent(top, 2));
}

} // namespace

Yearly::Yearly(const Project& project)
    : per_(perUnit(isUse(project.timeUnit) ? project.timeUnit : TimeUnit::Year)), currency_(project.currency) {
    if (!isUse(project.timeUnit)) {
        year_ = timeInAYear(project);
        hours_ = hoursAYear(project, 1);
    }
}

std::string Yearly::cost(double forEachUnit) const {
    return formatNumber(roundToDigits((*this)(forEachUnit), 3), 3) + " " + costUnit();
}

std::vector<std::string> assumptionsOfPlant(const Plant& plant) {
    const auto any = [&](const auto& test) { return std::ranges::any_of(plant.parts, test); };
    std::vector<std::string> all{"Units fail at a constant rate, whether or not the plant works, and are as good after "
                                 "a repair as before. Times to repair vary widely round their mean."};
    if (any([](const PlantPart& part) { return part.running < part.count; })) {
        all.emplace_back("A unit on standby takes over at once, and its own failures are noticed at once.");
    }
    if (any([](const PlantPart& part) { return part.crew >= 0; })) {
        all.emplace_back(
            "A crew works round the clock, and leaves a job at once for a component that is listed earlier.");
    }
    if (any([](const PlantPart& part) { return part.count > 1 && part.commonCause == 0; })) {
        all.emplace_back("Where no common cause is given, identical units never fail together. That can make "
                         "redundancy look far better than it is.");
    }
    return all;
}

Answer systemSummary(const Project& project, const Solution& solution) {
    const Yearly yearly(project);
    const Wording wording(project);
    const PlantFigures& figures = *solution.plant;
    Answer answer{.title = "Overview", .warnings = solution.warnings};
    if (!solution.renewed()) {
        answer.sentence =
            "In the end the plant stays down, as not all that it needs is mended." +
            (std::isnan(solution.life()) ? "" : " It lasts " + wording.time(solution.life(), 3) + " on average.");
    } else if (solution.stops == 0) {
        answer.sentence = "At these rates the plant never goes down.";
    } else {
        const std::string down = isUse(project.timeUnit)
                                     ? formatPercent(solution.unavailability(), 3) + " of the time"
                                     : formatNumber(yearly.down(solution.unavailability()), 3) + " hours a year";
        answer.sentence = fmt::format("The plant is down {}{}.{}", down,
                                      hasCosts(project) ? ", and costs " + yearly.cost(solution.cost.total()) : "",
                                      mostImportant(figures));
        const auto natural = [&](double time) {
            return isUse(project.timeUnit) ? wording.time(time, 3)
                                           : formatNaturalTime(time, project.timeUnit, project.calendar, 3);
        };
        answer.notes.push_back(fmt::format("An outage comes once in {}, and lasts {} on average.",
                                           natural(solution.mtbf), natural(solution.unavailability() * solution.mtbf)));
        answer.blocks.emplace_back(importancePlot(figures));
    }
    answer.notes.push_back(joined(assumptionsOfPlant(figures.plant), " "));
    if (Plot causes = causesPlot(solution, yearly); !causes.spans.empty()) {
        answer.blocks.emplace_back(std::move(causes));
    }
    answer.blocks.emplace_back(componentsTable(solution, yearly));
    return answer;
}

void writePlantFigures(JsonWriter& json, const Solution& solution) {
    const PlantFigures& figures = *solution.plant;
    const auto each = [&](std::string_view key, double PlantFigures::OfPart::*member) {
        json.key(key).object([&] {
            for (std::size_t part = 0; part < figures.parts.size(); ++part) {
                json.member(figures.plant.parts[part].name, figures.parts[part].*member);
            }
        });
    };
    if (!std::isnan(figures.parts.front().importance)) {
        each("importance", &PlantFigures::OfPart::importance);
    }
    each("failures", &PlantFigures::OfPart::failures);
    each("units_down", &PlantFigures::OfPart::down);
    json.key("cost_by_cause").object([&] {
        const std::array keys{"lost_output", "repairs", "crews", "spares"};
        for (std::size_t i = 0; i < keys.size(); ++i) {
            json.member(keys.at(i), causesOf(solution).at(i).second);
        }
    });
}

std::vector<Table> systemTables(const Project& project) {
    using enum SystemInput::Kind;
    const System& system = project.system.value();
    Table components{"Components, in order of priority", {"Component", "Units", "Needed", "Running", "Crew"}};
    for (std::size_t row = 0; row < system.components.size(); ++row) {
        const Component& own = system.components[row];
        components.rows.push_back({own.name, inputText(project, {Count, row}), unitsNeeded(system, own.name),
                                   own.running ? inputText(project, {Running, row}) : "all", own.crew});
    }
    return {components};
}

} // namespace sojourn
