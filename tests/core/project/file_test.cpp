#include "core/base/files.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/project/file/file.hpp"
#include "core/project/settings/optimise_settings.hpp"
#include "core/project/settings/predict_settings.hpp"
#include "core/project/settings/report_settings.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/random_models.hpp"

namespace sojourn::test {
namespace {

std::string dieselText() {
    return readFile(sourcePath("tests/fixtures/format-1/diesel-engine.sojourn"));
}

std::string changed(std::string text, const std::string& from, const std::string& to) {
    return text.replace(text.find(from), from.size(), to);
}

testing::AssertionResult refusesText(const std::string& text, const std::vector<std::string>& words) {
    return refuses([&] { parseProject(text); }, words);
}

std::string awkwardText(Random& random) {
    static const std::vector<std::string> pieces{"<b>A&B</b>", "=1+1", "变压器", "\"", "\\",
                                                 "\n",         " ",    "{",      "é",  "\x01"};
    return pieces[drawWhole(random, 0, 9)] + pieces[drawWhole(random, 0, 9)];
}

} // namespace

TEST(ProjectFile, SavingAndLoadingChangesNothing) {
    forAll(100, [](Random& random) {
        Project project = randomProject(
            random, {.time = random.uniform() < 0.3 ? TimeKind::Discrete : TimeKind::Continuous, .spread = 1e150});
        project.title = awkwardText(random);
        project.calendar = {365.25, 52};
        project.parameters[0].range = Range{-random.uniform(), 1e300};
        project.parameters[1].value = awkwardText(random);
        project.model.states.edit().push_back(
            {.name = awkwardText(random),
             .duration = Duration{static_cast<Distribution>(drawWhole(random, 2, 4)), "p0", random.uniform()},
             .position = Position{random.uniform(), -5},
             .unknown = {{"owner", R"({"a":[1,null]})"}}});
        project.model.transitions.edit().push_back(
            {.from = "S0", .to = "nowhere", .amount = 1, .exponent = "p1", .action = "Act"});
        project.model.actions.edit().push_back({"S0", "Act", "p0 * 2"});
        project.scenarios.push_back(
            {awkwardText(random), {{{"p0", random.uniform()}}, Timers::Fixed, {{"S0", "Act"}}}});
        project.sections.set(
            PredictSettings{.from = "S1", .at = 2, .findings = {{random.uniform(), awkwardText(random)}}});
        project.sections.set(OptimiseSettings{{{{"p0", {0, 3}}}}, false, 0.05, {Objective::Kind::Reward, "output"}});
        project.sections.set(SensitivitySettings{"p1", Range{0, 9}});
        project.sections.set(
            ReportSettings{.author = awkwardText(random), .paper = Paper::Letter, .leftOut = {"predict"}});
        const std::string text = projectText(project);
        const LoadedProject loaded = parseProject(text);
        EXPECT_TRUE(loaded.project == project) << text;
        EXPECT_EQ(projectText(loaded.project), text);
        EXPECT_TRUE(loaded.warnings.empty());
    });
}

TEST(ProjectFile, EveryFixtureAndExampleOpensWholeAndSolves) {
    int files = 0;
    for (const char* folder : {"tests/fixtures", "resources"}) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(sourcePath(folder))) {
            if (entry.path().extension() == ".sojourn") {
                SCOPED_TRACE(entry.path());
                const LoadedProject loaded = loadProject(entry.path());
                EXPECT_TRUE(loaded.warnings.empty());
                EXPECT_TRUE(loaded.project.unknown.empty());
                EXPECT_TRUE(parseProject(projectText(loaded.project)).project == loaded.project);
                EXPECT_TRUE(loaded.project.model.states.empty() ||
                            solve(loaded.project).mttf.size() == loaded.project.model.states.size());
                ++files;
            }
        }
    }
    EXPECT_GE(files, 2);
}

TEST(ProjectFile, IsSavedWithOneItemALine) {
    EXPECT_EQ(projectText(parseProject(dieselText()).project), dieselText());
}

TEST(ProjectFile, IsReadAsWindowsSavesIt) {
    const std::string plain = dieselText();
    const std::string crlf = joined(split(plain, '\n'), "\r\n");
    std::string wide = "\xFF\xFE";
    for (const char byte : crlf) {
        wide.append({byte, '\0'});
    }
    for (const std::string& text : {"\xEF\xBB\xBF" + crlf, wide, wide.substr(2)}) {
        EXPECT_TRUE(parseProject(text).project == parseProject(plain).project);
    }
    EXPECT_TRUE(refusesText(changed(plain, "Power", "Pow\xE9r"), {"line 3", "UTF-8"}));
}

TEST(ProjectFile, AMisspeltKeyIsKeptAndWarnedOf) {
    const LoadedProject loaded = parseProject(changed(dieselText(), "\"cost_rate\"", R"("colour": "red", "cost_rte")"));
    ASSERT_EQ(loaded.warnings.size(), 1U);
    EXPECT_TRUE(mentions(loaded.warnings[0], {"Inspect normal", "cost_rte", "\"cost_rate\""}));
    EXPECT_TRUE(mentions(projectText(loaded.project), {R"("colour": "red", "cost_rte": "downtime_cost")"}));
}

