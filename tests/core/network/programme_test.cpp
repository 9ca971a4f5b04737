#include "core/base/random.hpp"
#include "core/network/fleet_model.hpp"
#include "core/network/programme/programme.hpp"
#include "core/wear/law_traits.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/simulated_records.hpp"
#include <cmath>

namespace sojourn::test {

namespace {

constexpr int grades = 4;
constexpr int years = 4;

YearPrices pricesWith(std::optional<double> failure) {
    return {{{"Patch", {1.5, 0}, {{{1, 0, 0.8}, {2, 1, 0.6}}}},
             {"Rebuild", {6, 0}, {{{1, 0, 1, true}, {2, 0, 1, true}, {3, 0, 1, true}}}}},
            {0, 0.05, 0.5, 3},
            failure,
            0.08};
}

/// Each seen once, at an age from 5 to 25.
std::shared_ptr<const Register> registerOf(int count, std::uint64_t seed) {
    Random random(seed, 0);
    std::vector<std::vector<std::pair<double, int>>> readings;
    Register assets;
    for (int asset = 0; asset < count; ++asset) {
        readings.push_back({{5 + 20 * random.uniform(), 1 + static_cast<int>(grades * random.uniform())}});
        assets.size.push_back(std::round(5 + 20 * random.uniform()));
        assets.consequence.push_back(assets.size.back() * (0.5 + 2 * random.uniform()));
    }
    assets.histories = std::make_shared<const Histories>(recordsOf(grades, readings));
    return std::make_shared<const Register>(std::move(assets));
}

std::shared_ptr<const ScheduleCosts> costsOf(std::shared_ptr<const Register> assets, const WearLaw& wear,
                                             const YearPrices& prices) {
    return std::make_shared<const ScheduleCosts>(std::move(assets), *makeDeterioration(wear), Today(), prices, 1, years,
                                                 2);
}

/// Every grade is left at the rate 0.2.
const WearLaw steady = wearAlong(Law::PerState, grades, {0.2});

/// The rules as they are written, forwards, with Poisson chances for a year of that wear.
class ByHand {
public:
    ByHand(const Register& assets, const YearPrices& prices, std::size_t asset)
        : prices_(prices), size_(assets.size[asset]), consequence_(assets.consequence[asset]),
          grade_(assets.histories->state[asset]) {
        for (int round = 0; round < 400; ++round) {
            std::vector<double> next(grades, infinity);
            for (int grade = 0; grade < grades; ++grade) {
                for (int treatment = -1; treatment < 2; ++treatment) {
                    std::vector<double> chances(grades);
                    chances[grade] = 1;
                    const double cost = year(chances, treatment);
                    next[grade] = std::min(next[grade], cost + dot(chances, endless_) / (1 + prices.interest));
                }
            }
            endless_ = next;
        }
    }

    [[nodiscard]] double costOf(const std::map<int, int>& jobs) const {
        std::vector<double> chances(grades);
        chances[grade_] = 1;
        double cost = 0;
        for (int number = 0; number < years; ++number) {
            cost +=
                year(chances, jobs.contains(number) ? jobs.at(number) : -1) * std::pow(1 + prices_.interest, -number);
        }
        return cost + dot(chances, endless_) * std::pow(1 + prices_.interest, -years);
    }

private:
    double year(std::vector<double>& chances, int treatment) const {
        double cost = treatment < 0 ? 0 : size_ * prices_.treatments[treatment].stop.cost;
        for (std::size_t i = 0; treatment >= 0 && i < prices_.treatments[treatment].effect.outcomes.size(); ++i) {
            const auto& outcome = prices_.treatments[treatment].effect.outcomes[i];
            chances[outcome.to] += outcome.success * chances[outcome.from];
            chances[outcome.from] *= 1 - outcome.success;
        }
        std::vector<double> later{0, 0, 0, 1};
        for (int to = 0; to + 1 < grades; ++to) {
            for (int from = 0; from <= to; ++from) {
                later[to] += chances[from] * std::exp(-0.2) * std::pow(0.2, to - from) / std::tgamma(to - from + 1);
            }
            later.back() -= later[to];
        }
        cost += consequence_ * dot(later, prices_.gradeCosts) + size_ * prices_.failure.value_or(0) * later.back();
        later.front() += prices_.failure ? std::exchange(later.back(), 0) : 0;
        chances = later;
        return cost;
    }

