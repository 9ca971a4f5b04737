#pragma once

#include "ui/pages/analysis_page.hpp"

namespace sojourn::ui {

class StoryWindow;

/// A page that follows from a study's records, or from a model of wear. It never changes what kind of project that is.
class StudyPage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(StudyPage)

public:
    StudyPage(Workspace& workspace, Analysis analysis, const QString& activity);

protected:
    using MakeModel = std::function<Project(const Study&, const Progress&)>;

    /// "Open as a model": what `make` returns opens at `page`, in a window of its own.
    QPushButton* addOpenAsModel(const QString& help, const MakeModel& make, const QString& page);
    /// "Update the model", for a project that keeps an earlier fit as its model.
    QPushButton* addUpdateModel(const MakeModel& make);
    /// The day that counts as now, with a button for today.
    QWidget* addToday(const QString& label);
    /// A button in bold that leads to the next page of the work.
    QPushButton* addNextStep(const QString& text, const QString& page);

    void openAsset(const std::string& id) override;
    StoryWindow& storyWindow();

private:
    Job making_;
    StoryWindow* story_ = nullptr;
};

} // namespace sojourn::ui
