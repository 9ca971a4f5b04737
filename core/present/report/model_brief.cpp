#include "core/answer/figures.hpp"
#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/decide/systems/safety.hpp"
#include "core/decide/uncertainty/draws.hpp"
#include "core/present/analyses.hpp"
#include "core/present/chain/overview.hpp"
#include "core/present/chain/solution_answer.hpp"
#include "core/present/decide/uncertainty/uncertainty_answer.hpp"
#include "core/present/maintain/plan_answer.hpp"
#include "core/present/report/brief.hpp"
#include "core/present/report/inputs_answer.hpp"
#include "core/present/report/study_inputs.hpp"
#include "core/present/systems/resources_answer.hpp"
#include "core/present/systems/system_answers.hpp"
#include "core/project/changes.hpp"
#include "core/project/formula_text.hpp"
#include "core/project/parameter_uses.hpp"
#include "core/project/systems/system_inputs.hpp"
#include "core/project/traits.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/records_fit.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

Table changesTable(const Project& project, const Project& recommended) {
    Table table{"What changes", {"Input", "Present", "Recommended"}};
    const std::vector<double> before = writtenValues(project);
    const std::vector<double> after = writtenValues(recommended);
    const Changes forth = changesBetween(project, recommended);
    const Changes back = changesBetween(recommended, project);
    for (const NamedValue& setting : forth.set) {
        const std::size_t index = parameterIndex(project, setting.name);
        table.rows.push_back(
            {axisOf(project, index).title, Cell::input(before[index]), Cell::input(roundToDigits(after[index], 4))});
    }
    for (std::size_t i = 0; i < forth.policy.size(); ++i) {
        table.rows.push_back({"When " + forth.policy[i].state, back.policy[i].action, forth.policy[i].action});
    }
    return table;
}

/// The analysis of the highest rank that applies. One that is refused leaves a warning.
std::optional<Answer> recommendationOf(const Study& study, Brief& brief, const Progress& progress) {
    for (const Analysis& analysis : advisers(study.project())) {
        try {
            if (Answer answer = analysis.answer(study, progress); answer.applies()) {
                return answer;
            }
        } catch (const Error& error) {
            brief.warn({{fmt::format("{} gives no advice. {}", inQuotes(analysis.chapter.title),
                                     capitalised(error.problems().front().forReader()))}});
        }
    }
    return std::nullopt;
}

/// A plan that was saved at its best practice does not say what is done today, so it is set against running to failure.
Answer planWithoutPresent(const Study& study, const Progress& progress) {
    InspectionPlan plan = study.plan(progress);
    plan.presentStated = false;
    Answer answer = planSummary(plan, study.written, progress.silent());
    answer.notes.pop_back();
    return answer;
}

/// Without a recommendation, the question that the user has set up leads, or else the overview.
Answer findingOf(const Study& study, const Progress& progress) {
    const Project project = study.project();
    for (const Analysis& analysis : analyses()) {
        if ((analysis.key == "predict" || (analysis.key == "fleet" && hasBudget(project))) &&
            analysis.hasChapter(project) && analysis.chapter.headlines(project)) {
            return analysis.answer(study, progress);
        }
    }
    return overviewAnswer(project, progress);
}

/// What a practice means in a year: inspections, jobs, failures and hours down. Undefined where the model does not say.
std::array<double, 4> workAYear(const Project& project, const Solution& solution) {
    const double year = timeInAYear(project) / solution.step.value_or(1);
    std::array<double, 4> work{undefined, undefined, hasRole(project, Role::Failed) ? year / solution.mtbf : undefined,
                               hoursAYear(project, solution.unavailability())};
    const auto add = [&](double& sum, std::size_t state) {
        sum = (std::isnan(sum) ? 0 : sum) + year * solution.entries[state];
    };
    CompiledModel model(project);
    const bool byAction =
        !hasRole(project, Role::Maintenance) && !project.model.actions.empty() && project.model.phases.empty();
    work[1] = byAction ? 0 : undefined;
    for (std::size_t state = 0; state < solution.roles.size(); ++state) {
        if (solution.roles[state] == Role::Inspection) {
            add(work[0], state);
        }
        if (byAction ? model.choices().actionCost[model.choices().first[state] + model.policy()[state]] != 0
                     : solution.roles[state] == Role::Maintenance) {
            add(work[1], state);
        }
    }
    return work;
}

