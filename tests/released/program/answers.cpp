// Answers and the report. Their wording may change, so only their figures and parts are checked.
#include "checks.hpp"

#include "core/present/comparison.hpp"
#include "core/present/fleet_answer.hpp"
#include "core/present/inputs_answer.hpp"
#include "core/present/law_study_answers.hpp"
#include "core/present/optimum_answer.hpp"
#include "core/present/overview.hpp"
#include "core/present/plan_answer.hpp"
#include "core/present/policy_answers.hpp"
#include "core/present/prediction_answer.hpp"
#include "core/present/ranking_answer.hpp"
#include "core/present/records_answer.hpp"
#include "core/present/report.hpp"
#include "core/present/sensitivity.hpp"
#include "core/present/simulation_answer.hpp"
#include "core/present/structure_answer.hpp"
#include "core/present/text_output.hpp"
#include "core/present/uncertainty_answer.hpp"
#include "core/project/changes.hpp"

#include <algorithm>
#include <sstream>

namespace released {
namespace {

using namespace sojourn;

using Analysis = Answer (*)(const Project&, const Progress&);

bool says(const Answer& answer, const std::string& figure) {
    std::ostringstream text;
    writeText(text, answer);
    return text.str().find(figure) != std::string::npos;
}

bool answers(Analysis analysis, const Project& project) {
    const Answer answer = analysis(project, {});
    return answer.applies() && !answer.title.empty() && !(answer.sentence.empty() && answer.blocks.empty());
}

void checkFunctions() {
    const Project diesel = fixture("diesel-uncertain");
    for (const Analysis analysis : {overviewAnswer, optimiseAnswer, predictAnswer, analyseAnswer, simulateAnswer,
                                    sensitivityAnswer, tornadoAnswer, compareAnswer, inputsAnswer, uncertaintyAnswer}) {
        expect(answers(analysis, diesel));
    }
    const Project pumps = fixture("pumps-settings");
    for (const Analysis analysis : {planAnswer, fleetAnswer, assetsAnswer, assetsChapter, ageingAnswer, recordsChapter,
                                    recordsPreviewAnswer, recordsAccountAnswer, recordsFitAnswer}) {
        expect(answers(analysis, pumps));
    }
    for (const Analysis analysis : {policyAnswer, policyComparisonAnswer}) {
        expect(answers(analysis, fixture("slip-ring-imperfect")));
    }
    // `auto` compiles only while a name has no overloads.
    const std::array plain{&planAnswer, &fleetAnswer, &assetsAnswer, &ageingAnswer, &overviewAnswer};
    expect(!plain.front()(diesel, {}).applies() && says(plain.back()(diesel, {}), "10.81"));

    const Plan plan = findPlan(pumps);
    expect(!planSummary(plan).all<Plot>().empty() && ruleOf(plan, {7, 1}).find('7') != std::string::npos);
    const Ranking ranking = rankAssets(pumps);
    expect(says(rankingSummary(ranking, 50), ranking.histories->assets.at(ranking.assets.back().asset)));
    expect(dateOf(ranking.today.value()) == "2024-06-30");

    const Answer own{"Title", "Sentence.", {}, {}, {Heading{"Part"}, Table{"Costs", {"Name", "Cost"}, {{"A", 1.5}}}}};
    std::ostringstream csv;
    writeDelimited(csv, *own.all<Table>().at(0));
    expect(csv.str().find("A,1.5") != std::string::npos);
}

void checkReport() {
    const std::vector<Chapter>& chapters = reportChapters();
    const auto chapterOf = [&](std::string_view key) {
        return std::find_if(chapters.begin(), chapters.end(), [&](const Chapter& each) { return each.key == key; });
    };
    for (const char* key : {"overview",   "plan",        "fleet",           "assets",           "policy",
                            "own-policy", "policies",    "next-inspection", "policy-trade-off", "policy-map",
                            "optimise",   "uncertainty", "sensitivity",     "tornado",          "heat-map",
                            "predict",    "analyse",     "simulate",        "compare",          "records",
                            "laws",       "diagram",     "inputs",          "assumptions"}) {
        expect(chapterOf(key) != chapters.end() && chapterOf(key)->answer != nullptr);
    }
    const Project diesel = fixture("diesel-engine");
    const Project masts = fixture("masts-plan");
    const Chapter& plan = chapters.at(chapterOf("plan") - chapters.begin());
    expect(plan.suits(masts) && !plan.suits(diesel) && answers(plan.answer, masts));
    const Chapter own{"own", "My own", overviewAnswer, canPlan, 0, false, nullptr};
    expect(says(own.answer(diesel, {}), "10.81"));

    const std::string scenario = "Run to failure";
    const Study study{diesel, scenario};
    expect(study.written == diesel && study.scenario == scenario);
    const Report report = buildReport(study);
    expect(report.title == diesel.title && report.scenario == scenario && !report.summary.sentence.empty());
    expect(says(report.chapters.at(0), formatNumber(solve(withScenario(diesel, scenario)).cost.total())));
    const Report planned = buildReport({masts, ""}, Progress::watched());
    expect(std::any_of(planned.chapters.begin(), planned.chapters.end(),
                       [&](const Answer& chapter) { return chapter.sentence == planAnswer(masts).sentence; }));
}

} // namespace

void checkAnswers() {
    checkFunctions();
    checkReport();
}

} // namespace released
