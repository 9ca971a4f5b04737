#include "core/chain/compile/compiled_model.hpp"
#include "core/project/file/file.hpp"
#include "tests/core/checks.hpp"

namespace sojourn::test {
namespace {

const auto chance = Transition::withChance;

/// It is refused in these words, and can still be saved and opened to be mended.
void expectBroken(const Project& project, const std::vector<std::string>& words) {
    EXPECT_TRUE(refuses([&] { compile(project); }, words));
    EXPECT_EQ(parseProject(projectText(project)).project, project);
}

TEST(BrokenModel, HasNoStates) {
    expectBroken({}, {"no states"});
}

TEST(BrokenModel, HasMoreRewardsThanFitInMemory) {
    Project project;
    for (int state = 0; state < 7100; ++state) {
        project.model.states.edit().push_back({.name = std::to_string(state), .rewards = {{std::to_string(state), 1}}});
    }
    EXPECT_TRUE(refuses([&] { compile(project); }, {"rewards", "50,000,000"}));
}

TEST(BrokenModel, HasNumbersThatOverflowOnlyWhenCombined) {
    Project steps = modelOf({chance("Up", "Up", 1)}, TimeKind::Discrete);
    steps.model.step = 1e10;
    stateOf(steps, "Up").costRate = 1e300;
    expectBroken(steps, {"\"Up\"", "not a finite number"});
    Project brief = modelOf({chance("Up", "Up", 1)});
    stateOf(brief, "Up").duration = Duration{.first = 1e-305};
    expectBroken(brief, {"\"Up\"", "too small"});
}

TEST(BrokenModel, HasTwoStatesOfOneName) {
    Project project = modelOf({Transition::atRate("Worn", "Failed", 1)});
    project.model.states.edit().push_back({"Worn"});
    expectBroken(project, {"\"Worn\"", "Two states"});
}

TEST(BrokenModel, HasAnArrowToNowhere) {
    Project project = modelOf({Transition::atRate("Worn", "Failed", 1)});
    project.model.transitions.edit()[0].to = "Faild";
    expectBroken(project, {"Worn", "\"Faild\"", "\"Failed\""});
}

TEST(BrokenModel, HasARowThatDoesNotSumToOne) {
    expectBroken(modelOf({chance("Worn", "Worn", 0.7), chance("Worn", "Failed", 0.2)}, TimeKind::Discrete),
                 {"\"Worn\"", "0.9"});
}

TEST(BrokenModel, IsTypedByColumns) {
    expectBroken(modelOf({chance("A", "A", 0.9), chance("A", "B", 0.5), chance("B", "A", 0.1), chance("B", "B", 0.5)},
                         TimeKind::Discrete),
                 {"\"A\"", "columns"});
}

} // namespace
} // namespace sojourn::test
