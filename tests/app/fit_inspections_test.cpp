#include "core/fit/inspections/law_study.hpp"
#include "core/present/chain/prediction_answer.hpp"
#include "core/project/file/file.hpp"
#include "core/project/settings/predict_settings.hpp"
#include "tests/app/run_command.hpp"

#include <cmath>

namespace sojourn::test {
namespace {

/// The records in the example, which were simulated with Weibull stays.
class FitInspections : public testing::Test {
protected:
    static std::vector<std::string> fitOf(const std::string& file, const std::vector<std::string>& more,
                                          const std::string& id = "Pole") {
        std::vector<std::string> words{"fit", "inspections", file, "--id", id, "--time", "Age", "--state", "Grade"};
        words.insert(words.end(), more.begin(), more.end());
        return words;
    }
    [[nodiscard]] std::vector<std::string> fit(const std::vector<std::string>& more) const {
        return fitOf(records, more);
    }

    Scratch scratch;
    std::string records = scratch.file("poles.csv", example("poles-records").sections.get<RecordsSettings>().content());
};

TEST_F(FitInspections, AllRecommendsTheTrueLaw) {
    const JsonAnswer answer(fit({"--model", "all", "--by-age"}));
    EXPECT_EQ(answer.text("/best"), "weibull");
    EXPECT_EQ(answer.size("/fits"), 5U);
    EXPECT_LT(answer.number("/fits/weibull/parameters/1 shape/p_value"), 1e-6);
    EXPECT_TRUE(close(answer.number("/fits/power/aic"), 4 - 2 * answer.number("/fits/power/log_likelihood")));
    double inspections = 0;
    for (std::size_t band = 0; band < answer.size("/by_age"); ++band) {
        inspections += answer.number("/by_age/" + std::to_string(band) + "/inspections");
    }
    EXPECT_EQ(inspections, answer.number("/fits/weibull/pairs"));
}

TEST_F(FitInspections, TheProjectIsForTheAssetAskedFor) {
    const std::string file = scratch.path("inland.sojourn");
    const JsonAnswer answer(
        fit({"--model", "per-state", "--covariate", "Site", "--for", "site=Inland", "--output", file}));
    double life = 0;
    for (const char* move : {"1>2", "2>3", "3>4", "4>5"}) {
        life += 1 / answer.number(std::string("/parameters/") + move + "/estimate");
    }
    EXPECT_TRUE(close(JsonAnswer({"solve", file}).number("/mttf/1"),
                      life / answer.number("/parameters/Site=inland/estimate"), 1e-8));
    const Project project = loadProject(file).project;
    EXPECT_EQ(project.parameters.at(0).label, "Rate from 1 to 2");
    EXPECT_LT(project.parameters[0].interval.value().low, project.parameters[0].value.number());
    EXPECT_EQ(project.sections.get<LawSettings>().law, Law::PerState);
    EXPECT_TRUE(
        commandRefuses(fit({"--model", "constant", "--covariate", "Site", "--for", "Site=hills"}), {"hills", "coast"}));
}

TEST_F(FitInspections, SimulatedRecordsCanBeFittedAgain) {
    const std::string file = scratch.path("simulated.csv");
    const JsonAnswer first(fit({"--model", "power", "--simulate", file, "--refits", "2", "--seed", "7"}));
    const double again = JsonAnswer(fitOf(file, {"--model", "power"}, "Asset")).number("/parameters/b/estimate");
    EXPECT_NEAR(again, first.number("/parameters/b/estimate"), 4 * first.number("/parameters/b/se"));
    // It is one of the two refits, which lie either side of their median.
    EXPECT_TRUE(close(0.9 * std::abs(again - first.number("/refits/b/median")),
                      first.number("/refits/b/p95") - first.number("/refits/b/median"), 1e-4));
}

TEST_F(FitInspections, AJudgementIsShownBesideTheRecordsAlone) {
    const JsonAnswer answer(fit({"--model", "per-state", "--lasts", "2=20:25"}));
    EXPECT_LT(answer.number("/records_alone/mean_stay/2/high"), answer.number("/mean_stay/2/estimate"));
    EXPECT_LT(answer.number("/mean_stay/2/estimate"), 20);
    EXPECT_TRUE(commandRefuses(fit({"--model", "per-state", "--lasts", "2=20"}), {"--lasts", "LOW:HIGH"}));
    EXPECT_TRUE(commandRefuses(fit({"--model", "gamma"}), {"--model", "all"}));
}

TEST_F(FitInspections, ThinRecordsShowNoNanAndNoBestLaw) {
    for (const char* rows :
         {"A,0,1\nA,5,1\nB,0,2\nB,4,2\nC,0,3\n", "A,0,1\nA,5,3\n", "A,3,1\nA,5,2\nA,9,3\nB,0,3\nB,4,3\n"}) {
        const std::string file = scratch.file("thin.csv", std::string("Pole,Age,Grade\n") + rows);
        for (const char* law : {"all", "per-state", "power", "power-per-state", "weibull"}) {
            const Outcome outcome = run(fitOf(file, {"--model", law, "--by-age", "--refits", "2"}));
            EXPECT_EQ(outcome.status, 0) << outcome.messages;
            EXPECT_FALSE(mentions(outcome.out + outcome.messages, {"nan"})) << outcome.out;
        }
    }
    const std::string file = scratch.file("none.csv", "Pole,Age,Grade\nA,0,1\nA,5,2\n");
    EXPECT_EQ(JsonAnswer(fitOf(file, {"--model", "all"})).json("/best"), "null");
    EXPECT_TRUE(commandRefuses(fitOf(file, {"--model", "all", "--output", scratch.path("x")}), {"none is best"}));
}

TEST(PredictWithAge, ALineHasAssetsOfOtherGradesAndAges) {
    const std::string poles = exampleFile("poles-power");
    const auto survival = [&](const std::vector<std::string>& more) {
        std::vector<std::string> words{"predict", poles, "--at", "5"};
        words.insert(words.end(), more.begin(), more.end());
        return JsonAnswer(words).number("/points/0/survival");
    };
    EXPECT_TRUE(close(survival({"--from", "2", "--age", "30", "--series", "4", "--with", "3=60:2"}),
                      std::pow(survival({"--from", "2", "--age", "30"}), 4) *
                          std::pow(survival({"--from", "3", "--age", "60"}), 2)));
    const JsonAnswer answer({"predict", poles, "--at", "5", "--from", "3", "--age", "60", "--ages", "0,60"});
    EXPECT_TRUE(close(answer.number("/life_by_age/3/1"), answer.number("/remaining_life/mean")));
    EXPECT_TRUE(commandRefuses({"predict", poles, "--at", "5", "--with", "3=60:0.5"}, {"--with", "0.5"}));
    EXPECT_TRUE(commandRefuses({"predict", poles, "--at", "5", "--with", "3=-1"}, {"age", "-1"}));
}

TEST(PredictWithAge, SampleFuturesStartInMidStay) {
    Project project = example("poles-weibull");
    project.sections.set(PredictSettings{.from = "4", .futures = 200, .age = 90});
    const Answer answer = predictAnswer(project);
    const std::vector<Series>& futures = answer.all<Plot>().back()->series;
    EXPECT_TRUE(close(futures[futures.size() - 2].y, futures.back().y, 0, 0.12));
    EXPECT_EQ(parseProject(projectText(project)).project, project);
}

} // namespace
} // namespace sojourn::test
