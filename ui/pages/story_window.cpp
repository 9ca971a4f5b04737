#include "ui/pages/story_window.hpp"

#include "core/present/network/story_answer.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/answer_view.hpp"
#include "ui/widgets/flow_layout.hpp"
#include <QVBoxLayout>

namespace sojourn::ui {

StoryWindow::StoryWindow(Workspace& workspace, QWidget* page)
    : QDialog(page), workspace_(workspace), controls_(new FlowLayout), view_(new AnswerView(workspace)),
      job_(workspace.jobs(), tr("Following the asset")) {
    setObjectName("story");
    auto* column = new QVBoxLayout(this);
    column->addLayout(controls_);
    column->addWidget(view_, 1);
    resize(44 * fontMetrics().height(), 40 * fontMetrics().height());
    connect(&workspace.document(), &Document::replaced, this, &QDialog::hide);
    connect(&workspace.document(), &Document::changed, this, [this] {
        if (isVisible()) {
            refresh();
        }
    });
}

void StoryWindow::showAsset(const std::string& id) {
    id_ = id;
    setWindowTitle(tr("Asset %1").arg(qs(id)));
    view_->setStale(true);
    show();
    raise();
    refresh();
}

void StoryWindow::refresh() {
    onRefresh();
    const auto present = [this](Answer answer) {
        view_->setAnswer(std::move(answer));
        view_->setStale(false);
    };
    const auto tell = [study = workspace_.studyOf(workspace_.document().project()),
                       id = id_](const Progress& progress) {
        Answer answer = storyAnswer(storyOf(study, id, progress));
        answer.warnings = study.warningsOfWear(progress.silent());
        return answer;
    };
    job_.follow(tell, present,
                [=](const Error& error) { present({.warnings = {error.problems().front().forReader()}}); });
}

} // namespace sojourn::ui
