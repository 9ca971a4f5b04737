#include "core/project/settings/optimise_settings.hpp"

#include "core/project/file/fields.hpp"

namespace sojourn {

void readSection(Fields& fields, OptimiseSettings& settings) {
    if (fields.has("vary")) {
        std::vector<Varied>& vary = settings.vary.emplace();
        fields.objects("vary", [&](Fields& item) {
            item.require("name");
            item.require("bounds");
            vary.push_back({item.text("name"), item.range("bounds").value_or(Range()), item.unknown()});
        });
    }
    if (fields.has("whole")) {
        settings.whole = fields.flag("whole");
    }
    settings.maxUnavailability = fields.number("max_unavailability");
    settings.maxStops = fields.number("max_stops");
    settings.objective = Objective::parse(fields.text("objective", "cost"), fields.place());
}

void writeSection(JsonWriter& json, const OptimiseSettings& settings) {
    if (settings.vary) {
        json.objects("vary", *settings.vary, [&](const Varied& varied) {
            json.member("name", varied.name);
            writeRange(json, "bounds", varied.bounds);
            writeUnknown(json, varied.unknown);
        });
    }
    json.member("whole", settings.whole);
    json.member("max_unavailability", settings.maxUnavailability);
    json.member("max_stops", settings.maxStops);
    json.member("objective", settings.objective.text());
}

void followRename(OptimiseSettings& settings, const Rename& rename) {
    if (settings.vary) {
        for (Varied& varied : *settings.vary) {
            rename.follow(Rename::Kind::Parameter, varied.name);
        }
    }
}

} // namespace sojourn
