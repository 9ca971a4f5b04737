#include "core/network/forecast.hpp"

#include "core/base/numbers.hpp"
#include "core/numerics/linear_programme.hpp"
#include "core/numerics/roots.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace sojourn {
namespace {

/// Of steps times choices.
constexpr double mostCounts = 20'000'000;
constexpr double mostVariables = 100'000;

void checkFleet(const Decisions& decisions, const Fleet& fleet, double most) {
    if (!decisions.chain.discrete()) {
        throw Error({}, "A forecast goes step by step, and this model is in continuous time.",
                    "Convert it to steps first.");
    }
    for (int state = 0; state < decisions.chain.size(); ++state) {
        if (!(fleet.counts[state] >= 0)) {
            throw Error(Place::state(decisions.chain.labels->states[state]),
                        fmt::format("The fleet has {} assets here.", formatNumber(fleet.counts[state])),
                        "Give a count of 0 or more.");
        }
    }
    if (fleet.size() == 0 || fleet.size() > 1e15) {
        throw Error({}, fmt::format("The fleet has {} assets.", formatNumber(fleet.size())),
                    "Give the number in at least one state, up to 1e15 in all.");
    }
    const auto choices = static_cast<double>(decisions.choices.names.size()) * fleet.cohortsAt(fleet.steps);
    if (fleet.steps < 1 || fleet.steps * choices > most) {
        throw Error::cannotBeMet(
            {},
            fmt::format("{} steps were asked for. Steps times actions must be from 1 to the limit of {}.",
                        formatWhole(fleet.steps), formatWhole(most)),
            fmt::format("Ask for 1 to {} steps.", formatWhole(std::max(1.0, std::floor(most / choices)))));
    }
}

/// The assets of one cohort and state in one step, taking one of that state's choices.
struct Group {
    int step;
    int cohort;
    int state;
    int choice;
};

/// Calls `visit(cohort, state, chance)` for each place in which the group can end its step.
template <class Visit>
void forEachOutcome(const Decisions& decisions, const Fleet& fleet, const Group& group, const Visit& visit) {
    if (!fleet.cohorts) {
        decisions.choices.moves.forEachMove(group.choice, [&](int to, double chance) { visit(0, to, chance); });
        if (decisions.choices.moves.totalRate(group.choice) == 0) {
            visit(0, group.state, 1.0);
        }
        return;
    }
    const auto wear = [&](int cohort, int from, double share) {
        const std::span<const double> chances = fleet.cohorts->wear[group.step][cohort].row(from);
        for (int to = 0; to < std::ssize(chances); ++to) {
            if (share * chances[to] > 0) {
                visit(cohort, to, share * chances[to]);
            }
        }
    };
    const auto& treatment = fleet.cohorts->treatments[group.choice];
    wear(group.cohort, group.state, treatment ? 1 - treatment->success : 1);
    if (treatment) {
        wear(fleet.cohorts->joined[group.step][treatment->to], treatment->to, treatment->success);
    }
}

/// Shares out the assets of each cohort and state in proportion to `weight`, so that none is lost to a
/// solver's tolerance. Where all weights are 0, they follow `otherwise`.
Forecast follow(const Decisions& decisions, const Fleet& fleet, const std::function<double(const Group&)>& weight,
                const Policy& otherwise, const Progress& progress) {
    const Choices& choices = decisions.choices;
    const int states = decisions.chain.size();
    Forecast forecast;
    Matrix before(1, states);
    std::copy(fleet.counts.begin(), fleet.counts.end(), before.row(0).begin());
    for (int step = 0; step < fleet.steps; ++step) {
        progress.check();
        ForecastStep next{.actions = std::vector<double>(choices.names.size()), .states = std::vector<double>(states)};
        Matrix after(fleet.cohortsAt(step + 1), states);
        const auto take = [&](const Group& group, double count) {
            next.actions[group.choice] += count;
            next.spend += count * choices.actionCost[group.choice];
            forEachOutcome(decisions, fleet, group, [&](int cohort, int to, double chance) {
                after(cohort, to) += count * chance;
                next.states[to] += count * chance;
            });
        };
        for (int cohort = 0; cohort < before.rows(); ++cohort) {
            for (int state = 0; state < states; ++state) {
                double total = 0;
                for (int choice = choices.first[state]; choice < choices.first[state + 1]; ++choice) {
                    total += weight({step, cohort, state, choice});
                }
                for (int choice = choices.first[state]; choice < choices.first[state + 1]; ++choice) {
                    const Group group{step, cohort, state, choice};
                    const double usual = choice == choices.first[state] + otherwise[state] ? 1 : 0;
                    take(group, before(cohort, state) * (total > 0 ? weight(group) / total : usual));
                }
            }
        }
        for (const int state : marked(decisions.chain.withRole(Role::Failed))) {
            next.failed += next.states[state];
        }
        forecast.spend += next.spend;
        forecast.failedSteps += next.failed;
        forecast.steps.push_back(std::move(next));
        before = std::move(after);
    }
    return forecast;
}

/// A linear programme with a variable for the share of the fleet in each Group, as in the pavement system of Golabi,
/// Kulkarni and Way (1982), Interfaces 12(6). Either the spend or the share failed is limited in every step, and the
/// total of the other is minimised.
class FleetProgramme {
public:
    enum class Limited { Spend, Failed };

