// The libFuzzer targets. A reader may refuse its input with an Error; anything else is a finding.
#include "core/exchange/matrix_import.hpp"
#include "core/exchange/prism.hpp"
#include "core/project/file/file.hpp"
#include "core/project/formulas.hpp"
#include "core/records/guess/guess.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/records/histories/lifetimes.hpp"
#include "core/records/histories/measurements.hpp"
#include "core/records/histories/status_log.hpp"
#include "tests/core/records/workbooks.hpp"

#include "core/base/encoding.hpp"
#include "core/base/text.hpp"

#include "core/records/guess/outline.hpp"
#include "core/records/histories/register.hpp"
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <map>
#include <stdexcept>

namespace sojourn::test {
namespace {

void require(bool holds, const char* what) {
    if (!holds) {
        throw std::logic_error(what);
    }
}

void mayRefuse(const std::function<void()>& work) {
    try {
        work();
    } catch (const Error& error) {
        require(!error.problems().front().what.empty(), "A refusal says nothing.");
    }
}

void checkHistories(const Histories& histories) {
    require(histories.first.size() == histories.assets.size() + 1, "Assets and their inspections differ in number.");
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        for (std::size_t i = histories.first[asset]; i < histories.first[asset + 1]; ++i) {
            require(std::isfinite(histories.time[i]), "A time is not finite.");
            require(i == histories.first[asset] || histories.time[i] > histories.time[i - 1], "Times do not rise.");
            require(static_cast<std::size_t>(histories.state[i]) < histories.states.size(),
                    "A state is off the scale.");
        }
    }
}

void readTables(const std::vector<RecordFile>& files) {
    const RecordsSettings records = withNewFiles({}, files).records;
    const std::string_view bytes = records.content();
    const RecordTable table = openRecords(records);
    for (std::size_t row = 0; row < table.sheet().rowCount(); ++row) {
        for (std::size_t column = 0; column < table.sheet().width(row); ++column) {
            require(!firstInvalidUtf8(table.sheet().text(row, column)), "A cell is not UTF-8.");
        }
    }
    RecordChoices choices = records.choices;
    mayRefuse([&] { checkHistories(readHistories(table, choices)); });
    mayRefuse([&] { readLifetimes(table, choices); });
    mayRefuse([&] { binned(readGrades(table, choices, 5).points, 2, BinAge::End); });
    mayRefuse([&] { readStatusLog(table, choices); });
    mayRefuse([&] { importedProject(readStateMatrix(table.sheet(), {}), {}); });
    (bytes.size() % 2 == 0 ? choices.built : choices.covariates.emplace_back()) = table.names().back();
    choices.unit = static_cast<TimeUnit>(bytes.size() % 6);
    mayRefuse([&] { checkHistories(readHistories(table, choices)); });
}

void readTable(const std::string& bytes) {
    readTables({{"2020.csv", SharedBytes(bytes)}});
}

/// Files between form feeds, read as they are guessed, and then with every mend and choice of rows.
void readRegisterFiles(const std::string& bytes) {
    std::vector<RecordFile> files;
    for (const std::string& text : split(bytes, '\f')) {
        files.push_back({std::to_string(2000 + files.size() % 100) + ".csv", SharedBytes(text)});
    }
    mayRefuse([&] { readTables(files); });
    RecordsSettings records = withNewFiles({}, files).records;
    const RecordsOutline outline = outlineOf(records);
    for (const std::vector<Mend>* mends : {&outline.mends, &outline.offers}) {
        for (const Mend& mend : *mends) {
            mend.apply(records);
        }
    }
    records.reading.skipUnreadable = true;
    records.choices.mergeRare = 2;
    if (bytes.size() % 3 == 0 && !outline.columns.empty()) {
        records.reading.valid = Range{1, 9};
        records.reading.where = {{outline.columns.back(), "x"}};
        records.choices.covariates = {outline.columns.front()};
    }
    checkHistories(*readRegister(openRecords(records), records.choices).histories);
}

void readOpenDocument(const std::string& bytes) {
    readTable(zipped({{"content.xml", bytes}}, false));
}

/// Changes to packed bytes rarely get past the checksums, so this input is the XML itself: the rows
/// and then, after each form feed, the shared strings, the styles and the workbook.
void readWorkbookParts(const std::string& bytes) {
    const std::vector<std::string> texts = split(bytes, '\f');
    Parts parts = workbookParts({{"Data", texts[0]}}, {"Pole", "Date", "Grade"});
    const std::array names{"xl/strings.xml", "xl/styles.xml", "xl/workbook.xml"};
    for (std::size_t i = 1; i < std::min(texts.size(), names.size() + 1); ++i) {
        parts[names.at(i - 1)] = texts[i];
    }
    readTable(zipped(parts, false));
}

/// The transitions, and after a form feed the labels.
void readPrism(const std::string& bytes) {
    const std::vector<std::string> files = split(bytes, '\f');
    StateMatrix matrix = readPrismTransitions(files[0]);
    if (files.size() > 1) {
        readPrismLabels(files[1], matrix);
    }
    std::vector<std::string> failed = failedCandidates(matrix);
    failed.resize(std::min<std::size_t>(failed.size(), 1));
    importedProject(matrix, {failed});
}

void readProject(const std::string& bytes) {
    const Project project = parseProject(bytes).project;
    const std::string saved = projectText(project);
    try {
        require(projectText(parseProject(saved).project) == saved, "A project changes when it is saved and opened.");
    } catch (const Error& error) {
        require(false, error.what());
    }
    writtenValues(project);
}

} // namespace
} // namespace sojourn::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace sojourn::test;
    static const std::map<std::string, void (*)(const std::string&)> targets{{"text", readTable},
                                                                             {"workbook", readWorkbookParts},
                                                                             {"register", readRegisterFiles},
                                                                             {"ods", readOpenDocument},
                                                                             {"prism", readPrism},
                                                                             {"project", readProject}};
    // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing in this program changes the environment.
    static const char* const chosen = std::getenv("SOJOURN_FUZZ");
    mayRefuse([&] { targets.at(chosen == nullptr ? "text" : chosen)({reinterpret_cast<const char*>(data), size}); });
    return 0;
}
