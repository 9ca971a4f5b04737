#include "ui/shell/page_list.hpp"

namespace sojourn::ui {

Page* makeOverviewPage(Workspace& workspace);
Page* makeModelPage(Workspace& workspace);
Page* makeSensitivityPage(Workspace& workspace);
Page* makeOptimisePage(Workspace& workspace);
Page* makePredictPage(Workspace& workspace);
Page* makeAnalysePage(Workspace& workspace);
Page* makeSimulatePage(Workspace& workspace);
Page* makePlanPage(Workspace& workspace);
Page* makeFleetPage(Workspace& workspace);
Page* makeAssetsPage(Workspace& workspace);
Page* makeUncertaintyPage(Workspace& workspace);
Page* makePolicyPage(Workspace& workspace);
Page* makeLawsPage(Workspace& workspace);
Page* makeRecordsPage(Workspace& workspace);
Page* makeComparePage(Workspace& workspace);
Page* makeLessonsPage(Workspace& workspace);

std::vector<PageEntry> pageList() {
    struct Pages {
        Q_DECLARE_TR_FUNCTIONS(Pages)
    };
    return {
        {"overview", Pages::tr("Overview"), Pages::tr("What does the present practice cost?"), makeOverviewPage},
        {"model", Pages::tr("Model"), Pages::tr("Which states and transitions does the asset have?"), makeModelPage},
        {"sensitivity", Pages::tr("Sensitivity"), Pages::tr("Which inputs matter?"), makeSensitivityPage},
        {"optimise", Pages::tr("Optimise"), Pages::tr("How often should we inspect?"), makeOptimisePage},
        {"predict", Pages::tr("Predict"), Pages::tr("What will become of this asset?"), makePredictPage},
        {"policy", Pages::tr("Policy"), Pages::tr("Leave it, maintain it or replace it?"), makePolicyPage,
         "slip-ring-imperfect"},
        {"compare", Pages::tr("Compare"), Pages::tr("How do the scenarios differ?"), makeComparePage},
        {"uncertainty", Pages::tr("Uncertainty"), Pages::tr("How sure is the answer?"), makeUncertaintyPage,
         "diesel-uncertain"},
        {"analyse", Pages::tr("Analyse"), Pages::tr("How does this model behave?"), makeAnalysePage},
        {"simulate", Pages::tr("Simulate"), Pages::tr("What might a history look like?"), makeSimulatePage},
        {"records", Pages::tr("Records"), Pages::tr("What do my records say about wear?"), makeRecordsPage,
         "poles-records"},
        {"laws", Pages::tr("Ageing"), Pages::tr("Do assets wear faster as they age?"), makeLawsPage, "poles-records"},
        {"plan", Pages::tr("Plan"), Pages::tr("When should we inspect and renew?"), makePlanPage, "bridge-decks"},
        {"assets", Pages::tr("Assets"), Pages::tr("Which assets first?"), makeAssetsPage, "bridge-decks"},
        {"fleet", Pages::tr("Fleet"), Pages::tr("What does a budget buy?"), makeFleetPage, "bridge-decks"},
        {"lessons", Pages::tr("Lessons"), Pages::tr("How do I show this to a class?"), makeLessonsPage},
    };
}

} // namespace sojourn::ui