    FleetProgramme(const Decisions& decisions, const Fleet& fleet, Limited limited)
        : decisions_(decisions), fleet_(fleet), idle_(decisions.leavingAlone()) {
        checkFleet(decisions, fleet, mostVariables);
        const int states = decisions.chain.size();
        for (int step = 0; step < fleet.steps; ++step) {
            firstRow_.push_back(programme_.rowCount());
            for (int row = 0; row < states * fleet.cohortsAt(step); ++row) {
                programme_.addRow(Bounds::exactly(step == 0 ? fleet.counts[row] / fleet.size() : 0));
            }
        }
        std::vector<int> basis;
        for (int step = 0; step < fleet.steps; ++step) {
            limits_.push_back(programme_.addRow(Bounds::any()));
            firstColumn_.push_back(programme_.columnCount());
            for (int cohort = 0; cohort < fleet.cohortsAt(step); ++cohort) {
                for (int state = 0; state < states; ++state) {
                    basis.push_back(programme_.columnCount() + idle_[state]);
                    for (int choice = decisions.choices.first[state]; choice < decisions.choices.first[state + 1];
                         ++choice) {
                        addColumn({step, cohort, state, choice}, limited);
                    }
                }
            }
        }
        programme_.startFrom(basis, limits_);
        aimAt(&Column::minimised, 0, fleet.steps);
    }

    /// With the limit in force for the first `steps`. False if no plan keeps to it.
    bool solve(double limit, int steps, const Progress& progress) {
        for (int step = 0; step < fleet_.steps; ++step) {
            programme_.setRowBounds(limits_[step], step < steps ? Bounds::atMost(limit) : Bounds::any());
        }
        return programme_.solve(progress) == LinearProgramme::Status::Optimal;
    }
    [[nodiscard]] double least() const { return programme_.objective(); }

    /// Of the plans that are as good as the one just found, that with the least total of what is limited.
    Forecast settleTies(const Progress& progress) {
        Forecast found = plan(progress);
        const double best = least();
        const int row = programme_.addRow(Bounds::atMost(best + 1e-10 * std::abs(best)));
        for (int column = 0; column < programme_.columnCount(); ++column) {
            programme_.add(row, column, columns_[column].minimised);
        }
        aimAt(&Column::limited, 0, fleet_.steps);
        return programme_.solve(progress) == LinearProgramme::Status::Optimal ? plan(progress) : found;
    }

    struct Miss {
        /// From 1.
        int step;
        double least;
    };
    /// For a limit that cannot be kept: the first step that misses it, and how low that step can get.
    Miss firstMiss(double limit, const Progress& progress) {
        const auto keeps = [&](double steps) { return solve(limit, static_cast<int>(steps), progress.silent()); };
        const int kept = static_cast<int>(findBoundary(keeps, {0, 1.0 * fleet_.steps}, {.whole = true}).inside);
        const int missed = kept + 1;
        aimAt(&Column::limited, kept, missed);
        return {missed, solve(limit, kept, progress.silent()) ? least() : undefined};
    }

private:
    /// What a share of the fleet adds to each total: one is its cost, the other its chance of ending the step failed.
    struct Column {
        int step;
        double limited;
        double minimised;
    };

    void addColumn(const Group& group, Limited limited) {
        const int states = decisions_.chain.size();
        const int column = programme_.addColumn();
        programme_.add(firstRow_[group.step] + group.cohort * states + group.state, column, 1);
        double failed = 0;
        forEachOutcome(decisions_, fleet_, group, [&](int cohort, int to, double chance) {
            if (group.step + 1 < fleet_.steps) {
                programme_.add(firstRow_[group.step + 1] + cohort * states + to, column, -chance);
            }
            failed += decisions_.chain.roles[to] == Role::Failed ? chance : 0;
        });
        const double cost = decisions_.choices.actionCost[group.choice];
        columns_.push_back(limited == Limited::Spend ? Column{group.step, cost, failed}
                                                     : Column{group.step, failed, cost});
        programme_.add(limits_[group.step], column, columns_.back().limited);
    }

    void aimAt(double Column::*total, int fromStep, int toStep) {
        for (int column = 0; column < programme_.columnCount(); ++column) {
            const Column& own = columns_[column];
            programme_.setCost(column, own.step >= fromStep && own.step < toStep ? own.*total : 0);
        }
    }

    [[nodiscard]] Forecast plan(const Progress& progress) const {
        const auto weight = [&](const Group& group) {
            const int choices = decisions_.choices.first.back();
            return std::max(programme_.value(firstColumn_[group.step] + group.cohort * choices + group.choice), 0.0);
        };
        return follow(decisions_, fleet_, weight, idle_, progress);
    }

