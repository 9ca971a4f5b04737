#pragma once

#include "core/fit/inspections/law_fit.hpp"
#include "core/network/today.hpp"
#include "core/project/settings/records/plan_settings.hpp"
#include "core/records/histories/register.hpp"
#include "core/wear/deterioration.hpp"
#include "core/wear/outlook.hpp"

namespace sojourn {

struct RankedAsset {
    /// Its position in the histories.
    std::size_t asset = 0;
    LastSeen seen;
    /// One that was last found failed has a chance of 1 and no life left.
    bool failed = false;
    Outlook outlook;
    /// The time from now to its next inspection; negative if that is overdue.
    double dueIn = undefined;
    /// For records with dates, counted from 1970-01-01.
    double seenOn = undefined;
    double dueOn = undefined;
    /// The chances of its true grade now.
    std::vector<double> grades;
    /// Work is on record since its last inspection.
    bool workedOnSince = false;
    /// What the plan says to do in its last grade; empty without one.
    std::string action;
};

struct Ranking {
    std::shared_ptr<const Histories> histories;
    Law law = Law::PerState;
    double within = 0;
    double interval = 0;
    /// The day that counts as now, for records with dates.
    std::optional<double> today;
    /// Those found failed, then the others from the likeliest to fail. Ties go to the shorter life.
    std::vector<RankedAsset> assets;
    std::vector<std::string> warnings;
    /// The register that the histories are of.
    std::shared_ptr<const Register> source;
    /// Only the last grade read and the time since tell the assets of one kind apart.
    bool memoryless = false;
    /// Each asset is due when the plan's rule for its last grade says, rather than after `interval`.
    bool followsRules = false;
    bool byRisk = false;

    [[nodiscard]] bool hasConsequences() const { return source && !source->consequence.empty(); }
    /// The chance of failing times the consequence.
    [[nodiscard]] double risk(const RankedAsset& ranked) const {
        return ranked.outlook.chance * source->consequence[ranked.asset];
    }
};

/// Each asset's covariates are those of its last inspection. Throws an Error for settings that cannot be.
Ranking rankAssets(std::shared_ptr<const Register> assets, const Deterioration& deterioration,
                   const RankingSettings& settings, const Progress& progress = {});

/// The same under a fitted law, with its warnings.
Ranking rankAssets(std::shared_ptr<const Register> assets, const LawFit& fit, RankingSettings settings,
                   const Progress& progress = {});

/// Five years, or a round part of a short life.
double usualTimeAhead(const LawFit& fit);

} // namespace sojourn