Table sideBySide(const Project& project, const Solution& present, const Project& recommended, const Solution& best) {
    Table table = besideEachOther(sideBySideTitle, project, present, best, "Recommended");
    if (!present.renewed() || !best.renewed() || isUse(project.timeUnit)) {
        return table;
    }
    const auto add = [&](std::string label, double before, double after) {
        const std::string change = changeOf({.value = after}, before).text;
        if (!std::isnan(before)) {
            table.rows.push_back({std::move(label), before, after, change.empty() ? "none" : change});
        }
    };
    if (const double year = timeInAYear(project) / present.step.value_or(1); year != 1 && hasCosts(project)) {
        add(withUnit("Cost a year", project.currency), year * present.cost.total(), year * best.cost.total());
    }
    const std::array labels{"Inspections a year", "Jobs a year", "Failures a year", "Hours down a year"};
    const std::array<double, 4> before = workAYear(project, present);
    const std::array<double, 4> after = workAYear(recommended, best);
    for (std::size_t i = 0; i < labels.size() && !project.system; ++i) {
        add(labels.at(i), before.at(i), after.at(i));
    }
    return table;
}

/// Tries both practices with each other input a fifth lower and higher, or at the ends of its interval.
std::string howSure(const Project& project, const Project& recommended, const Figure& figure,
                    const Progress& progress) {
    constexpr std::size_t mostWork = 1'000'000;
    if (workloadOf(project).transitions * project.parameters.size() > mostWork) {
        return "The model is too large for the advice to be tried here on other inputs.";
    }
    const std::vector<double> values = writtenValues(project);
    CompiledModel before(project);
    CompiledModel after(recommended);
    Range gains{infinity, -infinity};
    std::vector<std::string> reversing;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const Parameter& own = project.parameters[i];
        if (own.value != recommended.parameters[i].value || !own.value.isNumber() || values[i] == 0 ||
            isCount(project, i)) {
            continue;
        }
        const Range ends = own.interval.value_or(Range{0.8 * values[i], 1.2 * values[i]});
        bool reverses = false;
        for (const double value : {ends.low, ends.high, values[i]}) {
            before.set(i, value);
            after.set(i, value);
            if (value != values[i] && before.possible() && after.possible()) {
                const double gain = (figure.in(project, solve(after, Detail::Headline, progress)) -
                                     figure.in(project, solve(before, Detail::Headline, progress))) *
                                    (figure.moreIsBetter ? 1 : -1);
                gains = {std::fmin(gains.low, gain), std::fmax(gains.high, gain)};
                reverses = reverses || gain < 0;
            }
        }
        if (reverses) {
            reversing.push_back(distinctTitle(project, i));
        }
    }
    if (!(gains.low <= gains.high)) {
        return "No input could be varied, so the advice is only as sure as its figures.";
    }
    const auto text = [&](double gain) { return formatNumber(roundToDigits(figure.percent ? 100 * gain : gain, 2)); };
    const std::string what = figure.key == "cost" ? "the saving " + figure.label.substr(figure.label.find(' ') + 1)
                                                  : "the gain in " + figure.name();
    const std::string range = fmt::format("{} lies between {} and {}", what, text(gains.low),
                                          trimmed(text(gains.high) + " " + (figure.percent ? "points" : figure.unit)));
    return fmt::format("How sure: with any one input 20 % lower or higher{}, {}. {}",
                       hasIntervals(project) ? ", or at an end of its interval" : "", range,
                       reversing.empty() ? "The recommendation wins each time."
                                         : "The present practice can win if " + listedInQuotes(reversing, "or", 3) +
                                               " is that far off.");
}

