#include "core/project/settings/sensitivity_settings.hpp"

#include "core/project/fields.hpp"

namespace sojourn {

void readSection(Fields& fields, SensitivitySettings& settings) {
    settings.parameter = fields.text("parameter");
    settings.range = fields.range("range");
}

void writeSection(JsonWriter& json, const SensitivitySettings& settings) {
    json.memberIfAny("parameter", settings.parameter);
    writeRange(json, "range", settings.range);
}

void followRename(SensitivitySettings& settings, const Rename& rename) {
    rename.follow(Rename::Kind::Parameter, settings.parameter);
}

} // namespace sojourn
