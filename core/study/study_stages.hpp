#pragma once

#include "core/study/stage.hpp"
#include "core/study/study.hpp"

#include "core/maintain/machines/replacement.hpp"
#include "core/project/settings/records/machine_settings.hpp"
#include "core/study/planning.hpp"
#include <tuple>

namespace sojourn {

/// Each stage under its inputs. An earlier stage counts by its address, which a later one keeps alive.
struct StudyStages {
    using Assets = std::shared_ptr<const Register>;
    using Laws = std::shared_ptr<const LawStudy>;
    using Wear = std::shared_ptr<const Deterioration>;

    StageCache<RecordsSettings, Register> assets;
    StageCache<RecordsSettings, LifetimeFit> life;
    StageCache<RecordsSettings, RepairFit> repairs;
    StageCache<
        std::tuple<std::shared_ptr<const LifetimeFit>, std::shared_ptr<const RepairFit>, MachineSettings, TimeUnit>,
        Machine>
        machine;
    /// With the discount.
    StageCache<std::tuple<std::shared_ptr<const Machine>, double>, MachineCycles> cycles;
    StageCache<std::tuple<Assets, LawOptions>, LawComparison> comparison;
    StageCache<std::tuple<Assets, Law, LawOptions>, LawFit> fit;
    StageCache<std::tuple<Assets, std::shared_ptr<const LawComparison>, LawSettings>, LawStudy> laws;
    StageCache<std::tuple<Assets, LawOptions>, LawFit> best;
    StageCache<std::tuple<Assets, LawSettings>, BackTests> backTest;
    /// The wear is a fit, the parameters and model, or both; or the stays that were typed. Then comes its unit.
    StageCache<std::tuple<Laws, std::vector<Parameter>, Model, Assets, std::vector<Judgement>, TimeUnit>, Wear> wear;
    StageCache<std::tuple<Assets, Wear, RankingSettings, std::shared_ptr<const NetworkPlan>>, Ranking> ranking;
    /// For some kinds of asset, or for draws of the fit: after those come the times, whether failure is hidden, and the
    /// discount.
    using PlanWears = StageCache<std::tuple<Wear, std::vector<std::vector<double>>, std::vector<double>, bool, double>,
                                 std::vector<PlanWear>>;
    PlanWears planWear;
    PlanWears drawnWear;
    StageCache<std::tuple<Wear, Assets, PlanSettings, std::vector<Treatment>, std::vector<Parameter>>, NetworkPlan>
        rules;
    /// After the day come the treatments, the costs of grades and of a failure, the interest, the years and the gap.
    StageCache<std::tuple<Assets, Wear, Today, std::vector<Treatment>, std::vector<double>, std::optional<double>,
                          double, int, int>,
               std::shared_ptr<const ScheduleCosts>>
        scheduleCosts;
    StageCache<std::tuple<std::shared_ptr<const ScheduleCosts>, std::optional<double>, ProgrammeSettings>, Programme>
        programme;
    StageCache<std::tuple<Assets, Wear, Today>, FleetState> today;
    /// After the wear and the assets today come the counts, treatments, year and steps.
    StageCache<
        std::tuple<Wear, std::shared_ptr<const FleetState>, std::vector<double>, std::vector<Treatment>, double, int>,
        FleetModel>
        fleetModel;
    StageCache<std::tuple<std::shared_ptr<const FleetModel>, FleetSettings, std::optional<Practice>>, FleetForecast>
        forecast;
};

} // namespace sojourn
