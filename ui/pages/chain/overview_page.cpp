#include "core/present/chain/overview.hpp"
#include "ui/pages/analysis_page.hpp"

namespace sojourn::ui {

Page* makeOverviewPage(Workspace& workspace) {
    return new AnalysisPage(workspace, overviewAnswer, AnalysisPage::tr("Solving"));
}

} // namespace sojourn::ui
