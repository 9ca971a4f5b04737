#pragma once

#include "core/maintain/inspection_plan.hpp"
#include "core/network/forecast.hpp"
#include "core/network/today.hpp"
#include "core/project/settings/records/fleet_settings.hpp"
#include "core/records/histories/register.hpp"
#include "core/wear/deterioration.hpp"

namespace sojourn {

/// What can be done to a fleet in each step, and what follows.
struct FleetModel {
    /// In discrete time, under the present policy.
    Chain chain;
    Choices choices;
    Policy present;
    /// The length of a step.
    double years = 1;
    /// Null if the chances are the same for all assets and steps. Otherwise those of `choices` are the first step's.
    std::shared_ptr<const Cohorts> cohorts;
    std::vector<std::string> warnings;
    /// What `present` stands for.
    enum class Present { ModelsPolicy, OnlyFailed, StatedPractice };
    Present presentIs = Present::ModelsPolicy;
    /// The share of the working assets to which it is applied in each step.
    double inspected = 1;

    [[nodiscard]] Decisions decisions() const { return {chain, choices, present, years}; }
};

/// The assets of a fleet as they stand, in groups that have the same covariates.
using FleetState = std::vector<AssetState>;

/// The assets of a register today. It must have the same grades and unit as the wear.
FleetState fleetToday(const Deterioration& deterioration, const Register& assets, const Today& today,
                      const Progress& progress = {});

/// So many assets in each grade. They are like those that `today` has in it, or, if there is none, have just entered it
/// at the usual age.
FleetState fleetState(const Deterioration& deterioration, std::span<const double> counts, FleetState today = {});

/// Wear in steps of a year, which is `year` long in the law's unit. Each grade has the action "Leave" and one for each
/// of its treatments, which takes effect at the start of the year; one that leads to the first grade makes the asset
/// new. The present policy treats only what has failed. Throws an Error for a treatment that cannot be.
FleetModel yearlyModel(const Deterioration& deterioration, std::shared_ptr<const Labels> grades,
                       const FleetState& fleet, std::span<const Treatment> treatments, double year, int steps,
                       const Progress& progress = {});

/// A yearly model whose present policy is a plan's practice: a share of the assets is inspected each year, to match the
/// interval, and those found in its grade or worse get their dearest treatment, which is taken for the renewal.
FleetModel underPractice(FleetModel model, const Practice& practice);

/// A forecast, with all that it rests on.
struct FleetForecast {
    std::shared_ptr<const FleetModel> model;
    /// With the budget that was used.
    FleetSettings settings;
    Fleet fleet;
    Forecast forecast;
};

/// For the settings' steps and aim. Without a budget, the aim of a budget gets sensibleBudget.
FleetForecast forecastFleet(std::shared_ptr<const FleetModel> model, FleetSettings settings, std::vector<double> counts,
                            const Progress& progress = {});

} // namespace sojourn
