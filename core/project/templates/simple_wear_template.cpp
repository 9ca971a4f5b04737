#include "core/project/templates/simple_wear_template.hpp"

namespace sojourn {

Project makeProject(const SimpleWearTemplate& choices) {
    using enum ParameterKind;
    Project project{.title = choices.title, .currency = choices.currency};
    project.parameters = {
        {"wear_1", "New to minor wear", Rate, 0.5},
        {"wear_2", "Minor to major wear", Rate, 0.4},
        {"wear_3", "Major wear to failure", Rate, 0.6},
        {.name = "repair_1", .label = "Repairs from minor wear", .kind = Rate, .value = 0.5, .range = Range{0, 20}},
        {.name = "repair_2", .label = "Repairs from major wear", .kind = Rate, .value = 2, .range = Range{0, 20}},
        {"repair_3", "Repairs after failure", Rate, 12},
        {"minor_cost", "Repair from minor wear", Cost, 4000},
        {"major_cost", "Repair from major wear", Cost, 8000},
        {"failure_cost", "Repair after failure", Cost, 50000},
        {"downtime_cost", "Lost output per year out of service", Cost, 0},
    };
    // A repair in service takes no time, so it has no state to pay in. Paying its rate times its
    // cost while the wear lasts comes to the same expected amount.
    project.model.states = {
        {.name = "New"},
        {.name = "Minor wear", .costRate = "repair_1 * minor_cost"},
        {.name = "Major wear", .costRate = "repair_2 * major_cost"},
        {.name = "Failed", .role = Role::Failed, .cost = "failure_cost", .costRate = "downtime_cost"},
    };
    project.model.transitions = {
        Transition::atRate("New", "Minor wear", "wear_1"),    Transition::atRate("Minor wear", "Major wear", "wear_2"),
        Transition::atRate("Major wear", "Failed", "wear_3"), Transition::atRate("Minor wear", "New", "repair_1"),
        Transition::atRate("Major wear", "New", "repair_2"),  Transition::atRate("Failed", "New", "repair_3"),
    };
    project.scenarios = {{"Run to failure", {.set = {{"repair_1", 0}, {"repair_2", 0}}}}};
    return project;
}

} // namespace sojourn
