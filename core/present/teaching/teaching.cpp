#include "core/present/teaching/teaching.hpp"

#include "core/base/text.hpp"
#include "core/present/analyses.hpp"
#include "core/present/decide/optimum_answer.hpp"
#include "core/present/decide/policy/policy_answers.hpp"
#include "core/present/decide/policy/policy_study.hpp"
#include "core/present/decide/varying.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "core/project/traits.hpp"

#include "core/present/fit/machine_answer.hpp"
#include "core/present/maintain/plan_answer.hpp"
#include "core/present/maintain/replace_answer.hpp"
#include "core/present/network/programme_answer.hpp"
#include "core/study/machine.hpp"
#include "core/study/study_kind.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

std::optional<ChartSource> sourceOf(const Project& project, std::string_view key) {
    for (const ChartSource& source : chartSources(project)) {
        if (source.key == key) {
            return source;
        }
    }
    return std::nullopt;
}

Advice withFigures(Advice advice, const Project& project, const Objective& aim, const Solution& best,
                   const Progress& progress) {
    if (const std::vector<Figure> figures = headlineFigures(project, best); !figures.empty()) {
        advice.figure = leadingFigure(figures);
        advice.present = advice.figure->in(project, solve(project, progress.silent()));
        // The best for another aim may well cost more, which would read as a mistake unless the aim is named.
        const bool otherAim = advice.figure->key == "cost" && aim.kind != Objective::Kind::Cost;
        advice.figure->label += ", " + (otherAim ? objectiveInWords(aim) : advice.subject);
    }
    return advice;
}

Advice bestPolicy(const Project& project, const Progress& progress) {
    const PolicyStudy study(project, policyGoalOf(project));
    const Chosen best = study.best(progress);
    const bool adoptable = !best.mix && best.steps.empty() && best.policy != study.decisions.present;
    const Advice advice{"best policy", study.words.rule(best, false),
                        adoptable ? study.changesTo(best.policy) : Changes()};
    return best.steps.empty() ? withFigures(advice, project, study.goal.objective,
                                            solveChosen(study.decisions, best, progress.silent()), progress)
                              : advice;
}

/// To two digits, so that a best value which only creeps is not announced at every step of a drag.
Advice bestRates(const Project& project, const Search& search, const Progress& progress) {
    const std::vector<std::size_t> inspections = inspectionParameters(project);
    const std::string unit = unitOf(project, project.parameters[inspections.front()]);
    std::vector<std::string> numbers;
    Changes changes;
    bool inspectionsAlone = search.vary.size() == inspections.size();
    bool adopted = true;
    const Optimum optimum = optimise(project, search, progress);
    for (const BestValue& best : optimum.values) {
        const std::size_t index = parameterIndex(project, best.name);
        const double value = search.isWhole(numbers.size()) ? best.value : roundToDigits(best.value, 2);
        inspectionsAlone = inspectionsAlone && inspections[numbers.size()] == index &&
                           unitOf(project, project.parameters[index]) == unit;
        adopted = adopted && project.parameters[index].value == Value(value);
        numbers.push_back(formatNumber(value));
        changes.set.push_back({best.name, value});
    }
    return withFigures({inspectionsAlone ? "best inspection plan" : "best plan",
                        inspectionsAlone ? listed(numbers) + " " + unit : describeChanges(project, changes),
                        adopted ? Changes() : changes},
                       project, search.objective, optimum.solution, progress);
}

} // namespace

std::vector<ChartSource> chartSources(const Project& project) {
    std::vector<ChartSource> sources;
    for (const Analysis& analysis : analyses()) {
        const auto& [title, suits] = analysis.forClass;
        if (!title.empty() && (suits == nullptr || suits(project))) {
            sources.push_back({analysis.key, title, analysis.ofModel, suits});
        }
    }
    return sources;
}

Stage completed(const Project& project, Stage stage) {
    std::erase_if(stage.sliders, [&](const std::string& name) { return !findNamed(project.parameters, name); });
    const std::size_t count = stage.sliders.empty()
                                  ? Stage::mostSliders
                                  : std::clamp(stage.sliders.size(), Stage::leastSliders, Stage::mostSliders);
    if (stage.sliders.empty() && offersChoice(project)) {
        for (const std::size_t parameter : mapParameters(project)) {
            stage.sliders.push_back(project.parameters[parameter].name);
        }
    }
    const std::vector<std::size_t> parameters = likeliestParameters(project, stage.sliders, count);
    stage.sliders.clear();
    for (const std::size_t parameter : parameters) {
        stage.sliders.push_back(project.parameters[parameter].name);
    }
    if (!sourceOf(project, stage.analysis) &&
        ((stage.analysis != "programme" && stage.analysis != "replace") || hasModel(project))) {
        stage.analysis = sourceOf(project, "policy-map")         ? "policy-map"
                         : inspectionParameters(project).empty() ? "predict"
                                                                 : "sensitivity";
        stage.chart = 1;
    }
    return stage;
}

Answer stageAnswer(const Project& project, const Stage& stage, const Progress& progress) {
    return stageAnswer(Study{project}, stage, progress);
}

Answer stageAnswer(const Study& study, const Stage& stage, const Progress& progress) {
    const Project project = study.project();
    if (const StudyKind kind = kindOf(project); kind != StudyKind::Model && !hasModel(project)) {
        return kind == StudyKind::Machine
                   ? (canReplace(project) ? replaceAnswer(study, progress) : machineLifeAnswer(study, progress))
               : stage.analysis == "programme" ? budgetsAnswer(study, progress)
                                               : planAnswer(study, progress);
    }
    const Stage whole = completed(project, stage);
    const ChartSource source = sourceOf(project, whole.analysis).value();
    Project shown = project;
    shown.sections.edit<SensitivitySettings>([&](SensitivitySettings& settings) {
        if (!whole.sliders.empty() && settings.parameter != whole.sliders.front()) {
            settings.parameter = whole.sliders.front();
            settings.range.reset();
        }
        settings.map = whole.sliders;
    });
    shown.sections.edit<PolicySettings>([&](PolicySettings& settings) { settings.map = whole.sliders; });
    return source.answer != nullptr ? source.answer(shown, progress) : Answer();
}

std::vector<std::string> chartNames(const Answer& answer) {
    const std::vector<const Plot*> plots = answer.all<Plot>();
    std::vector<std::string> names;
    for (const Plot* plot : plots) {
        const auto alike =
            std::count_if(plots.begin(), plots.end(), [&](const Plot* other) { return other->title == plot->title; });
        names.push_back(alike > 1 ? plot->title + ": " + plot->x.title : plot->title);
    }
    return names;
}

std::optional<Advice> adviceFor(const Project& project, const Progress& progress) {
    if (offersChoice(project)) {
        return bestPolicy(project, progress);
    }
    // Where inspections cost nothing, the best is merely the most.
    if (inspectionParameters(project).empty() || !hasCosts(project)) {
        return std::nullopt;
    }
    const Search search = searchOf(project);
    return !search.vary.empty() && isQuick(project, search) ? std::optional(bestRates(project, search, progress))
                                                            : std::nullopt;
}

} // namespace sojourn
