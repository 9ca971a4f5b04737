#include "core/present/systems/resources_answer.hpp"

#include "core/answer/figures.hpp"
#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/systems/plant_solution.hpp"
#include "core/present/systems/system_answers.hpp"
#include "core/project/changes.hpp"
#include "core/project/systems/system_inputs.hpp"
#include <algorithm>
#include <fmt/core.h>

namespace sojourn {

namespace {

constexpr const char* title = "Crews and spares";

const std::string& ownerOf(const Resources& resources, const Resource& one) {
    const Plant& plant = resources.present.plant->plant;
    return one.isCrew ? plant.crews[one.index].name : plant.parts[one.index].name;
}

std::string nameOf(const Resources& resources, const Resource& one) {
    return (one.isCrew ? "Members of " : "Spares of ") + inQuotes(ownerOf(resources, one));
}

SystemInput inputOf(const Resource& one) {
    return {one.isCrew ? SystemInput::Kind::Members : SystemInput::Kind::Stock, static_cast<std::size_t>(one.index)};
}

/// After its own cost.
double savingOf(const Resources& resources, const std::optional<Solution>& other) {
    return other ? resources.present.cost.total() - other->cost.total() : undefined;
}

std::string sentenceOf(const Resources& resources, const Yearly& yearly) {
    std::vector<std::string> steps;
    for (const Resource& one : resources.each) {
        if (one.best != one.present) {
            const std::string name = inQuotes(ownerOf(resources, one));
            steps.push_back(one.isCrew ? fmt::format("have {} in {} (now {})", counted(one.best, "member", "members"),
                                                     name, one.present)
                                       : fmt::format("keep {} of {} (now {})",
                                                     one.best == 0 ? "no spares" : counted(one.best, "spare", "spares"),
                                                     name, one.present));
        }
    }
    const double now = resources.present.cost.total();
    const double saving = now - resources.best.cost.total();
    if (!steps.empty()) {
        return fmt::format("{}{}. That saves {} ({}).", capitalised(listed(steps, "and", 5)),
                           steps.size() < resources.each.size() ? ", and leave the rest as it is" : "",
                           yearly.cost(saving), formatPercent(saving / now, 2));
    }
    if (std::ranges::any_of(resources.each, [](const Resource& one) { return one.price > 0; })) {
        return "Keep the crews and spares as they are: no other numbers cost less.";
    }
    const Resource& most = *std::ranges::max_element(
        resources.each, {}, [&](const Resource& one) { return one.more ? -one.more->unavailability() : -infinity; });
    const double gain = most.more ? resources.present.unavailability() - most.more->unavailability() : 0;
    if (!(gain > 1e-9 * resources.present.unavailability())) {
        return "One more crew member or spare would change nothing.";
    }
    return fmt::format("One more {} of {} would cut the time down by {}{}.", most.isCrew ? "member" : "spare",
                       inQuotes(ownerOf(resources, most)), formatPercent(gain / resources.present.unavailability(), 2),
                       savingOf(resources, most.more) > 0
                           ? ", and is worth up to " + yearly.cost(savingOf(resources, most.more))
                           : "");
}

Table worthTable(const Resources& resources, const Yearly& yearly) {
    Table table{"What one more or one fewer is worth",
                {"Of", "Present", "Best", withUnit("One costs", yearly.costUnit()),
                 withUnit("One more cuts the time down by", yearly.downUnit()), "One more saves", "One fewer saves"}};
    for (const Resource& one : resources.each) {
        const auto money = [&](const std::optional<Solution>& other) {
            return Cell::input(roundToDigits(yearly(savingOf(resources, other)), 3));
        };
        const double gain = one.more ? resources.present.unavailability() - one.more->unavailability() : undefined;
        table.rows.push_back({nameOf(resources, one), Cell::whole(one.present),
                              Cell::whole(one.price > 0 ? one.best : undefined),
                              Cell::input(one.price > 0 ? yearly(one.price) : undefined),
                              Cell::input(roundToDigits(yearly.down(gain), 3)), money(one.more), money(one.fewer)});
    }
    table.note = "Each is changed alone, from the present numbers. Savings are counted " + yearly.per() +
                 ", and include its own cost. One below 0 is a loss.";
    return table;
}

/// The cost against one number, with the others at their best.
Plot costPlot(const Resources& resources, const Resource& one, const Yearly& yearly, const Progress& progress) {
    Plot plot{nameOf(resources, one) + (resources.each.size() > 1 ? ", the rest at their best" : ""),
              {.title = one.isCrew ? "Members" : "Spares in stock", .whole = true},
              {.title = withUnit("Cost", yearly.costUnit()), .low = 0}};
    plot.series = {{"Repairs, crews and spares", Series::Style::Bars, 0},
                   {"Lost output", Series::Style::Bars, colour::of(Role::Failed)}};
    Plant plant = resources.best.plant->plant;
    for (int count = std::max(one.isCrew ? 1 : 0, one.best - 4); count <= one.best + 3; ++count) {
        (one.isCrew ? plant.crews[one.index].count : plant.parts[one.index].stock) = count;
        const Solution solution = solvePlant(plant, Detail::Headline, progress.silent());
        if (count < std::min(one.best - 1, one.present) && solution.cost.total() > 4 * resources.best.cost.total()) {
            continue; // It would flatten the part that matters.
        }
        plot.series[0].add(count, yearly(solution.cost.total() - solution.cost[Role::Failed]));
        plot.series[1].add(count, yearly(solution.cost[Role::Failed]));
        if (count == one.best && one.price > 0) {
            plot.markers.push_back(
                {Marker::Kind::Best, static_cast<double>(count), yearly(solution.cost.total()), "Best"});
        }
    }
    const std::vector<double>& counts = plot.series[0].x;
    plot.x.low = counts.front() - 0.6;
    plot.x.high = counts.back() + 0.6;
    return plot;
}

} // namespace

bool hasResources(const Project& project) {
    return project.system && std::ranges::any_of(project.system->components,
                                                 [](const Component& one) { return !one.crew.empty() || one.spares; });
}

Project withBestResources(Project project, const Resources& resources) {
    for (const Resource& one : resources.each) {
        if (one.best != one.present) {
            setInputNumber(project, inputOf(one), one.best);
        }
    }
    return project;
}

Answer resourcesSummary(const Project& project, const Resources& resources, const Progress& progress) {
    if (resources.each.empty()) {
        return Answer::notApplicable(title, "No component has a crew, or spares with a lead time.",
                                     {"Give them to a component", "model"});
    }
    const Yearly yearly(project);
    Answer answer{title, sentenceOf(resources, yearly), {}, resources.warnings};
    std::vector<std::string> unpriced;
    std::vector<const Resource*> shown;
    for (const Resource& one : resources.each) {
        if (!(one.price > 0)) {
            unpriced.push_back(nameOf(resources, one));
        }
        shown.push_back(&one);
    }
    if (!unpriced.empty()) {
        answer.notes.push_back(fmt::format("{} have no cost, and so no best number. Give what one costs {}.",
                                           listed(unpriced, "and", 4), yearly.per()));
    }
    if (resources.present.plant->plant.downtimeCost == 0) {
        answer.warnings.emplace_back(
            "Lost output has no cost, so nothing speaks for a crew or a spare. Give what an hour down costs.");
    }
    if (unpriced.size() < shown.size()) {
        answer.notes.emplace_back(
            "The best numbers were checked against one more and one fewer of each. Costs are long-run means: a "
            "further member or spare may still be worth having against a rare long outage.");
    }
    const Project best = withBestResources(project, resources);
    if (best != project) {
        answer.blocks.emplace_back(
            besideEachOther("Present and best figures", project, resources.present, resources.best, "Best"));
        if (best.parameters.size() == project.parameters.size()) {
            answer.offer = Offer{.changes = changesBetween(project, best)};
        }
    }
    answer.blocks.insert(answer.blocks.begin(), worthTable(resources, yearly));
    std::ranges::stable_sort(shown, std::greater(), [&](const Resource* one) {
        return std::pair(one->best != one->present, one->more ? savingOf(resources, one->more) : 0);
    });
    shown.resize(resources.present.cost.total() > 0 && resources.warnings.empty() && workloadOf(best).states < 5000
                     ? std::min<std::size_t>(shown.size(), 2)
                     : 0);
    for (auto one = shown.rbegin(); one != shown.rend(); ++one) {
        answer.blocks.insert(answer.blocks.begin(), costPlot(resources, **one, yearly, progress));
    }
    return answer;
}

Answer resourcesAnswer(const Project& project, const Progress& progress) {
    if (!project.system) {
        return Answer::notApplicable(title, "This is for a plant that is described by its components.",
                                     {"See the model", "model"});
    }
    std::vector<std::string> warnings;
    Answer answer = resourcesSummary(project, bestResources(plantFrom(project, "", warnings), progress), progress);
    answer.warnings.insert(answer.warnings.begin(), warnings.begin(), warnings.end());
    return answer;
}

Table resourceRows(const Resources& resources) {
    Table table{.columns = {"kind", "name", "present", "best", "one_more_saves", "one_fewer_saves"}};
    for (const Resource& one : resources.each) {
        table.rows.push_back({one.isCrew ? "crew" : "spares", ownerOf(resources, one), Cell::whole(one.present),
                              Cell::whole(one.price > 0 ? one.best : undefined), savingOf(resources, one.more),
                              savingOf(resources, one.fewer)});
    }
    return table;
}

void writeResources(JsonWriter& json, const Resources& resources) {
    json.member("present_cost", resources.present.cost.total());
    json.member("cost", resources.best.cost.total());
    json.member("unavailability", resources.best.unavailability());
    const Table table = resourceRows(resources);
    json.objects("resources", table.rows, [&](const std::vector<Cell>& row) {
        for (std::size_t i = 0; i < row.size(); ++i) {
            row[i].number() ? json.member(table.columns[i], row[i].number())
                            : json.member(table.columns[i], row[i].text());
        }
    });
}

} // namespace sojourn
