#include "core/project/settings/predict_settings.hpp"

#include "core/project/file/fields.hpp"

#include <algorithm>

namespace sojourn {

void readSection(Fields& fields, PredictSettings& settings) {
    settings.from = fields.text("from");
    settings.at = fields.number("at");
    settings.until = fields.number("until");
    settings.futures = std::clamp(fields.whole("futures", settings.futures), 0, PredictSettings::mostFutures);
    settings.seed = fields.whole("seed", settings.seed);
    fields.objects("findings", [&](Fields& item) {
        item.require("time");
        settings.findings.push_back({item.number("time").value_or(0), item.text("condition"), item.unknown()});
    });
    settings.age = fields.number("age").value_or(0);
    settings.series = fields.whole("series", settings.series);
    fields.objects("line", [&](Fields& item) {
        settings.line.push_back(
            {item.text("state"), item.number("age").value_or(0), item.whole("count", 1), item.unknown()});
    });
}

void writeSection(JsonWriter& json, const PredictSettings& settings) {
    json.memberIfAny("from", settings.from);
    json.member("at", settings.at);
    json.member("until", settings.until);
    json.member("futures", settings.futures);
    json.member("seed", settings.seed);
    json.objects("findings", settings.findings, [&](const Finding& finding) {
        json.member("time", finding.time);
        json.member("condition", finding.condition);
        writeUnknown(json, finding.unknown);
    });
    json.member("age", settings.age);
    json.member("series", settings.series);
    json.objects("line", settings.line, [&](const LineEntry& entry) {
        json.member("state", entry.state);
        json.member("age", entry.age);
        json.member("count", entry.count);
        writeUnknown(json, entry.unknown);
    });
}

void followRename(PredictSettings& settings, const Rename& rename) {
    rename.follow(Rename::Kind::State, settings.from);
    for (LineEntry& entry : settings.line) {
        rename.follow(Rename::Kind::State, entry.state);
    }
}

} // namespace sojourn
