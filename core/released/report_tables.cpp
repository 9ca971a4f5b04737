#include "core/released/report_tables.hpp"

#include "core/base/version.hpp"

namespace sojourn {

std::vector<Table> reportTables(const Report& report) {
    Table findings{"Findings",
                   {"Section", "Finding"},
                   {{"Title", report.title}, {"Program", "Sojourn " + std::string(version())}}};
    if (!report.scenario.empty()) {
        findings.rows.push_back({"Scenario", report.scenario});
    }
    std::vector<Table> tables(1);
    std::vector<Table> charts;
    const auto add = [&](const Answer& answer) {
        std::vector<std::string> texts{answer.sentence};
        texts.insert(texts.end(), answer.notes.begin(), answer.notes.end());
        for (const std::string& warning : answer.warnings) {
            texts.push_back("Warning: " + warning);
        }
        for (const Paragraph* paragraph : answer.all<Paragraph>()) {
            texts.push_back(paragraph->text);
        }
        for (const std::string& text : texts) {
            if (!text.empty()) {
                findings.rows.push_back({answer.title, text});
            }
        }
        for (const Table* table : answer.all<Table>()) {
            tables.push_back(*table);
        }
        for (const Plot* plot : answer.all<Plot>()) {
            charts.push_back(plotData(*plot));
            charts.back().title = "Chart " + plot->title;
            charts.back().note = answer.title + ": " + plot->title + ". " + plot->y.title;
        }
    };
    add(report.summary);
    charts.clear(); // Its chart is a chapter's.

    for (const Answer& chapter : report.chapters) {
        add(chapter);
    }
    tables.front() = std::move(findings);
    tables.insert(tables.end(), charts.begin(), charts.end());
    return tables;
}

} // namespace sojourn
