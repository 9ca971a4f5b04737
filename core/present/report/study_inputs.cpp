#include "core/present/report/study_inputs.hpp"

#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/project/formulas.hpp"
#include "core/project/settings/records/fit_source.hpp"
#include "core/project/settings/records/fleet_settings.hpp"
#include "core/project/settings/records/law_settings.hpp"
#include "core/project/settings/records/machine_settings.hpp"
#include "core/project/settings/records/plan_settings.hpp"
#include "core/project/settings/records/programme_settings.hpp"
#include "core/project/settings/records/records_settings.hpp"
#include "core/project/settings/report_settings.hpp"
#include "core/project/systems/system_inputs.hpp"
#include "core/project/traits.hpp"
#include "core/study/machine.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/planning.hpp"
#include "core/study/records_fit.hpp"
#include "core/study/study_kind.hpp"
#include "core/wear/law_traits.hpp"
#include <algorithm>
#include <fmt/core.h>

namespace sojourn {

namespace {

using enum StudyInput::Origin;

class InputList {
public:
    explicit InputList(const Project& project) : project_(project), plan_(project.sections.get<PlanSettings>()) {}

    std::vector<StudyInput> take() {
        const auto& records = project_.sections.get<RecordsSettings>();
        if (hasRecords(project_)) {
            std::vector<std::string> files;
            std::ranges::transform(records.files(), std::back_inserter(files), &RecordFile::name);
            add("records", "Records", listed(files, "and", 3));
        }
        if (restsOnModel(project_)) {
            addParameters();
        }
        if (kindOf(project_) == StudyKind::Machine) {
            addMachine();
        } else if (!isPlanProject(project_) && hasAnyWear(project_)) {
            addWear();
        }
        if (project_.sections.has<FleetSettings>() || project_.sections.has<ProgrammeSettings>()) {
            addProgramme();
        }
        return std::move(inputs_);
    }

private:
    void add(const std::string& key, std::string label, std::string value, StudyInput::Origin origin = User) {
        const std::vector<InputSource>& sources = project_.sections.get<ReportSettings>().sources;
        const auto own = std::ranges::find(sources, "study:" + key, &InputSource::input);
        inputs_.push_back({"study:" + key, std::move(label), std::move(value), own == sources.end() ? origin : User,
                           own == sources.end() ? "" : own->source});
    }

    void addMoney(const std::string& key, std::string label, std::optional<double> amount,
                  const std::string& per = {}) {
        if (amount) {
            add(key, std::move(label), Wording(project_).cost(*amount, 6) + (per.empty() ? "" : " " + per));
        }
    }

    void addParameters() {
        Project all = project_;
        if (all.system) {
            freeInputs(all);
        }
        const std::vector<double> values = writtenValues(all);
        const bool fromRecords = project_.sections.has<FitSource>() && !staleFitWarning(project_);
        for (std::size_t i = 0; i < values.size(); ++i) {
            const Parameter& own = all.parameters[i];
            const std::string value = (own.kind == ParameterKind::Probability ? formatNumber(100 * values[i], 6) + " %"
                                                                              : withItsUnit(all, own, values[i])) +
                                      (own.interval ? fmt::format(" ({} to {})", formatNumber(own.interval->low),
                                                                  formatNumber(own.interval->high))
                                                    : "");
            if (i < project_.parameters.size()) {
                const bool fitted = own.source.empty() && own.interval && own.kind != ParameterKind::Cost &&
                                    fromRecords && own.interval->low <= values[i] && values[i] <= own.interval->high;
                inputs_.push_back({own.name, distinctTitle(all, i), value,
                                   own.isPlaceholder() ? Placeholder
                                   : fitted            ? Fit
                                                       : User,
                                   own.source});
            } else {
                add(own.name, own.label, value);
            }
        }
    }

