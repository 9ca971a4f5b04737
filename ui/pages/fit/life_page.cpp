#include "core/present/fit/lifetime_answer.hpp"
#include "core/study/records_fit.hpp"
#include "ui/pages/study_page.hpp"
#include <QPushButton>

namespace sojourn::ui {

namespace {

class LifePage : public StudyPage {
    Q_DECLARE_TR_FUNCTIONS(LifePage)

public:
    explicit LifePage(Workspace& workspace)
        : StudyPage(
              workspace,
              [](const Study& source, const Progress& progress) { return fitAnswer(*source.life(progress)); },
              tr("Fitting")) {
        const MakeModel fitted = [](const Study& source, const Progress& progress) {
            return projectFromRecords(source.written, progress);
        };
        addOpenAsModel(tr("The best distribution as a model of working and failed."), fitted, "predict");
        update_ = addUpdateModel(fitted);
    }

protected:
    void showSettings() override { update_->setVisible(hasModel(project())); }

private:
    QPushButton* update_;
};

} // namespace

Page* makeLifePage(Workspace& workspace) {
    return new LifePage(workspace);
}

} // namespace sojourn::ui
