#include "core/project/settings/sensitivity_settings.hpp"

#include "core/project/file/fields.hpp"

namespace sojourn {

void readSection(Fields& fields, SensitivitySettings& settings) {
    settings.parameter = fields.text("parameter");
    settings.range = fields.range("range");
    settings.figure = fields.text("figure");
    settings.swing = fields.number("swing").value_or(settings.swing);
    settings.map = fields.texts("map");
}

void writeSection(JsonWriter& json, const SensitivitySettings& settings) {
    json.memberIfAny("parameter", settings.parameter);
    writeRange(json, "range", settings.range);
    json.memberIfAny("figure", settings.figure);
    json.member("swing", settings.swing);
    json.member("map", settings.map);
}

void followRename(SensitivitySettings& settings, const Rename& rename) {
    rename.follow(Rename::Kind::Parameter, settings.parameter);
    for (std::string& name : settings.map) {
        rename.follow(Rename::Kind::Parameter, name);
    }
}

} // namespace sojourn
