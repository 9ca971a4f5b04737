#include "core/project/settings/records/plan_settings.hpp"

#include "core/base/text.hpp"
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

std::vector<GradeCost> readGradeCosts(Fields& fields) {
    std::vector<GradeCost> costs;
    for (const NamedValue& cost : fields.namedValues("grade_costs")) {
        if (!cost.value.isNumber()) {
            throw Error(fields.place(), "The cost of time in " + inQuotes(cost.name) + " is not a number.",
                        "Write a number under \"grade_costs\".");
        }
        costs.push_back({cost.name, cost.value.number()});
    }
    return costs;
}

void writeGradeCosts(JsonWriter& json, const std::vector<GradeCost>& costs) {
    json.key("grade_costs").object([&] {
        for (const GradeCost& cost : costs) {
            json.member(cost.grade, cost.cost);
        }
    });
}

void readSection(Fields& fields, PlanSettings& settings) {
    readEffort(fields, "inspection", settings.inspection);
    readEffort(fields, "renewal", settings.renewal);
    readEffort(fields, "failure", settings.failure);
    settings.shortest = fields.number("shortest");
    settings.longest = fields.number("longest");
    settings.step = fields.number("step");
    settings.presentInterval = fields.number("present_interval");
    settings.presentGrade = fields.text("present_grade");
    settings.perGrade = fields.flag("per_grade", true);
    fields.objects("rules", [&](Fields& rule) {
        settings.rules.push_back({rule.text("grade"), rule.text("action"), rule.number("interval"), rule.unknown()});
    });
    settings.firstInterval = fields.number("first_interval");
    settings.hiddenFailure = fields.flag("hidden_failure");
    settings.gradeCosts = readGradeCosts(fields);
    settings.downtimeCost = fields.number("downtime_cost");
    settings.interest = fields.number("interest");
    settings.maxFailureRate = fields.number("max_failure_rate");
    settings.by = fields.has("by") ? std::optional(fields.text("by")) : std::nullopt;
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
    if (!settings.perGrade) {
        json.member("per_grade", false);
    }
    if (!settings.rules.empty()) {
        json.objects("rules", settings.rules, [&](const FixedRule& rule) {
            json.member("grade", rule.grade);
            json.memberIfAny("action", rule.action);
            json.member("interval", rule.interval);
            writeUnknown(json, rule.unknown);
        });
    }
    json.member("first_interval", settings.firstInterval);
    if (settings.hiddenFailure) {
        json.member("hidden_failure", true);
    }
    if (!settings.gradeCosts.empty()) {
        writeGradeCosts(json, settings.gradeCosts);
    }
    json.member("downtime_cost", settings.downtimeCost);
    json.member("interest", settings.interest);
    json.member("max_failure_rate", settings.maxFailureRate);
    json.member("by", settings.by);
}

void followRename(PlanSettings& settings, const Rename& rename) {
    rename.follow(Rename::Kind::State, settings.presentGrade);
    for (FixedRule& rule : settings.rules) {
        rename.follow(Rename::Kind::State, rule.grade);
    }
    for (GradeCost& cost : settings.gradeCosts) {
        rename.follow(Rename::Kind::State, cost.grade);
    }
}

void readSection(Fields& fields, RankingSettings& settings) {
    settings.within = fields.number("within");
    settings.date = fields.text("date");
    settings.since = fields.number("since").value_or(0);
    settings.interval = fields.number("interval");
    settings.byRisk = fields.flag("by_risk");
}

void writeSection(JsonWriter& json, const RankingSettings& settings) {
    json.member("within", settings.within);
    json.memberIfAny("date", settings.date);
    json.member("since", settings.since);
    json.member("interval", settings.interval);
    if (settings.byRisk) {
        json.member("by_risk", true);
    }
}

} // namespace sojourn
