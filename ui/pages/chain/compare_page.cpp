#include "core/present/chain/comparison.hpp"
#include "ui/pages/analysis_page.hpp"

#include <QPushButton>

namespace sojourn::ui {
namespace {

class ComparePage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(ComparePage)
public:
    explicit ComparePage(Workspace& workspace) : AnalysisPage(workspace, compareAnswer, tr("Comparing")) {
        add_ = controls().addButton(
            tr("Add a scenario…"),
            tr("While a scenario is selected at the top of the window, changes to the inputs go into it."),
            [&workspace] { Q_EMIT workspace.pageRequested("new-scenario"); });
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
