#include "core/present/records/records_answer.hpp"

#include "core/base/text.hpp"
#include "core/present/fit/averages_answer.hpp"
#include "core/present/fit/curve_answer.hpp"
#include "core/present/fit/law_answer.hpp"
#include "core/present/fit/lifetime_answer.hpp"
#include "core/present/fit/log_answer.hpp"
#include "core/present/records/records_account.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/records/values/names.hpp"

#include <fmt/core.h>

#include "core/present/fit/machine_answer.hpp"
#include "core/records/guess/panel_guess.hpp"
#include <algorithm>

namespace sojourn {
namespace {

Answer invitation() {
    return {.title = "Records",
            .sentence = "Drop a file of records here, or paste them from a spreadsheet.",
            .notes = {"It may be CSV, text, or an .xlsx or .ods workbook, or a file for each year, just as you keep "
                      "them: grades found at inspections, "
                      "lifetimes, work orders, wear measurements against age, or a log of statuses."}};
}

/// Gives `view` the table of the project's records.
template <class View>
Answer onRecords(const Project& project, const Progress& progress, const View& view) {
    if (!hasRecords(project)) {
        return invitation();
    }
    const auto& records = project.sections.get<RecordsSettings>();
    return view(openRecords(records, progress.part(0, 0.2)), records);
}

std::string howRead(const RecordTable& table, const RecordsSettings& records) {
    constexpr std::array separators{"commas", "semicolons", "tabs", "bars", "spaces"};
    const SheetOrigin& origin = table.sheet().origin;
    const std::string form = !origin.separator ? "sheet " + inQuotes(origin.sheet)
                             : origin.separator == Separator::None
                                 ? origin.encoding + " text"
                                 : fmt::format("{} text with {}", origin.encoding,
                                               separators.at(static_cast<std::size_t>(*origin.separator)));
    const std::string files = records.moreFiles.empty()
                                  ? inQuotes(records.file)
                                  : fmt::format("{} files, {} to {}", records.moreFiles.size() + 1,
                                                inQuotes(records.file), inQuotes(records.moreFiles.back().name));
    return fmt::format(
        "From {}, {}: {}{} under the header in row {}.", files, form, counted(table.rows().size(), "row", "rows"),
        records.reading.where.empty() ? "" : " that you asked for,", table.sheet().rowNumber(table.headerRow()));
}

Table firstRows(const RecordTable& table) {
    constexpr std::size_t mostRows = 50;
    constexpr std::size_t mostColumns = 100;
    constexpr std::size_t longestCell = 60;
    const auto columns = std::span(table.usedColumns()).first(std::min(table.usedColumns().size(), mostColumns));
    Table preview{table.rows().size() > mostRows ? "The first rows" : "The rows", {"Row"}};
    for (const std::size_t column : columns) {
        preview.columns.push_back(table.names()[column]);
    }
    for (const std::size_t row : std::span(table.rows()).first(std::min(table.rows().size(), mostRows))) {
        preview.rows.push_back({Cell::whole(table.sheet().rowNumber(row))});
        for (const std::size_t column : columns) {
            const std::string_view text = table.sheet().text(row, column);
            preview.rows.back().emplace_back(text.size() > 2 * longestCell ? inQuotes(tidied(text)) : tidied(text));
        }
    }
    return preview;
}

/// Every choice that the figures rest on, for an auditor.
Table choicesOf(const RecordsSettings& records) {
    const RecordChoices& choices = records.choices;
    const RecordKind kind = records.kind;
    const bool inspections = kind == RecordKind::Inspections;
    const bool graded = inspections || kind == RecordKind::Averages;
    const bool inRows = !inspections || choices.layout == RecordLayout::Rows;
    Table table{"How the records were read", {"Choice", "Value"}};
    const auto add = [&](bool applies, const char* choice, std::string_view value) {
        if (applies && !value.empty()) {
            table.rows.push_back({choice, std::string(value)});
        }
    };
    std::vector<std::string> bands(choices.bands.size());
    std::transform(choices.bands.begin(), choices.bands.end(), bands.begin(), formatForEditing);
    add(!inRows, "Layout",
        choices.layout == RecordLayout::Years ? "A column for each year" : "Pairs of time and grade");
    add(kind != RecordKind::Curve && kind != RecordKind::Averages, "Column of the asset",
        choices.id + (choices.moreIds.empty() ? "" : "; " + joined(choices.moreIds, "; ")));
    add(choices.exactIds, "Ids", "Zeros in front count");
    add(inRows, "Column of the date or age", choices.time);
    add(inRows && kind != RecordKind::Lifetimes, "Column of what was found", choices.state);
    add(graded, "Grades, best first", joined(choices.states, "; "));
    add(graded, "Limits between grades", joined(bands, "; "));
    add(inspections && choices.newAtZero, "At age 0", "Every asset is in the best grade");
    add(inspections, "Column of the date built", choices.built);
    add(inspections, "Size", choices.size);
    add(inspections, "Consequence", choices.consequence);
    add(inspections || kind == RecordKind::Curve, "Covariates", joined(choices.covariates, "; "));
    add(kind == RecordKind::Lifetimes, "Column that says whether it failed", choices.event);
    add(kind == RecordKind::Lifetimes, "Column of the age at entry", choices.entry);
    add(choices.bin && (kind == RecordKind::Curve || kind == RecordKind::Averages), "Width of a bin",
        formatForEditing(choices.bin.value_or(0)));
    add(inspections, "Dates of work", joined(choices.repaired, "; "));
    add(inspections && !choices.latitude.empty(), "Position", choices.latitude + "; " + choices.longitude);
    add(inspections && choices.mergeRare > 0, "Levels merged",
        fmt::format("Those of fewer than {} assets", choices.mergeRare));
    add(kind == RecordKind::Lifetimes, "Column of the number of units", choices.machine.count);
    add(kind == RecordKind::Lifetimes, "Column of when each began", choices.machine.start);
    add(kind == RecordKind::Lifetimes, "Column of when it was last seen working", choices.machine.after);
    add(kind == RecordKind::Repairs, "Failures", joined(choices.machine.failures, "; "));
    add(kind == RecordKind::Repairs, "Overhauls", joined(choices.machine.overhauls, "; "));
    add(kind == RecordKind::Repairs, "New at", choices.machine.from);
    add(!graded, "Observed until", choices.until);
    add(!records.moreFiles.empty(), "Files", joined(namesOf(records.files()), "; "));
    for (const RowFilter& filter : records.reading.where) {
        add(true, "Only the rows where", filter.column + " = " + filter.value);
    }
    if (const std::optional<Range>& valid = records.reading.valid) {
        add(true, "Valid readings", formatForEditing(valid->low) + " to " + formatForEditing(valid->high));
    }
    add(records.reading.skipUnreadable, "Rows that cannot be read", "Left out");
    add(true, "Also means no reading", joined(records.reading.missing, "; "));
    add(true, "Order of dates", records.reading.dates ? keyword(*records.reading.dates) : "");
    add(true, "Decimal mark", records.reading.decimal ? keyword(*records.reading.decimal) : "");
    return table;
}

Answer answerOf(const RecordsFit& fit) {
    return std::visit(
        []<class Fit>(const Fit& one) {
            if constexpr (std::is_same_v<Fit, LawFit>) {
                Answer answer = lawFitAnswer(one);
                answer.notes.emplace_back(
                    "These rates are constant; the Wear page tests whether wear speeds up with age.");
                return answer;
            } else {
                return fitAnswer(one);
            }
        },
        fit);
}

/// The best model explains improvements, as a fit with repairs does.
LawOptions optionsOfFit(const Project& project) {
    const auto& settings = project.sections.get<LawSettings>();
    LawOptions options = settings.options;
    options.repairs = options.repairs || (!settings.law && settings.pick != LawPick::ByAic);
    return options;
}

} // namespace

Answer recordsPreviewAnswer(const Project& project, const Progress& progress) {
    return onRecords(project, progress, [&](const RecordTable& table, const RecordsSettings& records) {
        Answer answer;
        try {
            answer = records.kind == RecordKind::Repairs
                         ? recordsAccount(table, readWorkOrders(table, records.choices), 0)
                         : recordsSummary(readRecords(table, records, progress.part(0.2, 1)));
        } catch (const Error& error) {
            answer = {.title = "Records",
                      .sentence = "These records cannot be read yet.",
                      .warnings = table.sheet().origin.warnings};
            answer.warnings.insert(answer.warnings.begin(), capitalised(error.problems().front().forReader()));
        }
        if (records.kind == RecordKind::Inspections && records.choices.layout == RecordLayout::Rows &&
            records.choices.state.empty()) {
            const bool orders = looksLikeWorkOrders(codeColumns(table, progress.silent()));
            answer.sentence = orders ? "These are work orders: they say what was done, not what condition was found."
                                     : "Which column holds the grade? None clearly behaves like one.";
            answer.warnings = {orders ? "Choose to fit them as work orders."
                                      : "Choose it under Found. A grade varies, and mostly worsens from one inspection "
                                        "of an asset to the next."};
        }
        answer.notes = {howRead(table, records)};
        if (const std::vector<double>& limits = records.choices.bands;
            records.kind == RecordKind::Inspections && limits.size() > 1) {
            answer.notes.push_back(fmt::format(
                "A reading {} {} counts as failed. The limits between grades begin as a guess, so set your own.",
                limits[0] > limits[1] ? "below" : "above", formatForEditing(limits.back())));
        }
        answer.blocks = {firstRows(table)};
        return answer;
    });
}

Answer recordsAccountAnswer(const Project& project, const Progress& progress) {
    constexpr std::size_t mostRowsInWindow = 100'000;
    return onRecords(project, progress, [&](const RecordTable& table, const RecordsSettings& records) {
        if (records.kind == RecordKind::Repairs) {
            return recordsAccount(table, readWorkOrders(table, records.choices), mostRowsInWindow);
        }
        return recordsAccount(table, readRecords(table, records, progress.part(0.2, 1)), optionsOfFit(project),
                              mostRowsInWindow);
    });
}

Answer recordsFitAnswer(const Project& project, const Progress& progress) {
    return onRecords(project, progress, [&](const RecordTable& table, const RecordsSettings& records) {
        return answerOf(
            fitRecords(readRecords(table, records, progress.part(0.2, 0.4)), project, progress.part(0.4, 1)));
    });
}

Answer recordsChapter(const Project& project, const Progress& progress) {
    constexpr std::size_t mostRowsInReport = 25;
    return onRecords(project, progress, [&](const RecordTable& table, const RecordsSettings& records) {
        Answer account;
        Answer answer;
        if (records.kind == RecordKind::Repairs) {
            WorkOrders orders = readWorkOrders(table, records.choices);
            account = recordsAccount(table, orders, mostRowsInReport);
            answer = fitAnswer(fitRepairs(std::move(orders), records.choices.machine.model, progress.part(0.4, 1)));
        } else {
            Observed observed = readRecords(table, records, progress.part(0.2, 0.4));
            account = recordsAccount(table, observed, optionsOfFit(project), mostRowsInReport);
            // Inspections are fitted in the chapter on wear, and a report must not hold two fits.
            answer = records.kind == RecordKind::Inspections
                         ? Answer{.sentence = account.sentence, .warnings = account.warnings}
                         : answerOf(fitRecords(std::move(observed), project, progress.part(0.4, 1)));
        }
        answer.title = "Records";
        answer.blocks.insert(answer.blocks.end(),
                             {Heading{"The data"}, Paragraph{howRead(table, records)},
                              Paragraph{account.sentence + " " + joined(account.notes, " ")}, choicesOf(records)});
        answer.blocks.insert(answer.blocks.end(), account.blocks.begin(), account.blocks.end());
        return answer;
    });
}

Answer withFindings(Answer answer, const Study& study, const Progress& progress) {
    if (hasInspections(study.written) && answer.applies() && study.written.model.states.empty()) {
        const std::shared_ptr<const Histories> histories = study.assets(progress)->histories;
        for (auto finding = histories->findings.rbegin(); finding != histories->findings.rend(); ++finding) {
            std::erase(answer.warnings, finding->text);
            answer.warnings.insert(answer.warnings.begin(), finding->text);
        }
    }
    return answer;
}

} // namespace sojourn
