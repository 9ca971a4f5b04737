#include "ui/pages/wear_page.hpp"

#include "core/project/settings/records/records_settings.hpp"
#include "core/project/settings/uncertainty_settings.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/models/study_models.hpp"

namespace sojourn::ui {

WearPage::WearPage(Workspace& workspace, Analysis analysis, const QString& activity)
    : AnalysisPage(workspace, std::move(analysis), activity), making_(workspace.jobs(), tr("Making the project")) {}

void WearPage::showEvent(QShowEvent* event) {
    AnalysisPage::showEvent(event);
    const auto blank = [](const Project& project) {
        return project.model.states.empty() && project.parameters.empty();
    };
    if (!blank(project()) || !hasInspections(project())) {
        return;
    }
    const auto adopt = [=, this](const Project& wear) {
        document().edit(tr("Make the model from the records"), [&](Project& project) {
            if (blank(project) && project.sections.get<RecordsSettings>() == wear.sections.get<RecordsSettings>()) {
                project.timeUnit = wear.timeUnit;
                project.parameters = wear.parameters;
                project.model = wear.model;
                project.notes = project.notes.empty() ? wear.notes : project.notes;
                project.sections.set(wear.sections.get<UncertaintySettings>());
            }
        });
    };
    // The page's own analysis says why records cannot be fitted.
    making_.start([snapshot = study()](const Progress& progress) { return constantWearModel(snapshot, progress); },
                  adopt, [](const Error&) {});
}

void WearPage::makeProject(const std::function<Project(const Study&, const Progress&)>& make, const QString& page,
                           const QString& notice) {
    const Project snapshot = project();
    const auto take = [=, this](const Project& made) {
        if (project() != snapshot) {
            makeProject(make, page, notice);
        } else if (isConstantWear(snapshot) && snapshot.scenarios.empty()) {
            document().edit(tr("Make the project"), [&](Project& project) { project = made; });
            Q_EMIT workspace().noticeRequested(notice, Workspace::Tone::News);
        } else {
            Q_EMIT workspace().projectRequested(made, page);
        }
    };
    making_.start([make, source = study()](const Progress& progress) { return make(source, progress); }, take,
                  workspace().failureNotice());
}

} // namespace sojourn::ui
