#include "core/base/text.hpp"
#include "core/present/maintain/rules_answer.hpp"

namespace sojourn {

namespace {

constexpr auto lines = JsonWriter::Layout::Lines;

void writePractice(JsonWriter& json, const RulesProblem& problem, const Practice& practice) {
    json.member("interval", practice.interval);
    json.member("renew_at", problem.grades[practice.renewAt]);
}

void writeRulesOf(JsonWriter& json, const RulesPlan& plan) {
    const RulesProblem& problem = plan.problem;
    const auto writeAll = [&] {
        for (const int grade : plan.found) {
            json.key(problem.grades[grade]).object([&] {
                json.member("action", problem.actionName(plan.best.rules.found[grade].action));
                json.member("interval", plan.intervalAfter(grade));
            });
        }
    };
    json.key("rules").object(writeAll, lines);
    json.member("first_interval", plan.times[plan.best.rules.first]);
    json.objects("curves", plan.curves, [&](const RulesPlan::Curve& curve) {
        json.memberIfAny("grade", curve.grade < 0 ? "" : problem.grades[curve.grade]);
        json.member("within_one_percent", std::vector{curve.nearBest.low, curve.nearBest.high});
        json.member("costs", curve.costs);
    });
}

void writePlanOf(JsonWriter& json, const RulesPlan& plan) {
    const RulesProblem& problem = plan.problem;
    const RulesOutcome& outcome = plan.best.outcome;
    if (problem.perGrade) {
        json.key("interval").null();
        json.key("renew_at").null();
    } else {
        writePractice(json, problem, plan.simplePractice);
    }
    json.member("rule", capitalised(rulesInWords(plan)));
    writeRulesOf(json, plan);
    json.key("cost").object([&] {
        json.member("total", outcome.total());
        for (const Role role : allRoles) {
            json.member(keyword(role), outcome.cost[role]);
        }
        json.member("lost_output", outcome.lostOutput);
    });
    json.member("present_value", plan.discount > 0 ? std::optional(outcome.total() / plan.discount) : std::nullopt);
    json.member("failure_rate", outcome.failureRate);
    json.member("mtbf", 1 / outcome.failureRate);
    json.member("availability", outcome.availability);
    json.member("unavailability", 1 - outcome.availability);
    const auto beside = [&](const RulesOutcome& other) {
        json.member("cost", other.total());
        json.member("saving", other.total() - outcome.total());
        json.member("failure_rate", other.failureRate);
    };
    for (const auto& [key, practice, priced] : {std::tuple{"one_interval", plan.simplePractice, plan.simple},
                                                {"present", problem.present.value_or(Practice()), plan.present}}) {
        const auto write = [&, &practice = practice, &priced = priced] {
            writePractice(json, problem, practice);
            beside(priced.value_or(PricedRules()).outcome);
        };
        priced ? json.key(key).object(write) : json.key(key).null();
    }
    json.key("run_to_failure").object([&] { beside(plan.runToFailure); });
    json.member("sure_inspections", plan.sureInspections);
    json.member("without_fixed_rules", plan.unfixed);
    json.member("intervals", problem.intervals);
    json.key("costs").object([&] {
        for (const PlanCurve& curve : plan.simpleCurves) {
            json.member(problem.grades[curve.renewAt], curve.costs);
        }
    });
}

} // namespace

void writeRules(JsonWriter& json, const NetworkPlan& network, const std::optional<PlanDoubt>& doubt) {
    writePlanOf(json, network.plan);
    if (doubt) {
        json.key("doubt").object([&] {
            json.member("draws", doubt->draws);
            json.member("cost", std::vector{doubt->cost.low, doubt->cost.high});
            json.member("beats_present", doubt->beatsPresent);
            json.member("beats_one_interval", doubt->beatsSimple);
            json.member("beats_run_to_failure", doubt->beatsRunToFailure);
        });
    }
    const auto writeKinds = [&] {
        for (const NetworkPlan::Kind& kind : network.kinds) {
            const auto writeKind = [&] {
                json.member("assets", static_cast<long>(kind.assets));
                writePlanOf(json, kind.plan);
            };
            json.key(kind.name).object(writeKind, lines);
        }
    };
    if (!network.kinds.empty()) {
        json.key("kinds").object(writeKinds, lines);
    }
    json.member("network_cost", network.assets > 0 ? std::optional(network.total()) : std::nullopt);
}

Table rulesRows(const NetworkPlan& network) {
    Table table{.columns = {"kind", "grade", "action", "interval", "cost"}};
    const auto add = [&](const std::string& kind, const RulesPlan& plan) {
        table.rows.push_back({kind, "new", "", plan.times[plan.best.rules.first], plan.best.outcome.total()});
        for (const int grade : plan.found) {
            table.rows.push_back({kind, plan.problem.grades[grade],
                                  plan.problem.actionName(plan.best.rules.found[grade].action),
                                  plan.intervalAfter(grade), plan.best.outcome.total()});
        }
    };
    for (const NetworkPlan::Kind& kind : network.kinds) {
        add(kind.name, kind.plan);
    }
    if (network.kinds.empty()) {
        add("", network.plan);
    }
    return table;
}

} // namespace sojourn
