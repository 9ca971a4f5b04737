#include "core/present/network/fleet_answer.hpp"

namespace sojourn {

void writeForecast(JsonWriter& json, const FleetForecast& result) {
    const Choices& choices = result.model->choices;
    const std::vector<std::string>& states = result.model->chain.labels->states;
    json.objects("steps", result.forecast.steps, [&](const ForecastStep& step) {
        json.member("states", states, step.states);
        json.key("actions").object([&] {
            for (int state = 0; state < static_cast<int>(states.size()); ++state) {
                const int first = choices.first[state];
                if (!choices.names[first].empty()) {
                    json.member(states[state], std::span(choices.names).subspan(first, choices.count(state)),
                                std::span(step.actions).subspan(first, choices.count(state)));
                }
            }
        });
        json.member("spend", step.spend);
        json.member("failed", step.failed);
    });
    json.member("spend", result.forecast.spend);
    json.member("failed_steps", result.forecast.failedSteps);
}

Table forecastRows(const FleetForecast& result) {
    const Choices& choices = result.model->choices;
    const std::vector<std::string>& states = result.model->chain.labels->states;
    Table table{.columns = {"step", "spend", "failed"}};
    table.columns.insert(table.columns.end(), states.begin(), states.end());
    std::vector<int> named;
    for (int state = 0; state < static_cast<int>(states.size()); ++state) {
        for (int choice = choices.first[state]; choice < choices.first[state + 1]; ++choice) {
            if (!choices.names[choice].empty()) {
                named.push_back(choice);
                table.columns.push_back(states[state] + ": " + choices.names[choice]);
            }
        }
    }
    for (const ForecastStep& step : result.forecast.steps) {
        std::vector<Cell> row{Cell::whole(table.rows.size() + 1), step.spend, step.failed};
        row.insert(row.end(), step.states.begin(), step.states.end());
        for (const int choice : named) {
            row.emplace_back(step.actions[choice]);
        }
        table.rows.push_back(std::move(row));
    }
    return table;
}

} // namespace sojourn
