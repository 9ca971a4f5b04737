#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/life/life.hpp"
#include "core/fit/inspections/law_comparison.hpp"
#include "core/study/models/law_project.hpp"
#include "core/study/models/wear_model.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/simulated_records.hpp"

#include "core/network/ranking.hpp"
#include <cmath>
#include <numeric>

namespace sojourn::test {
namespace {

constexpr int grades = 4;

/// A law of the given kind whose parameters differ wherever its traits let them. Stays last about 8 years.
WearLaw exampleOf(Law law) {
    const LawTraits& traits = traitsOf(law);
    WearLaw wear{law, grades};
    for (int from = 0; from + 1 < grades; ++from) {
        const double b = !traits.needsAges()                     ? 1
                         : traits.exponents == Sharing::AllMoves ? 1.8
                                                                 : std::array{2.2, 0.9, 1.6}.at(from);
        const double scale = traits.coefficients == Sharing::AllMoves ? 12 : std::array{12, 6, 9}.at(from);
        wear.moves.push_back({from, from + 1});
        wear.b.push_back(b);
        wear.logA.push_back(-b * std::log(scale));
    }
    return wear;
}

/// What every law must do. The references are the solvers of core/chain, which share no algebra with core/wear.
class LawContract : public testing::TestWithParam<Law> {
protected:
    [[nodiscard]] std::vector<double> solved(const Outset& outset, double time) const {
        return courseOf(chain, outset, Accuracy::Full, {})->at(time).states;
    }
    /// New at age 0, and then found in a grade.
    [[nodiscard]] AssetState found(int grade, double age) const {
        const Histories records = recordsOf(grades, {{{age, grade + 1}}});
        const Belief belief = HistoryFilter(*law, records).follow(0);
        AssetState asset{{}};
        for (int step = 0; step < law->steps().count(); ++step) {
            asset.shares.push_back({law->steps().gradeOf[step], belief.chances[step], age, step});
        }
        law->merge(asset);
        return asset;
    }
    /// Rates are followed exactly, and Weibull stays by hidden steps.
    [[nodiscard]] testing::AssertionResult matches(double chance, double closedForm) const {
        return traitsOf(wear.law).semiMarkov() ? close(chance, closedForm, 0, 2e-3) : close(chance, closedForm, 1e-9);
    }

