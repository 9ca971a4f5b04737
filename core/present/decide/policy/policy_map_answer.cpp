#include "core/base/limits.hpp"
#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/decide/policy/policy_map.hpp"
#include "core/decide/search/scorer.hpp"
#include "core/present/decide/policy/policy_answers.hpp"
#include "core/present/decide/policy/policy_study.hpp"
#include "core/present/decide/varying.hpp"
#include "core/project/changes.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn {
namespace {

/// Roughly the work of one point, in transitions.
double effortOf(const PolicyStudy& study) {
    const double passes = study.goal.horizon ? (study.decisions.chain.discrete() ? 0.1 : 10) * *study.goal.horizon + 1
                          : study.goal.maxFailure ? 15
                                                  : 1;
    return static_cast<double>(study.project.model.transitions.size()) * passes *
           (study.decisions.memoryless() ? 1 : study.decisions.policyCount()) * (study.decisions.ages() ? 100 : 1);
}

/// What a map's read-outs need, for as long as it is shown.
struct Map {
    Project project;
    Grid grid;
    RuleWriter words;
    std::vector<std::optional<MixedPolicy>> policies;
    /// Whether a point is solved quickly enough to do so under the pointer.
    bool quick = false;

    [[nodiscard]] Changes valuesAt(std::size_t point) const {
        Changes changes;
        const std::vector<double> values = grid.values(point);
        for (std::size_t axis = values.size(); axis-- > 0;) {
            changes.set.push_back({grid.axes()[axis].parameter, values[axis]});
        }
        return changes;
    }

