#include "core/base/encoding.hpp"
#include "core/base/files.hpp"
#include "core/base/limits.hpp"
#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/project/file/fields.hpp"
#include "core/project/file/file.hpp"
#include "core/project/file/json_reader.hpp"
#include "core/project/file/other_files.hpp"
#include "core/project/file/section_list.hpp"
#include "core/project/model_size.hpp"

#include <fmt/core.h>

#include "core/project/file/system_file.hpp"
#include <algorithm>

namespace sojourn {
namespace {

Parameter readParameter(Fields& fields, int index) {
    Parameter parameter;
    parameter.name = fields.requiredText("name");
    fields.setPlace(Place::parameter(parameter.name, index));
    parameter.label = fields.text("label");
    parameter.kind = fields.word<ParameterKind>("kind").value_or(ParameterKind::Number);
    parameter.value = fields.requiredValue("value");
    if (fields.has("unit")) {
        parameter.unit = parseTimeUnit(fields.text("unit"), fields.place());
    }
    parameter.range = fields.range("range");
    parameter.interval = fields.range("interval");
    parameter.source = fields.text("source");
    parameter.placeholder = fields.number("placeholder");
    parameter.unknown = fields.unknown();
    return parameter;
}

std::optional<Duration> readDuration(Fields& state) {
    if (!state.holdsObject("duration")) {
        const auto mean = state.value("duration");
        return mean ? std::optional(Duration{.first = *mean}) : std::nullopt;
    }
    Duration duration;
    state.object("duration", [&](Fields& fields) {
        duration.distribution =
            parseKeyword<Distribution>(fields.requiredText("distribution"), "distribution", fields.place());
        const auto names = numberNames(duration.distribution);
        duration.first = fields.requiredValue(names[0]);
        if (!names[1].empty()) {
            duration.second = fields.requiredValue(names[1]);
        }
        duration.unknown = fields.unknown();
    });
    return duration;
}

State readState(Fields& fields, int index) {
    State state;
    state.name = fields.requiredText("name");
    fields.setPlace(Place::state(state.name, index));
    state.role = fields.word<Role>("role").value_or(Role::Operating);
    state.condition = fields.text("condition");
    state.duration = readDuration(fields);
    state.cost = fields.value("cost").value_or(0);
    state.costRate = fields.value("cost_rate").value_or(0);
    state.rewards = fields.namedValues("rewards");
    state.seenAs = fields.namedValues("seen_as");
    if (const auto position = fields.range("position")) {
        state.position = Position{position->low, position->high};
    }
    state.unknown = fields.unknown();
    return state;
}

void readPowerLaw(Fields& rate, Transition& transition) {
    rate.require("power");
    rate.object("power", [&](Fields& power) {
        transition.amount = power.requiredValue("a");
        transition.exponent = power.requiredValue("b");
        if (!power.unknown().empty() || !rate.unknown().empty()) {
            throw Error(power.place(), "A rate that changes with age has keys besides \"a\" and \"b\".",
                        "Move them out to the transition itself.");
        }
    });
}

Transition readTransition(Fields& fields, int index) {
    Transition transition;
    transition.from = fields.requiredText("from");
    transition.to = fields.requiredText("to");
    fields.setPlace(Place::transition(transition.from, transition.to, index));
    const bool hasRate = fields.has("rate");
    if (hasRate == fields.has("probability")) {
        throw Error(fields.place(),
                    hasRate ? "It has both a rate and a probability." : "It has no rate or probability.",
                    R"(Give either "rate" or "probability".)");
    }
    if (fields.holdsObject("rate")) {
        fields.object("rate", [&](Fields& rate) { readPowerLaw(rate, transition); });
    } else {
        transition.kind = hasRate ? Transition::Kind::Rate : Transition::Kind::Probability;
        transition.amount = fields.requiredValue(hasRate ? "rate" : "probability");
    }
    transition.timer = fields.text("timer");
    transition.action = fields.text("action");
    transition.unknown = fields.unknown();
    return transition;
}

Action readAction(Fields& fields, int index) {
    Action action;
    action.state = fields.requiredText("state");
    action.name = fields.requiredText("name");
    fields.setPlace(Place::action(action.state, action.name, index));
    action.cost = fields.value("cost").value_or(0);
    action.unknown = fields.unknown();
    return action;
}

template <class Item>
void append(SharedList<Item>& list, const JsonValue& json, std::string_view key, std::size_t limit,
            Item (*read)(Fields&, int), std::vector<std::string>& warnings) {
    checkModelSize(list.size() + 1, limit, key);
    Fields fields(json, {.name = std::string(key)}, warnings);
    Item item = read(fields, static_cast<int>(list.size()));
    list.edit().push_back(std::move(item));
}

void readModel(Fields& fields, Model& model) {
    model.time = fields.word<TimeKind>("time").value_or(TimeKind::Continuous);
    model.step = fields.value("step").value_or(1);
    model.start = fields.text("start");
    model.timers = fields.word<Timers>("timers").value_or(Timers::Random);
    model.policy = fields.policy();
    for (const std::string_view list : {"states", "transitions", "actions"}) {
        fields.objects(list, [](Fields&) {}); // Their items were taken while parsing; this checks the type.
    }
    fields.objects("phases", [&](Fields& item) {
        model.phases.push_back(readPhase(item, static_cast<int>(model.phases.size())));
    });
    model.unknown = fields.unknown();
}

void readCalendar(Fields& fields, Project& project) {
    Calendar& calendar = project.calendar;
    calendar.daysPerYear = fields.number("days_per_year").value_or(calendar.daysPerYear);
    calendar.weeksPerYear = fields.number("weeks_per_year");
    if (calendar.daysPerYear <= 0 || calendar.weeksPerYear.value_or(1) <= 0) {
        throw Error(fields.place(), "days_per_year and weeks_per_year must be above 0.",
                    "Give 365 and 52, for example.");
    }
    project.unknownInCalendar = fields.unknown();
}

void checkFormat(Fields& fields) {
    const auto format = fields.number("format");
    if (!format) {
        throw Error({}, "This is not a Sojourn project: it has no \"format\".",
                    "Open a .sojourn file, or add \"format\": 1 to one written by hand.");
    }
    if (*format > formatVersion) {
        throw Error({},
                    fmt::format("The file has format {}, and this release reads up to format {}.", formatExact(*format),
                                formatVersion),
                    "Open it with a newer release of Sojourn.");
    }
    if (*format < 1) {
        throw Error({}, fmt::format("There is no format {}.", formatExact(*format)), "Write \"format\": 1.");
    }
}

void readProject(Fields& fields, Project& project, std::vector<std::string>& warnings) {
    project.title = fields.text("title");
    project.notes = fields.text("notes");
    project.currency = fields.text("currency");
    project.timeUnit = parseTimeUnit(fields.requiredText("time_unit"), {.name = "time_unit"});
    fields.object("calendar", [&](Fields& calendar) { readCalendar(calendar, project); });
    fields.objects("parameters", [&](Fields& item) {
        project.parameters.push_back(readParameter(item, static_cast<int>(project.parameters.size())));
    });
    if (!fields.has("system")) {
        fields.require("model");
    } else if (project.model.states.empty()) {
        fields.object("system", [&](Fields& system) { project.system = readSystem(system); });
    } else {
        fields.leave("system");
        warnings.emplace_back(
            R"(The project has both a "model" and a "system", and the system has no effect. To use it, remove the model.)");
    }
    fields.object("model", [&](Fields& model) { readModel(model, project.model); });
    fields.objects("scenarios", [&](Fields& item) {
        const std::string name = item.requiredText("name");
        item.setPlace(Place::scenario(name));
        project.scenarios.push_back({name, item.changes(), item.unknown()});
    });
    readSections(fields, project.sections);
    project.unknown = fields.unknown();
}

/// Guesses each list's length from the objects' first keys, so that a long list is not moved and held twice as it
/// grows.
void reserveLists(Model& model, std::string_view text) {
    std::size_t states = 0;
    std::size_t transitions = 0;
    std::size_t actions = 0;
    for (std::size_t at = text.find('{'); at != std::string_view::npos; at = text.find('{', at)) {
        at = std::min(text.find('"', at), text.size());
        const std::string_view rest = text.substr(at);
        states += rest.starts_with(R"("name")") ? 1 : 0;
        transitions += rest.starts_with(R"("from")") ? 1 : 0;
        actions += rest.starts_with(R"("state")") ? 1 : 0;
    }
    model.states.edit().reserve(std::min(states, limits::states));
    model.transitions.edit().reserve(std::min(transitions, limits::transitions));
    model.actions.edit().reserve(std::min(actions, limits::transitions));
}

} // namespace

LoadedProject parseProject(std::string bytes, const Progress& progress) {
    if (looksLikeRecords(bytes)) {
        throw notAProject(bytes);
    }
    const std::string encoding = markedEncoding(bytes).value_or("UTF-8");
    const std::string text = toUtf8(std::move(bytes), encoding);
    if (!trimmed(text).starts_with('{')) {
        throw notAProject(text);
    }
    LoadedProject loaded;
    Model& model = loaded.project.model;
    reserveLists(model, text);
    const auto take = [&](std::string_view list, const JsonValue& item) {
        if (list == "states") {
            append(model.states, item, list, limits::states, readState, loaded.warnings);
        } else if (list == "transitions") {
            append(model.transitions, item, list, limits::transitions, readTransition, loaded.warnings);
        } else if (list == "actions") {
            append(model.actions, item, list, limits::transitions, readAction, loaded.warnings);
        } else {
            return false;
        }
        return true;
    };
    JsonValue root;
    try {
        parseJson(text, root, take, progress);
    } catch (const Error&) {
        // What cannot be read may belong to a later format, which is then the thing to report.
        if (root.kind == JsonValue::Kind::Object) {
            if (Fields start(root, {}, loaded.warnings); start.has("format")) {
                checkFormat(start);
            }
        }
        throw;
    }
    Fields fields(root, {}, loaded.warnings);
    checkFormat(fields);
    readProject(fields, loaded.project, loaded.warnings);
    return loaded;
}

LoadedProject loadProject(const std::filesystem::path& path, const Progress& progress) {
    try {
        return parseProject(readFile(path), progress);
    } catch (const Error& error) {
        throw error.inFile(pathText(path));
    }
}

} // namespace sojourn