    const Decisions& decisions_;
    const Fleet& fleet_;
    Policy idle_;
    LinearProgramme programme_;
    std::vector<Column> columns_;
    /// For each step.
    std::vector<int> firstRow_;
    std::vector<int> firstColumn_;
    std::vector<int> limits_;
};

} // namespace

double Fleet::size() const {
    return std::accumulate(counts.begin(), counts.end(), 0.0);
}

std::string stepName(const Decisions& decisions) {
    return std::abs(decisions.years - 1) < 1e-9 ? "year" : "step";
}

Forecast forecastUnder(const Decisions& decisions, const Policy& policy, const Fleet& fleet, const Progress& progress) {
    checkFleet(decisions, fleet, mostCounts);
    return follow(
        decisions, fleet, [](const Group&) { return 0.0; }, policy, progress);
}

Forecast forecastWithInspections(const Decisions& decisions, const Policy& policy, const Fleet& fleet, double inspected,
                                 const Progress& progress) {
    checkFleet(decisions, fleet, mostCounts);
    const Policy idle = decisions.leavingAlone();
    const auto weight = [&](const Group& group) {
        const int action = group.choice - decisions.choices.first[group.state];
        const double seen = decisions.chain.roles[group.state] == Role::Failed ? 1 : inspected;
        return (action == policy[group.state] ? seen : 0) + (action == idle[group.state] ? 1 - seen : 0);
    };
    return follow(decisions, fleet, weight, policy, progress);
}

Forecast bestForBudget(const Decisions& decisions, const Fleet& fleet, double budget, const Progress& progress) {
    if (!(budget >= 0)) {
        throw Error({}, fmt::format("The budget is {}.", formatNumber(budget)), "Give one of 0 or more.");
    }
    FleetProgramme programme(decisions, fleet, FleetProgramme::Limited::Spend);
    // No more can be spent than the dearest action for every asset, and a limit far above that would spoil the scaling.
    const std::vector<double>& costs = decisions.choices.actionCost;
    const double limit =
        std::min(budget / fleet.size(), 2 * std::max(0.0, *std::max_element(costs.begin(), costs.end())));
    if (!programme.solve(limit, fleet.steps, progress)) {
        const auto miss = programme.firstMiss(budget / fleet.size(), progress);
        throw Error::cannotBeMet({},
                                 fmt::format("A budget of {} is too small in {} {}, when the cheapest actions cost {}.",
                                             formatNumber(budget), stepName(decisions), miss.step,
                                             formatNumber(miss.least * fleet.size())),
                                 "Raise the budget, or give each state an action that costs nothing.");
    }
    return programme.settleTies(progress);
}

Forecast cheapestForTarget(const Decisions& decisions, const Fleet& fleet, double share, const Progress& progress) {
    if (!(share >= 0 && share <= 1)) {
        throw Error({}, fmt::format("The share that may be failed is {}.", formatNumber(share)),
                    "Give one from 0 to 1, such as 0.02 or 2%.");
    }
    FleetProgramme programme(decisions, fleet, FleetProgramme::Limited::Failed);
    if (!programme.solve(share, fleet.steps, progress)) {
        const auto miss = programme.firstMiss(share, progress);
        throw Error::cannotBeMet(
            {},
            fmt::format("No spending keeps the share failed within {}. It is first missed in {} {}, when the "
                        "lowest possible is {}.",
                        formatPercent(share), stepName(decisions), miss.step, formatPercent(miss.least)),
            "Allow a higher share, or add a treatment that does more.");
    }
    return programme.settleTies(progress);
}

double sensibleBudget(const Decisions& decisions, const Fleet& fleet, const Progress& progress) {
    const Forecast ample = bestForBudget(decisions, fleet, infinity, progress.silent());
    const double idle = forecastUnder(decisions, decisions.leavingAlone(), fleet, progress).failedSteps;
    const double enough = (ample.failedSteps + 0.1 * (idle - ample.failedSteps)) * (1 + 1e-6) / fleet.size();
    double high = 0;
    for (const ForecastStep& step : ample.steps) {
        high = std::max(high, step.spend);
    }
    FleetProgramme programme(decisions, fleet, FleetProgramme::Limited::Spend);
    const auto suffices = [&](double budget) {
        return programme.solve(budget / fleet.size(), fleet.steps, progress.silent()) && programme.least() <= enough;
    };
    high = findBoundary(suffices, {high, 0}, {.mostSteps = 12}).inside;
    return high > 0 ? roundEndUp(high) : 0;
}

std::vector<double> failedStepsByBudget(const Decisions& decisions, const Fleet& fleet, std::span<const double> budgets,
                                        const Progress& progress) {
    FleetProgramme programme(decisions, fleet, FleetProgramme::Limited::Spend);
    std::vector<double> failed;
    for (const double budget : budgets) {
        const bool possible = programme.solve(budget / fleet.size(), fleet.steps, progress.silent());
        failed.push_back(possible ? std::max(programme.least(), 0.0) * fleet.size() : undefined);
        progress.report(static_cast<double>(failed.size()) / static_cast<double>(budgets.size()));
    }
    return failed;
}

} // namespace sojourn
