#include "core/present/chain/simulation_json.hpp"

#include <cmath>

namespace sojourn {
namespace {

template <class Visit>
void forEachMainEstimate(const Simulation& simulation, const Visit& visit) {
    visit("time_to_failure", simulation.timeToFailure);
    visit("cost", simulation.cost);
    visit("availability", simulation.availability);
    if (!std::isnan(simulation.outages.mean)) {
        visit("outages", simulation.outages);
    }
}

template <class Visit>
void forEachList(const Simulation& simulation, const Visit& visit) {
    visit("states", simulation.labels->states, simulation.shares);
    visit("rewards", simulation.labels->rewards, simulation.rewards);
}

} // namespace

void writeEstimate(JsonWriter& json, std::string_view key, const Estimate& estimate) {
    json.key(key).object([&] {
        json.member("mean", estimate.mean);
        json.member("low", estimate.low);
        json.member("high", estimate.high);
    });
}

void writeSimulation(JsonWriter& json, const Simulation& simulation) {
    const auto write = [&](std::string_view key, const Estimate& estimate) {
        if (std::isnan(estimate.mean)) {
            json.key(key).null();
            return;
        }
        writeEstimate(json, key, estimate);
    };
    forEachMainEstimate(simulation, write);
    forEachList(simulation, [&](std::string_view key, const auto& names, const auto& estimates) {
        json.key(key).object(
            [&] {
                for (std::size_t i = 0; i < names.size(); ++i) {
                    write(names[i], estimates[i]);
                }
            },
            JsonWriter::Layout::Lines);
    });
    json.member("events", simulation.events);
}

Table simulationRows(const Simulation& simulation) {
    Table table{.columns = {"key", "name", "mean", "low", "high"}};
    const auto add = [&](const char* key, const std::string& name, const Estimate& estimate) {
        table.rows.push_back({key, name, estimate.mean, estimate.low, estimate.high});
    };
    forEachMainEstimate(simulation, [&](const char* key, const Estimate& estimate) { add(key, "", estimate); });
    forEachList(simulation, [&](const char* key, const auto& names, const auto& estimates) {
        for (std::size_t i = 0; i < names.size(); ++i) {
            add(key, names[i], estimates[i]);
        }
    });
    return table;
}

} // namespace sojourn
