#pragma once

#include "ui/pages/analysis_page.hpp"

namespace sojourn::ui {

/// A page that works from records or from a model of wear. Coming to it with records but no model
/// gives the project the fitted one, so that the headline figures and the report work too.
class WearPage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(WearPage)
public:
    WearPage(Workspace& workspace, Analysis analysis, const QString& activity);

protected:
    void showEvent(QShowEvent* event) override;

    /// Makes a project from this one. It replaces a model of wear alone, as a step that can be undone;
    /// any other model stays, and the result opens as a new project at `page`.
    void makeProject(const std::function<Project(const Study&, const Progress&)>& make, const QString& page,
                     const QString& notice);

private:
    Job making_;
};

} // namespace sojourn::ui
