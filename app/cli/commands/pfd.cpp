#include "app/cli/command.hpp"
#include "core/base/files.hpp"
#include "core/base/quantity.hpp"
#include "core/present/systems/phases_answer.hpp"
#include "core/project/file/file.hpp"
#include "core/project/templates/safety_template.hpp"

namespace sojourn::cli {

namespace {

std::optional<double> hoursOf(const Arguments& arguments, const std::string& option) {
    const Quantity hours{Quantity::Kind::Time, TimeUnit::Hour};
    if (!arguments.has(option)) {
        return std::nullopt;
    }
    const std::string text = arguments.text(option);
    try {
        if (const std::optional<double> time = parseNumber(text) ? parseNumber(text) : parseQuantity(text, hours)) {
            return time;
        }
        throw notAQuantity(text, hours);
    } catch (const Error& error) {
        throw Error(Place::option(option), error.problems().front().what,
                    "Give a time such as 8hour, 6month or 1year.");
    }
}

void run(const Call& call) {
    const Arguments& arguments = call.arguments;
    SafetyTemplate choices{.rate = arguments.number("--rate").value_or(0),
                           .diagnostic = arguments.number("--diagnostic").value_or(0),
                           .beta = arguments.number("--beta").value_or(0),
                           .test = hoursOf(arguments, "--test").value_or(0),
                           .repair = hoursOf(arguments, "--repair").value_or(8),
                           .testCoverage = arguments.number("--test-coverage").value_or(1),
                           .overhaul = hoursOf(arguments, "--overhaul")};
    choices.setVoting(arguments.text("--voting"));
    const Project project = makeProject(choices);
    const Safety safety = safetyOf(project, call.progress);
    const Answer answer = safetySummary(project, safety, call.progress.silent());
    if (arguments.has("--output")) {
        saveProject(project, pathFromText(arguments.text("--output")), call.progress);
    }
    call.output.warn(answer.warnings);
    for (const char* option : {"--test", "--overhaul"}) {
        if (parseNumber(arguments.text(option)).value_or(infinity) < 100) {
            call.output.warn(
                {std::string(option) + " has no unit, and was taken as hours. For years, write it like 1year."});
        }
    }
    const auto asJson = [&](JsonWriter& json) {
        json.member("pfd", safety.pfd);
        json.member("sil", safety.sil);
        json.member("longest_test", safety.longestTest);
        json.member("assumptions", assumptionsOfSafety(project));
    };
    call.output.print({asJson, [&] { return answer; },
                       [&] {
                           return Table{.columns = {"pfd", "sil", "longest_test"},
                                        .rows = {{safety.pfd, Cell::whole(safety.sil), safety.longestTest}}};
                       }});
}

} // namespace

Command pfdCommand() {
    using enum Option::Count;
    return {"pfd",
            "A safety function's chance of failing on demand, and its SIL band",
            "pfd --voting 1oo2 --rate 5e-6 --beta 0.1 --test 1year --repair 8hour",
            {{"--voting", "MooN", "The channels needed out of those installed, such as 1oo2 or 2oo3", Required},
             {"--rate", "R", "One channel's dangerous failures an hour", Required},
             {"--test", "T", "The time between proof tests, such as 1year or 6month", Required},
             {"--repair", "T", "The mean time to repair (default: 8hour)"},
             {"--diagnostic", "SHARE", "Of the failures, the share that is found at once (default: 0)"},
             {"--beta", "SHARE",
              "Of the others, the share that strikes all channels; half that for those found at once (default: 0)"},
             {"--test-coverage", "SHARE", "Of the hidden failures, the share that a proof test finds (default: 1)"},
             {"--overhaul", "T", "The time between overhauls, which find the rest"},
             {"--output", "FILE", "Write the function as a project"}},
            run};
}

} // namespace sojourn::cli
