#include "core/project/templates/safety_template.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/project/settings/safety_settings.hpp"
#include <fmt/core.h>

namespace sojourn {

namespace {

/// How many channels have failed in each way.
struct Faults {
    int untilTest = 0;
    int untilOverhaul = 0;
    int inRepair = 0;

    [[nodiscard]] int all() const { return untilTest + untilOverhaul + inRepair; }
    [[nodiscard]] std::string name() const {
        std::vector<std::string> parts;
        for (const auto& [count, words] :
             {std::pair{untilTest, "hidden"}, {untilOverhaul, "missed by tests"}, {inRepair, "in repair"}}) {
            parts.insert(parts.end(), count > 0 ? 1 : 0, fmt::format("{} {}", count, words));
        }
        return parts.empty() ? "Sound" : joined(parts, ", ");
    }
};

void check(const SafetyTemplate& choices) {
    for (const auto& [option, share] : {std::pair{"--diagnostic", choices.diagnostic},
                                        {"--beta", choices.beta},
                                        {"--test-coverage", choices.testCoverage}}) {
        if (!(share >= 0 && share <= 1)) {
            throw Error(Place::option(option), "A share lies between 0 and 1.", "Give one such as 0.9 or 90%.");
        }
    }
    for (const auto& [option, time] : {std::pair{"--test", choices.test},
                                       {"--repair", choices.repair},
                                       {"--overhaul", choices.overhaul.value_or(1)}}) {
        if (!(time > 0)) {
            throw Error(Place::option(option), "The time is not above 0.", "Give one such as 8hour or 1year.");
        }
    }
    if (!(choices.rate > 0 && choices.rate < 1)) {
        throw Error(Place::option("--rate"),
                    "The dangerous failures of a channel are counted an hour, and this cannot be such a rate.",
                    "Give one such as 5e-7, which is 500 FIT.");
    }
    if (choices.testCoverage < 1 && !choices.overhaul) {
        throw Error(Place::option("--overhaul"), "What the proof tests miss would never be found.",
                    "Give the time between overhauls, or else the function's life.");
    }
    if (choices.overhaul && *choices.overhaul < choices.test) {
        throw Error(Place::option("--overhaul"), "Overhauls would come more often than proof tests.",
                    "Give a time that is at least the test interval.");
    }
}

std::vector<Parameter> parametersOf(const SafetyTemplate& choices) {
    using enum ParameterKind;
    std::vector<Parameter> parameters{
        {"rate", "Dangerous failures of a channel", Rate, choices.rate},
        {"test", "Time between proof tests", Duration, choices.test / 730, TimeUnit::Month},
        {"repair", "Time to repair", Duration, choices.repair},
        {"diagnostic", "Share found at once", Probability, choices.diagnostic}};
    if (choices.channels > 1) {
        parameters.push_back({"beta", "Share with a common cause (beta)", Probability, choices.beta});
    }
    if (choices.overhaul) {
        parameters.push_back(
            {"overhaul", "Time between overhauls", Duration, *choices.overhaul / 8760, TimeUnit::Year});
        parameters.push_back({"coverage", "Share that a proof test finds", Probability, choices.testCoverage});
    }
    return parameters;
}

void addMoves(Model& model, const SafetyTemplate& choices, const Faults& faults) {
    const int sound = choices.channels - faults.all();
    const auto fail = [&](int Faults::*way, const std::string& rate, std::string_view beta) {
        const auto add = [&](int channels, const std::string& formula) {
            Faults after = faults;
            after.*way += channels;
            model.transitions.edit().push_back(Transition::atRate(faults.name(), after.name(), formula));
        };
        if (sound > 1) {
            add(1, fmt::format("{} * (1 - {}) * {}", sound, beta, rate));
        }
        if (sound > 0) {
            add(sound, sound > 1 ? fmt::format("{} * {}", beta, rate) : rate);
        }
    };
    const std::string hidden = "(1 - diagnostic) * rate";
    fail(&Faults::untilTest, choices.overhaul ? "coverage * " + hidden : hidden, "beta");
    fail(&Faults::inRepair, "diagnostic * rate", "beta / 2");
    if (choices.overhaul) {
        fail(&Faults::untilOverhaul, "(1 - coverage) * " + hidden, "beta");
    }
    if (faults.inRepair > 0) {
        model.transitions.edit().push_back(
            Transition::atRate(faults.name(), Faults{faults.untilTest, faults.untilOverhaul}.name(), "1 / repair"));
    }
    if (faults.untilTest > 0) {
        model.phases.front().then.push_back(
            {faults.name(), Faults{0, faults.untilOverhaul, faults.untilTest + faults.inRepair}.name()});
    }
    if (choices.overhaul && faults.all() > faults.inRepair) {
        model.phases.back().then.push_back({faults.name(), Faults{0, 0, faults.all()}.name()});
    }
}

} // namespace

void SafetyTemplate::setVoting(std::string_view voting) {
    const std::string text = lowerAscii(trimmed(voting));
    if (text.size() != 4 || text.substr(1, 2) != "oo" || text[0] < '1' || text[3] < text[0] ||
        text[3] > '0' + mostChannels) {
        throw Error(
            Place::option("--voting"), fmt::format("{} is not a voting.", inQuotes(voting)),
            fmt::format("Give one such as 1oo2 or 2oo3: the channels needed, out of at most {}.", mostChannels));
    }
    needed = text[0] - '0';
    channels = text[3] - '0';
}

Project makeProject(const SafetyTemplate& choices) {
    check(choices);
    Project project{.title = fmt::format("Safety function, {}oo{}", choices.needed, choices.channels),
                    .notes = fmt::format("It acts on demand while {} of its {} sound.", choices.needed,
                                         counted(choices.channels, "channel is", "channels are")),
                    .timeUnit = TimeUnit::Hour,
                    .parameters = parametersOf(choices)};
    project.sections.set(SafetySettings{"test"});
    Model& model = project.model;
    model.phases = {{"Until a proof test", "test"}};
    if (choices.overhaul) {
        model.phases.front().times = "max(overhaul / test - 1, 0)";
        model.phases.push_back({"Until the overhaul", "min(test, overhaul)"});
    }
    for (int all = 0; all <= choices.channels; ++all) {
        for (int missed = 0; missed <= (choices.overhaul ? all : 0); ++missed) {
            for (int inRepair = 0; missed + inRepair <= all; ++inRepair) {
                const Faults faults{all - missed - inRepair, missed, inRepair};
                const bool acts = choices.channels - all >= choices.needed;
                model.states.edit().push_back({faults.name(), acts ? Role::Operating : Role::Failed,
                                               all == 0 ? "Sound"
                                               : acts   ? "Would still act"
                                                        : "Would not act"});
                addMoves(model, choices, faults);
            }
        }
    }
    return project;
}

} // namespace sojourn
