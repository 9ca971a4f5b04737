#include "core/present/chain/solution_json.hpp"

#include "core/present/decide/policy/policy_json.hpp"
#include "core/project/file/fields.hpp"

#include "core/chain/systems/plant_solution.hpp"
#include "core/present/systems/system_answers.hpp"
#include <fmt/core.h>

namespace sojourn {
namespace {

/// Calls `single(key, number)` or `named(key, names, numbers)` for each figure. Without a long run,
/// its figures are undefined and its lists empty.
template <class Single, class Named>
void forEachFigure(const Solution& solution, const Single& single, const Named& named) {
    const Labels& labels = *solution.labels;
    const auto byRole = [&](std::string_view key, const ByRole& parts, bool withOperating) {
        std::vector<std::string> names{"total"};
        std::vector<double> numbers{withOperating ? parts.total() : parts.notOperating()};
        for (const Role role : std::span(allRoles).subspan(withOperating ? 0 : 1)) {
            names.emplace_back(keyword(role));
            numbers.push_back(parts[role]);
        }
        named(key, names, solution.hasLongRun ? numbers : std::vector<double>());
    };
    named("long_run", labels.states, solution.shares);
    named("visits", labels.states, solution.visits);
    single("availability", solution.hasLongRun ? solution.availability() : undefined);
    single("unavailability", solution.hasLongRun ? solution.unavailability() : undefined);
    byRole("downtime", solution.time, false);
    byRole("cost", solution.cost, true);
    single("mtbf", solution.mtbf);
    named("mttf", labels.states, solution.mttf);
    named("mttf_operating", labels.states, solution.mttfOperating);
    named("rewards", labels.rewards, solution.rewards);
    single("stops", solution.stops);
}

} // namespace

void writeSolution(JsonWriter& json, const Solution& solution) {
    forEachFigure(
        solution, [&](std::string_view key, double number) { json.member(key, number); },
        [&](std::string_view key, const std::vector<std::string>& names, const std::vector<double>& numbers) {
            if (numbers.empty() && !solution.hasLongRun) {
                json.key(key).null();
            } else {
                json.member(key, names, numbers);
            }
        });
    if (solution.plant) {
        writePlantFigures(json, solution);
    }
    json.key("closed_classes").array([&] {
        for (const std::vector<int>& states : solution.closedClasses) {
            json.array([&] {
                for (const int state : states) {
                    json.value(solution.labels->states[state]);
                }
            });
        }
    });
}

Table solutionRows(const Solution& solution) {
    Table table{.columns = {"key", "name", "value"}};
    forEachFigure(
        solution,
        [&](std::string_view key, double number) {
            table.rows.push_back({std::string(key), "", number});
        },
        [&](std::string_view key, const std::vector<std::string>& names, const std::vector<double>& numbers) {
            for (std::size_t i = 0; i < numbers.size(); ++i) {
                table.rows.push_back({std::string(key), names[i], numbers[i]});
            }
        });
    for (std::size_t part = 0; solution.plant && part < solution.plant->parts.size(); ++part) {
        table.rows.push_back(
            {"importance", solution.plant->plant.parts[part].name, solution.plant->parts[part].importance});
    }
    return table;
}

void writeSweepPoint(JsonWriter& json, const Grid& grid, const SweepPoint& point) {
    json.key("set").object([&] {
        for (std::size_t axis = 0; axis < point.values.size(); ++axis) {
            json.member(grid.axes()[axis].parameter, point.values[axis]);
        }
    });
    json.member("valid", point.solution.has_value());
    if (point.solution) {
        if (point.policy) {
            writeNamedPolicy(json, *point.policy, *point.solution->labels);
        }
        writeSolution(json, *point.solution);
        json.member("warnings", point.solution->warnings);
    } else {
        json.member("error", point.error);
    }
}

void writeOptimum(JsonWriter& json, const Optimum& optimum) {
    writeNamedValues(json, "set", optimum.changes().set);
    json.key("on_bound").object([&] {
        for (const BestValue& best : optimum.values) {
            if (best.bound != BestValue::Bound::None) {
                json.member(best.name, best.bound == BestValue::Bound::Low ? "low" : "high");
            }
        }
    });
    json.key("within_one_percent").object([&] {
        for (const BestValue& best : optimum.values) {
            writeRange(json, best.name, best.nearBest);
        }
    });
    writeSolution(json, optimum.solution);
}

void writePrediction(JsonWriter& json, const Prediction& prediction) {
    json.objects("points", prediction.points, [&](const PredictedPoint& point) {
        json.member("time", point.time);
        json.member("states", prediction.labels->states, point.states);
        json.member("conditions", prediction.labels->conditions, point.conditions);
        json.member("availability", point.availability);
        json.member("survival", point.survival);
        json.member("cost", point.cost);
    });
    json.key("remaining_life").object([&] {
        json.member("mean", prediction.remainingLife.mean);
        for (std::size_t i = 0; i < RemainingLife::chances.size(); ++i) {
            json.member(fmt::format("p{:.0f}", 100 * RemainingLife::chances.at(i)),
                        prediction.remainingLife.quantiles.at(i));
        }
    });
}

Table predictionRows(const Prediction& prediction) {
    Table table{.columns = {"time", "availability", "survival", "cost"}};
    for (const std::string& condition : prediction.labels->conditions) {
        table.columns.push_back("condition:" + condition);
    }
    for (const std::string& state : prediction.labels->states) {
        table.columns.push_back("state:" + state);
    }
    for (const PredictedPoint& point : prediction.points) {
        std::vector<Cell> row{point.time, point.availability, point.survival, point.cost};
        row.insert(row.end(), point.conditions.begin(), point.conditions.end());
        row.insert(row.end(), point.states.begin(), point.states.end());
        table.rows.push_back(std::move(row));
    }
    return table;
}

} // namespace sojourn
