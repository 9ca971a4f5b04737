#include "core/project/settings/records/plan_settings.hpp"

#include "core/project/file/fields.hpp"

namespace sojourn {
namespace {

void readEffort(Fields& fields, std::string_view key, Effort& effort) {
    fields.object(key, [&](Fields& one) {
        effort = {one.number("cost"), one.number("time").value_or(effort.time),
                  one.word<TimeUnit>("unit").value_or(effort.unit), one.unknown()};
    });
}

void writeEffort(JsonWriter& json, std::string_view key, const Effort& effort) {
    json.key(key).object([&] {
        json.member("cost", effort.cost);
        json.member("time", effort.time);
        json.member("unit", keyword(effort.unit));
        writeUnknown(json, effort.unknown);
    });
}

} // namespace

void readSection(Fields& fields, PlanSettings& settings) {
    readEffort(fields, "inspection", settings.inspection);
    readEffort(fields, "renewal", settings.renewal);
    readEffort(fields, "failure", settings.failure);
    settings.shortest = fields.number("shortest");
    settings.longest = fields.number("longest");
    settings.step = fields.number("step");
    settings.presentInterval = fields.number("present_interval");
    settings.presentGrade = fields.text("present_grade");
}

void writeSection(JsonWriter& json, const PlanSettings& settings) {
    writeEffort(json, "inspection", settings.inspection);
    writeEffort(json, "renewal", settings.renewal);
    writeEffort(json, "failure", settings.failure);
    json.member("shortest", settings.shortest);
    json.member("longest", settings.longest);
    json.member("step", settings.step);
    json.member("present_interval", settings.presentInterval);
    json.memberIfAny("present_grade", settings.presentGrade);
}

void followRename(PlanSettings& settings, const Rename& rename) {
    rename.follow(Rename::Kind::State, settings.presentGrade);
}

void readSection(Fields& fields, RankingSettings& settings) {
    settings.within = fields.number("within");
    settings.date = fields.text("date");
    settings.since = fields.number("since").value_or(0);
    settings.interval = fields.number("interval");
}

void writeSection(JsonWriter& json, const RankingSettings& settings) {
    json.member("within", settings.within);
    json.memberIfAny("date", settings.date);
    json.member("since", settings.since);
    json.member("interval", settings.interval);
}

} // namespace sojourn
