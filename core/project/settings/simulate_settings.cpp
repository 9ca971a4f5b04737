#include "core/project/settings/simulate_settings.hpp"

#include "core/project/file/fields.hpp"

namespace sojourn {

void readSection(Fields& fields, SimulateSettings& settings) {
    settings.runs = fields.whole("runs", settings.runs);
    settings.until = fields.number("until");
    settings.seed = fields.whole("seed", settings.seed);
}

void writeSection(JsonWriter& json, const SimulateSettings& settings) {
    json.member("runs", settings.runs);
    json.member("until", settings.until);
    json.member("seed", settings.seed);
}

} // namespace sojourn