void addComparison(Brief& brief, const Project& project, const Solution& present, const Project& recommended,
                   const Progress& progress) {
    const Solution best = solve(recommended, progress);
    brief.advice.blocks = {sideBySide(project, present, recommended, best), changesTable(project, recommended)};
    std::vector<std::string> free;
    for (std::size_t i = 0; i < project.parameters.size(); ++i) {
        if (project.parameters[i].kind == ParameterKind::Cost && project.parameters[i].value == Value(0)) {
            free.push_back(distinctTitle(project, i));
        }
    }
    if (!free.empty() && best.unavailability() > present.unavailability()) {
        brief.warn({{"The recommendation means more time out of service, and nothing is charged for " +
                     listedInQuotes(free, "or", 3) + ". A cost there could change it."}});
    }
    const std::vector<Figure> figures = headlineFigures(project, present);
    const auto improved = std::ranges::find_if(
        figures, [&](const Figure& now) { return changeOf(now.at(now.in(project, best)), now.value).better; });
    if (improved != figures.end()) {
        brief.advice.notes.insert(brief.advice.notes.begin(), howSure(project, recommended, *improved, progress));
    }
}

} // namespace

Brief briefOfModel(const Study& given, const Progress& progress) {
    Study study{given.project(), {}, given.stages, given.prefers};
    Project& project = study.written;
    const Solution present = solve(project, progress.silent());
    if (project.system) {
        freeInputs(project); // Only parameters can be recommended.
    }
    Brief brief;
    brief.warn(present.warnings);
    const std::optional<Answer> recommendation = recommendationOf(study, brief, progress.part(0, 0.6));
    const bool settled = recommendation && !recommendation->offer && isPlanProject(project);
    const Answer lead = settled          ? planWithoutPresent(study, progress.silent())
                        : recommendation ? *recommendation
                                         : findingOf(study, progress.part(0, 0.6));
    brief.lead(lead, 4);
    const Answer assumptions = assumptionsAnswer(project, progress.silent());
    for (const Paragraph* paragraph : assumptions.all<Paragraph>()) {
        brief.assumptions.push_back(paragraph->text);
    }
    std::ranges::copy_if(lead.notes, std::back_inserter(brief.advice.notes), [&](const std::string& note) {
        return isSafetyFunction(project)
                   ? note != brief.assumptions.back()
                   : !note.starts_with(brief.assumptions.front()) && std::ranges::count(brief.assumptions, note) == 0;
    });
    if (recommendation && recommendation->offer) {
        brief.recommended = recommendation->offer->changes;
        addComparison(brief, project, present, withChanges(project, *brief.recommended), progress.silent());
    } else {
        // A plan for a model of wear alone changes no input; its own table sets the practices side by side.
        const std::vector<const Table*> tables = lead.all<Table>();
        const bool own = settled || (recommendation && !present.renewed());
        for (const Table* table : std::span(tables).first(std::min<std::size_t>(tables.size(), settled ? 1
                                                                                               : own   ? 2
                                                                                                       : 0))) {
            brief.advice.blocks.emplace_back(*table);
        }
        if (!own) {
            brief.advice.blocks = {figuresTable(project, present)};
        }
    }
    if (project.system) {
        const Answer overview = overviewAnswer(project, progress.silent());
        brief.evidence.notes = {"At present: " + overview.sentence};
        brief.evidence.blocks.resize(recommendation ? brief.evidence.blocks.size() : 0);
        for (const Plot* plot : overview.all<Plot>()) {
            brief.evidence.blocks.emplace_back(*plot);
        }
        if (project.system->components.size() <= 20) {
            brief.evidence.blocks.insert(brief.evidence.blocks.end(),
                                         {*overview.all<Table>().front(), Heading{"The plant"},
                                          diagramAnswer(project, progress.silent()).blocks.front(),
                                          systemTables(project).front()});
        }
    }
    if (hasIntervals(project) && workloadOf(project).states <= 100) {
        const Answer doubt = uncertaintyAnswer(project, progress.part(0.6, 1));
        brief.advice.notes.insert(brief.advice.notes.begin(), "Given the intervals of the inputs: " + doubt.sentence);
        brief.warn(doubt.warnings);
    }
    if (hasInspections(project)) {
        addBackTest(brief, given, progress.silent());
    }
    return brief;
}

} // namespace sojourn
