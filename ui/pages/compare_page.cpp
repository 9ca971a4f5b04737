#include "core/present/comparison.hpp"
#include "ui/pages/analysis_page.hpp"

#include <QPushButton>

namespace sojourn::ui {
namespace {

class ComparePage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(ComparePage)
public:
    explicit ComparePage(Workspace& workspace)
        : AnalysisPage(workspace, compareAnswer, tr("Comparing")), add_(new QPushButton(tr("Add a scenario…"))) {
        add_->setToolTip(
            tr("While a scenario is selected at the top of the window, changes to the inputs go into it."));
        controls().addWidget(add_);
        connect(add_, &QPushButton::clicked, this, [&workspace] { Q_EMIT workspace.pageRequested("new-scenario"); });
    }

protected:
    [[nodiscard]] const Project& subject() const override { return document().written(); }
    void showSettings() override { add_->setHidden(subject().scenarios.empty()); }

private:
    QPushButton* add_;
};

} // namespace

Page* makeComparePage(Workspace& workspace) {
    return new ComparePage(workspace);
}

} // namespace sojourn::ui
