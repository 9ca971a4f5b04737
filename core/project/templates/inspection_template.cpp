#include "core/project/templates/inspection_template.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>

#include <set>

namespace sojourn {
namespace {

constexpr const char* failed = "Failed";

/// Stages are counted from 0 here and from 1 in the parameters' names.
class Builder {
public:
    explicit Builder(const InspectionTemplate& choices) : count_(static_cast<int>(choices.stages.size())) {
        for (const std::string& stage : choices.stages) {
            stages_.emplace_back(trimmed(stage));
        }
        project_.title = choices.title;
        project_.currency = choices.currency;
        project_.calendar.weeksPerYear = 52;
    }

    Project build() {
        checkStages();
        addRates();
        addDurationsAndCosts();
        addProbabilities();
        addWear();
        addInspections();
        for (int stage = 1; stage < count_; ++stage) {
            addJobs(stage);
        }
        addStop(failed, Role::Failed, failed, "repair");
        addChance(failed, stages_[0], 1);
        project_.model.start = stages_[0];
        Scenario runToFailure{.name = "Run to failure"};
        for (int stage = 0; stage < count_; ++stage) {
            runToFailure.changes.set.push_back({numbered("inspect", stage), 0});
        }
        project_.scenarios.push_back(runToFailure);
        return project_;
    }

private:
    void checkStages() const {
        if (count_ < InspectionTemplate::fewestStages || count_ > InspectionTemplate::mostStages) {
            throw Error(
                {}, fmt::format("The template cannot have {}.", counted(stages_.size(), "stage", "stages")),
                fmt::format("Name {} to {}.", InspectionTemplate::fewestStages, InspectionTemplate::mostStages));
        }
        std::set<std::string> seen{failed};
        for (int stage = 0; stage < count_; ++stage) {
            if (stages_[stage].empty()) {
                throw Error({}, fmt::format("Stage {} has no name.", stage + 1), "Give it one.");
            }
            if (!seen.insert(stages_[stage]).second) {
                throw Error({}, fmt::format("The name {} is taken.", inQuotes(stages_[stage])),
                            "Give each stage its own name. \"Failed\" is added after the last.");
            }
        }
    }

    static std::string numbered(std::string_view name, int stage) { return fmt::format("{}_{}", name, stage + 1); }

    [[nodiscard]] std::string running(int stage, int seen) const {
        if (stage == 0) {
            return stages_[0];
        }
        return stages_[stage] + (seen == 0 ? ", unseen" : seen == stage ? ", known" : ", known as " + stages_[seen]);
    }
    [[nodiscard]] std::string inspection(int stage) const { return "Inspect " + stages_[stage]; }
    [[nodiscard]] std::string minorJob(int stage) const { return "Minor job on " + stages_[stage]; }
    [[nodiscard]] std::string majorJob(int stage) const { return "Major job on " + stages_[stage]; }

    Parameter& addParameter(std::string name, std::string label, ParameterKind kind, double value) {
        return project_.parameters.emplace_back(Parameter{std::move(name), std::move(label), kind, value});
    }

    void addRates() {
        for (int stage = 0; stage < count_; ++stage) {
            addParameter(numbered("wear", stage),
                         fmt::format("{} to {}", stages_[stage], stage + 1 < count_ ? stages_[stage + 1] : "failure"),
                         ParameterKind::Rate, roundToDigits(count_ / 6.0, 2));
        }
        addParameter("sudden_failure", "Sudden failure, at any stage", ParameterKind::Rate, 0).range = Range{0, 0.5};
        for (int stage = 0; stage < count_; ++stage) {
            addParameter(numbered("inspect", stage), "Inspections when last seen " + stages_[stage],
                         ParameterKind::Rate, stage == 0 ? 1 : 2)
                .range = Range{0, 20};
        }
    }

    void addDurationsAndCosts() {
        struct Work {
            std::string name;
            std::string label;
            double time;
            TimeUnit unit;
            double cost;
        };
        const std::array works{Work{"inspection", "Inspection", 1, TimeUnit::Day, 200},
                               Work{"minor", "Minor maintenance", 1, TimeUnit::Week, 3000},
                               Work{"major", "Major maintenance", 4, TimeUnit::Week, 15000},
                               Work{"repair", "Repair after failure", 8, TimeUnit::Week, 100000}};
        for (const Work& work : works) {
            addParameter(work.name + "_time", work.label, ParameterKind::Duration, work.time).unit = work.unit;
        }
        for (const Work& work : works) {
            addParameter(work.name + "_cost", work.label, ParameterKind::Cost, work.cost);
        }
        addParameter("downtime_cost", "Lost output per year out of service", ParameterKind::Cost, 0);
    }

