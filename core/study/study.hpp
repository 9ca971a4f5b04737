#pragma once

#include "core/fit/inspections/histories/law_back_test.hpp"
#include "core/fit/inspections/law_study.hpp"
#include "core/fit/lifetimes/lifetime_fit.hpp"
#include "core/maintain/inspection_plan.hpp"
#include "core/network/fleet_model.hpp"
#include "core/network/ranking.hpp"

namespace sojourn {

/// What a study has worked out so far.
struct StudyStages;
std::shared_ptr<StudyStages> makeStudyStages();

/// Where wear comes from, in a project that has both records of inspections and a model of wear.
enum class WearSource { Records, Model };

/// A project, and the straight line of values that follow from it:
///
///     records → Register → fit → Deterioration → ranking, forecast, plan
///
/// Each stage is worked out when it is first asked for, and kept until its own inputs change. Copies share the stages,
/// so a window gives each job a copy with the project as it then is. Every member may be called from any thread, and
/// throws an Error if the project lacks what the stage needs. Settings that are still being typed are passed over.
struct Study {
    Project written;
    /// Empty for the project's own values.
    std::string scenario;
    std::shared_ptr<StudyStages> stages = makeStudyStages();
    WearSource prefers = WearSource::Records;

    /// With the scenario applied.
    [[nodiscard]] Project project() const;
    /// Whether its wear is fitted to its records, rather than taken from its model.
    [[nodiscard]] bool followsRecords() const;

    [[nodiscard]] std::shared_ptr<const Register> assets(const Progress& progress = {}) const;
    /// One law, with the project's transitions and judgements.
    [[nodiscard]] std::shared_ptr<const LawFit> fit(Law law, const Progress& progress = {}) const;
    /// The law that the settings name, or else the best model. The laws are compared by AIC only if they ask for that.
    [[nodiscard]] std::shared_ptr<const LawStudy> chosenLaw(const Progress& progress = {}) const;
    /// The same, always with the comparison.
    [[nodiscard]] std::shared_ptr<const LawStudy> laws(const Progress& progress = {}) const;
    /// Of that choice, at the settings' cut or else the usual one; null if the records are too few to divide. Unless a
    /// cut
    /// is given, large records are sampled.
    [[nodiscard]] std::shared_ptr<const BackTests> backTest(const Progress& progress = {}) const;
    /// The distributions fitted to records of lifetimes.
    [[nodiscard]] std::shared_ptr<const LifetimeFit> life(const Progress& progress = {}) const;
    /// The names of the grades of wear, best first.
    [[nodiscard]] std::shared_ptr<const Labels> grades(const Progress& progress = {}) const;
    /// The unit of time of the wear, and so of the plan.
    [[nodiscard]] TimeUnit wearUnit() const;
    /// The chosen law, or that of the model.
    [[nodiscard]] std::shared_ptr<const Deterioration> deterioration(const Progress& progress = {}) const;

    /// What is known to be doubtful about it. For a fit, a poor verdict of the back-test comes first.
    [[nodiscard]] std::vector<std::string> warningsOfWear(const Progress& progress = {}) const;

    [[nodiscard]] std::shared_ptr<const Ranking> ranking(const Progress& progress = {}) const;
    /// One interval at constant rates, as a model can hold it; planning.hpp has rules under any law. With ages in the
    /// records, it also says whether a law of ageing fits them better.
    [[nodiscard]] InspectionPlan plan(const Progress& progress = {}) const;
    /// The counts that the settings give or else, with records, those expected today. Empty if neither.
    [[nodiscard]] std::vector<FleetCount> fleetCounts(const Progress& progress = {}) const;
    /// For a model in steps, that model. Otherwise the deterioration in steps of a year, with the treatments.
    [[nodiscard]] std::shared_ptr<const FleetModel> fleetModel(const std::vector<FleetCount>& counts, int steps,
                                                               const Progress& progress = {}) const;
    /// For the project's own settings and present practice, and for 100 assets at the start if it has no counts.
    [[nodiscard]] std::shared_ptr<const FleetForecast> forecast(const Progress& progress = {}) const;
};

/// The project's options, without the judgements that are still being typed.
LawOptions lawOptionsOf(const Project& project);
/// The kind of asset that the project's settings name, as far as the fit still has those covariates.
std::vector<double> assetOf(const Project& project, const LawFit& fit);

/// Whether the project has wear and the three costs.
bool canPlan(const Project& project);
/// What an inspection, a renewal and a failure cost and take, with times in `unit`.
PlanCosts stopsOf(const Project& project, TimeUnit unit);

/// Throws an Error if the records show no failure, and no judgement stands in for one.
void checkFailureIsKnown(const Histories& histories, const Project& project);

/// The present practice, if the user has given both its interval and its grade. The interval is in `unit`.
std::optional<Practice> statedPractice(const Project& project, const std::vector<std::string>& grades, TimeUnit unit);
/// What the project's plan is for: the wear at constant rates, its costs, and the practice and intervals.
PlanProblem planProblemOf(const Study& study, const Progress& progress = {});

/// The study's counts, or else 100 assets at the start.
std::vector<FleetCount> countsToForecast(const Study& study, const Progress& progress = {});
/// The project's own treatments or else, if it has a plan's costs, a renewal in each worn grade and a replacement.
std::vector<Treatment> treatmentsFor(const Project& project, const std::vector<std::string>& grades);
/// By position among the states. Throws an Error at `place` for an unknown state or a negative count.
std::vector<double> countsAmong(const std::vector<std::string>& states, const std::vector<FleetCount>& counts,
                                const Place& place = {});

} // namespace sojourn
