#include "app/cli/records_options.hpp"

#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/records/tables/delimited.hpp"
#include "core/records/values/column_profile.hpp"

namespace sojourn::cli {
namespace {

/// Names between commas; one that holds a comma is in double quotes.
std::vector<std::string> namesIn(const std::string& list) {
    const Sheet cells = readDelimited(list, Separator::Comma, {});
    std::vector<std::string> names;
    for (std::size_t i = 0; cells.rowCount() > 0 && i < cells.width(0); ++i) {
        names.emplace_back(cells.text(0, i));
    }
    return names;
}

void append(std::vector<Option>& options, const std::vector<Option>& more) {
    options.insert(options.end(), more.begin(), more.end());
}

} // namespace

std::vector<Option> readingOptions() {
    return {{"--sheet", "NAME", "A workbook's sheet, by name or position (default: the first with the columns)"},
            {"--encoding", "NAME", "Of a text file that is not Unicode, such as Windows-1250"},
            {"--separator", "NAME", "comma, semicolon, tab, bar, spaces or none (default: from the file)"},
            {"--header-row", "N", "The row with the names of the columns (default: from the file)"},
            {"--decimal", "point|comma", "The decimal mark, where the file cannot settle it"}};
}

ReadingChoices readingChoicesOf(const Arguments& arguments) {
    return {.sheet = arguments.text("--sheet"),
            .encoding = arguments.text("--encoding"),
            .separator = arguments.word<Separator>("--separator"),
            .headerRow = static_cast<int>(arguments.whole("--header-row", 1, 1'000'000).value_or(0)),
            .decimal = arguments.word<DecimalMark>("--decimal"),
            .dates = arguments.word<DateOrder>("--dates"),
            .missing = arguments.texts("--missing")};
}

std::vector<Option> onRecords(std::vector<Option> own) {
    own.insert(own.begin(), {"FILE", "", "Records: CSV, delimited text or xlsx", Option::Count::Required});
    append(own, readingOptions());
    append(own, {{"--dates", "ORDER", "day-first, month-first or year-first, where the file cannot settle it"},
                 {"--missing", "V", "Also means no reading, besides an empty cell, NA and the like",
                  Option::Count::Repeatable}});
    return own;
}

std::vector<Option> onInspections(std::vector<Option> own) {
    std::vector<Option> options{
        {"--id", "C", "The column that names the asset"},
        {"--time", "C", "The column with the date or age of the inspection"},
        {"--state", "C", "The column with the grade or measurement"},
        {"--layout", "rows|years|pairs",
         "One inspection a row (default); one asset a row with a column a year; or with time, state, time, state, ..."},
        {"--states", "A,B,...", "The scale, best first; the last is failed (default: whole numbers, lowest first)"},
        {"--bands", "X,Y,...", "Limits that turn a measurement into states 1, 2, ..., from best to worst"},
        {"--unit", "U", "Of numeric times and of the result (default: year)"},
        {"--new-at-zero", "", "Times are ages: each asset is also in the first state at 0"},
        {"--built", "C", "The same for dates, from a column with the date or year built"},
        {"--covariate", "C", "A column that may change how fast assets wear", Option::Count::Repeatable}};
    append(options, own);
    return onRecords(std::move(options));
}

RecordsSettings recordsOf(const Call& call, RecordKind kind) {
    const Arguments& arguments = call.arguments;
    const std::filesystem::path path = pathFromText(arguments.text("FILE"));
    RecordsSettings records{
        .file = pathText(path.filename()),
        .reading = readingChoicesOf(arguments),
        .kind = kind,
        .choices = {.layout = arguments.word<RecordLayout>("--layout").value_or(RecordLayout::Rows),
                    .id = arguments.text("--id"),
                    .time = arguments.text("--time", arguments.text("--x")),
                    .state = arguments.text("--state", arguments.text("--y")),
                    .unit = parseTimeUnit(arguments.text("--unit", "year"), Place::option("--unit")),
                    .states = namesIn(arguments.text("--states")),
                    .bands = arguments.numbers("--bands"),
                    .newAtZero = arguments.has("--new-at-zero"),
                    .built = arguments.text("--built"),
                    .covariates = arguments.texts("--covariate"),
                    .event = arguments.text("--event"),
                    .entry = arguments.text("--entry"),
                    .bin = arguments.number("--bin"),
                    .limit = arguments.number("--limit"),
                    .terms = static_cast<int>(arguments.whole("--terms", 1, 8).value_or(1)),
                    .grades = static_cast<int>(arguments.whole("--grades", 2, 20).value_or(0)),
                    .step = arguments.number("--step"),
                    .size = arguments.text("--size"),
                    .consequence = arguments.text("--consequence")}};
    if (!arguments.has("--unit") && kind != RecordKind::Inspections && kind != RecordKind::Log) {
        records.choices.unit = unitInHeader(records.choices.time).value_or(TimeUnit::Year);
    }
    records.setContent(readFile(path));
    return records;
}

Histories historiesOf(const Call& call, const RecordsSettings& records, const Progress& progress) {
    Histories histories =
        readHistories(openRecords(records, progress.part(0, 0.4)), records.choices, progress.part(0.4, 1));
    call.output.warn(histories.warnings);
    return histories;
}

} // namespace sojourn::cli
