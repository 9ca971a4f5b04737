#include "core/network/forecast.hpp"

#include "core/base/numbers.hpp"
#include "core/numerics/linear_programme.hpp"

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
    const auto choices = static_cast<double>(decisions.choices.names.size());
    if (fleet.steps < 1 || fleet.steps * choices > most) {
        throw Error({},
                    fmt::format("{} steps were asked for. Steps times actions must be from 1 to the limit of {}.",
                                formatWhole(fleet.steps), formatWhole(most)),
                    fmt::format("Ask for 1 to {} steps.", formatWhole(std::max(1.0, std::floor(most / choices)))));
    }
}

/// Shares out each state's assets in proportion to `weight(step, choice)`, so that none is lost to a
/// solver's tolerance. Where all weights are 0, they follow `otherwise`.
Forecast follow(const Decisions& decisions, const Fleet& fleet, const std::function<double(int, int)>& weight,
                const Policy& otherwise, const Progress& progress) {
    const Choices& choices = decisions.choices;
    Forecast forecast;
    for (int step = 0; step < fleet.steps; ++step) {
        progress.check();
        const std::vector<double>& before = step == 0 ? fleet.counts : forecast.steps.back().states;
        ForecastStep next{.actions = std::vector<double>(choices.names.size()),
                          .states = std::vector<double>(before.size())};
        for (int state = 0; state < decisions.chain.size(); ++state) {
            double total = 0;
            for (int choice = choices.first[state]; choice < choices.first[state + 1]; ++choice) {
                total += next.actions[choice] = weight(step, choice);
            }
            if (total == 0) {
                total = next.actions[choices.first[state] + otherwise[state]] = 1;
            }
            for (int choice = choices.first[state]; choice < choices.first[state + 1]; ++choice) {
                const double count = next.actions[choice] = before[state] * (next.actions[choice] / total);
                bool moves = false;
                choices.moves.forEachMove(choice, [&](int to, double chance) {
                    next.states[to] += count * chance;
                    moves = true;
                });
                next.states[state] += moves ? 0 : count;
                next.spend += count * choices.actionCost[choice];
            }
        }
        for (const int state : marked(decisions.chain.withRole(Role::Failed))) {
            next.failed += next.states[state];
        }
        forecast.spend += next.spend;
        forecast.failedSteps += next.failed;
        forecast.steps.push_back(std::move(next));
    }
    return forecast;
}

/// A variable for the share of the fleet that takes each choice in each step. Either the spend or
/// the share failed is limited in every step, and the total of the other is minimised.
class FleetProgramme {
public:
    enum class Limited { Spend, Failed };

    FleetProgramme(const Decisions& decisions, const Fleet& fleet, Limited limited)
        : decisions_(decisions), fleet_(fleet), choices_(static_cast<int>(decisions.choices.names.size())),
          idle_(decisions.leavingAlone()), limited_(decisions.choices.actionCost), minimised_(choices_) {
        checkFleet(decisions, fleet, mostVariables);
        const int states = decisions.chain.size();
        for (int row = 0; row < states * fleet.steps; ++row) {
            programme_.addRow(Bounds::exactly(row < states ? fleet.counts[row] / fleet.size() : 0));
        }
        std::vector<int> basis;
        for (int step = 0; step < fleet.steps; ++step) {
            limits_.push_back(programme_.addRow(Bounds::any()));
            for (int state = 0; state < states; ++state) {
                addColumns(step, state);
                basis.push_back(step * choices_ + decisions.choices.first[state] + idle_[state]);
            }
        }
        if (limited == Limited::Failed) {
            std::swap(limited_, minimised_);
        }
        for (int column = 0; column < programme_.columnCount(); ++column) {
            programme_.add(limits_[column / choices_], column, limited_[column % choices_]);
        }
        programme_.startFrom(basis, limits_);
        aimAt(minimised_, 0, fleet.steps);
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
            programme_.add(row, column, minimised_[column % choices_]);
        }
        aimAt(limited_, 0, fleet_.steps);
        return programme_.solve(progress) == LinearProgramme::Status::Optimal ? plan(progress) : found;
    }

    struct Miss {
        /// From 1.
        int step;
        double least;
    };
    /// For a limit that cannot be kept: the first step that misses it, and how low that step can get.
    Miss firstMiss(double limit, const Progress& progress) {
        int kept = 0;
        int missed = fleet_.steps;
        while (missed - kept > 1) {
            const int middle = (kept + missed) / 2;
            (solve(limit, middle, progress.silent()) ? kept : missed) = middle;
        }
        aimAt(limited_, kept, missed);
        return {missed, solve(limit, kept, progress.silent()) ? least() : undefined};
    }

private:
    void addColumns(int step, int state) {
        const Choices& choices = decisions_.choices;
        const int states = decisions_.chain.size();
        for (int choice = choices.first[state]; choice < choices.first[state + 1]; ++choice) {
            const int column = programme_.addColumn();
            programme_.add(step * states + state, column, 1);
            bool moves = false;
            const auto move = [&](int to, double chance) {
                moves = true;
                if (step + 1 < fleet_.steps) {
                    programme_.add((step + 1) * states + to, column, -chance);
                }
                minimised_[choice] += step == 0 && decisions_.chain.roles[to] == Role::Failed ? chance : 0;
            };
            choices.moves.forEachMove(choice, move);
            if (!moves) {
                move(state, 1);
            }
        }
    }

    void aimAt(const std::vector<double>& ofChoice, int fromStep, int toStep) {
        for (int column = 0; column < programme_.columnCount(); ++column) {
            const int step = column / choices_;
            programme_.setCost(column, step >= fromStep && step < toStep ? ofChoice[column % choices_] : 0);
        }
    }

    [[nodiscard]] Forecast plan(const Progress& progress) const {
        const auto weight = [&](int step, int choice) {
            return std::max(programme_.value(step * choices_ + choice), 0.0);
        };
        return follow(decisions_, fleet_, weight, idle_, progress);
    }

    const Decisions& decisions_;
    const Fleet& fleet_;
    int choices_;
    Policy idle_;
    /// For each choice: its cost, or its chance of ending the step failed.
    std::vector<double> limited_;
    std::vector<double> minimised_;
    LinearProgramme programme_;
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
        decisions, fleet, [](int, int) { return 0.0; }, policy, progress);
}

Forecast bestForBudget(const Decisions& decisions, const Fleet& fleet, double budget, const Progress& progress) {
    if (!(budget >= 0)) {
        throw Error({}, fmt::format("The budget is {}.", formatNumber(budget)), "Give one of 0 or more.");
    }
    FleetProgramme programme(decisions, fleet, FleetProgramme::Limited::Spend);
    if (!programme.solve(budget / fleet.size(), fleet.steps, progress)) {
        const auto miss = programme.firstMiss(budget / fleet.size(), progress);
        throw Error({},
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
        throw Error({},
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
    double low = 0;
    for (int halving = 0; halving < 12; ++halving) {
        const double middle = (low + high) / 2;
        const bool suffices =
            programme.solve(middle / fleet.size(), fleet.steps, progress.silent()) && programme.least() <= enough;
        (suffices ? high : low) = middle;
    }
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
