#include "core/project/settings/report_settings.hpp"

#include "core/project/file/fields.hpp"

namespace sojourn {

void readSection(Fields& fields, ReportSettings& settings) {
    settings.author = fields.text("author");
    settings.company = fields.text("company");
    settings.logo = fields.text("logo");
    settings.paper = fields.word<Paper>("paper").value_or(Paper::A4);
    settings.leftOut = fields.texts("leave_out");
}

void writeSection(JsonWriter& json, const ReportSettings& settings) {
    json.memberIfAny("author", settings.author);
    json.memberIfAny("company", settings.company);
    json.member("paper", keyword(settings.paper));
    json.member("leave_out", settings.leftOut);
    json.memberIfAny("logo", settings.logo);
}

} // namespace sojourn
