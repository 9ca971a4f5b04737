#include "core/base/files.hpp"
#include "tests/app/run_command.hpp"
#include "tests/core/records/workbooks.hpp"

#include <fmt/core.h>

#include <cmath>

namespace sojourn::test {
namespace {

class FitCommands : public testing::Test {
protected:
    /// The words of `fit KIND` on a file with this text.
    std::vector<std::string> fit(const std::string& kind, const std::string& text, std::vector<std::string> options) {
        options.insert(options.begin(), {"fit", kind, scratch.file("records.csv", text)});
        return options;
    }

    JsonAnswer curveThrough(const std::function<double(double)>& y, std::vector<std::string> options = {}) {
        std::string text = "x,y\n";
        for (int i = 0; i < 25; ++i) {
            const double x = 100 + 40 * i + i % 3;
            text += fmt::format("{},{}\n", x, y(x));
        }
        options.insert(options.end(), {"--x", "x", "--y", "y"});
        return JsonAnswer(fit("curve", text, options));
    }

    Scratch scratch;
    std::string project = scratch.path("fit.sojourn");
};

constexpr const char* censoredLives =
    "age,failed,entry\n5,1,0\n8,yes,2\n9,0,0\n12,1,6\n14,1,0\n15,0,10\n20,1,9\n21,no,0\n";

} // namespace

TEST_F(FitCommands, CompleteLivesHaveTheClosedForms) {
    const std::vector<double> lives{826, 1171, 1203, 637, 708, 724, 749, 1421, 1603};
    std::string text = "Hours\n";
    double total = 0;
    double mu = 0;
    double squares = 0;
    for (const double life : lives) {
        text += fmt::format("{}\n", life);
        total += life;
        mu += std::log(life) / 9;
        squares += std::log(life) * std::log(life) / 9;
    }
    const double sigma = std::sqrt(squares - mu * mu);
    const JsonAnswer answer(fit("lifetimes", text, {"--time", "hours", "--unit", "hour", "--output", project}));
    EXPECT_TRUE(close(answer.number("/fits/exponential/rate"), 9 / total));
    EXPECT_TRUE(close(answer.number("/fits/lognormal/mu"), mu, 1e-6));
    EXPECT_TRUE(close(answer.number("/fits/lognormal/sigma"), sigma, 1e-6));
    EXPECT_TRUE(close(answer.number("/fits/lognormal/intervals/mu/1"), mu + 1.959964 * sigma / 3, 1e-6));
    EXPECT_TRUE(close(answer.number("/fits/lognormal/b10"), std::exp(mu - 1.2815516 * sigma), 1e-6));
    EXPECT_TRUE(close(answer.number("/fits/gamma/mean"), total / 9, 1e-6));
    EXPECT_EQ(answer.text("/best"), "lognormal");
    EXPECT_TRUE(close(JsonAnswer({"solve", project}).number("/mttf/Working"), std::exp(mu + sigma * sigma / 2), 1e-6));
}

TEST_F(FitCommands, LivesMayBeCensoredAndEnterLate) {
    const JsonAnswer answer(
        fit("lifetimes", censoredLives, {"--time", "age", "--event", "failed", "--entry", "entry"}));
    EXPECT_TRUE(close(answer.number("/fits/exponential/rate"), 5.0 / 77));
    // At the Weibull maximum, the cumulative hazards under observation add up to the number of failures.
    const auto hazard = [&](double age) {
        return std::pow(age / answer.number("/fits/weibull/scale"), answer.number("/fits/weibull/shape"));
    };
    double sum = -hazard(2) - hazard(6) - hazard(10) - hazard(9);
    for (const double age : {5, 8, 9, 12, 14, 15, 20, 21}) {
        sum += hazard(age);
    }
    EXPECT_TRUE(close(sum, 5, 1e-6));
    // Five are at risk at 5, 8 and 12.
    EXPECT_TRUE(close(answer.number("/kaplan_meier/2/survival"), 0.8 * 0.8 * 0.8));
}

TEST_F(FitCommands, LivesThatSayTooLittleAreNotFitted) {
    const JsonAnswer same(fit("lifetimes", "t\n7\n7\n", {"--time", "t"}));
    EXPECT_EQ(same.text("/best"), "exponential");
    EXPECT_EQ(same.json("/fits/weibull/shape"), "null");
    EXPECT_TRUE(mentions(same.json("/warnings"), {"cannot determine", "gamma", "lognormal"}));
    EXPECT_TRUE(
        commandRefuses(fit("lifetimes", "t,e\n7,0\n", {"--time", "t", "--event", "e"}), {"No asset has failed"}));
    EXPECT_TRUE(commandRefuses(fit("lifetimes", "t,e\n7,1\n8,2\n", {"--time", "t", "--event", "e"}),
                               {"row 3", "\"e\"", "\"2\""}));
    EXPECT_TRUE(commandRefuses(fit("lifetimes", "t,e\n7,9\n", {"--time", "t", "--entry", "e"}), {"row 2", "\"9\""}));
}

TEST_F(FitCommands, EachCurveRecoversItsOwnCoefficients) {
    const auto recovers = [&](const std::string& family, const std::function<double(double)>& y,
                              const std::map<std::string, double>& coefficients, const std::string& terms = "1") {
        const JsonAnswer answer = curveThrough(y, {"--terms", terms});
        for (const auto& [name, value] : coefficients) {
            EXPECT_TRUE(close(answer.number("/fits/" + family + "/" + name), value, 1e-5)) << family << " " << name;
        }
        EXPECT_NEAR(answer.number("/fits/" + family + "/r2"), 1, 1e-9) << family;
    };
    recovers("cubic", [](double x) { return 3 - 0.2 * x + 1e-3 * x * x + 2e-6 * x * x * x; },
             {{"a", 3}, {"b", -0.2}, {"c", 1e-3}, {"d", 2e-6}});
    for (const char* family : {"power", "power-log"}) {
        recovers(family, [](double x) { return 2e-5 * std::pow(x, 2.3); }, {{"a", 2e-5}, {"b", 2.3}});
    }
    recovers("exponential", [](double x) { return 90 * std::exp(-0.002 * x); }, {{"a", 90}, {"b", -0.002}});
    recovers("gaussian", [](double x) { return 8 * std::exp(-std::pow((x - 900) / 300, 2)); },
             {{"a1", 8}, {"b1", 900}, {"c1", 300}});
    recovers("sines", [](double x) { return 4 * std::sin(0.02 * x + 1); }, {{"a1", 4}, {"b1", 0.02}, {"c1", 1}});
    recovers(
        "fourier", [](double x) { return 5 + 2 * std::cos(0.01 * x) - std::sin(0.01 * x) + std::sin(0.02 * x); },
        {{"a0", 5}, {"a1", 2}, {"b1", -1}, {"b2", 1}, {"w", 0.01}}, "2");
}

TEST_F(FitCommands, TheSimplestExactCurveRanksFirstAndReachesItsLimit) {
    const JsonAnswer falling = curveThrough([](double x) { return 100 - x / 50; }, {"--limit", "60"});
    EXPECT_EQ(falling.text("/best"), "linear");
    EXPECT_TRUE(close(falling.number("/fits/linear/reaches"), 2000));
    const JsonAnswer bins(fit("curve", "x,y\n1,0\n2,6\n3,9\n4,5\n", {"--x", "x", "--y", "y", "--bin", "2"}));
    EXPECT_EQ(bins.number("/points"), 2);
    EXPECT_TRUE(close(bins.number("/fits/linear/b"), 2));
    EXPECT_TRUE(commandRefuses(fit("curve", "x,y\n1,0\n1,6\n", {"--x", "x", "--y", "y"}), {"one age"}));
}

TEST_F(FitCommands, MeanGradesOfAKnownMatrixAreMatched) {
    std::string text = "Age,Grade\n";
    std::array shares{1.0, 0.0, 0.0};
    for (int step = 1; step <= 12; ++step) {
        shares = {0.8 * shares[0], 0.15 * shares[0] + 0.6 * shares[1], 0.05 * shares[0] + 0.4 * shares[1] + shares[2]};
        text += fmt::format("{},{}\n", 0.5 * step, shares[0] + 2 * shares[1] + 3 * shares[2]);
    }
    const JsonAnswer answer(fit("averages", text, {"--x", "Age", "--y", "Grade", "--grades", "3", "--step", "0.5"}));
    EXPECT_LT(answer.number("/error"), 1e-6);
    // Mean grades fix the two chances of staying, but not which grade has which.
    EXPECT_NEAR(answer.number("/matrix/0/0") + answer.number("/matrix/1/1"), 1.4, 1e-4);
    EXPECT_EQ(answer.json("/matrix/2"), "[0,0,1]");
    EXPECT_TRUE(commandRefuses(fit("averages", text, {"--x", "Age", "--y", "Grade", "--grades", "2", "--step", "1"}),
                               {"row 6", "from 1 to 2"}));
}

TEST_F(FitCommands, MeasurementsBecomeMeanGradesThroughBandsAndBins) {
    const JsonAnswer answer(fit("averages", "h,r\n50,1\n200,6\n201,30\n390,25\n",
                                {"--x", "h", "--y", "r", "--bands", "5,25", "--step", "200"}));
    EXPECT_EQ(answer.size("/points"), 2U);
    EXPECT_EQ(answer.number("/points/0/observed"), 1.5);
    EXPECT_EQ(answer.number("/points/1/observed"), 2.5);
    EXPECT_EQ(answer.number("/points/1/age"), 400);
}

TEST_F(FitCommands, ALogGivesSharesAndStaysWithoutTheOpenOnes) {
    const std::string log = "id,status,since\nA,Up,2020-01-01 00:00\nB,Up,2020-01-01 01:00\nA,Down,2020-01-01 10:00\n"
                            "A,up,2020-01-01 12:00\nA,Service,2020-01-02 08:00\nA,Up,2020-01-02 09:00\n"
                            "B,Down,2020-01-02 07:00\n";
    const std::vector<std::string> options{"--id",  "id",     "--state", "status",  "--time",
                                           "since", "--unit", "hour",    "--output"};
    std::vector<std::string> words = fit("log", log, options);
    words.push_back(project);
    const JsonAnswer answer(words);
    EXPECT_EQ(answer.json("/mean_stay"), R"({"Down":2,"Service":1,"Up":20})");
    EXPECT_TRUE(close(answer.number("/probabilities/Up/Down"), 2.0 / 3));
    EXPECT_TRUE(close(answer.number("/rates/Up/Service"), 1.0 / 60));
    EXPECT_TRUE(close(JsonAnswer({"solve", project}).number("/long_run/Up"), 60.0 / 65));
    words.back() = words[2];
    EXPECT_TRUE(commandRefuses(words, {"over the records"}));
    EXPECT_EQ(readFile(words[2]), log);
}

TEST_F(FitCommands, ALogShowsWhichStaysAreFarFromExponential) {
    std::string log = "status,since\n";
    double time = 0;
    for (int i = 0; i < 60; ++i) {
        log += fmt::format("Fixed,{}\nRandom,{}\n", time, time + 1);
        time += 1 - std::log((i + 0.5) / 60);
    }
    EXPECT_EQ(JsonAnswer(fit("log", log, {"--state", "status", "--time", "since"})).json("/far_from_exponential"),
              R"({"Fixed":true,"Random":false})");
}

TEST_F(FitCommands, FailuresMayBeMarkedByLetters) {
    const auto failures = [&](const std::string& text) {
        return JsonAnswer(fit("lifetimes", text, {"--time", "t", "--event", "e"})).number("/failures");
    };
    EXPECT_EQ(failures("t,e\n1,F\n2,S\n3,F\n"), 2);
    EXPECT_EQ(failures("t,e\n1,F\n2,T\n3,F\n"), 1);
    EXPECT_TRUE(commandRefuses(fit("lifetimes", "t,e\n1,F\n", {"--time", "t", "--event", "e"}), {"\"F\"", "1 or 0"}));
    const JsonAnswer inverted(fit("lifetimes", "t,Censored\n1,0\n2,1\n", {"--time", "t", "--event", "Censored"}));
    EXPECT_TRUE(mentions(inverted.json("/warnings"), {"Censored", "read as a failure"}));
}

TEST_F(FitCommands, AMergedLifeCountsOnce) {
    const std::string book = mergedWorkbook("t,Remarks\n10,leaked\n,seized\n30,", {"A2:A3"});
    EXPECT_TRUE(close(JsonAnswer(fit("lifetimes", book, {"--time", "t"})).number("/fits/exponential/rate"), 0.05));
}

TEST_F(FitCommands, ALogMayHaveTheDateAndTheTimeInTwoColumns) {
    const std::string text = "Date,Time,s\n2020-01-01,07:00,Up\n2020-01-01,11:00 PM,Down\n2020-01-02,01:00,Up\n";
    for (const char* column : {"Date", "Time"}) {
        const JsonAnswer answer(fit("log", text, {"--time", column, "--state", "s", "--unit", "hour"}));
        EXPECT_TRUE(close(answer.number("/mean_stay/Up"), 16)) << column;
        EXPECT_TRUE(close(answer.number("/mean_stay/Down"), 2)) << column;
    }
    const JsonAnswer beside(fit("log", "Date,Repair time,s\n2020-01-01,0:30,Up\n2020-01-02,1:00,Down\n",
                                {"--time", "Date", "--state", "s", "--unit", "hour"}));
    EXPECT_TRUE(close(beside.number("/mean_stay/Up"), 24));
}

} // namespace sojourn::test
