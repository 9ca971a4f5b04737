#pragma once

#include "core/base/numbers.hpp"
#include "core/chain/steady/long_run.hpp"
#include "core/project/project.hpp"

namespace sojourn {

class CompiledModel;
struct PlantFigures;

/// The main figures of a model. Times and rates are in the project's unit, or in steps.
struct Solution {
    std::shared_ptr<const Labels> labels;
    std::vector<Role> roles;
    int start = 0;
    /// A step's length in the project's unit of time; nothing in continuous time.
    std::optional<double> step;

    /// False if rates change with age. The long-run lists are then empty and its figures undefined.
    bool hasLongRun = true;
    /// Each state's share of time, and of all entries.
    std::vector<double> shares;
    std::vector<double> visits;
    /// How often each state is entered.
    std::vector<double> entries;
    ByRole time;
    ByRole cost;
    /// Infinite if failures stop in the long run.
    double mtbf = undefined;
    std::vector<double> rewards;

    /// From each state; infinite unless failure is certain.
    std::vector<double> mttf;
    std::vector<double> mttfOperating;

    std::vector<std::vector<int>> closedClasses;
    std::vector<std::string> warnings;
    /// How often the asset goes out of service.
    double stops = undefined;
    /// For a system, whose states here are only "Working" and "Down": its figures by component.
    std::shared_ptr<const PlantFigures> plant;

    [[nodiscard]] double availability() const { return time[Role::Operating]; }
    [[nodiscard]] double unavailability() const { return time.notOperating(); }
    /// The mean time to the first failure from the start.
    [[nodiscard]] double life() const { return mttf[start]; }
    /// Whether the asset goes on working in the long run, rather than ending failed or scrapped.
    [[nodiscard]] bool renewed() const { return hasLongRun && availability() > 0; }
};

Solution solve(const Chain& chain, const Progress& progress = {});
/// Throws an Error with every problem in the project.
Solution solve(const Project& project, const Progress& progress = {});

/// How much to work out for a system; a model always gets all its figures. Without this, it is the headline.
enum class Detail {
    /// The long run. The time to the first failure is undefined, unless the system ends down for good.
    Headline,
    WithLife,
    WithImportance,
    All
};
Solution solve(const Project& project, Detail detail, const Progress& progress = {});
/// At the model's present values, without its warnings.
Solution solve(CompiledModel& model, Detail detail, const Progress& progress = {});

} // namespace sojourn