    const WearLaw wear = exampleOf(GetParam());
    const std::shared_ptr<const Deterioration> law = makeDeterioration(wear);
    const Chain chain = chainOf(wear, {"1", "2", "3", "4"});
};

} // namespace

TEST_P(LawContract, HasItsWords) {
    const LawTraits& traits = traitsOf(GetParam());
    EXPECT_FALSE(traits.title.empty() || traits.inSentence.empty() || traits.claim.empty());
    EXPECT_EQ(parseKeyword<Law>(keyword(GetParam()), "law"), GetParam());
    EXPECT_EQ(law->law(), GetParam());
}

TEST_P(LawContract, LeavesTheFirstGradeAsItsClosedFormSays) {
    EXPECT_TRUE(matches(law->ahead({}, 10).chances(grades)[0], std::exp(-std::pow(10.0 / 12, wear.b[0]))));
}

TEST_P(LawContract, StepsAheadAsTheGeneralSolversDo) {
    for (const Outset& outset : {Outset{0, 0}, {0, 9}, {1, 14}, {2, 30}}) {
        for (const double time : {0.0, 1.0, 12.5}) {
            SCOPED_TRACE(testing::Message() << "age " << outset.age << ", time " << time);
            EXPECT_TRUE(close(law->ahead(found(outset.state, outset.age), time).chances(grades), solved(outset, time),
                              0, 2e-3));
        }
    }
}

TEST_P(LawContract, TakesManyShortStepsAsOneLongOneAndLosesNothing) {
    AssetState asset;
    for (int year = 0; year < 25; ++year) {
        asset = law->ahead(asset, 1);
    }
    const std::vector<double> chances = asset.chances(grades);
    EXPECT_TRUE(close(chances, solved({}, 25), 0, 2e-3));
    EXPECT_TRUE(close(std::accumulate(chances.begin(), chances.end(), 0.0), 1, 1e-12));
    EXPECT_TRUE(close(asset.shares.front().age, 25, 1e-12));
}

TEST_P(LawContract, TakesInAReadingByBayesRule) {
    Grading grading{Matrix::identity(grades)};
    grading.seenAs(0, 0) = 0.9;
    grading.seenAs(0, 1) = 0.1;
    grading.seenAs(1, 1) = 0.8;
    grading.seenAs(1, 2) = 0.2;
    const auto misread = makeDeterioration(wear, grading);
    const Histories records = recordsOf(grades, {{{14, 2}}});
    const std::vector<double> before = solved({}, 14);
    EXPECT_NEAR(law->steps().byGrade(HistoryFilter(*misread, records).follow(0).chances)[1],
                0.8 * before[1] / (0.1 * before[0] + 0.8 * before[1]), 2e-3);
}

TEST_P(LawContract, StartsAfreshAfterAnImprovementThatItCannotExplain) {
    const Histories records = recordsOf(grades, {{{20, 3}, {24, 1}}});
    EXPECT_EQ(HistoryFilter(*law, records).follow(0).chances.front(), 1);
}

TEST_P(LawContract, AppliesATreatmentThatMayFail) {
    const AssetState worn = found(2, 30);
    const std::vector<double> left = solved({2, 30}, 6);
    std::vector<double> expected = solved({}, 6);
    for (int grade = 0; grade < grades; ++grade) {
        expected[grade] = 0.75 * expected[grade] + 0.25 * left[grade];
    }
    EXPECT_TRUE(close(law->ahead(law->treated(worn, {{{2, 0, 0.75, true}}}), 6).chances(grades), expected, 0, 2e-3));
    EXPECT_TRUE(close(law->ahead(law->treated(worn, {{{1, 0}}}), 6).chances(grades), left, 0, 2e-3));

    // A repair keeps the age, and starts the stay afresh.
    const double start = traitsOf(GetParam()).byAge() ? 30 : 0;
    const double hazard = std::exp(wear.logA[1]) * (std::pow(start + 2, wear.b[1]) - std::pow(start, wear.b[1]));
    EXPECT_TRUE(matches(law->ahead(law->treated(worn, {{{2, 1}}}), 2).chances(grades)[1], std::exp(-hazard)));
}

TEST_P(LawContract, HasTheMeanLifeOfTheGeneralSolver) {
    EXPECT_TRUE(close(meanLifeOf(wear), Life(chain, {}, Accuracy::Chart, {}).mean(), 5e-3));
}

TEST_P(LawContract, GivesOutlooksThatAgreeWithItsSteps) {
    const std::vector<LastSeen> seen{{0, 9, 2}, {1, 14, 0}, {2, 30, 3}};
    std::vector<Outlook> outlooks;
    for (const LastSeen& one : seen) {
        const auto assets = std::make_shared<const Register>(
            Register{std::make_shared<const Histories>(recordsOf(grades, {{{one.age, one.state + 1}}}))});
        outlooks.push_back(rankAssets(assets, *law, {.within = 5, .since = one.since}).assets.front().outlook);
    }
    for (std::size_t i = 0; i < seen.size(); ++i) {
        const AssetState now = law->ahead(found(seen[i].state, seen[i].age), seen[i].since);
        const double failed = now.chances(grades).back();
        EXPECT_NEAR(outlooks[i].failedUnseen, failed, 3e-3);
        EXPECT_NEAR(outlooks[i].chance, (law->ahead(now, 5).chances(grades).back() - failed) / (1 - failed), 3e-3);
    }
}

TEST_P(LawContract, IsRecoveredFromItsOwnRecordsAndKeptByItsProject) {
    const LawFit fit = fitLaw(recordsFrom(wear, 300), GetParam());
    ASSERT_TRUE(fit.sound());
    EXPECT_EQ(std::ssize(fit.parameters), fit.freeParameters);
    const std::vector<double> fitted = deteriorationOf(fit)->ahead({}, 20).chances(grades);
    EXPECT_TRUE(close(fitted, solved({}, 20), 0, 0.07));

    const Project project = projectFromFit(fit);
    ASSERT_TRUE(isWearModel(project));
    EXPECT_TRUE(
        close(makeDeterioration(wearLawOf(compile(project).chain))->ahead({}, 20).chances(grades), fitted, 1e-6));
}

TEST_P(LawContract, FitsAtLeastAsWellAsTheLawsThatItIncludes) {
    const Histories records = recordsFrom(exampleOf(Law::Constant), 100);
    const double own = fitLaw(records, GetParam()).logLikelihood;
    EXPECT_TRUE(std::isfinite(own));
    for (const Law simpler : traitsOf(GetParam()).includes) {
        EXPECT_GE(own, fitLaw(records, simpler).logLikelihood - 0.02);
    }
}

INSTANTIATE_TEST_SUITE_P(EveryLaw, LawContract, testing::ValuesIn(allLaws));

} // namespace sojourn::test
