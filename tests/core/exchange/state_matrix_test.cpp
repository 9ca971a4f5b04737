#include "core/answer/workbook.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/exchange/matrix_import.hpp"
#include "core/exchange/prism.hpp"
#include "tests/core/checks.hpp"

namespace sojourn::test {
namespace {

Imported fromText(std::string_view text, ImportChoices choices = {.failed = {"B"}}) {
    return importedProject(readStateMatrix(readSheet(text)), choices);
}

Project fromPrism(std::string transitions, std::string labels = "0=\"init\" 1=\"down\"\n0: 0\n1: 1\n") {
    StateMatrix matrix = readPrismTransitions(std::move(transitions));
    readPrismLabels(std::move(labels), matrix);
    return importedProject(matrix, {.failed = {"down"}}).project;
}

TEST(StateMatrix, ReadsProbabilitiesAsSpreadsheetsWriteThem) {
    for (const std::string_view text :
         {",A,B\nA,75%,25%\nB,,100%\n", "From/to;A;B\r\nA;0,75;0,25\r\nB;0;1\r\n", "\tB\tA\nA\t1/4\t3/4\nB\t1\t-\n",
          "Wear of a pump\n\n,A,B,Sum\na,0.75,0.25,1\nb,,,\n", ",A,B\nA,0.75,0.25\n", "A,B\nA,0.75,0.25\nB,0,1\n"}) {
        const Project project = fromText(text).project;
        EXPECT_EQ(project.model.time, TimeKind::Discrete) << text;
        EXPECT_TRUE(close(solve(project).mttf[stateIndex(project, "A")], 4)) << text;
    }
}

TEST(StateMatrix, RemarksMayStandBesideAndUnderIt) {
    EXPECT_TRUE(
        close(solve(fromText(",A,B,Remarks\nA,0.75,0.25,checked\nB,,1,\n\nSource: a study\n").project).life(), 4));
    EXPECT_TRUE(refuses([] { fromText(",A,B\nA,0.75,x\nB,,y\n"); }, {"row 2", "\"x\"", "empty for 0"}));
    EXPECT_TRUE(refuses([] { fromText(",A,B\nA,x,y\nB,0,1\n"); }, {"row 2", "\"x\""}));
    EXPECT_TRUE(refuses([] { fromPrism("2 1\n0 1 1\n", ""); }, {"no labels"}));
}

TEST(StateMatrix, ReadsNumberedStatesAndGuardedNames) {
    EXPECT_TRUE(close(solve(fromText(",1,2,3\n1,0.5,0.5,\n2,,0.5,0.5\n3,,,1\n", {.failed = {"3"}}).project).life(), 4));
    EXPECT_EQ(fromText(",'=A,B\n'=A,0.5,0.5\nB,0,1\n").project.model.start, "=A");
}

TEST(StateMatrix, FindsTheSheetThatHoldsTheMatrix) {
    const Scratch scratch;
    const Table notes{"Notes", {"Who", "When"}, {{"Ann", "May"}, {"Bo", "June"}, {"Cy", "July"}}};
    const Table matrix{"Matrix", {"", "A", "B"}, {{"A", 0.75, 0.25}, {"B", 0.0, 1.0}}};
    const auto path = scratch.folder() / "book.xlsx";
    writeWorkbook(path, std::array{notes, matrix});
    const StateMatrix read = loadStateMatrix(path);
    EXPECT_EQ(read.entries.rate, (std::vector{0.75, 0.25, 1.0}));
    EXPECT_TRUE(mentions(read.warnings.at(0), {"\"Matrix\""}));
    EXPECT_TRUE(refuses([&] { loadStateMatrix(path, {}, {.sheet = "Notes"}); }, {"Ann"}));
}

TEST(StateMatrix, ReadsRatesWithOrWithoutTheirDiagonal) {
    const Imported generator = fromText(",A,B\nA,-0.5,0.5\nB,4.5,-4.5\n");
    EXPECT_TRUE(close(solve(generator.project).unavailability(), 0.1));
    EXPECT_TRUE(generator.warnings.empty());
    const Imported bare = fromText(",A,B\nA,,0.5\nB,4.5,\n");
    EXPECT_EQ(bare.project, generator.project);
    EXPECT_TRUE(mentions(bare.warnings.at(0), {"rates a year"}));
    EXPECT_EQ(fromText(",A,B\nA,,1\nB,1,\n", {.time = TimeKind::Continuous}).project.model.time, TimeKind::Continuous);
}

TEST(StateMatrix, ABrokenMatrixIsRefusedByItsState) {
    const std::vector<std::pair<std::string_view, std::vector<std::string>>> cases{
        {",A,B\nA,0.9,0.5\nB,0.1,0.5\n", {"\"A\"", "1.4", "columns"}},
        {",A,B\nA,0.9,0.1\nB,0.1,0.5\n", {"\"B\"", "0.6"}},
        {",A,B\nA,90,10\nB,0,100\n", {"\"A\"", "%"}},
        {",A,B\nA,-1,2\nB,1,-2\n", {"\"A\"", "columns"}},
        {",A,B\nA,1.1,-0.1\nB,0,1\n", {"-0.1", "diagonal"}},
        {",A,B\nA,0.9,often\nB,0,1\n", {"often", "row 2"}},
        {",A,B\nA,0.9,0.1\nC,0,1\n", {"\"C\"", "row 3"}},
        {",A,A\nA,0.9,0.1\nB,0,1\n", {"Two columns", "\"A\""}},
        {",A,B\nA,0.9,0.1\nA,0,1\n", {"Two rows", "\"A\""}},
        {"0.9,0.1\n0.2,0.8\n0.3,0.7\n0.4,0.6\n", {"first row"}}};
    for (const auto& item : cases) {
        EXPECT_TRUE(refuses([&] { fromText(item.first); }, item.second)) << item.first;
    }
}

TEST(Prism, ReadsCommentsFractionsActionsAndAnyOrder) {
    const Project project =
        fromPrism("\xEF\xBB\xBF# Transitions (CTMC)\r\n2 3\r\n1 0 1 mend\r\n\r\n0 1 1/2 a\r\n0  1\t0.5");
    EXPECT_EQ(project.model.time, TimeKind::Continuous);
    EXPECT_TRUE(close(solve(project).unavailability(), 0.5));
}

TEST(Prism, WithoutAHeaderTheRowSumsGiveTheKindOfTime) {
    EXPECT_EQ(fromPrism("2 3\n0 0 0.9\n0 1 0.1\n1 1 1\n").model.time, TimeKind::Discrete);
    EXPECT_EQ(fromPrism("2 2\n0 1 0.1\n1 1 1\n").model.time, TimeKind::Continuous);
    EXPECT_EQ(fromPrism("2 1\n1 0 3\n", "# Labels\n0=\"init\" 1=\"down\"\n0: 1\n1: 0\n").model.start, "1");
}

TEST(Prism, ABrokenFileIsRefusedByItsLine) {
    const std::vector<std::pair<std::string, std::vector<std::string>>> cases{
        {"", {"numbers of states"}},
        {"2 2 3\n0 0 1 1\n", {"MDP"}},
        {"2 2\n0 1 1\n", {"1 of its 2"}},
        {"2 1\n0 1 1\n1 0 1\n", {"3", "more transitions"}},
        {"2 1\n0 2 1\n", {"2", "0 to 1"}},
        {"2 1\n0 1 1/0\n", {"1/0"}},
        {"2 1\n0 1 -3\n", {"-3"}},
        {"999999999999 1\n", {"250,000"}},
        {"# Transitions (DTMC)\n2 1\n0 1 0.5\n", {"\"0\"", "0.5"}}};
    for (const auto& item : cases) {
        EXPECT_TRUE(refuses([&] { fromPrism(item.first); }, item.second)) << item.first;
    }
    EXPECT_TRUE(refuses([] { fromPrism("2 1\n0 1 3\n", "0=\"down\"\n5: 0\n"); }, {"\"5\"", "0 to 1"}));
    EXPECT_TRUE(refuses([] { fromPrism("2 1\n0 1 3\n", "0=\"down\"\n1: 7\n"); }, {"\"7\"", "label"}));
    EXPECT_TRUE(refuses([] { fromPrism("2 1\n0 1 3\n", "down\n"); }, {"init"}));
}

} // namespace
} // namespace sojourn::test
