#include "core/present/report/report.hpp"

#include "core/answer/figures.hpp"
#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/present/analyses.hpp"
#include "core/present/chain/solution_answer.hpp"
#include "core/project/changes.hpp"
#include "core/project/formulas.hpp"

#include "core/records/histories/inspections.hpp"
#include "core/study/machine.hpp"
#include "core/study/records_fit.hpp"
#include <algorithm>
#include <utility>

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

/// Adds the sentences of the other chapters that matter to a manager, and the chart of whatever leads.
void addFindings(Answer& summary, const std::optional<Answer>& recommendation, std::span<const Answer> findings,
                 std::span<const Answer> chapters) {
    const Answer* lead = recommendation ? &*recommendation : chapters.empty() ? nullptr : &chapters.front();
    if (summary.sentence.empty() && !findings.empty()) {
        lead = &findings.front();
        summary.sentence = lead->sentence;
        summary.warnings = lead->warnings;
        findings = findings.subspan(1);
    } else if (!recommendation && findings.size() == 1) {
        lead = &findings.front();
        summary.notes.insert(summary.notes.begin(), std::exchange(summary.sentence, lead->sentence));
        findings = {};
    }
    for (const Answer& finding : findings) {
        summary.blocks.emplace_back(Paragraph{finding.title + ": " + finding.sentence});
    }
    if (lead != nullptr && !lead->all<Plot>().empty()) {
        summary.blocks.emplace_back(*lead->all<Plot>().front());
    }
}

Answer summaryOf(const Project& project, const Solution& present, const std::optional<Answer>& recommendation,
                 const Progress& progress) {
    Answer summary{.title = "Summary", .sentence = solutionSentence(project, present), .warnings = present.warnings};
    if (recommendation) {
        const std::string today = std::exchange(summary.sentence, recommendation->sentence);
        summary.notes = recommendation->notes;
        summary.warnings = recommendation->warnings;
        for (const std::string& warning : present.warnings) {
            if (std::find(summary.warnings.begin(), summary.warnings.end(), warning) == summary.warnings.end()) {
                summary.warnings.push_back(warning);
            }
        }
        summary.notes.insert(summary.notes.begin(), "Today: " + today);
    }
    if (!recommendation || !recommendation->offer) {
        // A plan for a model of wear alone changes no input; its own first table sets the practices side by side.
        const bool ownTable = recommendation && !present.renewed() && !recommendation->all<Table>().empty();
        summary.blocks.emplace_back(ownTable ? *recommendation->all<Table>().front() : figuresTable(project, present));
        return summary;
    }
    const Project recommended = withChanges(project, recommendation->offer->changes);
    summary.blocks.emplace_back(
        besideEachOther("Present beside recommended", project, present, solve(recommended, progress), "Recommended"));
    summary.blocks.emplace_back(changesTable(project, recommended));
    return summary;
}

/// Without a recommendation it is empty, and the first finding leads it.
Answer summaryOfRecords(const std::optional<Answer>& recommendation) {
    if (!recommendation) {
        return {.title = "Summary"};
    }
    return {"Summary",
            recommendation->sentence,
            recommendation->notes,
            recommendation->warnings,
            {*recommendation->all<Table>().at(0)}};
}

} // namespace

Report buildReport(const Study& study, const Progress& progress) {
    const Project project = study.project();
    const bool modelled = !project.model.states.empty() || (!hasRecords(project) && !hasTypedLife(project));
    const Solution present = modelled ? solve(project, progress.silent()) : Solution();
    if (!modelled && hasInspections(project)) {
        static_cast<void>(study.assets(progress.silent())); // Records that cannot be read give no report.
    }
    Report report{.title = project.title.empty() ? "Maintenance study" : project.title,
                  .scenario = study.scenario,
                  .notes = project.notes};
    report.settings = project.sections.get<ReportSettings>();
    const std::vector<std::string>& leftOut = report.settings.leftOut;
    const std::vector<Analysis>& chapters = analyses();
    std::optional<Answer> recommendation;
    int rank = 0;
    std::vector<Answer> findings;
    for (std::size_t i = 0; i < chapters.size(); ++i) {
        const Analysis::Chapter& chapter = chapters[i].chapter;
        const bool wanted = std::find(leftOut.begin(), leftOut.end(), chapters[i].key) == leftOut.end();
        if (!chapters[i].hasChapter(project) || (!wanted && chapter.recommendationRank <= rank)) {
            continue;
        }
        const double share = 1.0 / static_cast<double>(chapters.size());
        const Progress part = progress.part(share * static_cast<double>(i), share * static_cast<double>(i + 1));
        Answer answer;
        try {
            answer = chapters[i].answer(study, part);
            if (answer.applies() && chapter.recommendationRank > rank) {
                recommendation = answer;
                rank = chapter.recommendationRank;
            }
        } catch (const Error& error) {
            answer.warnings = {error.problems().front().forReader()};
        }
        if (wanted && answer.applies()) {
            answer.title = chapter.title;

            if (chapter.headlines != nullptr && chapter.headlines(project) && !answer.sentence.empty()) {
                findings.push_back(answer);
            }
            report.chapters.push_back(std::move(answer));
        }
        part.report(1);
    }
    report.summary =
        modelled ? summaryOf(project, present, recommendation, progress.silent()) : summaryOfRecords(recommendation);
    addFindings(report.summary, recommendation, findings, report.chapters);
    return report;
}

} // namespace sojourn