    /// The rule and the long-run shares.
    [[nodiscard]] std::string remarkAt(std::size_t point) const {
        if (!policies[point]) {
            return "Impossible: no policy at these values";
        }
        std::string remark = words.rule(*policies[point]);
        if (!quick) {
            return remark;
        }
        const Project there = withChanges(project, valuesAt(point));
        CompiledModel model(there);
        const Solution solution = solveUnder(Decisions(there, model), *policies[point], {});
        std::vector<std::string> shares;
        for (std::size_t state = 0; state < solution.shares.size(); ++state) {
            if (solution.shares[state] > 0) {
                shares.push_back(solution.labels->states[state] + " " + formatPercent(solution.shares[state], 3));
            }
        }
        return fmt::format("{}. In the long run: {}", remark, listed(shares, "and", 8));
    }
};

struct Legend {
    std::vector<std::string> names;
    /// For each point, its place among the names; undefined where it is blank.
    std::vector<double> places;
    std::size_t policyCount = 0;
};

/// The eight colours go to the policies that cover most, in an order that does not jump as they grow and shrink.
Legend legendOf(const Map& map) {
    constexpr std::size_t colours = 8;
    using Key = std::pair<Policy, Policy>;
    struct Region {
        std::size_t example = 0;
        std::size_t size = 0;
        double place = undefined;
    };
    std::map<Key, Region> regions;
    std::vector<const Region*> regionOf(map.policies.size());
    Region* last = nullptr;
    for (std::size_t point = 0; point < map.policies.size(); ++point) {
        if (const std::optional<MixedPolicy>& own = map.policies[point]) {
            if (last == nullptr || !sameActions(*own, *map.policies[last->example])) {
                last = &regions[Key(std::minmax(own->policy, own->mix ? own->mix->other : own->policy))];
            }
            last->example = point;
            ++last->size;
            regionOf[point] = last;
        }
    }
    std::vector<Region*> shown;
    for (auto& entry : regions) {
        shown.push_back(&entry.second);
    }
    if (shown.size() > colours) {
        std::stable_sort(shown.begin(), shown.end(),
                         [](const Region* a, const Region* b) { return a->size > b->size; });
        shown.resize(colours - 1);
    }
    Legend legend{.policyCount = regions.size()};
    for (Region* region : shown) {
        region->place = static_cast<double>(legend.names.size());
        legend.names.push_back(map.words.rule(*map.policies[region->example], false));
    }
    if (regions.size() > shown.size()) {
        legend.names.emplace_back("Other policies");
    }
    for (const Region* region : regionOf) {
        legend.places.push_back(region == nullptr           ? undefined
                                : std::isnan(region->place) ? colours - 1
                                                            : region->place);
    }
    return legend;
}

std::vector<double> valuesOf(const Steps& steps) {
    std::vector<double> values(steps.count);
    for (std::size_t i = 0; i < steps.count; ++i) {
        values[i] = steps.value(i);
    }
    return values;
}

/// The grid's first axis runs up the page, so that its points come row by row.
Plot planePlot(const std::shared_ptr<const Map>& map, const Legend& legend, std::span<const double> present) {
    const std::size_t across = map->grid.parameters()[1];
    const std::size_t up = map->grid.parameters()[0];
    Plot plot{"The best policy", axisOf(map->project, across), axisOf(map->project, up)};
    plot.field =
        Field{.x = valuesOf(map->grid.axes()[1]),
              .y = valuesOf(map->grid.axes()[0]),
              .values = legend.places,
              .classes = legend.names,
              .remark = [map](std::size_t point) { return map->remarkAt(point); },
              .offer = [map](std::size_t point) { return map->policies[point] ? map->valuesAt(point) : Changes(); }};
    plot.markers.push_back({Marker::Kind::Present, present[across], present[up], "Present inputs"});
    return plot;
}

/// The goal's figure against one parameter, coloured by the policy that attains it.
Plot linePlot(const PolicyStudy& study, const Map& map, const Legend& legend, std::span<const double> present,
              const Progress& progress) {
    const std::size_t parameter = map.grid.parameters().front();
    Plot plot{"The best policy", axisOf(study.project, parameter), goalAxis(study.project, study.goal, study.wording)};
    const std::vector<double> x = valuesOf(map.grid.axes().front());
    std::vector<double> y(x.size(), undefined);
    std::vector<std::string> remarks;
    std::vector<Changes> offers;
    CompiledModel model(study.project);
    for (std::size_t point = 0; point < x.size(); ++point) {
        progress.check();
        remarks.push_back(map.remarkAt(point));
        offers.push_back(map.valuesAt(point));
        if (const std::optional<MixedPolicy>& best = map.policies[point]) {
            model.set(parameter, x[point]);
            const Decisions decisions(study.project, model);
            y[point] = study.goal.totals()
                           ? choosePolicy(decisions, study.goal, best->policy, progress).values[decisions.chain.start]
                           : objectiveValue(study.goal.objective, solveUnder(decisions, *best, progress));
        }
    }
    for (int place = 0; place < std::ssize(legend.names); ++place) {
        Series points{.name = legend.names[place], .style = Series::Style::Points, .colour = place};
        Series band{.style = Series::Style::Band,
                    .colour = place,
                    .x = x,
                    .low = std::vector<double>(x.size()),
                    .inLegend = false};
        for (std::size_t point = 0; point < x.size(); ++point) {
            const bool own = legend.places[point] == place;
            band.y.push_back(own || (point > 0 && legend.places[point - 1] == place) ? y[point] : undefined);
            if (own) {
                points.add(x[point], y[point]);
                points.remarks.push_back(remarks[point]);
                points.offers.push_back(offers[point]);
            }
        }
        plot.series.push_back(std::move(band));
        plot.series.push_back(std::move(points));
    }
    plot.markers.push_back({Marker::Kind::Present, present[parameter], undefined, "Present inputs"});
    return plot;
}

struct Room {
    std::size_t parameter = 0;
    std::array<Leeway, 2> ways;
};

/// The mapped parameters first, then as many others as can be afforded.
std::vector<Room> roomsOf(const PolicyStudy& study, const std::vector<std::size_t>& mapped, const Progress& progress) {
    const double effort = effortOf(study);
    const std::vector<double> present = writtenValues(study.project);
    std::vector<Room> rooms;
    for (const std::size_t parameter : mapped) {
        rooms.push_back({parameter});
    }
    for (std::size_t parameter = 0; parameter < study.project.parameters.size(); ++parameter) {
        if (std::find(mapped.begin(), mapped.end(), parameter) == mapped.end() &&
            static_cast<double>(rooms.size()) * effort < 1e5) {
            rooms.push_back({parameter});
        }
    }
    parallelFor(rooms.size(), 1, progress, [&](std::size_t i, std::size_t) {
        rooms[i].ways = leewayOf(study.project, study.goal, rooms[i].parameter, effort < 5000 ? 48 : 12, progress);
        // Policies that tie when something is free, never happens or always does: nothing lies beyond that.
        const bool chance = study.project.parameters[rooms[i].parameter].kind == ParameterKind::Probability;
        for (Leeway& way : rooms[i].ways) {
            const bool atZero =
                std::abs(way.value) <= 1e-5 * std::abs(present[rooms[i].parameter]) && present[rooms[i].parameter] > 0;
            if (way.end == Leeway::End::Changes && (atZero || (chance && way.value > 1 - 1e-6))) {
                way = {Leeway::End::Open, atZero ? 0.0 : 1.0};
            }
        }
    });
    return rooms;
}

Table roomTable(const PolicyStudy& study, const std::vector<Room>& rooms, std::span<const double> present) {
    Table table{"How far each input can move before the best policy changes",
                {"Input", "Present", "Down to", "Up to", "Below that", "Above that"}};

    for (const Room& room : rooms) {
        const auto endless = [&](const Leeway& way) {
            return way.end == Leeway::End::Open && way.value != 0 &&
                   study.project.parameters[room.parameter].kind != ParameterKind::Probability;
        };
        const auto end = [&](const Leeway& way) {
            return Cell::input(endless(way) ? std::copysign(infinity, way.value) : roundToDigits(way.value, 4));
        };
        const auto beyond = [&](const Leeway& way) {
            return way.end == Leeway::End::Changes      ? study.words.rule(way.beyond, false)
                   : way.end == Leeway::End::Impossible ? "Impossible"
                   : endless(way)                       ? "No change"
                                                        : "";
        };
        table.rows.push_back({axisOf(study.project, room.parameter).title, Cell::input(present[room.parameter]),
                              end(room.ways[0]), end(room.ways[1]), beyond(room.ways[0]), beyond(room.ways[1])});
    }
    table.note = "One input moves at a time. ∞ means no change up to a thousand times the present value, or the end of "
                 "the input's range if that is further.";
    if (rooms.size() < study.project.parameters.size()) {
        table.note += " The model is too large to try every input: put another on the map to see its room.";
    }
    return table;
}

std::string roomInWords(const Project& project, const Room& room) {
    const auto limit = [&](const Leeway& way) {
        return withItsUnit(project, project.parameters[room.parameter], roundToDigits(way.value, 4));
    };
    const std::string name = inQuotes(distinctTitle(project, room.parameter));
    const bool low = room.ways[0].end == Leeway::End::Changes;
    const bool high = room.ways[1].end == Leeway::End::Changes;
    if (low && high) {
        return fmt::format("while {} is between {} and {}", name, limit(room.ways[0]), limit(room.ways[1]));
    }
    return low || high ? fmt::format("while {} is {} {}", name, low ? "above" : "below", limit(room.ways[low ? 0 : 1]))
                       : fmt::format("whatever {} is", name);
}

} // namespace

