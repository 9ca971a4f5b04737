#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/project/settings/records/machine_settings.hpp"
#include "core/project/settings/records/plan_settings.hpp"
#include "core/project/systems/system_inputs.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/machine.hpp"
#include "core/study/records_fit.hpp"
#include "core/study/study_kind.hpp"
#include "core/study/study_stages.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

bool hasWorkOrders(const Project& project) {
    return hasRecords(project) && project.sections.get<RecordsSettings>().kind == RecordKind::Repairs;
}

bool hasTypedLife(const Project& project) {
    return !hasRecords(project) && project.sections.get<MachineSettings>().scale;
}

TimeUnit machineUnit(const Project& project) {
    return hasRecords(project) ? project.sections.get<RecordsSettings>().choices.unit : project.timeUnit;
}

bool canReplace(const Project& project) {
    const auto& costs = project.sections.get<PlanSettings>();
    return kindOf(project) == StudyKind::Machine && costs.renewal.cost && costs.failure.cost;
}

std::optional<double> useInAYear(const Project& project) {
    const std::optional<double> typed = project.sections.get<MachineSettings>().useAYear;
    if (typed && !(*typed > 0)) {
        throw Error(Place::option("--use"), "The use in a year is not above 0.", "Give a larger one, or none.");
    }
    const TimeUnit unit = machineUnit(project);
    return typed || isUse(unit) ? typed : project.calendar.factor(TimeUnit::Year, unit);
}

Project typedLifeProject() {
    Project project{.timeUnit = TimeUnit::Hour};
    project.sections.set(MachineSettings{.scale = 20'000, .shape = 2});
    return project;
}

std::shared_ptr<const RepairFit> repairsOf(const Study& study, const Progress& progress) {
    const auto& records = study.written.sections.get<RecordsSettings>();
    return study.stages->repairs.get(records, progress, [&] {
        return fitRepairs(readWorkOrders(openRecords(records, progress.part(0, 0.3)), records.choices),
                          records.choices.machine.model, progress.part(0.3, 1));
    });
}

std::shared_ptr<const Machine> machineOf(const Study& study, const Progress& progress) {
    const Project& project = study.written;
    if (kindOf(project) != StudyKind::Machine) {
        throw Error({}, "The project has no life of a machine.",
                    "Fit lifetimes or work orders, or type a Weibull scale and shape.");
    }
    MachineSettings settings = project.sections.get<MachineSettings>();
    settings.useAYear.reset();
    const std::shared_ptr<const RepairFit> repairs = hasWorkOrders(project) ? repairsOf(study, progress) : nullptr;
    const std::shared_ptr<const LifetimeFit> life = repairs || hasTypedLife(project) ? nullptr : study.life(progress);
    return study.stages->machine.get({life, repairs, settings, project.timeUnit}, progress, [&] {
        return life ? machineOf(*life, settings.kept)
               : repairs
                   ? machineOf(*repairs, settings.kept)
                   : machineOf(settings.scale.value_or(0), settings.shape.value_or(0), settings.kept, project.timeUnit);
    });
}

Replacement replacementOf(const Study& study, const Progress& progress) {
    const Project project = study.project();
    const auto& costs = project.sections.get<PlanSettings>();
    const double interest = costs.interest.value_or(0);
    if (interest < 0) {
        throw Error(Place::option("--interest"), "The interest is below 0.", "Give 0 or more.");
    }
    const std::optional<double> year = useInAYear(project);
    if (interest > 0 && !year) {
        throw Error({}, "Interest is for a year, and ages are in " + plural(machineUnit(project)) + ".",
                    "Say how many a unit does in a year.");
    }
    return replacementOf(study, std::log1p(interest) / year.value_or(1), progress);
}

FailureRate failureRateOf(const Study& study, const Progress& progress) {
    const Project project = study.project();
    const MachineCycles cycles(machineOf(study, progress.part(0, 0.5)), 0, progress.part(0.5, 1));
    const Machine& machine = *cycles.machine;
    const std::optional<double> year = useInAYear(project);
    if (!year) {
        throw Error({}, "The machine's ages are in " + plural(machine.unit) + ".",
                    "Say in its study how many a unit does in a year.");
    }
    const double age = project.sections.get<PlanSettings>().presentInterval.value_or(infinity);
    const auto rateOf = [&](const Cycle& cycle) { return roundToDigits(*year * cycle.cost(age, {0, 1}), 4); };
    FailureRate rate{rateOf(cycles.own)};
    if (!(rate.perYear > 0 && rate.perYear < infinity)) {
        throw Error({}, "With no overhaul, this machine has no steady rate of failure.",
                    "Give the present interval between overhauls in its study.");
    }
    std::vector<double> draws(cycles.draws.size());
    std::ranges::transform(cycles.draws, draws.begin(), rateOf);
    std::ranges::sort(draws);
    if (const std::size_t tail = draws.size() / 40; !draws.empty() && draws[tail] > 0 &&
                                                    draws[tail] < draws[draws.size() - 1 - tail] &&
                                                    std::isfinite(draws[draws.size() - 1 - tail])) {
        rate.interval = Range{draws[tail], draws[draws.size() - 1 - tail]};
    }
    rate.source =
        fmt::format("The {} of {}, {}, at {} a year", machine.name,
                    project.title.empty() ? "a machine study" : inQuotes(project.title),
                    std::isinf(age) ? "with no planned work" : "with planned work at " + formatTime(age, machine.unit),
                    formatTime(*year, machine.unit));
    return rate;
}

Replacement replacementOf(const Study& study, double discount, const Progress& progress) {
    const Project project = study.project();
    const auto& costs = project.sections.get<PlanSettings>();
    const std::shared_ptr<const Machine> machine = machineOf(study, progress.part(0, 0.5));
    return bestReplacement(
        study.stages->cycles.get({machine, discount}, progress,
                                 [&] { return MachineCycles(machine, discount, progress.part(0.5, 1)); }),
        {costs.renewal.cost.value_or(0), costs.failure.cost.value_or(0)}, costs.presentInterval);
}

void takeFailureRate(Project& project, const std::string& component, const FailureRate& rate) {
    const std::optional<std::size_t> row =
        project.system ? findNamed(project.system->components, component) : std::nullopt;
    if (!row || isUse(project.timeUnit)) {
        throw Error({}, "The project has no such component that fails by time.",
                    "Choose a component of a plant whose unit is one of time.");
    }
    Parameter& parameter = project.parameters[setInputNumber(project, {SystemInput::Kind::Rate, *row}, rate.perYear)];
    parameter = {.name = parameter.name,
                 .label = parameter.label,
                 .kind = ParameterKind::Rate,
                 .value = rate.perYear,
                 .unit = TimeUnit::Year,
                 .interval = rate.interval,
                 .unknown = parameter.unknown,
                 .source = rate.source};
}

} // namespace sojourn
