#include "app/cli/project_options.hpp"

#include "core/base/files.hpp"
#include "core/base/numbers.hpp"
#include "core/project/changes.hpp"
#include "core/project/file/file.hpp"

namespace sojourn::cli {

std::vector<Option> onProject(std::vector<Option> own) {
    using enum Option::Count;
    own.insert(own.begin(), {"PROJECT", "", "A .sojourn file", Required});
    own.insert(own.end(), {{"--scenario", "NAME", "Apply one of the project's scenarios first"},
                           {"--set", "NAME=VALUE", "Give a parameter a number or formula, in its own unit", Repeatable},
                           {"--timers", "random|fixed", "Inspect at random, or on a calendar"},
                           {"--policy", "STATE=ACTION", "Choose the action in a state", Repeatable}});
    return own;
}

std::pair<std::string, std::string> stateAssignment(const Project& project, std::string_view text,
                                                    std::string_view form, const std::string& option) {
    for (std::size_t equals = text.find('='); equals != std::string_view::npos; equals = text.find('=', equals + 1)) {
        if (findNamed(project.model.states, text.substr(0, equals))) {
            return {std::string(text.substr(0, equals)), std::string(text.substr(equals + 1))};
        }
    }
    auto sides = assignment(text, form, option);
    stateIndex(project, sides.first, Place::option(option));
    return sides;
}

Project projectOf(const Call& call) {
    const Arguments& arguments = call.arguments;
    const LoadedProject loaded = loadProject(pathFromText(arguments.text("PROJECT")), call.progress.silent());
    call.output.warn(loaded.warnings);
    Project project = withScenario(loaded.project, arguments.text("--scenario"));
    Changes changes{.timers = arguments.word<Timers>("--timers")};
    for (const std::string& setting : arguments.texts("--set")) {
        const auto [name, value] = assignment(setting, "NAME=VALUE", "--set");
        const bool plain = parseNumber(value) || value.ends_with('%');
        changes.set.push_back({name, plain ? Value(numberIn(value, "--set " + name)) : Value(value)});
    }
    for (const std::string& rule : arguments.texts("--policy")) {
        auto [state, action] = stateAssignment(project, rule, "STATE=ACTION", "--policy");
        changes.policy.push_back({std::move(state), std::move(action)});
    }
    applyChanges(project, changes, Place::option("--set"));
    return project;
}

} // namespace sojourn::cli
