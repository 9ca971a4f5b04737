#include "core/project/settings/safety_settings.hpp"

#include "core/project/file/fields.hpp"
#include "core/project/file/section_list.hpp"

namespace sojourn {

void readSection(Fields& fields, SafetySettings& settings) {
    settings.test = fields.text("test");
}

void writeSection(JsonWriter& json, const SafetySettings& settings) {
    json.member("test", settings.test);
}

void followRename(SafetySettings& settings, const Rename& rename) {
    rename.follow(Rename::Kind::Parameter, settings.test);
}

} // namespace sojourn
