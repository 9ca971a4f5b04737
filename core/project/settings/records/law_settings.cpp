#include "core/project/settings/records/law_settings.hpp"

#include "core/project/file/fields.hpp"

#include <algorithm>

namespace sojourn {

void readSection(Fields& fields, LawSettings& settings) {
    settings.law = fields.word<Law>("law");
    settings.pick = fields.word<LawPick>("pick");
    settings.cut = fields.text("cut");
    settings.options.misgrading = fields.flag("misgrading");
    settings.options.misread = fields.texts("misread");
    settings.options.repairs = fields.flag("repairs");
    settings.options.allow = fields.texts("allow");
    settings.options.exact = fields.texts("exact");
    settings.options.perTransition = fields.flag("per_transition");
    fields.objects("judgements", [&](Fields& item) {
        item.require("state");
        item.require("mean_stay");
        const Range stay = item.range("mean_stay").value_or(Range());
        settings.options.judgements.push_back({item.text("state"), stay.low, stay.high, item.unknown()});
    });
    settings.asset = fields.texts("asset");
    settings.refits = std::clamp(fields.whole("refits", settings.refits), 2, LawSettings::mostRefits);
    settings.seed = fields.whole("seed", settings.seed);
}

void writeSection(JsonWriter& json, const LawSettings& settings) {
    if (settings.law) {
        json.member("law", keyword(*settings.law));
    }
    if (settings.pick) {
        json.member("pick", keyword(*settings.pick));
    }
    json.memberIfAny("cut", settings.cut);
    if (settings.options.misreads() || settings.options.repairs) {
        json.member("misgrading", settings.options.misgrading);
        json.member("misread", settings.options.misread);
        json.member("repairs", settings.options.repairs);
    }
    json.member("allow", settings.options.allow);
    json.member("exact", settings.options.exact);
    json.member("per_transition", settings.options.perTransition);
    json.objects("judgements", settings.options.judgements, [&](const Judgement& judgement) {
        json.member("state", judgement.state);
        writeRange(json, "mean_stay", Range{judgement.low, judgement.high});
        writeUnknown(json, judgement.unknown);
    });
    json.member("asset", settings.asset);
    json.member("refits", settings.refits);
    json.member("seed", settings.seed);
}

} // namespace sojourn
