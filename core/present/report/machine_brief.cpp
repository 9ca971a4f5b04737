#include "core/present/fit/machine_answer.hpp"
#include "core/present/maintain/replace_answer.hpp"
#include "core/present/records/records_answer.hpp"
#include "core/present/report/brief.hpp"
#include "core/study/machine.hpp"
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

Table ageBeside(const Replacement& best, const Project& project) {
    const std::optional<double> year = useInAYear(project);
    const std::string per = year ? "a year" : perUnit(best.machine().unit);
    const bool mended = best.machine().life.kept.has_value();
    Table table{best.presentAge ? sideBySideTitle : "No planned work beside recommended",
                {"For each unit"},
                {{withUnit("Planned work after", plural(best.machine().unit))},
                 {withUnit("Cost " + per, project.currency)},
                 {(mended ? "Overhauls " : "Planned replacements ") + per},
                 {"Failures " + per}},
                "Work is taken to need no time, so hours down are not counted: lost output belongs in the two costs."};
    const Cycle undiscounted(best.machine().life, 0, false);
    const auto add = [&](std::string name, double age) {
        const double scale = year.value_or(1);
        table.columns.push_back(std::move(name));
        table.rows[0].push_back(std::isinf(age) ? Cell("never") : Cell::input(roundToDigits(age, 3)));
        table.rows[1].emplace_back(scale * best.cycles->own.cost(age, best.costs));
        table.rows[2].emplace_back(std::isinf(age) ? 0 : scale * undiscounted.cost(age, {1, 0}));
        table.rows[3].emplace_back(scale * undiscounted.cost(age, {0, 1}));
    };
    if (std::isfinite(best.runToFailure)) {
        add("No planned work", infinity);
    }
    if (best.presentAge) {
        add("Present", *best.presentAge);
    }
    add("Recommended", best.age);
    return table;
}

} // namespace

Brief briefOfMachine(const Study& study, const Progress& progress) {
    const Project project = study.project();
    const Answer life = machineLifeAnswer(study, progress.part(0, 0.4));
    Brief brief;
    if (!canReplace(project)) {
        brief.lead(life, 3);
        brief.advice.notes = life.notes;
        brief.advice.notes.emplace_back(
            "Nothing is recommended until the study has the costs of planned work and of a failure.");
        return brief;
    }
    const Replacement best = replacementOf(study, progress.part(0.4, 0.7));
    const Answer answer = replacementSummary(best, project);
    brief.lead(answer, 1);
    brief.advice.notes.assign(answer.notes.begin(), answer.notes.end() - 1);
    brief.advice.blocks = {ageBeside(best, project)};
    brief.assumptions = {answer.notes.back(), "All the units are alike, and go on failing as they have so far."};
    if (!best.doubt) {
        brief.advice.notes.emplace_back("The life is taken as exact, so the advice is only as sure as that.");
    } else {
        brief.evidence.blocks.emplace_back(*answer.all<Table>().front());
    }
    brief.evidence.blocks.insert(brief.evidence.blocks.end(), {Heading{"How long it lasts"}, Paragraph{life.sentence}});
    if (const std::vector<const Plot*> plots = life.all<Plot>(); !plots.empty()) {
        brief.evidence.blocks.emplace_back(*plots.front());
    }
    if (const std::optional<WorkDue> due = workDueFor(best, project, progress.part(0.7, 1))) {
        appendDue(brief.evidence, best, *due, project, 25);
        if (due->dueNow > 0) {
            brief.advice.sentence += fmt::format(" {} of the {} in service {} due now.", formatWhole(due->dueNow),
                                                 formatWhole(due->count), due->dueNow == 1 ? "is" : "are");
        }
    }
    return brief;
}

} // namespace sojourn
