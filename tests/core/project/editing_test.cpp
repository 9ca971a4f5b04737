#include "core/chain/steady/solution.hpp"
#include "core/project/changes.hpp"
#include "core/project/editing.hpp"
#include "core/project/matrix_editing.hpp"
#include "core/project/notation.hpp"
#include "core/project/settings/policy_settings.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "tests/core/checks.hpp"

#include <numeric>

namespace sojourn::test {

TEST(Editing, RenamingEverythingChangesNoAnswer) {
    Project project = with(diesel(), {{"wear_2", "wear_1/2.94"}});
    project.sections.set(SensitivitySettings{.parameter = "wear_1"});
    const Project before = project;
    for (std::size_t i = 0; i < project.parameters.size(); ++i) {
        renameParameter(project, i, "new_" + project.parameters[i].name);
    }
    for (std::size_t i = 0; i < project.model.states.size(); ++i) {
        renameState(project, i, "<" + project.model.states[i].name + ">");
    }
    EXPECT_EQ(project.parameters[1].value, Value("new_wear_1/2.94"));
    EXPECT_EQ(project.sections.get<SensitivitySettings>().parameter, "new_wear_1");
    EXPECT_EQ(solve(withScenario(project, "Run to failure")).mttf, solve(withScenario(before, "Run to failure")).mttf);
    EXPECT_TRUE(refuses([&] { renameState(project, 0, "<Failed>"); }, {"already"}));
    EXPECT_TRUE(refuses([&] { renameParameter(project, 0, "two words"); }, {"two words"}));
}

TEST(Editing, RenamingOneOfTwoLikeNamedStatesMendsTheModel) {
    Project project = modelOf({Transition::atRate("Up", "Failed", 2)});
    project.model.states.edit().push_back({"Up"});
    EXPECT_TRUE(refuses([&] { solve(project); }, {"\"Up\"", "Two states"}));
    renameState(project, 2, "Spare");
    EXPECT_EQ(solve(project).life(), 0.5);
}

TEST(Editing, APastedCopyWorksOnItsOwn) {
    Project project = diesel();
    const std::size_t count = project.model.states.size();
    std::vector<std::size_t> all(count);
    std::iota(all.begin(), all.end(), 0);
    insertFragment(project, fragmentOf(project, all), {});
    EXPECT_EQ(project.parameters, diesel().parameters);
    removeStates(project, all);
    EXPECT_EQ(project.model.states[0].name, "Normal 2");
    EXPECT_NEAR(solve(project).cost.total(), 10.8147, 5e-5);

    Project empty;
    insertFragment(empty, fragmentOf(diesel(), {0, 1}), {});
    EXPECT_EQ(namesOf(empty.parameters), std::vector<std::string>{"wear_1"});
}

TEST(Editing, ActionsCarryTheirTransitionsAndRules) {
    Project project = modelOf({Transition::atRate("Up", "Failed", 1), Transition::atRate("Up", "Failed", 4)});
    project.model.actions = {{"Up", "Spare"}, {"Up", "Push"}};
    project.model.transitions.edit()[1].action = "Push";
    project.model.policy = {{"Up", "Push"}};
    project.sections.set(PolicySettings{.byHand = {{"Up", "Push"}}});
    renameAction(project, 1, "Overload");
    renameState(project, 0, "Running");
    EXPECT_EQ(project.sections.get<PolicySettings>().byHand, (std::vector<PolicyRule>{{"Running", "Overload"}}));
    EXPECT_TRUE(close(solve(project).life(), 0.2));
    removeActions(project, {1});
    EXPECT_TRUE(project.sections.get<PolicySettings>().byHand.empty());
    EXPECT_TRUE(close(solve(project).life(), 1));
}

TEST(Notation, ReadsWhatItWrites) {
    for (const char* text : {"", "2.5", "stay * 2", "fixed(3)", "weibull(60; max(1, k))", "lognormal(-1; 0.5)"}) {
        EXPECT_EQ(writeDuration(parseDuration(text)), text);
    }
    EXPECT_EQ(parseDuration("Gamma (2, 4)"), (Duration{Distribution::Gamma, 2, 4}));
    EXPECT_TRUE(refuses([] { parseDuration("weibull(60)"); }, {"weibull(scale; shape)"}));
    EXPECT_EQ(writeRewards(parseRewards("speed=21;output: rate")), "speed = 21; output = rate");
    EXPECT_EQ(parseRange("-1 to 2.5"), (Range{-1, 2.5}));
    Transition transition;
    parseAmount("power(0.01; 2)", transition);
    EXPECT_EQ(transition.exponent, Value(2));
}

TEST(MatrixPaste, TakesNamesPerCentAndEmptyCells) {
    Project project;
    pasteMatrix(project,
                {{"", "Good", "Worn", "Failed"},
                 {"Good", "81.36%", "10.38%", "8.26%"},
                 {"Worn", "", "57.3%", "42.7%"},
                 {"Failed", "", "", "100%"}},
                0, 0, "");
    stateOf(project, "Failed").role = Role::Failed;
    EXPECT_EQ(project.model.time, TimeKind::Discrete);
    EXPECT_TRUE(close(solve(project).life(), (1 + 0.1038 / 0.427) / (1 - 0.8136)));
}

TEST(MatrixPaste, TakesABareGeneratorAndTellsOfOneTypedByColumns) {
    Project rates;
    pasteMatrix(rates, {{"-1", "1"}, {"3", "-3"}}, 0, 0, "");
    EXPECT_TRUE(close(solve(rates).shares, std::vector{0.75, 0.25}));
    Project turned;
    pasteMatrix(turned, {{"0.9", "0.5"}, {"0.1", "0.5"}}, 0, 0, "");
    EXPECT_TRUE(refuses([&] { solve(turned); }, {"State 1", "1.4", "columns"}));
}

} // namespace sojourn::test
