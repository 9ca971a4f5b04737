#pragma once

#include "core/project/file/section_list.hpp"
#include "core/project/project.hpp"

namespace sojourn {

/// What an inspection, a renewal or a failure costs, and how long it takes on average.
struct Effort {
    std::optional<double> cost;
    double time = 1;
    TimeUnit unit = TimeUnit::Day;
    UnknownKeys unknown;
    bool operator==(const Effort&) const = default;
};

/// What the user has settled for a grade found. An empty action, or no interval, is left to the search.
struct FixedRule {
    std::string grade;
    std::string action;
    std::optional<double> interval;
    UnknownKeys unknown;
    bool operator==(const FixedRule&) const = default;
};

/// What a year, or the wear's own unit of time, in a grade costs.
struct GradeCost {
    std::string grade;
    double cost = 0;
    bool operator==(const GradeCost&) const = default;
};

struct PlanSettings {
    static constexpr std::string_view key = "plan";

    Effort inspection;
    Effort renewal{.time = 2};
    Effort failure{.time = 7};
    /// The intervals to try. Those that are absent are chosen to suit the asset's life.
    std::optional<double> shortest;
    std::optional<double> longest;
    std::optional<double> step;
    /// The present practice. Without them: the usual gap in the records, and the last grade before failure.
    std::optional<double> presentInterval;
    std::string presentGrade;
    UnknownKeys unknown;
    /// Each grade found gets its own action and interval, rather than one interval and one grade of renewal.
    bool perGrade = true;
    std::vector<FixedRule> rules;
    std::optional<double> firstInterval;
    /// The last grade stays in service until an inspection finds it.
    bool hiddenFailure = false;
    std::vector<GradeCost> gradeCosts;
    /// Of a unit of time stopped.
    std::optional<double> downtimeCost;
    /// A year.
    std::optional<double> interest;
    /// For each asset and unit of time.
    std::optional<double> maxFailureRate;
    /// The covariate whose levels get a plan each. Without it, the first that has levels; empty means none.
    std::optional<std::string> by;

    [[nodiscard]] bool hasCosts() const { return inspection.cost && renewal.cost && failure.cost; }
    bool operator==(const PlanSettings&) const = default;
};

/// `{grade: cost}` under the key `grade_costs`.
std::vector<GradeCost> readGradeCosts(Fields& fields);
void writeGradeCosts(JsonWriter& json, const std::vector<GradeCost>& costs);

void readSection(Fields& fields, PlanSettings& settings);
void writeSection(JsonWriter& json, const PlanSettings& settings);
void followRename(PlanSettings& settings, const Rename& rename);

/// How the assets in the records are ranked. Times are in the records' unit.
struct RankingSettings {
    static constexpr std::string_view key = "ranking";

    /// Without it, five years, or a round part of the asset's life if that is short.
    std::optional<double> within;
    /// For records with dates, the day that counts as now; empty means that of the latest inspection.
    std::string date;
    /// For records without, the time since each asset's last inspection.
    double since = 0;
    /// From one inspection to the next. Without it, the plan's, or else the usual gap in the records.
    std::optional<double> interval;
    UnknownKeys unknown;
    /// By the chance times the consequence, rather than by the chance.
    bool byRisk = false;

    bool operator==(const RankingSettings&) const = default;
};

void readSection(Fields& fields, RankingSettings& settings);
void writeSection(JsonWriter& json, const RankingSettings& settings);

} // namespace sojourn
