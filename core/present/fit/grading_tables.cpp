#include "core/present/fit/grading_tables.hpp"

#include "core/base/text.hpp"
#include "core/wear/recorded_work.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <numeric>

namespace sojourn {

namespace {

/// In per cent to one decimal, and blank where that is 0.
Table sharesTable(std::string title, std::string rows, const std::string& columns,
                  const std::vector<std::string>& grades, const Matrix& shares) {
    Table table{std::move(title), {std::move(rows)}};
    for (int from = 0; from < shares.rows(); ++from) {
        table.columns.push_back(columns + grades[from]);
        std::vector<Cell>& row = table.rows.emplace_back(1, grades[from]);
        for (const double share : shares.row(from)) {
            row.push_back(share >= 0.0005 ? Cell::input(std::round(1000 * share) / 10) : Cell());
        }
    }
    return table;
}

Table workTable(const Histories& histories) {
    Table table{"What recorded work did", {"Kind of work", "Grade before", "Jobs", "Better after", "Most often then"}};
    for (const WorkResults& results : workResultsOf(histories)) {
        const std::size_t rows = table.rows.size();
        for (int from = 0; from < results.counts.rows(); ++from) {
            const std::span<const double> after = results.counts.row(from);
            if (const double jobs = std::accumulate(after.begin(), after.end(), 0.0); jobs > 0) {
                table.rows.push_back(
                    {results.kind, histories.states[from], Cell::whole(jobs),
                     formatPercent(std::accumulate(after.begin(), after.begin() + from, 0.0) / jobs, 2),
                     histories.states[std::max_element(after.begin(), after.end()) - after.begin()]});
            }
        }
        if (rows == table.rows.size()) {
            table.addNote(fmt::format("No job in {} has a reading on both sides, so each is taken for a renewal.",
                                      inQuotes(results.kind)));
        }
    }
    table.addNote("Each job is judged by the last reading before it and the first after it.");
    return table;
}

} // namespace

std::vector<Block> gradingTables(const LawFit& fit, const Histories& histories) {
    const Grading& grading = fit.grading;
    std::vector<Block> tables;
    if (grading.misreads()) {
        tables.emplace_back(sharesTable("How often each grade is misread (%)", "True grade", "Read as ", fit.states,
                                        grading.byGrade(grading.seenAs)));
    }
    if (grading.hasRepairs()) {
        Matrix repairs = grading.byGrade(grading.repairs);
        for (int grade = 0; grade < repairs.rows(); ++grade) {
            repairs(grade, grade) = 0;
        }
        Table table = sharesTable(withUnit("Unrecorded repairs", "for each 100 assets " + perUnit(fit.unit)), "From",
                                  "To ", fit.states, repairs);
        table.note = "They explain improvements in the records. Lives, plans and programmes leave them out.";
        tables.emplace_back(std::move(table));
    }
    if (!histories.work.empty()) {
        tables.emplace_back(workTable(histories));
    }
    return tables;
}

Table candidatesTable(const ModelChoice& choice, TimeUnit unit) {
    Table table{"The models tried",
                {"Model", "Brier score on later years", withUnit("Mean life", plural(unit)), "Standing"}};
    for (const ModelChoice::Candidate& candidate : choice.candidates) {
        const bool chosen = table.rows.size() == choice.chosen;
        table.rows.push_back({capitalised(describeForm(candidate.form)), candidate.brier,
                              Cell::input(roundToDigits(candidate.meanLife, 3)),
                              chosen            ? "Chosen"
                              : candidate.close ? "About as good"
                                                : ""});
    }
    table.strongRows = {choice.chosen};
    table.note = "A lower score is better. A model without one fits far worse than another, or the records are too few "
                 "to test it. The intervals of the life and the stays span all that are about as good.";
    return table;
}

} // namespace sojourn
