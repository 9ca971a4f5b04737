#include "core/network/fleet_model.hpp"

#include "core/base/text.hpp"
#include "core/network/cohorts.hpp"

#include <fmt/core.h>

#include "core/maintain/treatments.hpp"
#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace sojourn {
namespace {

/// With more different covariates than this, assets are grouped by how fast they wear.
constexpr std::size_t mostKinds = 16;
/// Every grade gets this many assets besides its own, so that its chances in the first step are defined.
constexpr double token = 1e-30;

struct Kind {
    std::vector<double> covariates;
    std::vector<std::size_t> assets;
};

std::vector<Kind> kindsOf(const Deterioration& deterioration, const Register& assets) {
    // By the pace of wear first, so that neighbours are alike.
    std::map<std::pair<double, std::vector<double>>, Kind> distinct;
    for (std::size_t asset = 0; asset < assets.count(); ++asset) {
        std::vector<double> covariates = assets.covariates(asset);
        std::vector<double> logA = deterioration.wear(covariates).logA;
        std::erase(logA, -infinity);
        const double pace = std::accumulate(logA.begin(), logA.end(), 0.0);
        Kind& kind = distinct.try_emplace({pace, std::move(logA)}, Kind{std::move(covariates)}).first->second;
        kind.assets.push_back(asset);
    }
    const std::size_t least = distinct.size() <= mostKinds ? 1 : (assets.count() + mostKinds - 1) / mostKinds;
    std::vector<Kind> kinds;
    for (const auto& [key, kind] : distinct) {
        if (kinds.empty() || kinds.back().assets.size() >= least) {
            kinds.emplace_back();
        }
        // A group has the covariates of its middle asset.
        if (2 * kinds.back().assets.size() <= least) {
            kinds.back().covariates = kind.covariates;
        }
        kinds.back().assets.insert(kinds.back().assets.end(), kind.assets.begin(), kind.assets.end());
    }
    return kinds;
}

/// Names and prices each grade's choices. Returns what each does.
std::vector<std::optional<TreatmentEffect::Outcome>> addChoices(Choices& choices, const Labels& grades,
                                                                std::span<const Treatment> treatments) {
    std::vector<std::optional<TreatmentEffect::Outcome>> outcomes;
    for (int grade = 0; grade < std::ssize(grades.states); ++grade) {
        choices.names.emplace_back("Leave");
        choices.actionCost.push_back(0);
        outcomes.emplace_back();
        for (const Treatment& treatment : treatments) {
            // One without both its grades is still being typed.
            if (!treatment.state.empty() && !treatment.result.empty() &&
                outcomeOf(grades.states, treatment).from == grade) {
                choices.names.push_back(unusedName(treatment.name.empty() ? "Treat" : treatment.name,
                                                   std::span(choices.names).subspan(choices.first.back())));
                choices.actionCost.push_back(treatment.cost);
                TreatmentEffect::Outcome outcome = outcomeOf(grades.states, treatment);
                outcome.asNew = outcome.to == 0;
                outcomes.emplace_back(outcome);
            }
        }
        choices.first.push_back(static_cast<int>(choices.names.size()));
    }
    choices.costRate = choices.actionCost;
    choices.entryCost.resize(choices.names.size());
    return outcomes;
}

void addFirstMoves(Choices& choices, const Cohorts& cohorts) {
    const std::vector<Matrix>& wear = cohorts.wear.front();
    for (int grade = 0; grade < wear.front().rows(); ++grade) {
        for (int choice = choices.first[grade]; choice < choices.first[grade + 1]; ++choice) {
            const auto& treatment = cohorts.treatments[choice];
            for (int to = 0; to < wear.front().columns(); ++to) {
                const double left = wear.front()(grade, to);
                const double chance =
                    treatment ? std::lerp(left, wear[cohorts.joined.front()[treatment->to]](treatment->to, to),
                                          treatment->success)
                              : left;
                if (chance > 0) {
                    choices.moves.add(to, chance);
                }
            }
            choices.moves.endRow();
        }
    }
}

} // namespace

FleetState fleetToday(const Deterioration& deterioration, const Register& assets, const Today& today,
                      const Progress& progress) {
    std::vector<Belief> beliefs(assets.count());
    viewAssets(deterioration, *assets.histories, today, progress,
               [&](const AssetToday& view) { beliefs[view.asset] = view.now; });
    const WearSteps& steps = deterioration.steps();
    FleetState fleet;
    for (const Kind& kind : kindsOf(deterioration, assets)) {
        AssetState& state = fleet.emplace_back(AssetState{{}, kind.covariates});
        for (const std::size_t asset : kind.assets) {
            for (int step = 0; step < steps.count(); ++step) {
                const AssetState::Share share{steps.gradeOf[step], beliefs[asset].chances[step], beliefs[asset].age,
                                              step};
                if (steps.ages() || std::ssize(state.shares) < steps.count()) {
                    state.shares.push_back(share);
                } else {
                    state.shares[step].chance += share.chance;
                }
            }
        }
        deterioration.merge(state);
    }
    return fleet;
}

