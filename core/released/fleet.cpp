#include "core/released/fleet.hpp"

#include "core/present/network/fleet_answer.hpp"
#include "core/study/models/study_models.hpp"
#include "core/study/models/wear_model.hpp"

namespace sojourn {
namespace {

std::shared_ptr<const FleetModel> modelOf(const Decisions& decisions) {
    return std::make_shared<const FleetModel>(
        FleetModel{decisions.chain, decisions.choices, decisions.present, decisions.years});
}

FleetForecast typed(const FleetStudy& study) {
    return {modelOf(study.decisions), study.settings, study.fleet, study.forecast};
}

} // namespace

std::vector<Treatment> treatmentsOf(const Project& project) {
    return treatmentsFor(project, gradesOf(project));
}

Project fleetProjectOf(const Project& project, const Progress& progress) {
    return modelInYears({.written = project, .prefers = WearSource::Model}, progress);
}

std::vector<FleetCount> fleetCountsOf(const Project& project, const Progress& progress) {
    return Study{project}.fleetCounts(progress);
}

std::vector<double> countsByState(const Project& project, const std::vector<FleetCount>& counts, const Place& place) {
    return countsAmong(namesOf(project.model.states), counts, place);
}

FleetStudy::FleetStudy(Project inSteps, FleetSettings asked, std::vector<double> counts, const Progress& progress)
    : project(std::move(inSteps)), model(project), decisions(project, model) {
    FleetForecast result = forecastFleet(modelOf(decisions), std::move(asked), std::move(counts), progress);
    settings = std::move(result.settings);
    fleet = std::move(result.fleet);
    forecast = std::move(result.forecast);
}

Answer forecastAnswer(const FleetStudy& study) {
    return forecastAnswer(typed(study), study.project);
}

Answer fleetAnswer(const Project& project, const Progress& progress) {
    return fleetAnswer(Study{.written = project, .prefers = WearSource::Model}, progress);
}

std::vector<FleetCount> startingCounts(const Project& project, const Progress& progress) {
    return countsToForecast({project}, progress);
}

bool hasFleet(const Project& project) {
    return describesFleet(project);
}

void writeForecast(JsonWriter& json, const FleetStudy& study) {
    writeForecast(json, typed(study));
}

Table forecastRows(const FleetStudy& study) {
    return forecastRows(typed(study));
}

} // namespace sojourn