    const YearPrices& prices_;
    double size_;
    double consequence_;
    int grade_;
    std::vector<double> endless_ = std::vector<double>(grades);
};

std::map<int, int> jobsOn(const Programme& programme, std::size_t asset) {
    std::map<int, int> jobs;
    for (const Programme::Job& job : programme.jobs) {
        if (job.asset == asset) {
            jobs[job.what.year] = job.what.treatment;
        }
    }
    return jobs;
}

double bruteForce(const Register& assets, const YearPrices& prices, double budget) {
    std::vector<std::map<int, int>> ways(1);
    for (int first = 0; first < 2 * years; ++first) {
        ways.push_back({{first / 2, first % 2}});
        for (int second = first / 2 * 2 + 4; second < 2 * years; ++second) {
            ways.push_back({{first / 2, first % 2}, {second / 2, second % 2}});
        }
    }
    // The least cost for each way of spending in the four years.
    std::map<std::array<double, years>, double> least{{{}, 0}};
    for (std::size_t asset = 0; asset < assets.count(); ++asset) {
        const ByHand hand(assets, prices, asset);
        std::map<std::array<double, years>, double> next;
        for (const auto& way : ways) {
            const double cost = hand.costOf(way);
            for (const auto& [before, known] : least) {
                auto spend = before;
                for (const auto& [year, treatment] : way) {
                    spend.at(year) += assets.size[asset] * prices.treatments[treatment].stop.cost;
                }
                if (*std::max_element(spend.begin(), spend.end()) <= budget) {
                    double& best = next.try_emplace(spend, infinity).first->second;
                    best = std::min(best, known + cost);
                }
            }
        }
        least = std::move(next);
    }
    return std::ranges::min_element(least, {}, [](const auto& entry) { return entry.second; })->second;
}

} // namespace

// The bound may split one job a year, so it is close only where a year's budget pays for many jobs.
TEST(Programme, ComesWithinOnePercentOfItsBound) {
    for (const std::optional<double> failure : {std::optional<double>(), std::optional(15.0)}) {
        const Programme programme =
            bestProgramme(costsOf(registerOf(600, 1), steady, pricesWith(failure)), {3000, 0, 2000, 2500});
        EXPECT_LT(programme.course.cost - programme.bound, 0.01 * (programme.doNothing.cost - programme.bound));
    }
}

TEST(Programme, ItsCostAndSpendFollowFromItsJobsAlone) {
    for (const std::optional<double> failure : {std::optional<double>(), std::optional(15.0)}) {
        const YearPrices prices = pricesWith(failure);
        const auto assets = registerOf(60, 1);
        const Programme programme = bestProgramme(costsOf(assets, steady, prices), {300, 0, 200, 250});
        double cost = 0;
        double idle = 0;
        std::vector<double> spend(years);
        for (std::size_t asset = 0; asset < assets->count(); ++asset) {
            const ByHand hand(*assets, prices, asset);
            cost += hand.costOf(jobsOn(programme, asset));
            idle += hand.costOf({});
        }
        for (const Programme::Job& job : programme.jobs) {
            spend[job.what.year] += assets->size[job.asset] * prices.treatments[job.what.treatment].stop.cost;
            const ByHand hand(*assets, prices, job.asset);
            std::map<int, int> jobs = jobsOn(programme, job.asset);
            const double with = hand.costOf(jobs);
            jobs.erase(job.what.year);
            EXPECT_NEAR(job.benefit, hand.costOf(jobs) - with, 1e-3);
            if (jobs.empty()) {
                EXPECT_NEAR(job.costOfWaiting, hand.costOf({{job.what.year + 1, job.what.treatment}}) - with, 1e-3);
            }
        }
        EXPECT_TRUE(close(programme.course.cost, cost, 1e-7));
        EXPECT_TRUE(close(programme.doNothing.cost, idle, 1e-9));
        for (int year = 0; year < years; ++year) {
            EXPECT_TRUE(close(programme.course.years[year].spend, spend[year]));
            EXPECT_LE(spend[year], programme.budgets[year]);
        }
        EXPECT_LE(programme.bound, programme.course.cost);
        EXPECT_GT(programme.worstFirst.cost, programme.course.cost);
    }
}

TEST(Programme, IsTheBestOfAllOnSmallRegisters) {
    for (std::uint64_t seed = 1; seed <= 6; ++seed) {
        const YearPrices prices = pricesWith(seed % 2 == 0 ? std::optional(15.0) : std::nullopt);
        const auto assets = registerOf(5, seed);
        const Programme programme = bestProgramme(costsOf(assets, steady, prices), {100});
        const double best = bruteForce(*assets, prices, 100);
        EXPECT_TRUE(close(programme.course.cost, best, 1e-6)) << seed;
        EXPECT_TRUE(close(programme.bound, best, 1e-6)) << seed;
    }
}

TEST(Programme, UnderAgeingAJobChangesTheCourseAsASimulationSays) {
    for (const Law law : {Law::PowerPerState, Law::Weibull}) {
        const WearLaw wear = wearAlong(law, grades, {0.03, 0.06, 0.1}, {1.6, 1.8, 1.5});
        const YearPrices prices = pricesWith(15);
        const auto assets = std::make_shared<const Register>(
            Register{std::make_shared<const Histories>(recordsOf(grades, {{{6.5, 1}}}))});
        const std::vector<Commitment> work{{assets->histories->assets[0], 2, "Patch"},
                                           {assets->histories->assets[0], 4, "Patch"}};
        const Programme programme = bestProgramme(costsOf(assets, wear, prices), {10}, work);
        constexpr int runs = 40'000;
        std::vector<double> counts(grades);
        Random random(1, 1);
        for (int run = 0; run < runs; ++run) {
            int grade = 0;
            double clock = 6.5;
            for (int year = 0; year < years; ++year) {
                const auto* patch = year % 2 == 1 ? prices.treatments[0].in(grade) : nullptr;
                if (grade + 1 == grades || (patch != nullptr && random.uniform() < patch->success)) {
                    clock = grade + 1 == grades || law == Law::Weibull ? 0 : clock;
                    grade = grade + 1 == grades ? 0 : patch->to;
                }
                for (double left = 1; left > 0 && grade + 1 < grades;) {
                    const double wait = std::pow(std::pow(clock, wear.b[grade]) -
                                                     std::log(random.uniform()) / std::exp(wear.logA[grade]),
                                                 1 / wear.b[grade]) -
                                        clock;
                    clock = wait < left && law == Law::Weibull ? 0 : clock + std::min(wait, left);
                    grade += wait < left ? 1 : 0;
                    left -= wait;
                }
            }
            counts[grade] += 1.0 / runs;
        }
        EXPECT_TRUE(close(programme.course.years.back().grades, counts, 0, 0.008)) << lawTitle(law);
    }
}

TEST(Programme, AgeingThatIsNoneCostsWhatConstantRatesDo) {
    const auto assets = registerOf(20, 3);
    const Programme constant = bestProgramme(costsOf(assets, steady, pricesWith(15)), {infinity});
    for (const Law law : {Law::PowerPerState, Law::Weibull}) {
        const Programme ageing =
            bestProgramme(costsOf(assets, wearAlong(law, grades, {0.2}, {1.0001}), pricesWith(15)), {infinity});
        EXPECT_TRUE(close(ageing.doNothing.cost, constant.doNothing.cost, 2e-3));
        EXPECT_TRUE(close(ageing.course.cost, constant.course.cost, 2e-3));
    }
}

TEST(Programme, AgreesWithTheForecastByCountsWhenNothingIsDone) {
    const WearLaw wear = wearAlong(Law::Weibull, grades, {0.01}, {2});
    const auto assets = registerOf(50, 4);
    const Programme programme = bestProgramme(costsOf(assets, wear, pricesWith({})), {0});
    const auto law = makeDeterioration(wear);
    const std::vector<double>& counts = programme.doNothing.today.grades;
    const auto model = std::make_shared<const FleetModel>(
        yearlyModel(*law, gradeLabels(assets->histories->states),
                    fleetState(*law, counts, fleetToday(*law, *assets, {})), {}, 1, years));
    EXPECT_TRUE(programme.jobs.empty());
    EXPECT_TRUE(close(
        forecastFleet(model, {.steps = years, .aim = FleetAim::PresentPolicy}, counts).forecast.steps.back().states,
        programme.course.years.back().grades, 1e-6));
}

TEST(Programme, KeepsToDecidedWorkAndRefusesWhatCannotBe) {
    const auto costs = costsOf(registerOf(30, 5), steady, pricesWith({}));
    const std::vector<std::string>& ids = costs->assets().histories->assets;
    const Programme free = bestProgramme(costs, {200});
    const std::size_t first = free.jobs.front().asset;
    const Programme pinned = bestProgramme(
        costs, {200}, std::vector<Commitment>{{ids[first], 0, "none"}, {ids[(first + 1) % 30], 3, "rebuild"}});
    EXPECT_TRUE(jobsOn(pinned, first).empty());
    EXPECT_EQ(jobsOn(pinned, (first + 1) % 30).at(2), 1);
    EXPECT_GT(pinned.bound, free.bound);
    const auto refused = [&](const std::vector<Commitment>& work, const std::string& words) {
        return refuses([&] { bestProgramme(costs, {200, 1, 200, 200}, work); }, {words});
    };
    EXPECT_TRUE(refused({{ids[0], 2, "Rebuild"}}, "year 2"));
    EXPECT_TRUE(refused({{ids[0], 3, "Patch"}, {ids[0], 4, "Patch"}}, "2 years apart"));
    EXPECT_TRUE(refused({{"nobody", 1, "Patch"}}, "nobody"));
    EXPECT_TRUE(refused({{ids[0], 1, "Paint"}}, "Patch"));
}

TEST(Programme, ATargetGetsAboutTheLowestBudgetThatMeetsIt) {
    const auto costs = costsOf(registerOf(300, 6), steady, pricesWith({}));
    const Programme programme = programmeForTarget(costs, 3, 0.2);
    EXPECT_LE(programme.course.shareFrom(3), 0.2);
    EXPECT_GT(bestProgramme(costs, {0.97 * programme.budgets.front()}).course.shareFrom(3), 0.2);
    EXPECT_TRUE(refuses([&] { programmeForTarget(costs, 3, 0); }, {"No budget meets"}));
}

} // namespace sojourn::test
