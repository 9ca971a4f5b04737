#include "app/cli/records_options.hpp"

#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/records/tables/delimited.hpp"
#include "core/records/values/column_profile.hpp"
#include "core/records/values/number_text.hpp"
#include <algorithm>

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

std::vector<RowFilter> filtersOf(const Arguments& arguments) {
    std::vector<RowFilter> filters;
    for (const std::string& text : arguments.texts("--where")) {
        auto [column, value] = assignment(text, "COLUMN=VALUE", "--where");
        filters.push_back({std::move(column), std::move(value)});
    }
    return filters;
}

std::optional<Range> validOf(const Arguments& arguments) {
    if (!arguments.has("--valid")) {
        return std::nullopt;
    }
    const std::vector<double> ends = colonSeparated(arguments.text("--valid"), "LOW:HIGH", "--valid");
    if (ends[0] > ends[1]) {
        throw Error(Place::option("--valid"), "The range ends before it begins.", "Give the lowest reading first.");
    }
    return Range{ends[0], ends[1]};
}

std::vector<FileRow> skippedOf(const Arguments& arguments) {
    std::vector<FileRow> rows;
    for (const std::string& text : arguments.texts("--skip-row")) {
        const std::size_t start = text.rfind(':') + 1;
        const auto row = wholeNumber(std::string_view(text).substr(start));
        if (!row || *row > 2'000'000'000) {
            throw Error(Place::option("--skip-row"), inQuotes(text) + " is not a row.",
                        "Write it like 49 or 2015.csv:49.");
        }
        rows.push_back({start == 0 ? "" : text.substr(0, start - 1), static_cast<int>(*row)});
    }
    return rows;
}

/// Each is known by its name, and by its folder too if another has the same name.
std::vector<RecordFile> filesOf(const Arguments& arguments) {
    std::vector<std::string> names;
    const std::vector<std::string> paths = arguments.texts("FILE");
    names.reserve(paths.size());
    for (const std::string& path : paths) {
        names.push_back(pathText(pathFromText(path).filename()));
    }
    std::vector<RecordFile> files;
    for (std::size_t i = 0; i < paths.size(); ++i) {
        const std::filesystem::path path = pathFromText(paths[i]);
        const bool unique = std::count(names.begin(), names.end(), names[i]) == 1;
        files.push_back({unique ? names[i] : pathText(path.parent_path().filename() / path.filename()),
                         SharedBytes(readFile(path))});
    }
    return files;
}

MachineChoices machineChoicesOf(const Arguments& arguments, RecordKind kind) {
    if (kind == RecordKind::Repairs) {
        return {.failures = arguments.texts("--failure"),
                .overhauls = arguments.texts("--overhaul"),
                .from = arguments.text("--from"),
                .cost = arguments.text("--cost"),
                .downtime = arguments.text("--downtime"),
                .model = arguments.text("--model") == "best" ? std::nullopt : arguments.word<RepairModel>("--model")};
    }
    if (kind != RecordKind::Lifetimes) {
        return {};
    }
    MachineChoices choices{.count = arguments.text("--count"),
                           .start = arguments.text("--start"),
                           .after = arguments.text("--after"),
                           .shape = arguments.number("--shape")};
    for (const std::string& family : arguments.texts("--family")) {
        choices.families.push_back(parseKeyword<LifeFamily>(family, "distribution", Place::option("--family")));
    }
    return choices;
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
            .missing = arguments.texts("--missing"),
            .where = filtersOf(arguments),
            .valid = validOf(arguments),
            .skipUnreadable = arguments.has("--skip-unreadable"),
            .skipRows = skippedOf(arguments),
            .yearFromName = arguments.has("--year-from-name")};
}

std::vector<Option> onRecords(std::vector<Option> own) {
    own.insert(own.begin(),
               {"FILE", "", "Records: CSV, delimited text, xlsx or ods. Several are stacked by their headers",
                Option::Count::AtLeastOne});
    append(own, readingOptions());
    append(own, {{"--dates", "ORDER",
                  "day-first, month-first or year-first, where the file cannot settle it; month-year for 4/15 or 415"},
                 {"--year-from-name", "", "For files without a column of times: the year in each file's name"},
                 {"--where", "C=VALUE", "Only these rows; values for one column are alternatives",
                  Option::Count::Repeatable},
                 {"--valid", "LOW:HIGH", "A reading outside this is no reading"},
                 {"--skip-unreadable", "", "Leave out the rows with a cell that cannot be read, up to 5 % of all"},
                 {"--skip-row", "[FILE:]N", "Leave out this row", Option::Count::Repeatable},
                 {"--missing", "V", "Also means no reading, besides an empty cell, NA and the like",
                  Option::Count::Repeatable}});
    return own;
}