    void addMachine() {
        const auto& machine = project_.sections.get<MachineSettings>();
        const MachineSettings usual = typedLifeProject().sections.get<MachineSettings>();
        const TimeUnit unit = machineUnit(project_);
        if (hasTypedLife(project_)) {
            add("scale", "Weibull scale", formatTime(machine.scale.value_or(0), unit, 6),
                machine.scale == usual.scale ? Placeholder : User);
            add("shape", "Weibull shape", formatNumber(machine.shape.value_or(0)),
                machine.scale == usual.scale && machine.shape == usual.shape ? Placeholder : User);
        }
        addMoney("renewal", "Cost of planned work", plan_.renewal.cost);
        addMoney("failure", "Cost of a failure", plan_.failure.cost);
        if (machine.kept) {
            add("kept", "Age that a repair leaves", formatPercent(*machine.kept));
        }
        if (const std::optional<double> use = useInAYear(project_); use && unit != TimeUnit::Year) {
            add("use", "Use in a year", formatTime(*use, unit), machine.useAYear ? User : Sojourn);
        }
        add("present", "Present interval",
            plan_.presentInterval ? formatTime(*plan_.presentInterval, unit) : "not stated");
        addInterest(0);
    }

    void addInterest(double usual) {
        add("interest", "Interest", formatNumber(100 * plan_.interest.value_or(usual)) + " % a year",
            plan_.interest ? User : Sojourn);
    }

    void addWear() {
        const TimeUnit unit =
            hasRecords(project_) ? project_.sections.get<RecordsSettings>().choices.unit : project_.timeUnit;
        if (const std::optional<Law> law = project_.sections.get<LawSettings>().law; hasRecords(project_)) {
            add("law", "Law of wear", law ? std::string(traitsOf(*law).title) : "the one that suits the records best",
                law ? User : Sojourn);
        }
        const RecordChoices& choices = project_.sections.get<RecordsSettings>().choices;
        for (const auto& [key, label, value] :
             {std::tuple{"size", "Size", choices.size},
              {"consequence", "Consequence", choices.consequence.empty() ? choices.size : choices.consequence}}) {
            if (!value.empty()) {
                add(key, label, inQuotes(value));
            }
        }
        if (const std::string& date = project_.sections.get<RankingSettings>().date; hasRecords(project_)) {
            add("date", "Day that counts as now", date.empty() ? "that of the latest inspection" : date,
                date.empty() ? Sojourn : User);
        }
        const PlanSettings usual;
        for (const auto& [key, name, member] : {std::tuple{"inspection", "an inspection", &PlanSettings::inspection},
                                                {"renewal", "a renewal", &PlanSettings::renewal},
                                                {"failure", "a failure", &PlanSettings::failure}}) {
            if (const Effort& effort = plan_.*member; effort.cost) {
                addMoney(key, std::string("Cost of ") + name, effort.cost,
                         choices.size.empty() ? "" : "for a unit of size");
                add(key + std::string("-time"), std::string("Time stopped by ") + name,
                    formatTime(effort.time, effort.unit),
                    effort.time == (usual.*member).time && effort.unit == (usual.*member).unit ? Sojourn : User);
            }
        }
        addMoney("downtime", "Lost output while stopped", plan_.downtimeCost, perUnit(unit));
        for (const GradeCost& grade : plan_.gradeCosts) {
            addMoney("in:" + grade.grade, "Cost of being in " + gradeInWords(grade.grade), grade.cost,
                     perUnit(unit) +
                         (choices.consequence.empty() && choices.size.empty() ? "" : ", for a unit of consequence"));
        }
        if (plan_.hasCosts()) {
            add("present", "Present practice",
                plan_.presentInterval && !plan_.presentGrade.empty()
                    ? fmt::format("inspect after {}, and renew at {}", formatTime(*plan_.presentInterval, unit),
                                  gradeInWords(plan_.presentGrade))
                    : "not stated");
        }
        const bool programme = hasProgramme(project_);
        if (programme || plan_.hasCosts()) {
            addInterest(programme ? 0.04 : 0);
        }
    }