    void addProbabilities() {
        const auto add = [&](std::string name, std::string label, double value) {
            addParameter(std::move(name), std::move(label), ParameterKind::Probability, value);
        };
        for (int stage = 1; stage < count_; ++stage) {
            const bool last = stage + 1 == count_;
            add(numbered("missed", stage), stages_[stage] + " is missed, and taken for " + stages_[stage - 1], 0);
            add(numbered("major_chosen", stage), stages_[stage] + " found: major maintenance chosen", last ? 0.9 : 0);
            add(numbered("minor_escalates", stage), minorJob(stage) + " becomes a major job", last ? 0.5 : 0.05);
            add(numbered("minor_improves", stage), minorJob(stage) + " leaves " + stages_[stage - 1], last ? 0.2 : 0.6);
            if (!last) {
                add(numbered("minor_worsens", stage), minorJob(stage) + " leaves " + stages_[stage + 1], 0.01);
            }
        }
        add("major_restores", fmt::format("Major job leaves {} rather than {}", stages_[0], stages_[1]), 0.9);
    }

    void addWear() {
        auto& transitions = project_.model.transitions.edit();
        for (int stage = 0; stage < count_; ++stage) {
            for (int seen = 0; seen <= stage; ++seen) {
                const std::string name = running(stage, seen);
                project_.model.states.edit().push_back({.name = name, .condition = stages_[stage]});
                transitions.push_back(Transition::atRate(name, stage + 1 < count_ ? running(stage + 1, seen) : failed,
                                                         numbered("wear", stage)));
                transitions.push_back(Transition::atRate(name, failed, "sudden_failure"));
                transitions.push_back(Transition::atRate(name, inspection(stage), numbered("inspect", seen)));
                transitions.back().timer = fmt::format("plan {}", seen + 1);
            }
        }
    }

    void addStop(std::string name, Role role, std::string condition, const std::string& work) {
        project_.model.states.edit().push_back({.name = std::move(name),
                                                .role = role,
                                                .condition = std::move(condition),
                                                .duration = Duration{.first = work + "_time"},
                                                .cost = work + "_cost",
                                                .costRate = "downtime_cost"});
    }

    void addChance(std::string from, std::string to, Value chance) {
        project_.model.transitions.edit().push_back(
            Transition::withChance(std::move(from), std::move(to), std::move(chance)));
    }

    void addInspections() {
        for (int stage = 0; stage < count_; ++stage) {
            addStop(inspection(stage), Role::Inspection, stages_[stage], "inspection");
            if (stage == 0) {
                addChance(inspection(0), stages_[0], 1);
            } else {
                // Wear that is missed gets no job, and the asset is inspected as if it were a stage better.
                addChance(inspection(stage), running(stage, stage - 1), numbered("missed", stage));
                addChance(inspection(stage), majorJob(stage),
                          fmt::format("(1 - {}) * {}", numbered("missed", stage), numbered("major_chosen", stage)));
                addChance(inspection(stage), minorJob(stage), "rest");
            }
        }
    }

    void addJobs(int stage) {
        addStop(minorJob(stage), Role::Maintenance, stages_[stage], "minor");
        addChance(minorJob(stage), majorJob(stage), numbered("minor_escalates", stage));
        addChance(minorJob(stage), running(stage - 1, stage - 1), numbered("minor_improves", stage));
        if (stage + 1 < count_) {
            addChance(minorJob(stage), running(stage + 1, stage + 1), numbered("minor_worsens", stage));
        }
        addChance(minorJob(stage), running(stage, stage), "rest");
        addStop(majorJob(stage), Role::Maintenance, stages_[stage], "major");
        addChance(majorJob(stage), stages_[0], "major_restores");
        addChance(majorJob(stage), running(1, 1), "rest");
    }

    std::vector<std::string> stages_;
    int count_;
    Project project_;
};

} // namespace

std::vector<std::string> InspectionTemplate::defaultStages(int count) {
    switch (count) {
    case 2: return {"Normal", "Worn"};
    case 3: return {"Normal", "Minor wear", "Major wear"};
    case 4: return {"Normal", "Slight wear", "Minor wear", "Major wear"};
    default: break;
    }
    std::vector<std::string> names{"Normal"};
    for (int stage = 1; stage < count; ++stage) {
        names.push_back(fmt::format("Wear {}", stage));
    }
    return names;
}

Project makeProject(const InspectionTemplate& choices) {
    return Builder(choices).build();
}

} // namespace sojourn