FleetState fleetState(const Deterioration& deterioration, std::span<const double> counts, FleetState today) {
    const int grades = deterioration.grades();
    today.resize(std::max<std::size_t>(today.size(), 1), {{}});
    std::vector<double> recorded(grades);
    std::vector<double> sizes;
    for (const AssetState& kind : today) {
        const std::vector<double> own = kind.chances(grades);
        std::transform(own.begin(), own.end(), recorded.begin(), recorded.begin(), std::plus());
        sizes.push_back(std::accumulate(own.begin(), own.end(), token));
    }
    const double all = std::accumulate(sizes.begin(), sizes.end(), 0.0);
    std::vector<double> scale(grades);
    for (int grade = 0; grade < grades; ++grade) {
        scale[grade] = (counts[grade] + token) / (recorded[grade] > 0 ? recorded[grade] : 1);
    }
    for (std::size_t kind = 0; kind < today.size(); ++kind) {
        for (int grade = 0; grade < grades; ++grade) {
            if (recorded[grade] == 0) {
                today[kind].shares.push_back({grade, sizes[kind] / all, deterioration.usualAgeAtEntry(grade),
                                              deterioration.steps().entry(grade)});
            }
        }
        today[kind].weigh(scale);
    }
    return today;
}

FleetModel yearlyModel(const Deterioration& deterioration, std::shared_ptr<const Labels> grades,
                       const FleetState& fleet, std::span<const Treatment> treatments, double year, int steps,
                       const Progress& progress) {
    FleetModel model{.chain = {.labels = std::move(grades), .time = TimeKind::Discrete, .step = year}};
    auto outcomes = addChoices(model.choices, *model.chain.labels, treatments);
    std::vector<int> results;
    for (const auto& outcome : outcomes) {
        if (outcome && std::count(results.begin(), results.end(), outcome->to) == 0) {
            results.push_back(outcome->to);
        }
    }
    const bool uniform = deterioration.memoryless() && fleet.size() == 1;
    Cohorts cohorts = cohortsOf(deterioration, fleet, results, year, uniform ? 1 : std::max(steps, 1), progress);
    cohorts.treatments = std::move(outcomes);
    addFirstMoves(model.choices, cohorts);
    if (!uniform) {
        model.cohorts = std::make_shared<const Cohorts>(std::move(cohorts));
    }

    const int failed = deterioration.grades() - 1;
    model.presentIs = FleetModel::Present::OnlyFailed;
    model.present.resize(failed + 1);
    model.present[failed] = model.choices.count(failed) > 1 ? 1 : 0;
    model.chain.roles.assign(failed + 1, Role::Operating);
    model.chain.roles[failed] = Role::Failed;
    model.chain.stays.resize(failed + 1);
    applyPolicy(model.chain, model.choices, model.present);
    return model;
}

FleetModel underPractice(FleetModel model, const Practice& practice) {
    const Choices& choices = model.choices;
    for (int grade = practice.renewAt; grade + 1 < model.chain.size(); ++grade) {
        const auto costs = std::span(choices.actionCost).subspan(choices.first[grade], choices.count(grade));
        model.present[grade] = static_cast<int>(std::max_element(costs.begin(), costs.end()) - costs.begin());
    }
    applyPolicy(model.chain, choices, model.present);
    model.presentIs = FleetModel::Present::StatedPractice;
    model.inspected = std::min(1.0, model.chain.step / practice.interval);
    return model;
}

FleetForecast forecastFleet(std::shared_ptr<const FleetModel> model, FleetSettings settings, std::vector<double> counts,
                            const Progress& progress) {
    const Decisions decisions = model->decisions();
    Fleet fleet{std::move(counts), settings.steps, model->cohorts};
    if (settings.aim == FleetAim::Budget && !settings.budget) {
        settings.budget = sensibleBudget(decisions, fleet, progress);
    }
    Forecast forecast = settings.aim == FleetAim::Budget
                            ? bestForBudget(decisions, fleet, settings.budget.value_or(0), progress)
                        : settings.aim == FleetAim::Target
                            ? cheapestForTarget(decisions, fleet, settings.target, progress)
                            : forecastWithInspections(decisions, decisions.present, fleet, model->inspected, progress);
    return {std::move(model), std::move(settings), std::move(fleet), std::move(forecast)};
}

} // namespace sojourn
