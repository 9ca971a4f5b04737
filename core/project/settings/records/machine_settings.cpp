#include "core/project/settings/records/machine_settings.hpp"

#include "core/project/file/fields.hpp"

namespace sojourn {

void readSection(Fields& fields, MachineSettings& settings) {
    settings.scale = fields.number("scale");
    settings.shape = fields.number("shape");
    settings.kept = fields.number("kept");
    settings.useAYear = fields.number("use_a_year");
}

void writeSection(JsonWriter& json, const MachineSettings& settings) {
    json.member("scale", settings.scale);
    json.member("shape", settings.shape);
    json.member("kept", settings.kept);
    json.member("use_a_year", settings.useAYear);
}

} // namespace sojourn
