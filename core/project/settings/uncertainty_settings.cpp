#include "core/project/settings/uncertainty_settings.hpp"

#include "core/project/file/fields.hpp"

namespace sojourn {

void readSection(Fields& fields, UncertaintySettings& settings) {
    settings.draws = fields.whole("draws", settings.draws);
    settings.seed = fields.whole("seed", settings.seed);
    fields.objects("correlations", [&](Fields& one) {
        settings.correlations.push_back(
            {one.text("first"), one.text("second"), one.number("value").value_or(0), one.unknown()});
    });
}

void writeSection(JsonWriter& json, const UncertaintySettings& settings) {
    json.member("draws", settings.draws);
    json.member("seed", settings.seed);
    json.objects("correlations", settings.correlations, [&](const Correlation& correlation) {
        json.member("first", correlation.first);
        json.member("second", correlation.second);
        json.member("value", correlation.value);
        writeUnknown(json, correlation.unknown);
    });
}

void followRename(UncertaintySettings& settings, const Rename& rename) {
    for (Correlation& correlation : settings.correlations) {
        rename.follow(Rename::Kind::Parameter, correlation.first);
        rename.follow(Rename::Kind::Parameter, correlation.second);
    }
}

} // namespace sojourn
