#include "core/chain/compile/compiled_phases.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/chain/compile/plant_numbers.hpp"
#include "core/project/changes.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

/// A problem of the model under a phase's values is shown at that phase.
Problem inPhase(const Problem& problem, const Place& place) {
    const std::string where = problem.place == place ? "" : problem.place.describe();
    return {place, where.empty() ? problem.what : fmt::format("With its values, at {}: {}", where, problem.what),
            problem.remedy};
}

} // namespace

CompiledPhases::CompiledPhases(const Project& project, Formulas& formulas) : formulas_(formulas) {
    Project plain{.timeUnit = project.timeUnit,
                  .calendar = project.calendar,
                  .parameters = project.parameters,
                  .model = project.model};
    plain.model.phases.clear();
    for (const Phase& phase : project.model.phases) {
        const Place place{Place::Kind::Phase, phase.name, static_cast<int>(phases_.size())};
        if (project.model.time == TimeKind::Discrete) {
            throw Error(place, "Phases need a model whose time is continuous.",
                        "Remove the phases, or make the time continuous.");
        }
        Own own{phase, place, std::vector<bool>(project.parameters.size()),
                std::vector<int>(project.model.states.size(), -1)};
        numberOf(phase.length, formulas, place);
        numberOf(phase.times, formulas, place);
        for (const NamedValue& setting : phase.set) {
            own.overrides[parameterIndex(project, setting.name, place)] = true;
        }
        for (const Phase::Move& move : phase.then) {
            own.then[stateIndex(project, move.from, place)] = static_cast<int>(stateIndex(project, move.to, place));
        }
        try {
            own.model = std::make_unique<CompiledModel>(withChanges(plain, {.set = phase.set}, place));
        } catch (const Error& error) {
            throw Error({inPhase(error.problems().front(), place)});
        }
        phases_.push_back(std::move(own));
    }
}

void CompiledPhases::set(std::size_t parameter, double written) {
    for (Own& own : phases_) {
        if (!own.overrides[parameter]) {
            own.model->set(parameter, written);
        }
    }
}

std::vector<Problem> CompiledPhases::problems() {
    constexpr double mostTimes = 1e9;
    std::vector<Problem> found;
    double runs = 0;
    for (Own& own : phases_) {
        const double length = numberOf(own.written.length, formulas_, own.place);
        const double times = numberOf(own.written.times, formulas_, own.place);
        runs += times;
        if (!(length > 0 && length < 1e200)) {
            found.push_back(
                {own.place, fmt::format("Its length cannot be {}.", formatNumber(length, 10)), "Give a time above 0."});
        } else if (!(times >= 0 && times <= mostTimes) ||
                   (own.written.times.isNumber() && (times < 1 || times != std::floor(times))) ||
                   (&own == &phases_.back() && runs < 1e-9)) {
            found.push_back({own.place, fmt::format("It cannot run {} times.", formatNumber(times, 10)),
                             "Give a whole number from 1."});
        } else if (!own.model->possible()) {
            found.push_back(inPhase(own.model->problems().front(), own.place));
        }
    }
    return found;
}

std::vector<std::string> CompiledPhases::warnings() {
    std::vector<std::string> found;
    for (Own& own : phases_) {
        if (own.model->possible() && (own.model->chain().hasGeneralStays() || own.model->chain().hasFixedTimers())) {
            found = {
                "With phases, a fixed timer or a stay that is not exponential is solved as a run of short stages, and "
                "counts as just begun at time 0. The figures are approximate; a simulation follows the model exactly."};
        }
    }
    return found;
}

std::vector<ChainPhase> CompiledPhases::numbers() {
    std::vector<ChainPhase> all;
    for (Own& own : phases_) {
        const double length = numberOf(own.written.length, formulas_, own.place);
        const double times = numberOf(own.written.times, formulas_, own.place);
        const double whole = std::floor(times + 1e-9);
        if (whole > 0) {
            all.push_back({own.written.name, length, whole, own.model->chain(), own.then});
        }
        if (times - whole >= 1e-9) {
            all.push_back({own.written.name, length * (times - whole), 1, own.model->chain(), own.then});
        }
    }
    return all;
}

} // namespace sojourn
