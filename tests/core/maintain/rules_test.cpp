#include "core/base/random.hpp"
#include "core/maintain/best_rules.hpp"
#include "core/wear/law_traits.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/simulated_records.hpp"
#include <cmath>

namespace sojourn::test {

namespace {

constexpr int grades = 4;

WearLaw exampleOf(Law law) {
    const LawTraits& traits = traitsOf(law);
    WearLaw wear{law, grades};
    for (int from = 0; from + 1 < grades; ++from) {
        const double b = !traits.needsAges()                     ? 1
                         : traits.exponents == Sharing::AllMoves ? 1.8
                                                                 : std::array{2.5, 1.4, 2.0}.at(from);
        wear.moves.push_back({from, from + 1});
        wear.b.push_back(b);
        wear.logA.push_back(-b *
                            std::log(traits.coefficients == Sharing::AllMoves ? 10 : std::array{12, 8, 6}.at(from)));
    }
    return wear;
}

Grading erring() {
    Grading grading{Matrix::identity(grades)};
    for (const auto& [grade, as] : {std::pair{0, 1}, {1, 0}, {1, 2}, {2, 1}}) {
        grading.seenAs(grade, as) = 0.1;
        grading.seenAs(grade, grade) -= 0.1;
    }
    return grading;
}

RulesProblem problemWith(std::vector<double> intervals) {
    return {.grades = {"1", "2", "3", "4"},
            .prices = {{{0.2, 0.01}, {4, 0.05}, {30, 0.1}},
                       {{"Patch", {1.2, 0.02}, {{{1, 0, 0.7}, {2, 1, 0.8}}}}, {"Swap", {3, 0}, {{{2, 0, 0.9, true}}}}},
                       {0, 0, 0.1, 2},
                       5},
            .intervals = std::move(intervals)};
}

/// One asset, followed event by event with its own hazards. It shares nothing with the pricer.
class SimulatedAsset {
public:
    SimulatedAsset(const WearLaw& wear, const PlanPrices& prices, double discount)
        : wear_(wear), prices_(prices), discount_(discount) {}

    /// The cost for a unit of time, from lives that each end in a renewal.
    double costUnder(const Rules& rules, const std::vector<double>& times, const Matrix& seenAs) {
        for (int life = 0; life < 60'000; ++life) {
            weight_ = 1;
            age_ = stayed_ = 0;
            grade_ = 0;
            for (double interval = times[rules.first]; serve(interval);) {
                stop(prices_.stops.inspection);
                int read = 0;
                for (double left = random_.uniform(); (left -= seenAs(grade_, read)) > 0;) {
                    ++read;
                }
                const Rule& rule = rules.found[read];
                if (rule.action == Rule::Renew) {
                    stop(read + 1 == grades ? prices_.stops.failure : prices_.stops.renewal);
                    break;
                }
                if (rule.action >= Rule::FirstTreatment) {
                    treat(prices_.treatments[rule.action - Rule::FirstTreatment]);
                }
                interval = times[rule.interval];
            }
        }
        return cost_ / time_;
    }

private:
    void pass(double length, double costRate) {
        const double discounted = weight_ * (discount_ > 0 ? -std::expm1(-discount_ * length) / discount_ : length);
        cost_ += costRate * discounted;
        time_ += discounted;
        weight_ *= std::exp(-discount_ * length);
    }
    void stop(const Stop& stop) {
        cost_ += weight_ * stop.cost;
        pass(stop.time, prices_.downtime);
    }
    void treat(const PricedTreatment& treatment) {
        stop(treatment.stop);
        if (const auto* outcome = treatment.in(grade_); outcome != nullptr && random_.uniform() < outcome->success) {
            grade_ = outcome->to;
            stayed_ = 0;
            age_ = outcome->asNew ? 0 : age_;
        }
    }
    /// Returns whether the asset reaches its inspection.
    bool serve(double left) {
        while (true) {
            double wait = infinity;
            if (grade_ + 1 < grades) {
                const double clock = traitsOf(wear_.law).semiMarkov() ? stayed_ : age_;
                wait = std::pow(std::pow(clock, wear_.b[grade_]) -
                                    std::log(random_.uniform()) / std::exp(wear_.logA[grade_]),
                                1 / wear_.b[grade_]) -
                       clock;
            }
            const double length = std::min(wait, left);
            pass(length, prices_.gradeCosts[grade_]);
            age_ += length;
            stayed_ += length;
            if (wait >= left) {
                return true;
            }
            left -= wait;
            stayed_ = 0;
            if (++grade_ + 1 == grades && !prices_.hiddenFailure) {
                stop(prices_.stops.failure);
                return false;
            }
        }
    }