    void addProgramme() {
        const auto& fleet = project_.sections.get<FleetSettings>();
        const auto& own = project_.sections.get<ProgrammeSettings>();
        for (const Treatment& one : fleet.treatments.value_or(std::vector<Treatment>())) {
            add("treatment:" + one.name + ":" + one.state, fmt::format("{} in {}", one.name, gradeInWords(one.state)),
                fmt::format("{}{}; leads to {}{}", Wording(project_).cost(one.cost, 6),
                            project_.sections.get<RecordsSettings>().choices.size.empty() ? "" : " for a unit of size",
                            one.result, one.success < 1 ? " with a chance of " + formatPercent(one.success, 3) : ""));
        }
        addMoney("budget", "Budget", own.budgets.empty() && own.targetGrade.empty() ? fleet.budget : std::nullopt,
                 project_.model.time == TimeKind::Discrete ? Wording(project_).perTime() : "a year");
        for (std::size_t year = 0; year < own.budgets.size(); ++year) {
            addMoney(fmt::format("budget:{}", year + 1), fmt::format("Budget of year {}", year + 1), own.budgets[year]);
        }
        if (!own.targetGrade.empty()) {
            add("target", "Target",
                fmt::format("at most {} % in {} or worse", formatNumber(100 * own.targetShare),
                            gradeInWords(own.targetGrade)));
        }
        if (programmeLacks(project_).empty()) {
            add("years", "Years planned", formatWhole(own.years),
                own.years == ProgrammeSettings().years ? Sojourn : User);
            add("gap", "Fewest years between an asset's jobs", formatWhole(own.gap),
                own.gap == ProgrammeSettings().gap ? Sojourn : User);
        }
    }

    const Project& project_;
    const PlanSettings& plan_;
    std::vector<StudyInput> inputs_;
};

} // namespace

bool restsOnModel(const Project& project) {
    return kindOf(project) == StudyKind::Model
               ? isModelled(project) || !hasRecords(project)
               : isPlanProject(project) || (isModelled(project) && project.model.time == TimeKind::Discrete);
}

bool hasBudget(const Project& project) {
    const auto& fleet = project.sections.get<FleetSettings>();
    const auto& own = project.sections.get<ProgrammeSettings>();
    return fleet.budget || fleet.aim != FleetAim::Budget || !own.budgets.empty() || !own.targetGrade.empty();
}

bool hasProgramme(const Project& project) {
    return programmeLacks(project).empty() && hasBudget(project);
}

std::vector<StudyInput> studyInputs(const Project& project) {
    return InputList(project).take();
}

void setSource(Project& project, const std::string& key, const std::string& source) {
    if (const std::optional<std::size_t> parameter = findNamed(project.parameters, key)) {
        project.parameters[*parameter].source = source;
        return;
    }
    project.sections.edit<ReportSettings>([&](ReportSettings& settings) {
        std::erase_if(settings.sources, [&](const InputSource& one) { return one.input == key; });
        if (!source.empty()) {
            settings.sources.push_back({key, source});
        }
    });
}

Table inputsTable(const std::vector<StudyInput>& inputs) {
    Table table{"Inputs", {"Input", "Value", "Source"}};
    for (const StudyInput& one : inputs) {
        if (one.origin == Placeholder) {
            table.strongRows.push_back(table.rows.size());
        }
        table.rows.push_back({one.label, one.value,
                              one.origin == Placeholder ? "Placeholder of the template"
                              : one.origin == Sojourn   ? "Chosen by Sojourn"
                              : one.origin == Fit       ? "Within the interval fitted to the records"
                              : one.source.empty()      ? "Entered, no source given"
                                                        : one.source});
    }
    return table;
}

std::optional<std::string> warningOfPlaceholders(const std::vector<StudyInput>& inputs) {
    std::vector<std::string> names;
    for (const StudyInput& one : inputs) {
        if (one.origin == Placeholder) {
            names.push_back(one.label);
        }
    }
    return names.empty() ? std::nullopt
                         : std::optional(fmt::format("{} a made-up value from a template: {}. Do not act on this "
                                                     "report until each has been replaced or given a source.",
                                                     counted(names.size(), "input still has", "inputs still have"),
                                                     listedInQuotes(names, "and", 3)));
}

} // namespace sojourn