TEST(ProjectFile, WhatCannotBeReadIsRefusedWithItsPlace) {
    const std::string text = dieselText();
    EXPECT_TRUE(refusesText("", {"empty"}));
    EXPECT_TRUE(refusesText("Pole,Age\n1,2", {"not a Sojourn project", "table of records", "Read it as records"}));
    EXPECT_TRUE(refusesText("P\xF4le;\xC2ge\r\n1;2\r\n", {"table of records"}));
    EXPECT_TRUE(refusesText("PK\x03\x04\x14\xFF", {"workbook of records"}));
    EXPECT_TRUE(refusesText("A letter", {"not a Sojourn project", ".sojourn"}));
    EXPECT_TRUE(refusesText(text.substr(0, 900), {"line 14", "cut short"}));
    EXPECT_TRUE(refusesText(changed(text, "1.47}", "1,47}"), {"line 8"}));
    EXPECT_TRUE(refusesText(changed(text, "1.47}", "1e999}"), {"line 8"}));
    EXPECT_TRUE(refusesText(changed(text, "1.47}", "1.47, \"value\": 2}"), {"line 8", "\"value\" twice"}));
    EXPECT_TRUE(refusesText(changed(text, "1.47}", "[1.47]}"), {"wear_1", "value"}));
    EXPECT_TRUE(refusesText(changed(text, "\"failed\"", "\"faild\""), {"line 50", "\"Failed\"", "\"failed\""}));
    EXPECT_TRUE(refusesText(changed(text, "\"time_unit\"", "\"timeunit\""), {"time_unit", "timeunit"}));
    EXPECT_TRUE(refusesText(changed(changed(text, "\"format\": 1", "\"format\": 7"), "\"failed\"", "\"scrapped\""),
                            {"format 7", "newer"}));
}

TEST(ProjectFile, BadSyntaxIsExplainedOnItsLine) {
    const auto withNotes = [](const std::string& notes) {
        return changed(dieselText(), "\"title\"", "\"x\": \"a\\nb\\nc\", \"y\": " + notes + ", \"title\"");
    };
    EXPECT_TRUE(refusesText(withNotes(R"("C:\Pumps")"), {"line 3", "backslash"}));
    EXPECT_TRUE(refusesText(withNotes("\"two\nlines\""), {"line 3", "new line"}));
    EXPECT_TRUE(refusesText(withNotes(R"("\udc00")"), {"line 3", "no character"}));
    EXPECT_TRUE(refusesText(withNotes(R"("\ud83d")"), {"line 3", "no character"}));
    EXPECT_TRUE(refusesText(withNotes("[1,]"), {"line 3", "a value"}));
    EXPECT_TRUE(refusesText(withNotes("NaN"), {"line 3", "a value"}));
    EXPECT_TRUE(refusesText(withNotes("9e308"), {"line 3", "too large"}));
    EXPECT_TRUE(refusesText(withNotes(R"({"a":1,"b":1,"c":1,"d":1,"e":1,"f":1,"g":1,"h":1,"c":1})"), {"\"c\" twice"}));
    EXPECT_TRUE(refusesText(dieselText() + "}", {"follows the last bracket"}));
    EXPECT_TRUE(refusesText(dieselText() + std::string(1, '\0'), {"follows the last bracket"}));
    const std::string text = withNotes(R"(["\u00e9\\", true, -1.5e3])");
    for (std::size_t length = 1; length < 120; ++length) {
        EXPECT_TRUE(refusesText(text.substr(0, length), {"line"})) << length;
    }
}

TEST(ProjectFile, UnknownKeysKeepEveryDigitAndCharacter) {
    const std::string kept = R"({"id":123456789012345678901234567890,"é\"":[1.10,1e-999,true,null,"😀\n\u0000"]})";
    const std::string written = changed(kept, "😀", R"(\ud83d\ude00)");
    const Project project =
        parseProject(changed(dieselText(), "\"title\"", "\"x\": " + written + ", \"title\"")).project;
    EXPECT_EQ(project.unknown[0].json, kept);
}

TEST(ProjectFile, HoldsTheLimits) {
    const auto nested = [](int depth) {
        return changed(dieselText(), "\"title\"",
                       "\"x\": " + std::string(depth, '[') + std::string(depth, ']') + ", \"title\"");
    };
    EXPECT_EQ(parseProject(nested(limits::nesting - 1)).project.unknown.size(), 1U);
    EXPECT_TRUE(refusesText(nested(limits::nesting), {"nesting", "64"}));
    EXPECT_TRUE(refusesText(nested(1'000'000), {"nesting", "64"}));
    std::string states;
    for (std::size_t i = 0; i < limits::states; ++i) {
        states += R"({"name":"s"},)";
    }
    EXPECT_TRUE(refusesText(changed(dieselText(), "\"states\": [", "\"states\": [" + states), {"states", "250,000"}));
}

} // namespace sojourn::test
