#include "core/project/settings/records/fleet_settings.hpp"

#include "core/project/file/fields.hpp"

namespace sojourn {

void readSection(Fields& fields, FleetSettings& settings) {
    fields.objects("counts", [&](Fields& one) {
        settings.counts.push_back({one.text("state"), one.number("count").value_or(0), one.unknown()});
    });
    settings.steps = fields.whole("steps", settings.steps);
    settings.aim = fields.word<FleetAim>("aim").value_or(settings.aim);
    settings.budget = fields.number("budget");
    settings.target = fields.number("target").value_or(settings.target);
    settings.treatments = readTreatments(fields);
}

void writeSection(JsonWriter& json, const FleetSettings& settings) {
    json.objects("counts", settings.counts, [&](const FleetCount& count) {
        json.member("state", count.state);
        json.member("count", count.count);
        writeUnknown(json, count.unknown);
    });
    json.member("steps", settings.steps);
    json.member("aim", keyword(settings.aim));
    json.member("budget", settings.budget);
    json.member("target", settings.target);
    writeTreatments(json, settings.treatments);
}

void followRename(FleetSettings& settings, const Rename& rename) {
    for (FleetCount& count : settings.counts) {
        rename.follow(Rename::Kind::State, count.state);
    }
    followRename(settings.treatments, rename);
}

std::optional<std::vector<Treatment>> readTreatments(Fields& fields) {
    if (!fields.has("treatments")) {
        return std::nullopt;
    }
    std::vector<Treatment> treatments;
    fields.objects("treatments", [&](Fields& one) {
        const double days = one.number("days").value_or(0);
        treatments.push_back({one.text("name"), one.text("state"), one.number("cost").value_or(0), one.text("result"),
                              one.number("success").value_or(1), one.unknown(), days});
    });
    return treatments;
}

void writeTreatments(JsonWriter& json, const std::optional<std::vector<Treatment>>& treatments) {
    if (treatments) {
        json.objects("treatments", *treatments, [&](const Treatment& treatment) {
            json.member("name", treatment.name);
            json.member("state", treatment.state);
            json.member("cost", treatment.cost);
            json.member("result", treatment.result);
            json.member("success", treatment.success);
            if (treatment.days != 0) {
                json.member("days", treatment.days);
            }
            writeUnknown(json, treatment.unknown);
        });
    }
}

void followRename(std::optional<std::vector<Treatment>>& treatments, const Rename& rename) {
    if (treatments) {
        for (Treatment& treatment : *treatments) {
            rename.follow(Rename::Kind::State, treatment.state);
            rename.follow(Rename::Kind::State, treatment.result);
        }
    }
}

} // namespace sojourn
