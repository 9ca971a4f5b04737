#include "tests/support/random_models.hpp"

#include <fmt/core.h>

#include <cmath>

namespace sojourn::test {
namespace {

std::string nameOf(int state) {
    return fmt::format("S{}", state);
}

Value addParameter(Project& project, ParameterKind kind, double value) {
    project.parameters.push_back(
        {.name = fmt::format("p{}", project.parameters.size()), .kind = kind, .value = value, .unit = TimeUnit::Year});
    return project.parameters.back().name;
}

} // namespace

int drawWhole(Random& random, int low, int high) {
    return low + static_cast<int>(random.uniform() * (high - low + 1));
}

double drawSize(Random& random, double low, double high) {
    return low * std::pow(high / low, random.uniform());
}

Project randomProject(Random& random, const ModelShape& shape) {
    Project project;
    Model& model = project.model;
    model.time = shape.time;
    const bool discrete = shape.time == TimeKind::Discrete;
    const int count = drawWhole(random, 2, shape.mostStates);
    const auto drawParameter = [&](ParameterKind kind) {
        return addParameter(project, kind, drawSize(random, 1 / shape.spread, shape.spread));
    };
    const std::array timerRates{drawParameter(ParameterKind::Rate), drawParameter(ParameterKind::Rate)};
    model.timers = shape.timers && !discrete && random.uniform() < 0.5 ? Timers::Fixed : Timers::Random;
    model.start = nameOf(0);
    for (int from = 0; from < count; ++from) {
        State state{.name = nameOf(from),
                    .role = from == count - 1                     ? Role::Failed
                            : from == 0 || random.uniform() < 0.5 ? Role::Operating
                                                                  : allRoles.at(drawWhole(random, 1, 4)),
                    .cost = drawWhole(random, 0, 9),
                    .costRate = addParameter(project, ParameterKind::Rate, drawWhole(random, 0, 9)),
                    .rewards = {{"output", drawWhole(random, 0, 9)}}};
        if (!discrete && random.uniform() < 0.3) {
            state.duration = Duration{.first = drawParameter(ParameterKind::Duration)};
        }
        const int exits = drawWhole(random, shape.irreducible ? 1 : 0, 3);
        for (int exit = 0; exit < exits; ++exit) {
            const std::string to =
                nameOf(shape.irreducible && exit == 0 ? (from + 1) % count : drawWhole(random, 0, count - 1));
            model.transitions.edit().push_back(
                discrete || state.duration
                    ? Transition::withChance(state.name, to, exit == 0 ? Value("rest") : 0.4 * random.uniform())
                    : Transition::atRate(state.name, to, drawParameter(ParameterKind::Rate)));
        }
        if (shape.timers && !discrete && !state.duration && random.uniform() < 0.6) {
            const int timer = drawWhole(random, 0, 1);
            model.transitions.edit().push_back(
                Transition::atRate(state.name, nameOf(drawWhole(random, 0, count - 1)), timerRates.at(timer)));
            model.transitions.edit().back().timer = fmt::format("timer {}", timer);
        }
        model.states.edit().push_back(std::move(state));
    }
    return project;
}

} // namespace sojourn::test
