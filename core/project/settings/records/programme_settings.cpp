#include "core/project/settings/records/programme_settings.hpp"

#include "core/project/file/fields.hpp"

namespace sojourn {

void readSection(Fields& fields, ProgrammeSettings& settings) {
    settings.years = fields.whole("years", settings.years);
    settings.gap = fields.whole("gap", settings.gap);
    settings.budgets = fields.numbers("budgets");
    settings.targetGrade = fields.text("target_grade");
    settings.targetShare = fields.number("target_share").value_or(settings.targetShare);
    settings.replacesFailures = fields.flag("replaces_failures");
    fields.objects("commitments", [&](Fields& one) {
        settings.commitments.push_back({one.text("asset"), one.whole("year", 1), one.text("treatment"), one.unknown()});
    });
}

void writeSection(JsonWriter& json, const ProgrammeSettings& settings) {
    json.member("years", settings.years);
    json.member("gap", settings.gap);
    json.member("budgets", settings.budgets);
    json.memberIfAny("target_grade", settings.targetGrade);
    json.member("target_share", settings.targetShare);
    json.member("replaces_failures", settings.replacesFailures);
    json.objects("commitments", settings.commitments, [&](const Commitment& commitment) {
        json.member("asset", commitment.asset);
        json.member("year", commitment.year);
        json.member("treatment", commitment.treatment);
        writeUnknown(json, commitment.unknown);
    });
}

void followRename(ProgrammeSettings& settings, const Rename& rename) {
    rename.follow(Rename::Kind::State, settings.targetGrade);
}

} // namespace sojourn
