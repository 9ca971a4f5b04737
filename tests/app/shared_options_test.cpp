#include "tests/app/run_command.hpp"
#include "tests/support/simulated_records.hpp"
#include <fmt/core.h>

namespace sojourn::test {

namespace {

/// Every command that fits inspections reads and fits them as the others do.
class SharedOptions : public testing::Test {
protected:
    /// A figure of each command's answer.
    [[nodiscard]] std::vector<double> figuresOf(const Words& records) const {
        std::vector<double> figures;
        for (const auto& [command, own, figure] : commands()) {
            figures.push_back(JsonAnswer(command + records + own + Words{"--model", "per-state"}).number(figure));
        }
        return figures;
    }

    [[nodiscard]] std::vector<std::tuple<Words, Words, std::string>> commands() const {
        return {
            {{"fit", "inspections"}, {}, "/log_likelihood"},
            {{"backtest"}, {"--cut", "2006"}, "/brier"},
            {{"rank"}, {}, "/assets/59/chance"},
            {{"plan"}, {"--inspection", "0.2,1day", "--renewal", "4,2day", "--failure", "30,7day"}, "/cost/total"},
            {{"programme"},
             {"--treatments", scratch.file("work.csv", "Name,Grade,Result,Cost\nRebuild,3.0,new,5\n"), "--grade-cost",
              "3=2", "--budget", "20", "--years", "3", "--interest", "4%"},
             "/do_nothing"},
        };
    }

    /// `row` has {0} for the asset, {1} for the year and {2} for the grade.
    [[nodiscard]] std::string fileWith(const std::string& name, std::string text, const std::string& row) const {
        for (std::size_t asset = 0; asset < truth.assets.size(); ++asset) {
            for (std::size_t i = truth.first[asset]; i < truth.first[asset + 1]; ++i) {
                text += fmt::format(fmt::runtime(row), asset, 2000 + 2 * (i - truth.first[asset]), truth.state[i] + 1,
                                    asset % 2 == 0 ? "dry" : "wet");
            }
        }
        return scratch.file(name, text);
    }

    Scratch scratch;
    Histories truth =
        recordsIn({.meanStays = {10, 8}, .misread = 0.1, .renewals = 0.05, .oldest = 10, .withAges = false}, 60);
    Words columns{"--id", "Id", "--time", "Year", "--state", "Grade"};
    Words plain = Words{fileWith("plain.csv", "Id,Year,Grade,Site,Built,Work\n", "A{0},{1},{2},{3},1995,\n")} + columns;
};

} // namespace

TEST_F(SharedOptions, AnUntidyFileGivesWhatATidyOneDoes) {
    const std::string untidy = fileWith(
        "untidy.txt",
        "Export "
        "\xe8|\nId|Year|Grade|Owner\nX|2000|3,5|us\nX|2002|0,5|them\nY|2000|gone|us\nY|2002|99|us\nZ|2000|?!|us\n",
        "A{0}|{1}|{2},5|us\n");
    EXPECT_TRUE(close(figuresOf(Words{untidy} + columns +
                                Words{"--encoding",
                                      "Windows-1250",
                                      "--separator",
                                      "bar",
                                      "--header-row",
                                      "2",
                                      "--decimal",
                                      "comma",
                                      "--skip-row",
                                      "3",
                                      "--where",
                                      "Owner=us",
                                      "--missing",
                                      "gone",
                                      "--valid",
                                      "0:10",
                                      "--skip-unreadable",
                                      "--bands",
                                      "2,3",
                                      "--exact-ids",
                                      "--layout",
                                      "rows",
                                      "--unit",
                                      "year",
                                      "--dates",
                                      "year-first"}),
                      figuresOf(plain), 1e-6));
}

TEST_F(SharedOptions, EachOptionOfTheFitChangesEveryAnswer) {
    const std::vector<double> usual = figuresOf(plain);
    for (const Words& option :
         std::vector<Words>{{"--misgrading"},
                            {"--misread", "1>2"},
                            {"--repairs"},
                            {"--exact", "3"},
                            {"--lasts", "1=3:4"},
                            {"--built", "Built"},
                            {"--allow", "1>2", "--allow", "2>3", "--allow", "2>1"},
                            {"--covariate", "Site", "--per-transition", "--for", "Site=wet", "--merge-rare", "2"}}) {
        const std::vector<double> changed = figuresOf(plain + option);
        for (std::size_t i = 0; i < usual.size(); ++i) {
            EXPECT_NE(changed[i], usual[i]) << option.front() << ", command " << i;
        }
    }
}

TEST_F(SharedOptions, ThreadsChangeNoAnswerAndEachHasATable) {
    for (const auto& [command, own, figure] : commands()) {
        const Words words = command + plain + own + Words{"--model", "per-state"};
        EXPECT_EQ(run(words + Words{"--json", "--threads", "1"}).out,
                  run(words + Words{"--json", "--threads", "2"}).out);
        const Outcome table = run(words + Words{"--csv"});
        EXPECT_EQ(table.status, 0) << command.front();
        EXPECT_TRUE(mentions(table.out.substr(0, table.out.find('\n')), {","})) << command.front();
    }
}

TEST_F(SharedOptions, WhatDoesNotSuitTheRecordsIsRefusedByName) {
    for (const auto& [command, own, figure] : commands()) {
        for (const Words& option : std::vector<Words>{
                 {"--repaired", "Painted"}, {"--new-at-zero"}, {"--year-from-name"}, {"--states", "Good,Bad"}}) {
            EXPECT_TRUE(commandRefuses(command + plain + own + option + Words{"--model", "per-state", "--sheet", "1"},
                                       {option.front()}))
                << command.front();
        }
    }
}

} // namespace sojourn::test
