#include "core/project/templates/redundancy_template.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sojourn {
namespace {

void check(const RedundancyTemplate& choices) {
    if (choices.units < 1 || choices.units > RedundancyTemplate::mostUnits) {
        throw Error(Place::option("units"), fmt::format("There cannot be {} units.", choices.units),
                    fmt::format("Give from 1 to {}.", RedundancyTemplate::mostUnits));
    }
    if (choices.needed < 1 || choices.needed > choices.units) {
        throw Error(Place::option("needed"),
                    fmt::format("Of {} units, {} cannot be needed.", choices.units, choices.needed),
                    fmt::format("Give from 1 to {}.", choices.units));
    }
    if (choices.crews < 0) {
        throw Error(Place::option("crews"), fmt::format("There cannot be {} crews.", choices.crews), "Give 0 or more.");
    }
    if (!(choices.commonCause >= 0 && choices.commonCause <= 1)) {
        throw Error(Place::option("common cause"), "A share lies between 0 and 1.", "Give a share such as 2 %.");
    }
}

std::string nameOf(int down, int units) {
    return down == 0 ? "All sound" : down == units ? "All down" : fmt::format("{} down", down);
}

} // namespace

Project makeProject(const RedundancyTemplate& choices) {
    using enum ParameterKind;
    check(choices);
    const int units = choices.units;
    const bool cold = choices.standby == RedundancyTemplate::Standby::Cold;
    Project project{.title = choices.title,
                    .notes = fmt::format("The system works while {} of its {} units are sound. A common cause takes "
                                         "down all units at once, spares included.",
                                         choices.needed, units),
                    .currency = choices.currency};
    const Range crews{1, static_cast<double>(std::max({units, choices.crews, 2}))};
    project.parameters = {
        {.name = "failure_rate", .label = "Failures of a working unit", .kind = Rate, .value = 2},
        {.name = "repair_time", .label = "Repair of a unit", .kind = Duration, .value = 5, .unit = TimeUnit::Day},
        {.name = "crews", .label = "Repair crews", .kind = Number, .value = choices.crews, .range = crews},
        {"common_cause", "Share of failures with a common cause", Probability, choices.commonCause},
        {"standby_wear", "Failures of a spare beside a working unit (0 cold, 1 hot)", Probability, cold ? 0 : 1},
        {"repair_cost", "Repair of a unit", Cost, 3000},
        {"crew_cost", "A crew for a year", Cost, 5000},
        {"downtime_cost", "Lost output per year out of service", Cost, 2000000},
    };
    for (int down = 0; down <= units; ++down) {
        const std::string name = nameOf(down, units);
        const int sound = units - down;
        const int working = std::min(sound, choices.needed);
        const std::string repairs = fmt::format("min(crews, {}) / repair_time", down);
        std::string costRate = "crews * crew_cost";
        costRate += down > 0 ? " + repair_cost * " + repairs : "";
        costRate += sound < choices.needed ? " + downtime_cost" : "";
        project.model.states.edit().push_back(
            {.name = name, .role = sound < choices.needed ? Role::Failed : Role::Operating, .costRate = costRate});

        std::vector<Transition>& transitions = project.model.transitions.edit();
        if (sound > 1) {
            const std::string exposed = sound > working
                                            ? fmt::format("({} + {} * standby_wear)", working, sound - working)
                                            : std::to_string(working);
            transitions.push_back(
                Transition::atRate(name, nameOf(down + 1, units), exposed + " * (1 - common_cause) * failure_rate"));
        }
        if (sound > 0) {
            transitions.push_back(Transition::atRate(name, nameOf(units, units),
                                                     sound > 1 ? "common_cause * failure_rate" : "failure_rate"));
        }
        if (down > 0) {
            transitions.push_back(Transition::atRate(name, nameOf(down - 1, units), repairs));
        }
    }
    project.scenarios = {{"One more crew", {.set = {{"crews", choices.crews + 1}}}},
                         {cold ? "Hot standby" : "Cold standby", {.set = {{"standby_wear", cold ? 1 : 0}}}}};
    return project;
}

} // namespace sojourn
