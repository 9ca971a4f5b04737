#include "core/project/settings/report_settings.hpp"

#include "core/project/file/fields.hpp"

namespace sojourn {

void readSection(Fields& fields, ReportSettings& settings) {
    settings.author = fields.text("author");
    settings.company = fields.text("company");
    settings.logo = fields.text("logo");
    settings.paper = fields.word<Paper>("paper").value_or(Paper::A4);
    settings.leftOut = fields.texts("leave_out");
    settings.full = fields.flag("full");
    for (auto& [input, source] : fields.namedTexts("sources", "text in double quotes")) {
        settings.sources.push_back({std::move(input), std::move(source)});
    }
}

void writeSection(JsonWriter& json, const ReportSettings& settings) {
    json.memberIfAny("author", settings.author);
    json.memberIfAny("company", settings.company);
    json.member("paper", keyword(settings.paper));
    json.member("leave_out", settings.leftOut);
    json.member("full", settings.full ? std::optional(true) : std::nullopt);
    if (!settings.sources.empty()) {
        json.key("sources").object(
            [&] {
                for (const InputSource& one : settings.sources) {
                    json.member(one.input, one.source);
                }
            },
            JsonWriter::Layout::Lines);
    }
    json.memberIfAny("logo", settings.logo);
}

} // namespace sojourn
