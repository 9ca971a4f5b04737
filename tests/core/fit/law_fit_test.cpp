#include "core/base/parallel.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/chain/transient/course.hpp"
#include "core/fit/inspections/age_bands.hpp"
#include "core/fit/inspections/law_comparison.hpp"
#include "core/fit/inspections/law_coordinates.hpp"
#include "core/study/models/law_project.hpp"
#include "core/wear/uniformised.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/simulated_records.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace sojourn::test {
namespace {

const LawParameter& named(const LawFit& fit, std::string_view name) {
    return fit.parameters.at(findNamed(fit.parameters, name).value());
}

struct Truth {
    WearLaw wear;
    std::map<std::string, double> values;
};

Truth truthOf(Law law) {
    switch (law) {
    case Law::Constant: return {wearAlong(law, 3, {0.06}), {{"rate", 0.06}}};
    case Law::PerState: return {wearAlong(law, 3, {0.05, 0.12}), {{"1>2", 0.05}, {"2>3", 0.12}}};
    case Law::Power: return {wearAlong(law, 3, {0.004}, {1.8}), {{"a", 0.004}, {"b", 1.8}}};
    case Law::PowerPerState:
        return {wearAlong(law, 3, {0.002, 0.2}, {2, 0.8}),
                {{"1>2 a", 0.002}, {"1>2 b", 2}, {"2>3 a", 0.2}, {"2>3 b", 0.8}}};
    default:
        return {wearAlong(law, 3, {std::pow(18, -2.5), std::pow(12, -1.5)}, {2.5, 1.5}),
                {{"1 scale", 18}, {"1 shape", 2.5}, {"2 scale", 12}, {"2 shape", 1.5}}};
    }
}

/// Four grades, with a repair and a short cut to failure.
WearLaw withRepairs(Law law) {
    WearLaw wear{law, 4, {{0, 1}, {0, 3}, {1, 0}, {1, 2}, {2, 3}}};
    wear.b = law == Law::Weibull ? std::vector{1.6, 1.6, 1.3, 1.3, 2.0} : std::vector(5, 1.0);
    const std::vector rates{0.08, 0.01, 0.04, 0.07, 0.09};
    for (std::size_t move = 0; move < rates.size(); ++move) {
        wear.logA.push_back(wear.b[move] * std::log(rates[move]));
    }
    return wear;
}
const LawOptions repairs{.allow = {"1>2", "1>4", "2>1", "2>3", "3>4"}, .exact = {"4"}};

/// A load that changes between inspections, and a site. Rates double inland, and grow by 30 % for each unit of load.
Histories withCovariates(const WearLaw& wear, int assets, const std::vector<std::string>& exact = {}) {
    Histories schedule = scheduleOf(assets, 6, wear.states);
    schedule.covariates = {{"Load"}, {"Site", {"coast", "inland"}}};
    Random random(5, 0);
    for (std::size_t i = 0; i < schedule.time.size(); ++i) {
        schedule.covariates[0].values.push_back(4 * random.uniform() - 2);
        schedule.covariates[1].values.push_back(i / 6 % 2 == 0 ? 0 : 1);
    }
    const auto wearOf = [&](std::span<const double> asset) {
        WearLaw own = wear;
        for (double& logA : own.logA) {
            logA += asset[0] * std::log(1.3) + asset[1] * std::log(2.0);
        }
        return own;
    };
    return simulateRecords(schedule, wearOf, exact, 3);
}

double likelihoodAt(const laws::Panel& panel, Law law, const laws::Numbers& numbers, laws::Numbers& slopes,
                    int fineness = 1) {
    return (law == Law::Weibull ? laws::weibullLikelihood(panel, panel.moves, fineness, {})
                                : laws::markovLikelihood(panel, law, panel.moves, fineness, {}))(numbers, slopes);
}

TEST(LawFit, OneGapHasTheBinomialEstimateAndError) {
    std::vector<std::vector<std::pair<double, int>>> assets(100, {{0, 1}, {5, 1}});
    std::fill_n(assets.begin(), 30, std::vector<std::pair<double, int>>{{0, 1}, {5, 2}});
    const LawFit fit = fitLaw(recordsOf(2, assets), Law::PerState);
    EXPECT_TRUE(close(named(fit, "1>2").value, -std::log(0.7) / 5, 1e-6));
    EXPECT_TRUE(close(named(fit, "1>2").se, std::sqrt(0.3 / 70) / 5, 1e-3));
    EXPECT_TRUE(close(fit.logLikelihood, 30 * std::log(0.3) + 70 * std::log(0.7)));
}

TEST(LawFit, ExactTimesGiveFailuresOverExposure) {
    const Histories records = recordsOf(2, {{{0, 1}, {2, 1}, {3, 2}}, {{0, 1}, {7, 2}}, {{0, 1}, {10, 1}}});
    const LawFit fit = fitLaw(records, Law::Constant, {.exact = {"2"}});
    EXPECT_TRUE(close(named(fit, "rate").value, 0.1, 1e-5));
    EXPECT_TRUE(close(fit.logLikelihood, 2 * std::log(0.1) - 2));
    // With one stay, age and time in the state are the same, and so are the two laws.
    EXPECT_TRUE(close(fitLaw(records, Law::Weibull, {.exact = {"2"}}).logLikelihood,
                      fitLaw(records, Law::Power, {.exact = {"2"}}).logLikelihood, 1e-6));
}

TEST(LawFit, IntervalsCoverTheTruthAtAboutTheirRate) {
    for (const Law law : allLaws) {
        const Truth truth = truthOf(law);
        const int runs = law == Law::Weibull || law == Law::PowerPerState ? 120 : 200;
        double covered = 0;
        std::map<std::string, double> errors;
        std::vector<LawFit> fits(runs);
        parallelFor(runs, 1, {}, [&](std::size_t run, std::size_t) {
            fits[run] = fitLaw(recordsFrom(truth.wear, 100, run + 1), law);
        });
        for (const LawFit& fit : fits) {
            ASSERT_TRUE(fit.sound()) << keyword(law);
            for (const auto& [name, value] : truth.values) {
                const LawParameter& estimate = named(fit, name);
                covered += estimate.low < value && value < estimate.high ? 1 : 0;
                errors[name] += std::log(estimate.value / value) / (estimate.se / estimate.value) / runs;
            }
        }
        EXPECT_NEAR(covered / runs / static_cast<double>(truth.values.size()), 0.95, 0.045) << keyword(law);
        for (const auto& [name, error] : errors) {
            EXPECT_LT(std::abs(error), 0.6) << name << " is biased by this many standard errors";
        }
    }
}

TEST(LawFit, TheTrueLawIsBest) {
    for (const Law law : {Law::Power, Law::Weibull}) {
        const LawComparison comparison = compareLaws(recordsFrom(truthOf(law).wear, 600));
        EXPECT_EQ(comparison.best, law);
        ASSERT_EQ(comparison.tests.size(), 5U);
        // With two degrees of freedom, the chi-square tail is an exponential.
        EXPECT_EQ(comparison.tests[3].degrees, 2);
        EXPECT_TRUE(close(comparison.tests[3].pValue, std::exp(-comparison.tests[3].statistic / 2)));
    }
}

TEST(LawFit, ShapesAndExponentsOfOneGiveThePerStateLikelihood) {
    for (const LawOptions& options : {LawOptions(), repairs}) {
        const WearLaw wear = options.allow.empty() ? wearAlong(Law::PerState, 4, {0.08}) : withRepairs(Law::PerState);
        const laws::Panel panel = laws::panelOf(withCovariates(wear, 60, options.exact), options, true, true);
        laws::Numbers numbers(panel.moves.size(), 2);
        for (std::size_t move = 0; move < panel.moves.size(); ++move) {
            numbers.logA[move] = wear.logA[move] + std::log(panel.timeScale);
            numbers.effects[2 * move] = 0.3;
            numbers.effects[2 * move + 1] = -0.2;
        }
        laws::Numbers slopes = numbers;
        const double perState = likelihoodAt(panel, Law::Power, numbers, slopes);
        EXPECT_NEAR(likelihoodAt(panel, Law::PowerPerState, numbers, slopes), perState, 1e-6);
        EXPECT_NEAR(likelihoodAt(panel, Law::Weibull, numbers, slopes, 4), perState, 1e-3);
    }
    const Histories records = recordsFrom(truthOf(Law::PerState).wear, 100);
    const LawFit fit = fitLaw(records, Law::PerState);
    const laws::Panel panel = laws::panelOf(records, {}, true, true);
    laws::Numbers numbers(2, 0);
    numbers.logA = {std::log(named(fit, "1>2").value * panel.timeScale),
                    std::log(named(fit, "2>3").value * panel.timeScale)};
    laws::Numbers slopes = numbers;
    EXPECT_NEAR(likelihoodAt(panel, Law::Weibull, numbers, slopes, 2), fit.logLikelihood, 1e-3);
}

TEST(LawFit, GradientsMatchDifferences) {
    const Histories records = withCovariates(withRepairs(Law::PerState), 12, {"4"});
    for (const Law law : allLaws) {
        for (const bool each : {false, true}) {
            LawOptions options = repairs;
            options.perTransition = each;
            const laws::Panel panel = laws::panelOf(records, options, traitsOf(law).needsAges(), false);
            const laws::LawCoordinates coordinates(panel, law, std::vector(5, true));
            Random random(2, 0);
            std::vector<double> point;
            for (const laws::Coordinate& coordinate : coordinates.list()) {
                point.push_back(coordinate.start + 0.6 * random.uniform() - 0.3);
            }
            laws::Numbers slopes(5, 2);
            likelihoodAt(panel, law, coordinates.numbers(point), slopes);
            std::vector<double> gradient(point.size());
            coordinates.pullBack(coordinates.numbers(point), slopes, gradient);
            for (std::size_t i = 0; i < point.size(); ++i) {
                point[i] += 1e-4;
                const double above = likelihoodAt(panel, law, coordinates.numbers(point), slopes);
                point[i] -= 2e-4;
                const double below = likelihoodAt(panel, law, coordinates.numbers(point), slopes);
                point[i] += 1e-4;
                EXPECT_NEAR(gradient[i], (above - below) / 2e-4, 1e-4) << keyword(law) << each << i;
            }
        }
    }
}

TEST(LawFit, TheLikelihoodOfPowerLawsMatchesThePredictedChances) {
    const Histories records = recordsFrom(truthOf(Law::PowerPerState).wear, 40);
    const LawFit fit = fitLaw(records, Law::PowerPerState);
    const Chain chain = chainOf(wearOf(fit), fit.states);
    double sum = 0;
    for (std::size_t i = 1; i < records.time.size(); ++i) {
        if (records.time[i] > 0) {
            const auto course = courseOf(chain, {records.state[i - 1], records.time[i - 1]}, Accuracy::Full, {});
            sum += std::log(course->at(records.time[i] - records.time[i - 1]).states[records.state[i]]);
        }
    }
    EXPECT_NEAR(fit.logLikelihood, sum, 1e-3);
}

TEST(LawFit, RecoversRepairsShortCutsAndCovariates) {
    for (const Law law : {Law::PerState, Law::Weibull}) {
        const WearLaw wear = withRepairs(law);
        const LawFit fit = fitLaw(withCovariates(wear, law == Law::Weibull ? 200 : 2000, {"4"}), law, repairs);
        ASSERT_TRUE(fit.sound());
        EXPECT_EQ(fit.improvements, 0U);
        const std::map<std::string, double> truth =
            law == Law::Weibull ? std::map<std::string, double>{{"1 shape", 1.6},
                                                                {"3 scale", 1 / 0.09},
                                                                {"2>1 probability", wear.chance(2)},
                                                                {"Load", 1.3},
                                                                {"Site=inland", 2}}
                                : std::map<std::string, double>{
                                      {"1>4", 0.01}, {"2>1", 0.04}, {"3>4", 0.09}, {"Load", 1.3}, {"Site=inland", 2}};
        for (const auto& [name, value] : truth) {
            EXPECT_NEAR(named(fit, name).value, value, 3 * named(fit, name).se) << name;
        }
        EXPECT_TRUE(close(solve(projectFromFit(fit)).life(), solve(chainOf(wearOf(fit), fit.states)).life(), 1e-7));
    }
}

TEST(LawFit, DoesNotDependOnUnitsOrThreads) {
    const Histories records = withCovariates(truthOf(Law::Weibull).wear, 60);
    Histories scaled = records;
    for (std::size_t i = 0; i < scaled.time.size(); ++i) {
        scaled.time[i] *= 3e7;
        scaled.covariates[0].values[i] = 1e6 * scaled.covariates[0].values[i] + 5e8;
    }
    for (const Law law : allLaws) {
        const LawFit fit = fitLaw(records, law);
        const LawFit other = fitLaw(scaled, law);
        EXPECT_NEAR(other.logLikelihood, fit.logLikelihood, 1e-6);
        EXPECT_TRUE(other.sound()) << keyword(law);
        EXPECT_TRUE(close(other.meanStays[1].high, 3e7 * fit.meanStays[1].high, 1e-3));
        EXPECT_TRUE(close(1e6 * std::log(named(other, "Load").value), std::log(named(fit, "Load").value), 1e-3));
        setThreadLimit(1);
        EXPECT_EQ(fitLaw(records, law).logLikelihood, fit.logLikelihood);
        setThreadLimit(0);
    }
}

TEST(LawFit, NamesWhatTheRecordsCannotDetermine) {
    Histories young = recordsFrom(truthOf(Law::PerState).wear, 100);
    young.states.emplace_back("4");
    const LawComparison comparison = compareLaws(young);
    const LawFit& perState = *comparison.find(Law::PerState);
    EXPECT_EQ(named(perState, "3>4").value, 0);
    EXPECT_EQ(perState.undetermined(), std::vector<std::string>{"3>4"});
    EXPECT_TRUE(mentions(perState.warnings.at(0), {"3>4", "judgement"}));
    EXPECT_EQ(traitsOf(comparison.best.value()).coefficients, Sharing::AllMoves);
    for (const LawFit& fit : comparison.fits) {
        EXPECT_NO_THROW(compile(projectFromFit(fit))) << keyword(fit.law);
    }

    // One look at one age cannot tell a from b.
    std::vector<std::vector<std::pair<double, int>>> assets(60, {{0, 1}, {5, 1}});
    std::fill_n(assets.begin(), 20, std::vector<std::pair<double, int>>{{0, 1}, {5, 2}});
    EXPECT_EQ(fitLaw(recordsOf(2, assets), Law::Power).undetermined(), (std::vector<std::string>{"a", "b"}));
    EXPECT_FALSE(fitLaw(recordsOf(2, assets), Law::Weibull).sound());
    // A grade that is never seen may be as short as you like.
    std::fill_n(assets.begin(), 20, std::vector<std::pair<double, int>>{{0, 1}, {5, 3}});
    EXPECT_FALSE(named(fitLaw(recordsOf(3, assets), Law::PerState), "2>3").determined);
    EXPECT_FALSE(compareLaws(recordsOf(2, {{{0, 1}, {5, 1}}})).best);
    EXPECT_FALSE(compareLaws(recordsOf(2, {{{0, 1}, {5, 2}}})).best);
}

TEST(LawFit, OneAgeCannotTellExponentsHoweverManyAssets) {
    // Raising the clock to any power changes every exponent, and no chance from 0 to a single age.
    Histories schedule = scheduleOf(20'000, 2, 3);
    for (std::size_t asset = 0; asset < schedule.assets.size(); ++asset) {
        schedule.time[2 * asset + 1] = 20;
        schedule.state[2 * asset] = static_cast<int>(asset % 2);
    }
    const auto wear = [](std::span<const double>) { return truthOf(Law::PowerPerState).wear; };
    const LawFit fit = fitLaw(simulateRecords(schedule, wear, {}, 1), Law::PowerPerState);
    EXPECT_FALSE(named(fit, "1>2 b").determined);
    EXPECT_FALSE(named(fit, "2>3 b").determined);
}

TEST(LawFit, ACovariateThatNeverVariesIsTheOnlyLoss) {
    Histories records = recordsFrom(truthOf(Law::PerState).wear, 100);
    const LawFit plain = fitLaw(records, Law::PerState);
    records.covariates = {{"Height", {}, std::vector(records.time.size(), 0.1)}};
    const LawFit fit = fitLaw(records, Law::PerState);
    EXPECT_FALSE(named(fit, "Height").determined);
    EXPECT_TRUE(close(fit.meanStays[0].high, plain.meanStays[0].high, 1e-4));
}

TEST(LawFit, LawsAreScoredOnTheSamePairs) {
    Histories records = recordsFrom(truthOf(Law::PerState).wear, 60);
    const LawFit before = fitLaw(records, Law::PerState);
    records.assets.emplace_back("Repaired");
    records.time.insert(records.time.end(), {0, 5, 9});
    records.state.insert(records.state.end(), {1, 0, 1});
    records.row.resize(records.time.size());
    records.first.push_back(records.time.size());
    const LawComparison comparison = compareLaws(records);
    EXPECT_EQ(comparison.find(Law::PerState)->pairs, before.pairs + 1);
    EXPECT_EQ(comparison.find(Law::Weibull)->afterCut, 1U);
    EXPECT_EQ(comparison.find(Law::Weibull)->improvements, 1U);
    EXPECT_TRUE(close(comparison.scores[1].logLikelihood, before.logLikelihood));
}

TEST(LawFit, AJudgementFillsWhatRecordsLackAndYieldsToMany) {
    Histories records = recordsFrom(truthOf(Law::PerState).wear, 2000);
    const LawOptions options{.judgements = {{"2", 20, 80}}};
    EXPECT_TRUE(close(fitLaw(records, Law::PerState, options).meanStays[1].value,
                      fitLaw(records, Law::PerState).meanStays[1].value, 0.02));
    // Where the records say nothing, the judgement comes back as it was given.
    const LawFit fit = fitLaw(recordsOf(3, {{{0, 1}, {5, 1}}}), Law::PerState, {.judgements = {{"2", 8, 15}}});
    EXPECT_TRUE(close(fit.meanStays[1].low, 8, 1e-4));
    EXPECT_TRUE(close(fit.meanStays[1].high, 15, 1e-4));
}

TEST(LawFit, MeanStayUnderAPowerLawHasItsClosedForm) {
    const WearLaw wear = wearAlong(Law::Power, 2, {0.01}, {2});
    const double fromNew = std::sqrt(std::acos(-1.0)) / 2 / 0.1;
    EXPECT_TRUE(close(wear.meanStay(0, 0), fromNew));
    EXPECT_TRUE(close(wear.meanStay(0, 20), fromNew * std::exp(4.0) * std::erfc(2.0)));
}

TEST(LawFit, PoissonWeightsHoldForLongGaps) {
    for (const double mean : {0.3, 40.0, 499.0, 3000.5}) {
        std::vector<double> weights(laws::poissonTerms(mean, 0));
        const double factor = std::exp(laws::poissonWeights(mean, weights));
        EXPECT_TRUE(close(factor * dot(weights, std::vector(weights.size(), 1.0)), 1, 1e-9)) << mean;
    }
}

TEST(LawFit, RefusesWhatItCannotUse) {
    Histories records = recordsFrom(truthOf(Law::PerState).wear, 10);
    EXPECT_TRUE(refuses([&] { fitLaw(records, Law::PerState, {.allow = {"1>7"}}); }, {"--allow", "\"7\""}));
    EXPECT_TRUE(refuses([&] { fitLaw(records, Law::PerState, {.allow = {"1"}}); }, {"1>2"}));
    EXPECT_TRUE(refuses([&] { fitLaw(records, Law::PerState, {.judgements = {{"3", 1, 2}}}); }, {"never left"}));
    EXPECT_TRUE(refuses([&] { fitLaw(records, Law::PerState, {.judgements = {{"1", 9, 2}}}); }, {"9 to 2"}));
    EXPECT_TRUE(refuses([&] { fitLaw(recordsOf(2, {{{0, 2}, {1, 1}}}), Law::Constant); }, {"best to worst"}));
    records.timesAreAges = false;
    EXPECT_TRUE(refuses([&] { fitLaw(records, Law::Weibull); }, {"--built"}));
    EXPECT_EQ(compareLaws(records).fits.size(), 2U);
    const Progress progress = Progress::watched();
    progress.cancel();
    EXPECT_THROW(fitLaw(records, Law::PerState, {}, progress), Cancelled);
}

TEST(LawFit, ExpectedGradesExposeTheWrongLaw) {
    const Histories records = recordsFrom(truthOf(Law::Weibull).wear, 500);
    const auto worstGap = [&](Law law) {
        double worst = 0;
        for (const AgeBand& band : observedAndExpected(records, fitLaw(records, law), {})) {
            for (std::size_t grade = 0; grade < 3; ++grade) {
                worst = std::max(worst, std::abs(band.observed[grade] - band.expected[grade]) /
                                            std::sqrt(1 + band.expected[grade]));
            }
        }
        return worst;
    };
    EXPECT_LT(worstGap(Law::Weibull), 3);
    EXPECT_GT(worstGap(Law::PerState), 4);
}

} // namespace
} // namespace sojourn::test
