#include "core/present/systems/resources_answer.hpp"
#include "ui/pages/analysis_page.hpp"

namespace sojourn::ui {

Page* makeResourcesPage(Workspace& workspace) {
    return new AnalysisPage(workspace, resourcesAnswer, AnalysisPage::tr("Searching"));
}

} // namespace sojourn::ui
