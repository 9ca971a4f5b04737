#include "core/answer/block_diagram.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/project/changes.hpp"
#include "core/project/settings/records/machine_settings.hpp"
#include "core/project/systems/system_editing.hpp"
#include "core/project/systems/system_inputs.hpp"
#include "core/study/machine.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/samples.hpp"
#include <cmath>

namespace sojourn::test {

namespace {

using enum SystemInput::Kind;

Project withComponents(const std::vector<std::string>& names) {
    Project project = emptyPlant();
    for (std::size_t row = 0; row < names.size(); ++row) {
        addComponent(project);
        renameComponent(project, row, names[row]);
    }
    return project;
}

/// The blocks at these positions in the diagram.
std::vector<WorksPath> blocks(const Project& project, const std::vector<std::size_t>& positions) {
    std::vector<WorksPath> paths(positions.size());
    std::ranges::transform(positions, paths.begin(),
                           [&](std::size_t i) { return blockDiagramOf(project, 1000).boxes.at(i).path; });
    return paths;
}

} // namespace

TEST(SystemEditing, BlocksAreJoinedSeparatedAndRemoved) {
    Project project = withComponents({"A", "B", "C", "D"});
    System& system = project.system.value();
    joinBlocks(system, blocks(project, {0, 1}), Works::Kind::Any);
    EXPECT_EQ(structureInWords(project), R"(("A" or "B"), "C" and "D")");
    joinBlocks(system, blocks(project, {1, 2}), Works::Kind::All);
    EXPECT_EQ(structureInWords(project), R"(("A" or ("B" and "C")) and "D")");
    joinBlocks(system, blocks(project, {0, 1, 2, 3}), Works::Kind::AtLeast, 2);
    EXPECT_EQ(structureInWords(project), R"(at least 2 of "A", ("B" and "C") and "D")");
    separateBlocks(system, blocks(project, {0}));
    removeComponents(project, {2});
    EXPECT_EQ(structureInWords(project), R"((at least 2 of "B" and "D") and "A")");
    removeBlocks(system, blocks(project, {0, 1}));
    EXPECT_EQ(structureInWords(project), R"("A")");
}

TEST(SystemEditing, ABlockThatMovesStillNeedsAsManyUnits) {
    Project project = withComponents({"A", "B"});
    setInput(project, {Count, 0}, "3");
    joinBlocks(project.system.value(), blocks(project, {0, 1}), Works::Kind::Any);
    EXPECT_EQ(structureInWords(project), R"((all 3 units of "A") or "B")");
    setUnitsNeeded(project.system.value(), "A", 2);
    EXPECT_EQ(structureInWords(project), R"((2 of the 3 units of "A") or "B")");
}

TEST(SystemEditing, TypedNumbersBecomeParametersInTheirOwnUnits) {
    for (const TimeUnit unit : {TimeUnit::Year, TimeUnit::Hour}) {
        Project project = withComponents({"Pump"});
        project.timeUnit = unit;
        setInput(project, {Rate, 0}, "every 876 h");
        setInput(project, {Repair, 0}, "1 day");
        setInput(project, {Repair, 0}, "4 days");
        setInput(project, {LostOutput}, "100");
        EXPECT_EQ(project.parameters.size(), 3U);
        EXPECT_EQ(inputText(project, {Rate, 0}), "10");
        EXPECT_TRUE(
            close(solve(project).cost.total(), 96.0 / (876 + 96) * 100 * (unit == TimeUnit::Year ? 8760 : 1), 1e-10));
        EXPECT_TRUE(refuses([&] { setInput(project, {CommonCause, 0}, "10"); }, {"10%"}));
        removeComponents(project, {0});
        EXPECT_EQ(project.parameters.size(), 1U);
    }
}

TEST(SystemEditing, FreeingTheNumbersChangesNoAnswer) {
    Project project = processLine(2);
    project.system.value().downtimeCost = 50;
    project.system.value().crews[0].costRate = 3;
    const double before = solve(project).cost.total();
    freeInputs(project);
    EXPECT_FALSE(hasFixedInputs(project));
    EXPECT_TRUE(close(solve(project).cost.total(), before, 1e-11));
}

TEST(SystemEditing, ARateComesFromAMachineStudy) {
    Project machine = typedLifeProject();
    machine.sections.set(MachineSettings{.scale = 20'000, .shape = 2, .useAYear = 4000});
    Project project = withComponents({"Fan"});
    takeFailureRate(project, "Fan", failureRateOf({machine}));
    EXPECT_TRUE(close(solve(project).life(), 20'000 * std::tgamma(1.5) / 4000, 1e-3));
    EXPECT_TRUE(mentions(project.parameters.at(0).source, {"Weibull", "no planned work"}));
    const FailureRate fitted = failureRateOf({example("fan-bearings")});
    EXPECT_LT(fitted.interval.value().low, fitted.perYear);
    EXPECT_GT(fitted.interval.value().high, fitted.perYear);
}

TEST(SystemEditing, AScenarioKeepsItsOwnNumbersAndASlipLosesNothing) {
    Project project = withComponents({"Pump"});
    setInput(project, {Rate, 0}, "2");
    project.scenarios = {{"Better"}};
    setInputIn("Better", project, {Rate, 0}, "1");
    setInputIn("Better", project, {Count, 0}, "2");
    EXPECT_TRUE(refuses([&] { setInput(project, {Rate, 0}, "1,3"); }, {"1,3"}));
    EXPECT_TRUE(refuses([&] { setInputIn("Better", project, {Repair, 0}, "8"); }, {"every scenario"}));
    EXPECT_EQ(inputText(project, {Rate, 0}) + inputText(project, {Count, 0}), "21");
    const Project better = withScenario(project, "Better");
    EXPECT_EQ(inputText(better, {Rate, 0}) + inputText(better, {Count, 0}), "12");
}

} // namespace sojourn::test
