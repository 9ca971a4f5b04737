#include "core/project/settings/policy_settings.hpp"

#include "core/project/file/fields.hpp"

namespace sojourn {

void readSection(Fields& fields, PolicySettings& settings) {
    settings.goal.objective = Objective::parse(fields.text("objective", "cost"), fields.place());
    settings.goal.interest = fields.number("interest");
    if (fields.has("horizon")) {
        settings.goal.horizon = fields.whole("horizon", 1);
    }
    settings.goal.maxFailure = fields.number("max_failure_probability");
    settings.byHand = fields.policy();
    settings.risk = fields.number("risk").value_or(settings.risk);
    settings.map = fields.texts("map");
}

void writeSection(JsonWriter& json, const PolicySettings& settings) {
    json.member("objective", settings.goal.objective.text());
    json.member("interest", settings.goal.interest);
    json.member("horizon", settings.goal.horizon);
    json.member("max_failure_probability", settings.goal.maxFailure);
    writePolicy(json, settings.byHand);
    json.member("risk", settings.risk);
    if (!settings.map.empty()) {
        json.member("map", settings.map);
    }
}

void followRename(PolicySettings& settings, const Rename& rename) {
    // The rules set by hand are edited with all other rules, in editing.cpp.
    for (std::string& name : settings.map) {
        rename.follow(Rename::Kind::Parameter, name);
    }
}

} // namespace sojourn
