#include "core/present/maintain/plan_json.hpp"

#include "core/base/text.hpp"
#include "core/present/chain/simulation_json.hpp"
#include "core/present/chain/solution_json.hpp"
#include "core/present/maintain/plan_answer.hpp"

namespace sojourn {

void writePlan(JsonWriter& json, const InspectionPlan& plan) {
    json.member("interval", plan.best.interval);
    json.member("renew_at", plan.grades()[plan.best.renewAt]);
    json.member("rule", capitalised(ruleOf(plan, plan.best)));
    json.key("rules").object([&] {
        for (int grade = 0; grade + 1 < std::ssize(plan.grades()); ++grade) {
            json.key(plan.grades()[grade]).object([&] {
                json.member("action", grade < plan.best.renewAt ? "Leave" : "Renew");
                json.member("interval", plan.best.interval);
            });
        }
    });
    json.member("first_interval", plan.best.interval);
    json.member("failure_rate", 1 / plan.solution.mtbf);
    writeSolution(json, plan.solution);
    const auto beside = [&](const Solution& other) {
        json.member("cost", other.cost.total());
        json.member("saving", other.cost.total() - plan.solution.cost.total());
    };
    json.key("present").object([&] {
        json.member("interval", plan.present.interval);
        json.member("renew_at", plan.grades()[plan.present.renewAt]);
        beside(plan.presentSolution);
        json.member("stated", plan.presentStated);
    });
    json.key("run_to_failure").object([&] { beside(plan.runToFailure); });
    json.member("intervals", plan.intervals);
    json.key("costs").object([&] {
        for (const PlanCurve& curve : plan.curves) {
            json.member(plan.grades()[curve.renewAt], curve.costs);
        }
    });
    if (!plan.ageing) {
        json.key("ageing").null();
        return;
    }
    json.key("ageing").object([&] {
        json.member("law", keyword(plan.ageing->law));
        json.member("aic_lead", plan.ageing->lead);
        if (const std::optional<Estimate>& cost = plan.ageing->weibullCost) {
            writeEstimate(json, "weibull_cost", *cost);
        }
    });
}

Table planRows(const InspectionPlan& plan) {
    Table table{.columns = {"renew_at", "interval", "cost", "best"}};
    for (const PlanCurve& curve : plan.curves) {
        for (std::size_t i = 0; i < curve.costs.size(); ++i) {
            table.rows.push_back({plan.grades()[curve.renewAt], plan.intervals[i], curve.costs[i],
                                  Cell::whole(plan.best == Practice{plan.intervals[i], curve.renewAt})});
        }
    }
    return table;
}

} // namespace sojourn
