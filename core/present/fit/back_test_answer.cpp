#include "core/present/fit/back_test_answer.hpp"

#include "core/answer/state_tables.hpp"
#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/present/fit/law_answer.hpp"
#include "core/present/fit/law_json.hpp"
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

constexpr const char* title = "Back-test";

Plot periodsPlot(const BackTest& test, TimeUnit unit) {
    Plot plot{"Found (points) and expected (lines)",
              test.dated ? yearAxis() : Axis{withUnit("Time", plural(unit))},
              {.title = "Share of inspections", .percent = true, .low = 0}};
    const std::vector<int> colours = gradeColours(test.grades.size());
    for (std::size_t grade = 0; grade < test.grades.size(); ++grade) {
        Series expected{.name = test.grades[grade], .colour = colours[grade]};
        Series found{.name = test.grades[grade] + ", found",
                     .style = Series::Style::Points,
                     .colour = expected.colour,
                     .inLegend = false};
        for (const BackTest::Period& period : test.periods) {
            expected.add(period.from, period.expected[grade] / period.count);
            found.add(period.from, period.found[grade] / period.count);
            found.remarks.push_back(
                fmt::format("{} of {} inspections", formatWhole(period.found[grade]), formatWhole(period.count)));
        }
        plot.series.insert(plot.series.end(), {expected, found});
    }
    return plot;
}

Plot calibrationPlot(const BackTest& test) {
    Plot plot{"Calibration: " + gradeInWords(test.grades.back()), chanceAxis("Chance predicted"),
              chanceAxis("Share found")};
    Series bands{"Inspections with about the same chance", Series::Style::Points, 0};
    for (const BackTest::Band& band : test.calibration) {
        bands.add(band.expected.back() / band.count, band.found.back() / band.count);
        bands.remarks.push_back(
            fmt::format("{} of {} inspections", formatWhole(band.found.back()), formatWhole(band.count)));
    }
    plot.series = {{"A perfect forecast", Series::Style::Dashed, colour::faint, {0, 1}, {0, 1}}, bands};
    return plot;
}

Table periodsTable(const BackTest& test, TimeUnit unit) {
    Table table{"Readings expected and found",
                {test.dated ? "Year" : withUnit("From", plural(unit)), "Inspections", "Count"}};
    for (const std::string& grade : test.grades) {
        table.columns.push_back("In " + grade);
    }
    const auto add = [&](const std::string& name, const BackTest::Tally& tally) {
        std::vector<Cell> expected{name, Cell::whole(tally.count), "Expected"};
        std::vector<Cell> found{"", "", "Found"};
        for (std::size_t grade = 0; grade < test.grades.size(); ++grade) {
            expected.push_back(Cell::whole(std::round(tally.expected[grade])));
            found.push_back(Cell::whole(tally.found[grade]));
        }
        table.rows.insert(table.rows.end(), {expected, found});
    };
    add("All", test.all);
    table.strongRows = {0, 1};
    for (const BackTest::Period& period : test.periods) {
        add(formatExact(roundToDigits(period.from, 8)), period);
    }
    return table;
}

Table scoresTable(const BackTest& test) {
    return {"Scores",
            {"Forecast", "Brier score"},
            {{"The fit", test.brier}, {"Every asset will be as last seen", test.brierUnchanged}},
            "The Brier score is the mean squared error of the chances given to the grades. Lower is better: 0 is "
            "always sure and right, 2 always sure and wrong."};
}

void writeTest(JsonWriter& json, const BackTest& test) {
    const auto writeTally = [&](const BackTest::Tally& tally) {
        json.member("predictions", static_cast<long>(tally.count));
        json.member("expected", test.grades, tally.expected);
        json.member("found", test.grades, tally.found);
    };
    writeTally(test.all);
    json.member("brier", test.brier);
    json.member("brier_unchanged", test.brierUnchanged);
    json.objects("calibration", test.calibration, [&](const BackTest::Band& band) {
        json.member("from", band.from);
        json.member("to", band.to);
        json.member("predictions", static_cast<long>(band.count));
        json.member("predicted", band.expected.back() / band.count);
        json.member("found", band.found.back() / band.count);
    });
    json.objects("periods", test.periods, [&](const BackTest::Period& period) {
        json.member("from", period.from);
        writeTally(period);
    });
}

} // namespace

Answer backTestAnswer(const BackTests& tests) {
    const BackTest& test = tests.fair();
    Answer answer{title,
                  verdictOf(test),
                  {fmt::format("The model was {} on the earlier inspections alone: {}. Each later reading is predicted "
                               "from the asset's history up to then, with the misgrading and repairs that were fitted.",
                               tests.fit.choice ? "chosen and fitted" : "fitted", describeFit(tests.fit))}};
    if (tests.paceOfRepairs != 1) {
        answer.notes.push_back(fmt::format(
            "Unrecorded repairs go on at the pace of the last years before the cut, {} times their average.",
            formatNumber(tests.paceOfRepairs, 2)));
    }
    if (tests.givenInService) {
        answer.notes.push_back(fmt::format(
            "These records end at an asset's failure, so each prediction allows for its not having been found failed "
            "meanwhile. Without that the score is {}, and {} readings of the last grade are expected.",
            formatNumber(tests.plain.brier, 3), formatWhole(tests.plain.all.expected.back())));
    }
    if (test.verdict() == BackTest::Verdict::Poor || test.verdict() == BackTest::Verdict::Fair) {
        answer.notes.push_back(
            tests.fit.choice
                ? "Assets were treated or read otherwise in the later years than in the earlier ones. The fit to all "
                  "the records takes in both, but the years ahead may differ again."
                : fmt::format("The best model{} allows for misgrading and repairs, and may predict better.",
                              optionHint("--model best")));
    }
    answer.blocks = {periodsPlot(test, tests.fit.unit), calibrationPlot(test), scoresTable(test),
                     periodsTable(test, tests.fit.unit)};
    return answer;
}

Answer backTestChapter(const Study& study, const Progress& progress) {
    const std::shared_ptr<const BackTests> tests = study.followsRecords() ? study.backTest(progress) : nullptr;
    return tests ? backTestAnswer(*tests)
                 : Answer{title, study.followsRecords() ? "The forecast could not be checked: that takes some 150 "
                                                          "repeated inspections, spread over time."
                                                        : "The wear is typed, so no records have checked it."};
}

void writeBackTests(JsonWriter& json, const BackTests& tests) {
    json.member("cut", tests.plain.cut.text);
    writeTest(json, tests.plain);
    if (tests.givenInService) {
        json.key("given_in_service").object([&] { writeTest(json, *tests.givenInService); }, JsonWriter::Layout::Lines);
    }
    json.member("pace_of_repairs", tests.paceOfRepairs);
    json.member("verdict", keyword(tests.fair().verdict()));
    json.member("sentence", verdictOf(tests.fair()));
    json.key("fit").object([&] { writeLawFit(json, tests.fit); }, JsonWriter::Layout::Lines);
}

Table backTestRows(const BackTests& tests) {
    Table table{.columns = {"from", "grade", "expected", "found"}};
    for (const BackTest::Period& period : tests.plain.periods) {
        for (std::size_t grade = 0; grade < period.found.size(); ++grade) {
            table.rows.push_back({period.from, tests.plain.grades[grade], period.expected[grade], period.found[grade]});
        }
    }
    return table;
}

} // namespace sojourn
