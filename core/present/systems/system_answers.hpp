#pragma once

#include "core/answer/answer.hpp"
#include "core/base/json_writer.hpp"
#include "core/chain/life/prediction.hpp"
#include "core/chain/plant.hpp"
#include "core/chain/simulate/simulation.hpp"
#include "core/chain/steady/solution.hpp"

namespace sojourn {

/// A plant's figures by time, for a year wherever the project's unit is one of time.
class Yearly {
public:
    explicit Yearly(const Project& project);

    [[nodiscard]] double operator()(double forEachUnit) const { return forEachUnit * year_; }
    /// "a year".
    [[nodiscard]] const std::string& per() const { return per_; }
    /// A share of the time, as hours a year.
    [[nodiscard]] double down(double share) const { return share * hours_; }
    [[nodiscard]] std::string downUnit() const { return hours_ == 1 ? "share" : "hours a year"; }
    [[nodiscard]] std::string costUnit() const { return currency_ + (currency_.empty() ? "" : " ") + per_; }
    /// "56,000 EUR a year".
    [[nodiscard]] std::string cost(double forEachUnit) const;

private:
    double year_ = 1;
    double hours_ = 1;
    std::string per_;
    std::string currency_;
};

/// What the model of a plant takes for granted, a sentence each.
std::vector<std::string> assumptionsOfPlant(const Plant& plant);
/// For a solution with its importance: hours down, outages, cost by cause, and each component's part in them.
Answer systemSummary(const Project& project, const Solution& solution);
/// The keys that `solve` adds for a system.
void writePlantFigures(JsonWriter& json, const Solution& solution);
/// The components and crews as they were entered.
std::vector<Table> systemTables(const Project& project);

/// The project's plant, with one unit of this component just failed unless the name is empty.
Plant plantFrom(const Project& project, const std::string& down, std::vector<std::string>& warnings);
Answer predictSystemAnswer(const Project& project, const Progress& progress = {});
/// The estimates, beside the exact values if the system can be solved.
Answer systemSimulationAnswer(const Project& project, const Plant& plant, const SimulationRequest& request,
                              const Simulation& simulation, const Progress& progress = {});
Answer simulateSystemAnswer(const Project& project, const Progress& progress = {});

} // namespace sojourn
