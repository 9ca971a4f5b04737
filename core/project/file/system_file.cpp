#include "core/project/file/system_file.hpp"

namespace sojourn {

namespace {

Component readComponent(Fields& fields, int index) {
    Component component{fields.requiredText("name")};
    fields.setPlace({Place::Kind::Component, component.name, index});
    component.count = fields.value("count").value_or(1);
    component.rate = fields.requiredValue("rate");
    component.repair = fields.value("repair");
    component.repairCost = fields.value("repair_cost").value_or(0);
    component.crew = fields.text("crew");
    component.running = fields.value("running");
    component.standbyWear = fields.value("standby_wear").value_or(0);
    component.startFailure = fields.value("start_failure").value_or(0);
    component.commonCause = fields.value("common_cause").value_or(0);
    fields.object("spares", [&](Fields& spares) {
        component.spares = Spares{spares.value("stock").value_or(0), spares.requiredValue("lead_time"),
                                  spares.value("cost_rate").value_or(0), spares.unknown()};
    });
    component.unknown = fields.unknown();
    return component;
}

Works readWorks(Fields& fields) {
    const bool all = fields.has("all");
    const bool any = fields.has("any");
    if (static_cast<int>(all) + static_cast<int>(any) + static_cast<int>(fields.has("at_least")) != 1) {
        throw Error(fields.place(), R"(Each part of it needs just one of "all", "any" and "at_least".)",
                    R"(Write {"all": [...]}, {"any": [...]} or {"at_least": 2, "of": [...]}.)");
    }
    Works works{all ? Works::Kind::All : any ? Works::Kind::Any : Works::Kind::AtLeast};
    if (works.kind == Works::Kind::AtLeast) {
        works.atLeast = fields.requiredValue("at_least");
        fields.require("of");
    }
    fields.items(
        all   ? "all"
        : any ? "any"
              : "of",
        [&](std::string name) { works.of.push_back(Works::named(std::move(name))); },
        [&](Fields& part) { works.of.push_back(readWorks(part)); });
    works.unknown = fields.unknown();
    return works;
}

void writeUnlessOne(JsonWriter& json, std::string_view key, const Value& value) {
    if (value != Value(1)) {
        writeValue(json, key, value);
    }
}

void writeComponent(JsonWriter& json, const Component& component) {
    json.member("name", component.name);
    writeUnlessOne(json, "count", component.count);
    if (component.running) {
        writeValue(json, "running", *component.running);
    }
    writeValue(json, "rate", component.rate);
    if (component.repair) {
        writeValue(json, "repair", *component.repair);
    }
    writeUnlessZero(json, "repair_cost", component.repairCost);
    json.memberIfAny("crew", component.crew);
    writeUnlessZero(json, "standby_wear", component.standbyWear);
    writeUnlessZero(json, "start_failure", component.startFailure);
    writeUnlessZero(json, "common_cause", component.commonCause);
    if (component.spares) {
        json.key("spares").object([&, spares = *component.spares] {
            writeValue(json, "stock", spares.stock);
            writeValue(json, "lead_time", spares.leadTime);
            writeUnlessZero(json, "cost_rate", spares.costRate);
            writeUnknown(json, spares.unknown);
        });
    }
    writeUnknown(json, component.unknown);
}

void writeWorks(JsonWriter& json, const Works& works, JsonWriter::Layout layout) {
    using enum Works::Kind;
    if (works.kind == Component) {
        json.value(works.component);
        return;
    }
    json.object(
        [&] {
            if (works.kind == AtLeast) {
                writeValue(json, "at_least", works.atLeast);
            }
            json.key(works.kind == All   ? "all"
                     : works.kind == Any ? "any"
                                         : "of")
                .array(
                    [&] {
                        for (const Works& part : works.of) {
                            writeWorks(json, part, JsonWriter::Layout::Inline);
                        }
                    },
                    layout);
            writeUnknown(json, works.unknown);
        },
        layout);
}

} // namespace

System readSystem(Fields& fields) {
    System system;
    fields.require("components");
    fields.objects("components", [&](Fields& item) {
        system.components.push_back(readComponent(item, static_cast<int>(system.components.size())));
    });
    if (fields.holdsObject("works")) {
        fields.object("works", [&](Fields& works) { system.works = readWorks(works); });
    } else {
        system.works = Works::named(fields.requiredText("works"));
    }
    fields.objects("crews", [&](Fields& item) {
        const std::string name = item.requiredText("name");
        item.setPlace({Place::Kind::Crew, name, static_cast<int>(system.crews.size())});
        system.crews.push_back(
            {name, item.value("count").value_or(1), item.value("cost_rate").value_or(0), item.unknown()});
    });
    system.downtimeCost = fields.value("downtime_cost").value_or(0);
    system.unknown = fields.unknown();
    return system;
}

void writeSystem(JsonWriter& json, const System& system) {
    json.objects("components", system.components, [&](const Component& component) { writeComponent(json, component); });
    writeWorks(json.key("works"), system.works, JsonWriter::Layout::Lines);
    if (!system.crews.empty()) {
        json.objects("crews", system.crews, [&](const Crew& crew) {
            json.member("name", crew.name);
            writeValue(json, "count", crew.count);
            writeUnlessZero(json, "cost_rate", crew.costRate);
            writeUnknown(json, crew.unknown);
        });
    }
    writeUnlessZero(json, "downtime_cost", system.downtimeCost);
    writeUnknown(json, system.unknown);
}

Phase readPhase(Fields& fields, int index) {
    Phase phase{fields.text("name", "Phase " + std::to_string(index + 1))};
    fields.setPlace({Place::Kind::Phase, phase.name, index});
    phase.length = fields.requiredValue("length");
    phase.times = fields.value("times").value_or(1);
    phase.set = fields.namedValues("set");
    for (auto& [from, to] : fields.namedTexts("then", "the name of a state in double quotes")) {
        phase.then.push_back({std::move(from), std::move(to)});
    }
    phase.unknown = fields.unknown();
    return phase;
}

void writePhase(JsonWriter& json, const Phase& phase) {
    json.member("name", phase.name);
    writeValue(json, "length", phase.length);
    writeUnlessOne(json, "times", phase.times);
    writeNamedValues(json, "set", phase.set);
    if (!phase.then.empty()) {
        json.key("then").object([&] {
            for (const Phase::Move& move : phase.then) {
                json.member(move.from, move.to);
            }
        });
    }
    writeUnknown(json, phase.unknown);
}

} // namespace sojourn
