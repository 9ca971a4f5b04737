#include "core/base/files.hpp"
#include "core/project/file/fields.hpp"
#include "core/project/file/file.hpp"
#include "core/project/file/section_list.hpp"

#include "core/project/file/system_file.hpp"
#include <sstream>

namespace sojourn {
namespace {

void write(JsonWriter& json, const Parameter& parameter) {
    json.member("name", parameter.name);
    json.memberIfAny("label", parameter.label);
    json.member("kind", keyword(parameter.kind));
    writeValue(json, "value", parameter.value);
    if (parameter.unit) {
        json.member("unit", keyword(*parameter.unit));
    }
    writeRange(json, "range", parameter.range);
    writeRange(json, "interval", parameter.interval);
    json.memberIfAny("source", parameter.source);
    json.member("placeholder", parameter.placeholder);
}

void writeDuration(JsonWriter& json, const Duration& duration) {
    if (duration.distribution == Distribution::Exponential && duration.unknown.empty()) {
        writeValue(json, "duration", duration.first);
        return;
    }
    json.key("duration").object([&] {
        const auto names = numberNames(duration.distribution);
        json.member("distribution", keyword(duration.distribution));
        writeValue(json, names[0], duration.first);
        if (!names[1].empty()) {
            writeValue(json, names[1], duration.second);
        }
        writeUnknown(json, duration.unknown);
    });
}

void write(JsonWriter& json, const State& state) {
    json.member("name", state.name);
    json.member("role", keyword(state.role));
    json.memberIfAny("condition", state.condition);
    if (state.duration) {
        writeDuration(json, *state.duration);
    }
    writeUnlessZero(json, "cost", state.cost);
    writeUnlessZero(json, "cost_rate", state.costRate);
    writeNamedValues(json, "rewards", state.rewards);
    writeNamedValues(json, "seen_as", state.seenAs);
    if (state.position) {
        json.member("position", std::vector{state.position->x, state.position->y});
    }
}

void write(JsonWriter& json, const Transition& transition) {
    json.member("from", transition.from);
    json.member("to", transition.to);
    if (transition.exponent) {
        json.key("rate").object([&] {
            writeNamedValues(json, "power", {{"a", transition.amount}, {"b", *transition.exponent}});
        });
    } else {
        writeValue(json, transition.kind == Transition::Kind::Rate ? "rate" : "probability", transition.amount);
    }
    json.memberIfAny("timer", transition.timer);
    json.memberIfAny("action", transition.action);
}

void write(JsonWriter& json, const Action& action) {
    json.member("state", action.state);
    json.member("name", action.name);
    writeUnlessZero(json, "cost", action.cost);
}

void write(JsonWriter& json, const Scenario& scenario) {
    json.member("name", scenario.name);
    if (scenario.changes.set.empty()) {
        json.key("set").object([] {});
    }
    writeChanges(json, scenario.changes);
}

template <class Items>
void writeList(JsonWriter& json, std::string_view key, const Items& items, const Progress& progress) {
    json.objects(key, items, [&](const auto& item) {
        progress.check();
        write(json, item);
        writeUnknown(json, item.unknown);
    });
}

void writeModel(JsonWriter& json, const Model& model, const Progress& progress) {
    json.member("time", keyword(model.time));
    if (model.time == TimeKind::Discrete || model.step != Value(1)) {
        writeValue(json, "step", model.step);
    }
    json.memberIfAny("start", model.start);
    if (model.time == TimeKind::Continuous || model.timers != Timers::Random) {
        json.member("timers", keyword(model.timers));
    }
    writeList(json, "states", model.states, progress);
    if (!model.actions.empty()) {
        writeList(json, "actions", model.actions, progress);
    }
    writeList(json, "transitions", model.transitions, progress);
    if (!model.phases.empty()) {
        json.objects("phases", model.phases, [&](const Phase& phase) { writePhase(json, phase); });
    }
    writePolicy(json, model.policy);
    writeUnknown(json, model.unknown);
}

void writeMembers(JsonWriter& json, const Project& project, const Progress& progress) {
    json.member("format", formatVersion);
    json.memberIfAny("title", project.title);
    json.memberIfAny("notes", project.notes);
    json.member("time_unit", keyword(project.timeUnit));
    json.memberIfAny("currency", project.currency);
    if (project.calendar != Calendar() || !project.unknownInCalendar.empty()) {
        json.key("calendar").object([&] {
            json.member("days_per_year", project.calendar.daysPerYear);
            json.member("weeks_per_year", project.calendar.weeksPerYear);
            writeUnknown(json, project.unknownInCalendar);
        });
    }
    writeList(json, "parameters", project.parameters, progress);
    if (project.system) {
        json.key("system").object([&, system = &*project.system] { writeSystem(json, *system); },
                                  JsonWriter::Layout::Lines);
    }
    if (!project.system || project.model != Model()) {
        json.key("model").object([&] { writeModel(json, project.model, progress); }, JsonWriter::Layout::Lines);
    }
    if (!project.scenarios.empty()) {
        writeList(json, "scenarios", project.scenarios, progress);
    }
    writeSections(json, project.sections);
    writeUnknown(json, project.unknown);
}

} // namespace

void writeProject(std::ostream& out, const Project& project, const Progress& progress) {
    JsonWriter json(out);
    json.object([&] { writeMembers(json, project, progress); }, JsonWriter::Layout::Lines);
    out << '\n';
}

std::string projectText(const Project& project) {
    std::ostringstream text;
    writeProject(text, project);
    return std::move(text).str();
}

void saveProject(const Project& project, const std::filesystem::path& path, const Progress& progress) {
    writeFile(path, [&](std::ostream& out) { writeProject(out, project, progress); });
}

} // namespace sojourn
