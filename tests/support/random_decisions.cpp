#include "tests/support/random_decisions.hpp"

#include "tests/support/random_models.hpp"

#include <numeric>

namespace sojourn::test {
namespace {

std::string stateName(int state) {
    return "S" + std::to_string(state);
}

void addMoves(Random& random, Project& project, int state, const std::string& action, const DecisionShape& shape) {
    const int count = static_cast<int>(project.model.states.size());
    const bool byChance = shape.time == TimeKind::Discrete || project.model.states[state].duration;
    const bool round = drawWhole(random, 0, 1) == 0;
    std::vector<double> weights(count);
    for (int move = drawWhole(random, 0, 9) == 0 && !byChance ? 0 : drawWhole(random, 1, 3); move > 0; --move) {
        weights[drawWhole(random, 0, count - 1)] += round ? 1 : drawSize(random, 0.01, 10);
    }
    weights[(state + 1) % count] += shape.irreducible ? 0.5 : 0;
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (int to = 0; to < count; ++to) {
        if (weights[to] > 0) {
            Transition move = byChance ? Transition::withChance(stateName(state), stateName(to), weights[to] / sum)
                                       : Transition::atRate(stateName(state), stateName(to), weights[to]);
            move.action = action;
            project.model.transitions.edit().push_back(std::move(move));
        }
    }
}

} // namespace

Project randomDecisions(Random& random, const DecisionShape& shape) {
    const int count = drawWhole(random, 2, 5);
    const double unit = drawSize(random, 1e-6, 3e8);
    const bool spread = drawWhole(random, 0, 2) == 0;
    const auto cost = [&] { return spread ? drawSize(random, 1e-6, 1e9) : unit * drawWhole(random, 0, 3); };
    Project project;
    Model& model = project.model;
    model.time = shape.time;
    model.timers = shape.calendar ? Timers::Fixed : Timers::Random;
    std::vector<bool> timed;
    for (int state = 0; state < count; ++state) {
        timed.push_back(shape.calendar && drawWhole(random, 0, 1) == 0);
        State own{.name = stateName(state),
                  .role = state + 1 == count || drawWhole(random, 0, 9) == 0 ? Role::Failed : Role::Operating,
                  .cost = drawWhole(random, 0, 2) == 0 ? cost() : 0,
                  .costRate = drawWhole(random, 0, 2) == 0 ? cost() : 0,
                  .rewards = {{"output", drawWhole(random, 0, 3)}}};
        if (shape.time == TimeKind::Continuous && !timed.back() && drawWhole(random, 0, 3) == 0) {
            own.duration = Duration{.first = drawSize(random, 0.1, 10)};
        }
        model.states.edit().push_back(std::move(own));
    }
    for (int state = 0; state < count; ++state) {
        for (int action = timed[state] ? 1 : drawWhole(random, 1, 3); action > 0; --action) {
            model.actions.edit().push_back({stateName(state), "A" + std::to_string(action), cost()});
            addMoves(random, project, state, model.actions.items().back().name, shape);
        }
        if (timed[state]) {
            Transition firing = Transition::atRate(stateName(state), stateName(drawWhole(random, 0, count - 1)), 2);
            firing.timer = "calendar";
            model.transitions.edit().push_back(std::move(firing));
        }
    }
    return project;
}

} // namespace sojourn::test
