#include "core/present/decide/policy/policy_json.hpp"

#include "core/present/chain/solution_json.hpp"

#include <fmt/core.h>

namespace sojourn {
namespace {

void writeRules(JsonWriter& json, const std::vector<PolicyRule>& rules) {
    json.object([&] {
        for (const PolicyRule& rule : rules) {
            json.member(rule.state, rule.action);
        }
    });
}

} // namespace

void writeNamedPolicy(JsonWriter& json, const NamedPolicy& policy, const Labels& labels) {
    writeRules(json.key("policy"), policy.rules);
    if (!policy.mix.empty()) {
        json.key("mix").object([&] {
            for (const MixedRule& rule : policy.mix) {
                json.member(rule.state, rule.actions, rule.chances);
            }
        });
        json.member("mix_drawn", policy.drawnOnce ? "once" : "each time");
    }
    if (!policy.values.empty()) {
        json.member("values", labels.states, policy.values);
    }
    if (!policy.stretches.empty()) {
        json.key("steps").array(
            [&] {
                for (const Stretch& stretch : policy.stretches) {
                    for (int step = 0; step < stretch.steps; ++step) {
                        writeRules(json, stretch.rules);
                    }
                }
            },
            JsonWriter::Layout::Lines);
    }
}

Table policyRows(const NamedPolicy& policy, const Solution& solution) {
    std::vector<std::vector<Cell>> rows;
    for (const PolicyRule& rule : policy.rules) {
        rows.push_back({"policy", rule.state, rule.action});
    }
    for (const MixedRule& rule : policy.mix) {
        for (std::size_t i = 0; i < rule.actions.size(); ++i) {
            rows.push_back({"mix:" + rule.actions[i], rule.state, rule.chances[i]});
        }
    }
    for (std::size_t state = 0; state < policy.values.size(); ++state) {
        rows.push_back({"values", solution.labels->states[state], policy.values[state]});
    }
    int step = 1;
    for (const Stretch& stretch : policy.stretches) {
        for (const int end = step + stretch.steps; step < end; ++step) {
            for (const PolicyRule& rule : stretch.rules) {
                rows.push_back({fmt::format("step:{}", step), rule.state, rule.action});
            }
        }
    }
    Table table = solutionRows(solution);
    table.rows.insert(table.rows.begin(), rows.begin(), rows.end());
    return table;
}

} // namespace sojourn
