#include "core/decide/policy/policy_improvement.hpp"
#include "core/numerics/matrix.hpp"
#include "core/present/decide/policy/policy_answers.hpp"
#include "core/present/decide/policy/policy_study.hpp"
#include "core/project/file/file.hpp"
#include "core/project/templates/grades_template.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/random_decisions.hpp"
#include "tests/support/random_models.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace sojourn::test {
namespace {

using enum Objective::Kind;

Project anyDecisions(Random& random) {
    const int kind = drawWhole(random, 0, 4);
    return randomDecisions(random,
                           {.time = kind < 2 ? TimeKind::Discrete : TimeKind::Continuous, .calendar = kind == 4});
}

std::vector<Policy> allPolicies(const Decisions& decisions) {
    std::vector<Policy> policies;
    for (std::size_t number = 0; static_cast<double>(number) < decisions.policyCount(); ++number) {
        policies.push_back(decisions.policyNumbered(number));
    }
    return policies;
}

Solution solveFrom(const Decisions& decisions, const Policy& policy, int start) {
    Chain chain = decisions.under(policy);
    chain.start = start;
    return solve(chain);
}

Transition chance(std::string from, std::string to, double value, std::string action) {
    Transition transition = Transition::withChance(std::move(from), std::move(to), value);
    transition.action = std::move(action);
    return transition;
}

Transition rate(std::string from, std::string to, double value, std::string action = {}) {
    Transition transition = Transition::atRate(std::move(from), std::move(to), value);
    transition.action = std::move(action);
    return transition;
}

std::string bestAction(const Project& project, const PolicyGoal& goal, const std::string& state) {
    const PolicyStudy study(project, goal);
    const auto index = static_cast<int>(stateIndex(project, state));
    return study.decisions.actionName(index, study.best({}).policy[index]);
}

TEST(BestPolicy, NoPolicyBeatsItFromAnyStateAndTiesGoToTheLowerCost) {
    forAll(400, [](Random& random) {
        const Project project = anyDecisions(random);
        const PolicyStudy study(project, {});
        std::vector<std::vector<Solution>> all(study.decisions.chain.size());
        for (int start = 0; start < study.decisions.chain.size(); ++start) {
            for (const Policy& policy : allPolicies(study.decisions)) {
                all[start].push_back(solveFrom(study.decisions, policy, start));
            }
        }
        for (const Objective& objective :
             {Objective{Cost}, {FailureProbability}, {Availability}, {TimeToFailure}, {Reward, "output"}}) {
            const Chosen best = choosePolicy(study.decisions, {objective}, {}, {});
            EXPECT_TRUE(best.warnings.empty());
            for (int start = 0; start < study.decisions.chain.size(); ++start) {
                const Trial own = trialOf({}, solveFrom(study.decisions, best.policy, start), objective);
                for (const Solution& solution : all[start]) {
                    const Trial other = trialOf({}, solution, objective);
                    ASSERT_TRUE(own.loss <= other.loss || close(own.loss, other.loss, 1e-9))
                        << objective.text() << " from " << start << ": " << own.loss << " against " << other.loss
                        << projectText(project);
                    // The time to failure from one state leaves the actions in others free; the next test has those
                    // ties.
                    if (objective.kind != TimeToFailure && close(own.loss, other.loss, 1e-14)) {
                        ASSERT_LE(own.cost, other.cost * (1 + 1e-9)) << objective.text() << projectText(project);
                    }
                }
            }
        }
    });
}

TEST(BestPolicy, OfTheLongestLivedItIsTheCheapest) {
    forAll(100, [](Random& random) {
        const Project project = randomDecisions(random, {.irreducible = true});
        const PolicyStudy study(project, {{TimeToFailure}});
        const Solution best = study.under(study.best({}).policy, {});
        for (const Policy& policy : allPolicies(study.decisions)) {
            const Solution other = study.under(policy, {});
            if (close(other.mttf, best.mttf, 1e-13)) {
                ASSERT_LE(best.cost.total(), other.cost.total() * (1 + 1e-9)) << projectText(project);
            }
        }
    });
}

/// (I − discounted P)⁻¹·cost by a dense inverse, for exponential stays.
std::vector<double> denseValues(const Chain& chain, double interest) {
    const double force = std::log1p(interest);
    Matrix system = Matrix::identity(chain.size());
    std::vector<double> costs;
    for (int state = 0; state < chain.size(); ++state) {
        double pace = 0;
        chain.moves.forEachMove(state, [&](int, double value) { pace += value; });
        chain.moves.forEachMove(state, [&](int to, double value) {
            system(state, to) -= chain.discrete() ? value / (1 + interest) : value / (pace + force);
        });
        costs.push_back(chain.entryCost[state] + chain.costRate[state] / (chain.discrete() ? 1 : pace + force));
    }
    return inverse(system) * costs;
}

TEST(BestPolicy, ItsPresentValueIsTheLowestOfAllPolicies) {
    forAll(200, [](Random& random) {
        const Project project =
            randomDecisions(random, {drawWhole(random, 0, 1) == 0 ? TimeKind::Discrete : TimeKind::Continuous});
        const double interest = drawSize(random, 0.001, 1);
        const PolicyStudy study(project, {.interest = interest});
        std::vector<double> lowest(study.decisions.chain.size(), infinity);
        double largest = 0;
        for (const Policy& policy : allPolicies(study.decisions)) {
            const std::vector<double> values = denseValues(study.decisions.under(policy), interest);
            for (std::size_t state = 0; state < lowest.size(); ++state) {
                lowest[state] = std::min(lowest[state], values[state]);
                largest = std::max(largest, values[state]);
            }
        }
        ASSERT_TRUE(close(study.best({}).values, lowest, 1e-8, 1e-13 * largest)) << projectText(project);
    });
}

TEST(BestPolicy, AStayIsDiscountedByItsOwnDistribution) {
    // A cost of 1 at the start of every stay is worth 1 / (1 − E exp(−δT)).
    const double force = std::log1p(0.5);
    const auto valueWith = [](Duration duration) {
        Project project = modelOf({Transition::withChance("A", "A", 1)});
        stateOf(project, "A").duration = std::move(duration);
        stateOf(project, "A").cost = 1;
        return PolicyStudy(project, {.interest = 0.5}).best({}).values[0];
    };
    const double half = 3 * force / 2;
    const double rayleigh = half * std::sqrt(std::acos(-1.0)) * std::exp(half * half) * std::erfc(half);
    EXPECT_TRUE(close(valueWith({Distribution::Fixed, 2}), 1 / (1 - 1 / 2.25)));
    EXPECT_TRUE(close(valueWith({Distribution::Gamma, 2, 3}), 1 / (1 - std::pow(1 + 2 * force, -3))));
    EXPECT_TRUE(close(valueWith({Distribution::Weibull, 3, 2}), 1 / rayleigh));
    EXPECT_TRUE(close(valueWith({Distribution::Lognormal, std::log(2.0), 1e-6}), 1 / (1 - 1 / 2.25)));
    Project timed = onCalendar(modelOf({rate("A", "A", 0.5)}));
    timed.model.transitions.edit()[0].timer = "calendar";
    stateOf(timed, "A").cost = 1;
    EXPECT_TRUE(close(PolicyStudy(timed, {.interest = 0.5}).best({}).values[0], 1 / (1 - 1 / 2.25)));
}

TEST(BestPolicy, OverTwoStepsNoPairOfPoliciesBeatsIt) {
    forAll(60, [](Random& random) {
        const Project project = randomDecisions(random, {});
        const PolicyStudy study(project, {.interest = 0.1, .horizon = 2});
        std::vector<Chain> chains;
        for (const Policy& policy : allPolicies(study.decisions)) {
            chains.push_back(study.decisions.under(policy));
        }
        std::vector<double> lowest(study.decisions.chain.size(), infinity);
        for (const Chain& first : chains) {
            for (const Chain& second : chains) {
                for (int state = 0; state < first.size(); ++state) {
                    double total = first.costRate[state];
                    first.moves.forEachMove(state, [&](int to, double p) { total += p * second.costRate[to] / 1.1; });
                    lowest[state] = std::min(lowest[state], total);
                }
            }
        }
        ASSERT_TRUE(close(study.best({}).values, lowest)) << projectText(project);
    });
}

TEST(BestPolicy, AContinuousHorizonStopsPayingForWhatItWillNotUse) {
    // Mending costs 1 and ends a loss of 1 a year at the rate 4: with T left it saves T − (1 − exp(−4T)) / 4.
    Project project = modelOf({rate("Failed", "Good", 4, "Mend")});
    project.model.actions = {{"Failed", "Wait"}, {"Failed", "Mend", 1}};
    stateOf(project, "Failed").costRate = 1;
    const Chosen best = PolicyStudy(project, {.horizon = 3}).best({});
    EXPECT_TRUE(close(best.values[0], 1 + (1 - std::exp(-12.0)) / 4, 1e-8));
    EXPECT_EQ(best.steps, (std::vector<Policy>{{1, 0}, {1, 0}, {0, 0}}));
}

TEST(BestPolicy, ALongHorizonComesToThePresentValue) {
    forAll(15, [](Random& random) {
        const Project project = randomDecisions(random, {TimeKind::Continuous});
        const std::vector<double> endless = PolicyStudy(project, {.interest = 1}).best({}).values;
        EXPECT_TRUE(close(PolicyStudy(project, {.interest = 1, .horizon = 60}).best({}).values, endless, 1e-6));
    });
}

TEST(BestPolicy, UnderALimitItCostsWhatTheBestBlendOfTwoPoliciesDoes) {
    forAll(300, [](Random& random) {
        const Project project = anyDecisions(random);
        const PolicyStudy study(project, {});
        const std::vector<Trial> all = tryEveryPolicy(study.decisions, {}, {});
        const auto ends = std::minmax_element(
            all.begin(), all.end(), [](const Trial& a, const Trial& b) { return a.failedShare < b.failedShare; });
        const double limit =
            std::min(1.0, std::lerp(ends.first->failedShare, ends.second->failedShare, random.uniform() / 2));
        double lowest = infinity;
        for (const Trial& safe : all) {
            for (const Trial& cheap : all) {
                if (meetsLimit(safe.failedShare, limit)) {
                    const double way = (limit - safe.failedShare) / (cheap.failedShare - safe.failedShare);
                    lowest = std::min(lowest, meetsLimit(cheap.failedShare, limit) || way < 1e-9
                                                  ? safe.cost
                                                  : std::lerp(safe.cost, cheap.cost, way));
                }
            }
        }
        const Solution best =
            solveChosen(study.decisions, choosePolicy(study.decisions, {.maxFailure = limit}, {}, {}), {});
        ASSERT_LE(best.time[Role::Failed], limit * (1 + 1e-8)) << projectText(project);
        ASSERT_TRUE(close(best.cost.total(), lowest, 1e-7)) << limit << projectText(project);
    });
}

TEST(BestPolicy, WhereAllStatesAreVisitedAMixIsDrawnInOneStateEachTime) {
    int mixes = 0;
    forAll(150, [&](Random& random) {
        const Project project =
            randomDecisions(random, {drawWhole(random, 0, 1) == 0 ? TimeKind::Discrete : TimeKind::Continuous, true});
        const PolicyStudy study(project, {});
        const std::vector<Frontier::Corner> corners = Frontier(study.decisions, {}, {}).corners(100);
        for (std::size_t i = 1; i < corners.size(); ++i, ++mixes) {
            const double limit = std::lerp(corners[i - 1].failedShare, corners[i].failedShare, 0.3);
            const Chosen best = choosePolicy(study.decisions, {.maxFailure = limit}, {}, {});
            ASSERT_FALSE(best.mix && best.mix->drawnOnce) << limit << projectText(project);
            ASSERT_TRUE(close(solveChosen(study.decisions, best, {}).cost.total(),
                              std::lerp(corners[i - 1].loss, corners[i].loss, 0.3), 1e-7));
        }
    });
    EXPECT_GT(mixes, 50);
}

Project runOrPark() {
    Project project = modelOf({chance("New", "New", 0.9, "Run"), chance("New", "Failed", 0.1, "Run"),
                               chance("New", "Parked", 1, "Park"), chance("Failed", "New", 1, ""),
                               chance("Spare", "Spare", 1, "Wait"), chance("Spare", "New", 1, "Fit")},
                              TimeKind::Discrete);
    project.model.actions = {{"New", "Run", 1}, {"New", "Park", 50}, {"Spare", "Wait", 9}, {"Spare", "Fit", 30}};
    stateOf(project, "Parked").cost = 6;
    stateOf(project, "Failed").cost = 20;
    return project;
}

TEST(BestPolicy, SeveralClosedClassesCanCallForADrawMadeOnce) {
    const Project project = runOrPark();
    EXPECT_EQ(bestAction(project, {}, "Spare"), "Fit");
    EXPECT_EQ(bestAction(project, {{TimeToFailure}}, "New"), "Park");
    const PolicyStudy study(project, {.maxFailure = 0.25 / 11});
    const Chosen best = study.best({});
    ASSERT_TRUE(best.mix && best.mix->drawnOnce);
    EXPECT_TRUE(close(solveChosen(study.decisions, best, {}).cost.total(), 0.25 * 30 / 11 + 0.75 * 6));
    EXPECT_TRUE(mentions(best.warnings.at(0), {"drawn once"}));
}

TEST(BestPolicy, WithTheSameLongRunTheLowerTotalWins) {
    Project stay = modelOf({chance("A", "B", 1, "Go"), chance("A", "A", 1, "Stay")}, TimeKind::Discrete);
    stay.model.actions = {{"A", "Go", 5}, {"A", "Stay", 0}};
    const PolicyStudy study(stay, {});
    EXPECT_EQ(choosePolicy(study.decisions, {}, {0, 0}, {}).policy[0], 1);
    Project end = modelOf({rate("A", "B", 1)});
    end.model.actions = {{"B", "Scrap", 500}, {"B", "Sell", 100}};
    EXPECT_EQ(bestAction(end, {}, "B"), "Sell");
}

TEST(BestPolicy, ALargeCostPaidOnceDoesNotHideASmallOnePaidForEver) {
    Project project = modelOf({rate("Old", "Old", 1, "Keep")});
    project.model.actions = {{"Old", "Scrap", 1e9}, {"Old", "Keep", 1e-6}};
    const PolicyStudy study(project, {});
    const DecisionProcess process = processOf(study.decisions, {{{Cost}, {FailureProbability}}}, {});
    for (const int start : {0, 1}) {
        const Improved best = improvePolicy(process, {start}, {start}, {});
        EXPECT_TRUE(best.settled);
        EXPECT_EQ(best.policy[0], 0);
    }
}

TEST(BestPolicy, ACircleOfPoliciesThatOnlyRoundingTellsApartIsATie) {
    // Both actions leave the asset available for ever. These digits make the tie-breaker swing between them.
    Project project = modelOf({rate("A", "A", 1), rate("A", "B", 1), rate("B", "B", 2, "Repeat")});
    project.model.actions = {
        {"A", "Go", 379056.26226685324}, {"B", "Rest", 46.485322337299365}, {"B", "Repeat", 2.796288942063984e-05}};
    stateOf(project, "A").costRate = 44107.363566197615;
    stateOf(project, "B").costRate = 39189832.87194552;
    const PolicyStudy study(project, {});
    const DecisionProcess process = processOf(study.decisions, {{{Availability}, {Cost}}}, {});
    EXPECT_TRUE(improvePolicy(process, {0, 0}, {0, 0}, {}).settled);
}

TEST(BestPolicy, ALongLineOfWearIsRenewedAtTheAgeOfLeastAverageCost) {
    // A step in grade i costs i, so renewing in grade n costs (price + n(n + 1) / 2) / (n + 1) a step.
    // That is least at n + 1 = √(2·price). Value iteration sees the nearer age, and not the further.
    for (const int cycle : {20, 400}) {
        std::vector<Transition> moves;
        std::vector<Action> actions;
        for (int grade = 0; grade < 600; ++grade) {
            const std::string name = std::to_string(grade);
            moves.push_back(chance(name, std::to_string(std::min(grade + 1, 599)), 1, "Leave"));
            moves.push_back(chance(name, "0", 1, "Renew"));
            actions.push_back({name, "Leave", grade});
            actions.push_back({name, "Renew", grade + cycle * cycle / 2});
        }
        Project project = modelOf(moves, TimeKind::Discrete);
        project.model.actions = actions;
        const PolicyStudy study(project, {});
        EXPECT_TRUE(close(study.under(study.best({}).policy, {}).cost.total(), cycle - 0.5));
    }
}

TEST(BestPolicy, RareFailuresKeepTheirOrder) {
    for (const double rare : {1e-9, 1e-16, 1e-30}) {
        Project project = modelOf({rate("A", "B", 1), rate("B", "A", 1, "Slow"), rate("B", "A", 1.01, "Quick"),
                                   rate("B", "Failed", rare), rate("Failed", "A", 1)});
        project.model.actions = {{"B", "Slow"}, {"B", "Quick", 1}};
        EXPECT_EQ(bestAction(project, {{TimeToFailure}}, "B"), "Quick") << rare;
        EXPECT_EQ(bestAction(project, {{FailureProbability}}, "B"), "Quick") << rare;
    }
}

TEST(BestPolicy, AChoiceOfCalendarsIsFoundByTryingEveryPolicy) {
    Project project = onCalendar(modelOf({rate("New", "Worn", 1), rate("Worn", "Failed", 1), rate("Failed", "New", 100),
                                          rate("Worn", "New", 10, "Soon"), rate("Worn", "New", 0.5, "Late")}));
    project.model.transitions.edit()[3].timer = "soon";
    project.model.transitions.edit()[4].timer = "late";
    project.model.actions = {{"Worn", "Late"}, {"Worn", "Soon", 1}};
    stateOf(project, "Failed").cost = 50;
    EXPECT_EQ(bestAction(project, {}, "Worn"), "Soon");
    EXPECT_TRUE(refuses([&] { bestAction(project, {.interest = 0.1}, "Worn"); }, {"present value", "fixed timer"}));
    EXPECT_TRUE(refuses([&] { bestAction(project, {.horizon = 2}, "Worn"); }, {"horizon", "random timers"}));
    stateOf(project, "Failed").cost = 0;
    EXPECT_EQ(bestAction(project, {}, "Worn"), "Late");
    EXPECT_EQ(bestAction(project, {{TimeToFailure}}, "Worn"), "Soon");
    // From a failed start every first life is 0, and that tie is not for the cost to settle.
    project.model.start = "Failed";
    EXPECT_EQ(bestAction(project, {{TimeToFailure}}, "Worn"), "Soon");
}

TEST(BestPolicy, RatesThatChangeWithAgeHaveOnlyALongestLife) {
    // A rate of 2t has a mean life of √π / 2, which beats a constant rate of 1.2 and loses to one of 1.1.
    for (const double constant : {1.1, 1.2}) {
        Project project = modelOf({rate("A", "Failed", 1, "Ageing"), rate("A", "Failed", constant, "Steady")});
        project.model.transitions.edit()[0].exponent = 2;
        project.model.actions = {{"A", "Ageing"}, {"A", "Steady"}};
        EXPECT_EQ(bestAction(project, {{TimeToFailure}}, "A"), constant == 1.1 ? "Steady" : "Ageing");
        EXPECT_TRUE(refuses([&] { bestAction(project, {}, "A"); }, {"no long run", "time to failure"}));
        EXPECT_TRUE(mentions(policyAnswer(project).sentence, {"longest time to failure"}));
        EXPECT_TRUE(policyComparisonAnswer(project).warnings.empty());
        EXPECT_TRUE(mentions(nextInspectionAnswer(project).sentence, {"look again within"}));
        EXPECT_FALSE(policyTradeOffAnswer(project).applies());
    }
}

TEST(BestPolicy, AnActionTakenOnceCostsTheDifferenceOverALongHorizon) {
    const Project project = example("machine");
    const PolicyStudy study(project, {});
    const Policy best = study.best({}).policy;
    EXPECT_TRUE(close(extraLosses(study.decisions, {}, best, {}),
                      extraLosses(study.decisions, {.horizon = 300}, best, {}), 1e-8, 1e-6));
}

TEST(BestPolicy, LeavingAloneDoesNotDependOnTheOrderOfStates) {
    Project project =
        makeProject(GradesTemplate{.grades = GradesTemplate::defaultGrades(4), .wear = GradesTemplate::defaultWear(4)});
    std::vector<State>& states = project.model.states.edit();
    const auto byName = [](const State& a, const State& b) { return a.name < b.name; };
    std::sort(states.begin(), states.end(), byName);
    do {
        CompiledModel model(project);
        const Decisions decisions(project, model);
        for (const PolicyRule& rule : decisions.rules(decisions.leavingAlone())) {
            ASSERT_EQ(rule.action, "Leave") << projectText(project);
        }
    } while (std::next_permutation(states.begin(), states.end(), byName));
}

TEST(BestPolicy, ALongHorizonIsNamedInAFewStretches) {
    const Project project = example("machine");
    const PolicyStudy study(project, {.horizon = 1000});
    const Chosen best = study.best({});
    const NamedPolicy named = namedPolicy(study.decisions, study.goal, best);
    EXPECT_LT(named.stretches.size(), 10U);
    std::size_t step = 0;
    for (const Stretch& stretch : named.stretches) {
        for (int i = 0; i < stretch.steps; ++i) {
            ASSERT_EQ(stretch.rules, study.decisions.rules(best.steps.at(step++)));
        }
    }
    EXPECT_EQ(step, 1000U);
}

TEST(BestPolicy, CanBeCancelled) {
    const Project project = example("machine");
    const Progress progress = Progress::watched();
    progress.cancel();
    EXPECT_THROW(std::ignore = PolicyStudy(project, {}).best(progress), Cancelled);
    EXPECT_THROW(std::ignore = PolicyStudy(project, {.horizon = 5}).best(progress), Cancelled);
}

} // namespace
} // namespace sojourn::test