std::vector<Option> onInspections(std::vector<Option> own) {
    std::vector<Option> options{
        {"--id", "C", "A column that names the asset", Option::Count::Repeatable},
        {"--exact-ids", "", "Keep 007 and 7 apart as different assets"},
        {"--time", "C", "The column with the date or age of the inspection"},
        {"--state", "C", "The column with the grade or measurement"},
        {"--layout", "rows|years|pairs",
         "One inspection a row (default); one asset a row with a column a year; or with time, state, time, state, ..."},
        {"--states", "A,B,...", "The scale, best first; the last is failed (default: whole numbers, lowest first)"},
        {"--bands", "X,Y,...", "Limits that turn a measurement into states 1, 2, ..., from best to worst"},
        {"--unit", "U", "Of numeric times and of the result (default: year)"},
        {"--new-at-zero", "", "Times are ages: each asset is also in the first state at 0"},
        {"--built", "C", "The same for dates, from a column with the date or year built"},
        {"--repaired", "C", "A column with the date or year of work; a pair of inspections around it shows no wear",
         Option::Count::Repeatable},
        {"--merge-rare", "N", "Merge the levels of a covariate that fewer than N assets have"},
        {"--covariate", "C", "A column that may change how fast assets wear", Option::Count::Repeatable}};
    append(options, own);
    return onRecords(std::move(options));
}

RecordsSettings recordsOf(const Call& call, RecordKind kind) {
    const Arguments& arguments = call.arguments;
    const std::vector<std::string> ids = arguments.texts("--id");
    RecordsSettings records{

        .reading = readingChoicesOf(arguments),
        .kind = kind,
        .choices = {.layout = arguments.word<RecordLayout>("--layout").value_or(RecordLayout::Rows),
                    .id = ids.empty() ? "" : ids.front(),
                    .time = arguments.text("--time", arguments.text("--x")),
                    .state = arguments.text("--state", arguments.text("--y", arguments.text("--kind"))),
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
                    .consequence = arguments.text("--consequence"),
                    .moreIds = {ids.begin() + (ids.empty() ? 0 : 1), ids.end()},
                    .exactIds = arguments.has("--exact-ids"),
                    .repaired = arguments.texts("--repaired"),
                    .latitude = arguments.text("--latitude"),
                    .longitude = arguments.text("--longitude"),
                    .mergeRare = static_cast<int>(arguments.whole("--merge-rare", 1, 1'000'000).value_or(0)),
                    .until = arguments.text("--until"),
                    .machine = machineChoicesOf(arguments, kind)}};
    if (records.reading.yearFromName) {
        if (!records.choices.time.empty()) {
            throw Error(Place::option("--year-from-name"), "The times come from a column already.",
                        "Leave out one of the two.");
        }
        records.choices.time = yearOfFile;
    }
    if (records.choices.latitude.empty() != records.choices.longitude.empty()) {
        throw Error(Place::option(records.choices.latitude.empty() ? "--latitude" : "--longitude"),
                    "A position needs both a latitude and a longitude.", "Give this column too.");
    }
    if (!arguments.has("--unit") && kind != RecordKind::Inspections && kind != RecordKind::Log) {
        const bool ofMachine = kind == RecordKind::Lifetimes || kind == RecordKind::Repairs;
        records.choices.unit = (ofMachine ? unitOfLifeIn : unitInHeader)(records.choices.time).value_or(TimeUnit::Year);
    }
    records.setFiles(filesOf(arguments));
    return records;
}

Histories historiesOf(const Call& call, const RecordsSettings& records, const Progress& progress) {
    Histories histories =
        readHistories(openRecords(records, progress.part(0, 0.4)), records.choices, progress.part(0.4, 1));
    call.output.warn(histories.warnings);
    return histories;
}

} // namespace sojourn::cli