std::vector<std::size_t> mapParameters(const Project& project) {
    std::vector<std::size_t> chosen;
    for (const std::string& name : project.sections.get<PolicySettings>().map) {
        const auto found = findNamed(project.parameters, name);
        if (found && chosen.size() < 2 && (chosen.empty() || chosen.front() != *found)) {
            chosen.push_back(*found);
        }
    }
    if (chosen.empty()) {
        chosen.resize(project.parameters.size());
        std::iota(chosen.begin(), chosen.end(), 0);
        const auto rank = [&](std::size_t index) {
            const Parameter& parameter = project.parameters[index];
            return std::pair(!parameter.range, parameter.kind != ParameterKind::Probability);
        };
        std::stable_sort(chosen.begin(), chosen.end(), [&](std::size_t a, std::size_t b) { return rank(a) < rank(b); });
        chosen.resize(std::min<std::size_t>(chosen.size(), 2));
    }
    return chosen;
}

Answer policyMapAnswer(const Project& project, const Progress& progress) {
    const std::string title = "Policy map";
    if (!offersChoice(project)) {
        return nothingToChoose(title);
    }
    const std::vector<std::size_t> mapped = mapParameters(project);
    if (mapped.empty()) {
        return nothingToVary(title);
    }
    const PolicyStudy study(project, policyGoalOf(project));
    const Chosen best = study.best(progress.silent());
    const std::vector<double> present = writtenValues(project);
    const double effort = effortOf(study);
    std::size_t side = 101;
    for (const std::size_t coarser : {51, 21, 11, 6}) {
        side = std::pow(static_cast<double>(side), static_cast<double>(mapped.size())) * effort > 2e6 ? coarser : side;
    }
    std::vector<Steps> axes;
    for (auto parameter = mapped.rbegin(); parameter != mapped.rend(); ++parameter) {
        const double value = present[*parameter];
        axes.push_back(stepsAround(project, *parameter, usefulRange(project, *parameter, value), value, side));
    }
    const auto map =
        std::make_shared<Map>(Map{project, Grid(project, std::move(axes), limits::sweepPoints), study.words});
    map->policies = mapPolicies(project, study.goal, map->grid, progress.part(0, 0.8));
    map->quick = project.model.transitions.size() <= 5000 && !study.decisions.ages();
    const Legend legend = legendOf(*map);
    const std::vector<Room> rooms = roomsOf(study, mapped, progress.part(0.8, 1));

    const auto bounded = [](const Room& room) {
        return room.ways[0].end == Leeway::End::Changes || room.ways[1].end == Leeway::End::Changes;
    };
    Answer answer{
        .title = title,
        .sentence = fmt::format(
            "{}: this stays best {}.", study.words.rule(best, false),
            roomInWords(project, rooms[mapped.size() == 2 && !bounded(rooms[0]) && bounded(rooms[1]) ? 1 : 0]))};
    const bool blanks = std::find(map->policies.begin(), map->policies.end(), std::nullopt) != map->policies.end();
    answer.notes.push_back(fmt::format("The map is for the {}, and holds {}.{}", goalInWords(study.goal, study.wording),
                                       counted(legend.policyCount, "policy", "policies"),
                                       !blanks ? ""
                                       : study.goal.maxFailure
                                           ? " It is blank where the model is impossible or the limit cannot be met."
                                           : " It is blank where the model is impossible."));
    Plot plot = mapped.size() == 2 ? planePlot(map, legend, present)
                                   : linePlot(study, *map, legend, present, progress.silent());
    plot.wide = true;
    answer.blocks.emplace_back(std::move(plot));
    answer.blocks.emplace_back(roomTable(study, rooms, present));
    return answer;
}

} // namespace sojourn
