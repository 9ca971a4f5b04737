#include "core/present/maintain/replace_answer.hpp"
#include "core/study/machine.hpp"
#include "ui/pages/analysis_page.hpp"

namespace sojourn::ui {

namespace {

class ReplacePage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(ReplacePage)
public:
    explicit ReplacePage(Workspace& workspace) : AnalysisPage(workspace, replaceAnswer, tr("Finding the best age")) {
        addView(tr("The best age"));
        addView(tr("What is due"), dueAnswer);
    }

protected:
    void showSettings() override {
        const bool typed = hasTypedLife(project());
        setViewListed(1, !typed);
        if (typed) {
            setCurrentView(0);
        }
    }
};

} // namespace

Page* makeReplacePage(Workspace& workspace) {
    return new ReplacePage(workspace);
}

} // namespace sojourn::ui
