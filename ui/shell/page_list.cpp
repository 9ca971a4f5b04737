#include "ui/shell/page_list.hpp"

#include "core/present/chain/structure_answer.hpp"
#include "core/present/decide/optimum_answer.hpp"
#include "core/present/decide/policy/policy_answers.hpp"
#include "core/present/systems/resources_answer.hpp"
#include "core/project/settings/safety_settings.hpp"
#include "core/project/settings/teaching_settings.hpp"
#include "core/project/traits.hpp"
#include "core/study/machine.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/models/wear_model.hpp"
#include "core/study/records_fit.hpp"
#include "ui/document/workspace.hpp"
#include <QCoreApplication>

namespace sojourn::ui {

Page* makeRecordsPage(Workspace& workspace);
Page* makeLawsPage(Workspace& workspace);
Page* makeLifePage(Workspace& workspace);
Page* makeReplacePage(Workspace& workspace);
Page* makePlanPage(Workspace& workspace);
Page* makeFleetPage(Workspace& workspace);
Page* makeAssetsPage(Workspace& workspace);
Page* makeModelPage(Workspace& workspace);
Page* makeSystemPage(Workspace& workspace);
Page* makeResourcesPage(Workspace& workspace);
Page* makeOverviewPage(Workspace& workspace);
Page* makePredictPage(Workspace& workspace);
Page* makeOptimisePage(Workspace& workspace);
Page* makePolicyPage(Workspace& workspace);
Page* makeComparePage(Workspace& workspace);
Page* makeSensitivityPage(Workspace& workspace);
Page* makeUncertaintyPage(Workspace& workspace);
Page* makeSimulatePage(Workspace& workspace);
Page* makeAnalysePage(Workspace& workspace);
Page* makeLessonsPage(Workspace& workspace);

namespace {

struct Pages {
    Q_DECLARE_TR_FUNCTIONS(Pages)
};

bool isNetwork(const Project& project) {
    return kindOf(project) == StudyKind::Network;
}

Standing ofRecords(const Project& project) {
    return {hasRecords(project)};
}

Standing ofNetwork(const Project& project) {
    return {isNetwork(project)};
}

Standing ofMachine(const Project& project) {
    return {kindOf(project) == StudyKind::Machine};
}

Standing ofReplace(const Project& project) {
    return {ofMachine(project).listed, canReplace(project) ? QString() : Pages::tr("Needs the costs")};
}

Standing ofPlan(const Project& project) {
    return {hasAnyWear(project), canPlan(project) ? QString() : Pages::tr("Needs the costs")};
}

Standing ofFleet(const Project& project) {
    return {project.model.time == TimeKind::Discrete || hasAnyWear(project)};
}

Standing ofModel(const Project& project) {
    return {hasModel(project) || kindOf(project) == StudyKind::Model};
}

Standing ofSolution(const Project& project) {
    return {ofModel(project).listed, !isModelled(project) ? Pages::tr("Needs a model") : QString()};
}

Standing ofInputs(const Project& project) {
    if (project.system && project.parameters.empty()) {
        return {isModelled(project), Pages::tr("Needs sliders")};
    }
    return {!project.parameters.empty() && isModelled(project)};
}

Standing ofBestValues(const Project& project) {
    // Where the decisions are actions, crews or a test interval, values are searched only if the user has asked for
    // that.
    return {ofInputs(project).listed &&
            ((!offersChoice(project) && !project.system && !project.sections.has<SafetySettings>()) ||
             !searchOf(project).vary.empty())};
}

Standing ofResources(const Project& project) {
    return {project.system.has_value(), hasResources(project) ? QString() : Pages::tr("Needs a crew")};
}

Standing ofAnalysis(const Project& project) {
    return {ofSolution(project).listed && canAnalyse(project), ofSolution(project).waitsFor};
}

Standing ofBestPolicy(const Project& project) {
    return {offersChoice(project)};
}

Standing ofLessons(const Project& project) {
    return {!project.sections.get<TeachingSettings>().lessons.empty()};
}

} // namespace

std::vector<PageEntry> pageList() {
    using enum Subject;
    const QString improve = Pages::tr("Improve");
    const QString check = Pages::tr("Check");
    return {
        {"records",
         Pages::tr("Records"),
         Pages::tr("What do my records hold?"),
         makeRecordsPage,
         Records,
         ofRecords,
         {},
         "bridge-network"},
        {"laws",
         Pages::tr("Wear"),
         Pages::tr("How fast do the assets wear, and does the forecast hold?"),
         makeLawsPage,
         Fit,
         ofNetwork,
         {},
         "bridge-network"},
        {"life",
         Pages::tr("Life"),
         Pages::tr("How long does it last?"),
         makeLifePage,
         Fit,
         ofMachine,
         {},
         "fan-bearings"},
        {"replace",
         Pages::tr("Replace"),
         Pages::tr("When should we replace or overhaul?"),
         makeReplacePage,
         Planning,
         ofReplace,
         {},
         "fan-bearings"},
        {"plan",
         Pages::tr("Plan"),
         Pages::tr("When should we inspect and renew?"),
         makePlanPage,
         Planning,
         ofPlan,
         {},
         "bridge-network"},
        {"fleet",
         Pages::tr("Programme"),
         Pages::tr("Which asset gets what, and when?"),
         makeFleetPage,
         Planning,
         ofFleet,
         {},
         "town-roads"},
        {"assets",
         Pages::tr("Assets"),
         Pages::tr("Which assets first?"),
         makeAssetsPage,
         Planning,
         ofNetwork,
         {},
         "bridge-network"},
        {"model", Pages::tr("Model"), Pages::tr("What is the asset made of, and how does it fail?"),
         [](Workspace& workspace) {
             return workspace.document().written().system ? makeSystemPage(workspace) : makeModelPage(workspace);
         },
         Model, ofModel},
        {"overview", Pages::tr("Overview"), Pages::tr("What does the present practice cost?"), makeOverviewPage, Model,
         ofSolution},
        {"predict", Pages::tr("Predict"), Pages::tr("What will become of this asset?"), makePredictPage, Model,
         ofSolution},
        {"resources", Pages::tr("Crews, spares"), Pages::tr("How many crew members and spares should we have?"),
         makeResourcesPage, Model, ofResources, improve, "pump-station"},
        {"optimise", Pages::tr("Best values"), Pages::tr("How often should we inspect?"), makeOptimisePage, Model,
         ofBestValues, improve},
        {"policy", Pages::tr("Best policy"), Pages::tr("Leave it, maintain it or replace it?"), makePolicyPage, Model,
         ofBestPolicy, improve, "slip-ring-imperfect"},
        {"compare", Pages::tr("Compare"), Pages::tr("How do the scenarios differ?"), makeComparePage, Model,
         ofSolution},
        {"sensitivity", Pages::tr("Sensitivity"), Pages::tr("Which inputs matter?"), makeSensitivityPage, Model,
         ofInputs, check},
        {"uncertainty", Pages::tr("Uncertainty"), Pages::tr("How sure is the answer?"), makeUncertaintyPage, Model,
         ofInputs, check, "diesel-uncertain"},
        {"simulate", Pages::tr("Simulate"), Pages::tr("What might a history look like?"), makeSimulatePage, Model,
         ofSolution, check},
        {"analyse", Pages::tr("Analyse"), Pages::tr("How does this model behave?"), makeAnalysePage, Model, ofAnalysis,
         check},
        {"lessons", Pages::tr("Lessons"), Pages::tr("How do I show this to a class?"), makeLessonsPage, Model,
         ofLessons},
    };
}

QString firstPageOf(const Project& project) {
    if (isModelled(project)) {
        return "overview";
    }
    switch (kindOf(project)) {
    case StudyKind::Network: return canPlan(project) ? "plan" : "records";
    case StudyKind::Machine: return canReplace(project) ? "replace" : "life";
    default: return hasRecords(project) ? "records" : "model";
    }
}

} // namespace sojourn::ui
