#pragma once

#include "core/study/stage.hpp"
#include "core/study/study.hpp"

#include <tuple>

namespace sojourn {

/// Each stage under its inputs. An earlier stage counts by its address, which a later one keeps alive.
struct StudyStages {
    using Assets = std::shared_ptr<const Register>;
    using Laws = std::shared_ptr<const LawStudy>;

    StageCache<RecordsSettings, Register> assets;
    StageCache<RecordsSettings, LifetimeFit> life;
    StageCache<std::tuple<Assets, LawOptions>, LawComparison> comparison;
    StageCache<std::tuple<Assets, Law, LawOptions>, LawFit> fit;
    StageCache<std::tuple<Assets, std::shared_ptr<const LawComparison>, LawSettings>, LawStudy> laws;
    StageCache<std::tuple<Assets, Laws, RankingSettings>, Ranking> ranking;
    /// The wear is the fitted law, or else the parameters and model. Then come the counts, treatments, year and steps.
    StageCache<std::tuple<Assets, Laws, std::vector<Parameter>, Model, std::vector<double>, std::vector<Treatment>,
                          double, int>,
               FleetModel>
        fleetModel;
    StageCache<std::tuple<std::shared_ptr<const FleetModel>, FleetSettings, std::optional<Practice>>, FleetForecast>
        forecast;
};

} // namespace sojourn
