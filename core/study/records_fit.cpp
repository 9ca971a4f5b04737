#include "core/study/records_fit.hpp"

#include "core/project/file/section_kinds.hpp"
#include "core/project/settings/records/fit_source.hpp"
#include "core/project/settings/uncertainty_settings.hpp"
#include "core/project/traits.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/fitted_models.hpp"
#include "core/study/models/law_project.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/study.hpp"
#include <algorithm>

namespace sojourn {

bool hasRecords(const Project& project) {
    return !project.sections.get<RecordsSettings>().bytes.empty();
}

Observed readRecords(const RecordTable& table, const RecordsSettings& records, const Progress& progress) {
    switch (records.kind) {
    case RecordKind::Lifetimes: return readLifetimes(table, records.choices);
    case RecordKind::Curve: return readMeasurements(table, records.choices);
    case RecordKind::Averages: return readGrades(table, records.choices, gradeCount(records.choices));
    case RecordKind::Log: return readStatusLog(table, records.choices);
    case RecordKind::Repairs:
        throw Error({}, "Work orders make no model of states.", "Use the Life and Replace pages.");
    default: return readHistories(table, records.choices, progress);
    }
}

RecordsFit fitRecords(Observed observed, const Project& project, const Progress& progress) {
    const auto& records = project.sections.get<RecordsSettings>();
    switch (records.kind) {
    case RecordKind::Lifetimes: return fitLifetimes(std::get<Lifetimes>(observed), records.choices.machine, progress);
    case RecordKind::Curve: return fitCurves(std::get<Measurements>(std::move(observed)), records.choices, progress);
    case RecordKind::Averages:
        return fitAverages(std::get<Measurements>(std::move(observed)), records.choices, progress);
    case RecordKind::Log: return fitLog(std::get<StatusLog>(observed));
    default: break;
    }
    const auto& histories = std::get<Histories>(observed);
    LawFit fit = fitLaw(histories, records.commonRate ? Law::Constant : Law::PerState, lawOptionsOf(project), progress);
    fit.warnings.insert(fit.warnings.end(), histories.warnings.begin(), histories.warnings.end());
    return fit;
}

Project projectFromRecords(const Project& source, const Progress& progress) {
    const auto& records = source.sections.get<RecordsSettings>();
    const auto made = [&]<class Fit>(const Fit& fit) -> Project {
        if constexpr (std::is_same_v<Fit, LawFit>) {
            return projectFromFit(fit, assetOf(source, fit));
        } else {
            return projectFrom(fit);
        }
    };
    Observed observed = readRecords(openRecords(records, progress.part(0, 0.2)), records, progress.part(0.2, 0.4));
    Project project = std::visit(made, fitRecords(std::move(observed), source, progress.part(0.4, 1)));
    if (project.model.states.empty()) {
        throw Error({}, "A model cannot hold a Gompertz life.", "Choose another distribution.");
    }
    keepFittedRecords(project, records);
    project.sections.set(source.sections.get<LawSettings>());
    return project;
}

bool adoptFitted(Project& project, Project fitted) {
    if (isPlanProject(project) && gradesOf(project) == namesOf(fitted.model.states)) {
        project = withoutPlan(std::move(project));
    }
    if (!project.model.states.empty() && namesOf(project.model.states) != namesOf(fitted.model.states)) {
        return false;
    }
    for (Parameter& parameter : fitted.parameters) {
        const auto own = findNamed(project.parameters, parameter.name);
        if (own && parameter.kind == ParameterKind::Cost && project.parameters[*own].value.isNumber()) {
            parameter = project.parameters[*own];
        }
    }
    // A log gives no roles, so those that the user gave stay.
    const bool keepsRoles = !hasRole(fitted, Role::Failed);
    for (std::size_t i = 0; i < project.model.states.size(); ++i) {
        State& state = fitted.model.states.edit()[i];
        state.position = project.model.states[i].position;
        state.role = keepsRoles ? project.model.states[i].role : state.role;
    }
    // Scenarios and the settings of pages name parameters, and so only last if those do.
    if (!project.parameters.empty() && namesOf(project.parameters) == namesOf(fitted.parameters)) {
        fitted.scenarios = project.scenarios;
        const std::vector<Correlation> correlations = fitted.sections.get<UncertaintySettings>().correlations;
        const FitSource source = fitted.sections.get<FitSource>();
        fitted.sections = project.sections;
        fitted.sections.set(source);
        if (!correlations.empty()) {
            fitted.sections.edit<UncertaintySettings>(
                [&](UncertaintySettings& settings) { settings.correlations = correlations; });
        }
    }
    if (fitted.scenarios.empty()) {
        std::copy_if(
            project.scenarios.begin(), project.scenarios.end(), std::back_inserter(fitted.scenarios),
            [](const Scenario& scenario) { return scenario.changes.set.empty() && scenario.changes.policy.empty(); });
    }
    for (const SectionKind& kind : sectionKinds()) {
        if (kind.refit == Refit::Outlives) {
            kind.copy(project.sections, fitted.sections);
        }
    }
    fitted.title = project.title.empty() ? fitted.title : project.title;
    fitted.notes = project.notes.empty() ? fitted.notes : project.notes;
    fitted.currency = project.currency;
    fitted.unknown = project.unknown;
    project = std::move(fitted);
    return true;
}

} // namespace sojourn
