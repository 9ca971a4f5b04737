#include "core/project/settings/analyse_settings.hpp"

#include "core/project/file/fields.hpp"

namespace sojourn {

void readSection(Fields& fields, AnalyseSettings& settings) {
    settings.from = fields.text("from");
    settings.to = fields.text("to");
    settings.at = fields.number("at");
    settings.until = fields.number("until");
    settings.within = fields.number("within");
    settings.logarithmicTime = fields.flag("logarithmic_time");
    settings.logarithmicChance = fields.flag("logarithmic_chance");
    settings.step = fields.number("step");
}

void writeSection(JsonWriter& json, const AnalyseSettings& settings) {
    json.memberIfAny("from", settings.from);
    json.memberIfAny("to", settings.to);
    json.member("at", settings.at);
    json.member("until", settings.until);
    json.member("within", settings.within);
    json.member("logarithmic_time", settings.logarithmicTime);
    json.member("logarithmic_chance", settings.logarithmicChance);
    json.member("step", settings.step);
}

void followRename(AnalyseSettings& settings, const Rename& rename) {
    rename.follow(Rename::Kind::State, settings.from);
    rename.follow(Rename::Kind::State, settings.to);
}

} // namespace sojourn
