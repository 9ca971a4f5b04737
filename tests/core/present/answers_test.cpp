#include "core/answer/diagram.hpp"
#include "core/answer/text_output.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/present/chain/findings.hpp"
#include "core/present/decide/optimum_answer.hpp"
#include "core/present/decide/sensitivity.hpp"
#include "core/present/report/assessment.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "tests/core/checks.hpp"

#include <cmath>
#include <sstream>

namespace sojourn::test {

TEST(Headline, SuitsTheProject) {
    const auto keys = [](const Project& project) {
        std::string all;
        for (const Figure& figure : assess({project}).figures) {
            all += figure.key + " ";
        }
        return all;
    };
    EXPECT_EQ(keys(diesel()), "cost availability mtbf stops mttf ");
    EXPECT_EQ(keys(modelOf({Transition::atRate("Sound", "Failed", 0.01)})), "mttf ");
}

TEST(Assessment, LeadsFromABrokenStateToItsInputs) {
    const Project project = with(diesel(), {{"minor_restores", 0.99}});
    const Assessment assessment = assess({project});
    ASSERT_EQ(assessment.problems.size(), 1U);
    std::vector<std::string> names;
    for (const std::size_t parameter : parametersBehind(project, assessment.problems[0])) {
        names.push_back(project.parameters[parameter].name);
    }
    EXPECT_EQ(names, (std::vector<std::string>{"minor_escalates", "minor_restores", "minor_time", "minor_worsens"}));
}

TEST(Findings, AreScoredAgainstTheExactChances) {
    const Project project = modelOf({Transition::atRate("Sound", "Failed", std::log(2.0))});
    const Hindsight hindsight =
        judgeFindings(compile(project).chain, {}, {{2, "failed"}, {2, "Sound"}}, Wording(project), {});
    EXPECT_TRUE(close(*hindsight.table.at(0, 2).number(), 0.75));
    EXPECT_TRUE(mentions(hindsight.sentence, {"1 of 2", "expect 1.5"}));
    EXPECT_TRUE(mentions(hindsight.table.note, {"Brier score is 0.625"}));
}

TEST(Diagram, LabelsArrowsWithTheirValues) {
    const Diagram diagram = diagramOf(diesel());
    EXPECT_EQ(diagram.arrows.at(0).label, "1.47");
    EXPECT_TRUE(diagram.arrows.at(6).timer);
    EXPECT_EQ(diagram.arrows.at(20).label, "44%");
    EXPECT_EQ(diagramOf(with(diesel(), {{"wear_1", "oops"}})).arrows.at(0).label, "wear_1");
}

TEST(Advice, NeverProposesALowerPriceOrASearchWithNothingToDecide) {
    Project priced = diesel();
    priced.sections.set(SensitivitySettings{.parameter = "repair_cost"});
    EXPECT_FALSE(sensitivityAnswer(priced).offer);
    Project pole = modelOf({Transition::atRate("Sound", "Failed", "rot")});
    pole.parameters = {{.name = "rot", .kind = ParameterKind::Rate, .value = 0.1, .range = Range{0, 1}}};
    EXPECT_FALSE(optimiseAnswer(pole).applies());
}

TEST(Csv, KeepsTextFromBecomingAFormula) {
    std::ostringstream text;
    writeDelimited(text,
                   {.columns = {"=1+1", "b"}, .rows = {{"@home", -1.5}, {"-2", "say \"a, b\""}, {" +x", undefined}}});
    EXPECT_EQ(text.str(), "'=1+1,b\n'@home,-1.5\n-2,\"say \"\"a, b\"\"\"\n' +x,\n");
}

} // namespace sojourn::test