    const WearLaw& wear_;
    const PlanPrices& prices_;
    double discount_;
    Random random_{1, 1};
    int grade_ = 0;
    double age_ = 0;
    double stayed_ = 0;
    double weight_ = 1;
    double cost_ = 0;
    double time_ = 0;
};

RulesPlan solved(const RulesProblem& problem, const Deterioration& wear, double discount = 0) {
    return bestRules(problem, planWearOf(wear, {}, problem.times(), problem.prices.hiddenFailure, discount));
}

/// The least cost of all rules that keep to the limit on failures.
double leastOfAll(const RulesProblem& problem, const Deterioration& deterioration) {
    const PlanWear wear = planWearOf(deterioration, {}, problem.times(), false, 0);
    RulesPricer pricer(wear, problem.prices);
    const int count = static_cast<int>(problem.intervals.size());
    const int ways = count * count * (3 * count) * (4 * count);
    double least = infinity;
    for (int way = 0; way < ways; ++way) {
        int left = way;
        const auto next = [&](int base) { return std::exchange(left, left / base) % base; };
        const Rules rules{
            {{Rule::Leave, next(count)}, {next(3), next(count)}, {next(4), next(count)}, {Rule::Renew, 0}},
            next(count)};
        if (const RulesOutcome outcome = pricer.price(rules);
            outcome.failureRate <= problem.maxFailureRate.value_or(infinity)) {
            least = std::min(least, outcome.total());
        }
    }
    return least;
}

class RulesUnder : public testing::TestWithParam<Law> {};

} // namespace

TEST_P(RulesUnder, CostWhatASimulationSays) {
    const WearLaw wear = exampleOf(GetParam());
    RulesProblem problem = problemWith({1.5, 3, 4.5, 6});
    for (const auto& [hidden, discount, action] : {std::tuple{false, 0.0, int{Rule::Renew}},
                                                   {true, 0.04, int{Rule::FirstTreatment}},
                                                   {false, 0.04, Rule::FirstTreatment + 1}}) {
        problem.prices.hiddenFailure = hidden;
        const Rules rules{{{Rule::Leave, 2}, {Rule::FirstTreatment, 1}, {action, 0}, {Rule::Renew, 0}}, 3};
        const PlanWear plan = planWearOf(*makeDeterioration(wear, erring()), {}, problem.times(), hidden, discount);
        EXPECT_TRUE(close(
            RulesPricer(plan, problem.prices).price(rules).total(),
            SimulatedAsset(wear, problem.prices, discount).costUnder(rules, problem.intervals, erring().seenAs), 0.012))
            << action;
    }
}

INSTANTIATE_TEST_SUITE_P(EveryLaw, RulesUnder, testing::ValuesIn(allLaws));

TEST(Rules, OneIntervalCostsWhatItsChainDoes) {
    const WearLaw wear = exampleOf(Law::PerState);
    RulesProblem problem = problemWith({1, 2, 3, 4, 5, 6});
    problem.prices = {problem.prices.stops, {}, std::vector<double>(grades)};
    problem.perGrade = false;
    const RulesPlan plan = solved(problem, *makeDeterioration(wear));
    const InspectionPlan chain =
        bestPlan({chainOf(wear, problem.grades), TimeUnit::Year, problem.prices.stops, {}, problem.intervals});
    EXPECT_EQ(plan.simplePractice, chain.best);
    EXPECT_TRUE(close(plan.best.outcome.total(), chain.solution.cost.total(), 1e-6));
    EXPECT_TRUE(close(1 / plan.best.outcome.failureRate, chain.solution.mtbf, 1e-6));
    EXPECT_TRUE(close(plan.runToFailure.total(), 30 / 26.1, 1e-6));
}

TEST(Rules, TheSearchFindsTheBestOfAll) {
    RulesProblem problem = problemWith({1, 2, 4, 6, 9});
    const auto wear = makeDeterioration(exampleOf(Law::PerState), erring());
    const RulesPlan free = solved(problem, *wear);
    EXPECT_TRUE(close(free.best.outcome.total(), leastOfAll(problem, *wear), 1e-9));
    EXPECT_TRUE(close(free.sureInspections.value_or(0),
                      leastOfAll(problem, *makeDeterioration(exampleOf(Law::PerState))), 1e-9));

    problem.maxFailureRate = 0.5 * free.best.outcome.failureRate;
    const RulesPlan limited = solved(problem, *wear);
    EXPECT_LE(limited.best.outcome.failureRate, *problem.maxFailureRate);
    EXPECT_TRUE(close(limited.best.outcome.total(), leastOfAll(problem, *wear), 5e-3));
    problem.maxFailureRate = 1e-9;
    EXPECT_TRUE(refuses([&] { solved(problem, *wear); }, {"No plan keeps failures"}));
}

TEST(Rules, AFixedRuleIsKeptAndPriced) {
    RulesProblem problem = problemWith({1, 2, 4, 6, 9});
    const auto wear = makeDeterioration(exampleOf(Law::Weibull));
    const double best = solved(problem, *wear).best.outcome.total();
    problem.fixed = {{}, {}, {Rule::Leave, 2.5}, {}};
    const RulesPlan plan = solved(problem, *wear);
    EXPECT_EQ(plan.intervalAfter(2), 2.5);
    EXPECT_GT(plan.best.outcome.total(), 1.5 * best);
    EXPECT_TRUE(close(plan.unfixed.value_or(0), best, 1e-7));
}

} // namespace sojourn::test
