#include "core/exchange/state_matrix.hpp"

#include "core/base/files.hpp"
#include "core/base/formula_guard.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/exchange/prism.hpp"
#include "core/project/model_size.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/number_text.hpp"
#include "core/records/values/values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

namespace sojourn {
namespace {

constexpr std::string_view layout = "Put the names of the states in the first row and the first column, "
                                    "with the corner between them free.";

/// The names of the states are not where a matrix has them, so the sheet may hold something else.
class NoMatrix : public Error {
public:
    using Error::Error;
};

std::string nameIn(std::string_view cell) {
    return tidied(withoutFormulaGuard(cell));
}

bool isBlank(std::string_view cell) {
    return cell.empty() || cell == "-" || cell == "–" || cell == "—";
}

/// The first row that names the state of the row under it. 0 if there is none.
int headerRowOf(const Sheet& sheet) {
    for (std::size_t row = 0; row + 1 < std::min(sheet.rowCount(), Sheet::headRows); ++row) {
        const std::size_t first = sheet.firstFilled(row + 1);
        const std::string name = folded(sheet.text(row + 1, first));
        for (std::size_t column = first; column < sheet.width(row); ++column) {
            if (folded(sheet.text(row, column)) == name && sheet.width(row) > first + 1) {
                return static_cast<int>(sheet.rowNumber(row));
            }
        }
    }
    return 0;
}

bool isEntry(std::string_view cell) {
    return isBlank(cell) || isNumber(cell) || parseFraction(cell);
}

/// Whether the column has words under its first row, and no number.
bool holdsOnlyWords(const Sheet& sheet, std::size_t column) {
    bool words = false;
    for (std::size_t row = 1; row < sheet.rowCount(); ++row) {
        const std::string_view text = sheet.text(row, column);
        if (!isBlank(text) && isEntry(text)) {
            return false;
        }
        words = words || (!isBlank(text) && row + 1 == sheet.rowCount());
    }
    return words;
}

/// A square of numbers that ends the sheet, with the names above it or else 1, 2, ... beside it too. Nothing if the
/// sheet has no such square, or the square's first row and column are the numbers of its states.
std::optional<Sheet> withRowNames(const Sheet& sheet) {
    std::size_t left = sheet.columnCount();
    for (std::size_t row = 0; row < sheet.rowCount(); ++row) {
        left = std::min(left, sheet.firstFilled(row));
    }
    std::size_t right = sheet.columnCount();
    while (right > left + 2 && holdsOnlyWords(sheet, right - 1)) {
        --right;
    }
    const std::size_t size = right - left;
    if (size < 2 || size > sheet.rowCount()) {
        return std::nullopt;
    }
    const std::size_t top = sheet.rowCount() - size;
    int wrong = 0;
    bool headed = top > 0;
    bool numbered = !isNumber(sheet.text(top, left)) || sheet.text(top, left) == "0";
    for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t j = 0; j < size; ++j) {
            // One wrong cell is a slip, which the reader will name.
            if (!isEntry(sheet.text(top + i, left + j)) && (++wrong > 1 || top == 0 || size < 3)) {
                return std::nullopt;
            }
        }
        headed = headed && !sheet.text(top - 1, left + i).empty();
        const std::string name(sheet.text(top + i, left));
        numbered = numbered && (i == 0 || (!name.empty() && (name != "0" || sheet.text(top, left).empty()) &&
                                           namesInRow(sheet, top, {&name, 1}) > 0));
    }
    // Under a header, numbers beside the rows that repeat it are their names.
    const bool cornered = top > 0 && !headed && sheet.text(top - 1, left).empty() && sheet.width(top - 1) > left + 1;
    // A longer table of numbers is no matrix with a header.
    const bool longer = top > 1 && isNumber(sheet.text(top - 1, left)) && isNumber(sheet.text(top - 2, left));
    if ((numbered && !headed) || cornered || longer) {
        return std::nullopt;
    }
    const auto nameOf = [&](std::size_t state) {
        return headed ? std::string(sheet.text(top - 1, left + state)) : std::to_string(state + 1);
    };
    Sheet named;
    named.origin = sheet.origin;
    named.origin.warnings.emplace_back("The rows have no names, so they were taken to be in the order of the columns.");
    named.addCell("State");
    for (std::size_t state = 0; state < size; ++state) {
        named.addCell(nameOf(state));
    }
    named.endRow(headed ? sheet.rowNumber(top - 1) : -1);
    for (std::size_t state = 0; state < size; ++state) {
        named.addCell(nameOf(state));
        for (std::size_t to = 0; to < size; ++to) {
            named.addCopyOf(sheet, top + state, left + to);
        }
        named.endRow(sheet.rowNumber(top + state));
    }
    return named;
}

class MatrixReader {
public:
    MatrixReader(Sheet sheet, const ReadingChoices& choices)
        : table_(std::move(sheet), choices), nameColumn_(table_.usedColumns().front()) {}

    StateMatrix read() {
        matrix_.warnings = table_.sheet().origin.warnings;
        readColumnNames();
        const std::vector<std::optional<std::size_t>> rows = findRows();
        std::vector<std::string> rowless;
        const NumberReader numbers(table_, columns_);
        for (std::size_t from = 0; from < rows.size(); ++from) {
            for (std::size_t to = 0; rows[from] && to < columns_.size(); ++to) {
                addEntry(numbers, *rows[from], from, to);
            }
            if (!rows[from]) {
                rowless.push_back(matrix_.states[from]);
            }
            matrix_.entries.endRow();
        }
        matrix_.warnings.insert(matrix_.warnings.end(), numbers.warnings().begin(), numbers.warnings().end());
        if (!rowless.empty()) {
            matrix_.warnings.push_back(
                fmt::format("There is no row for {}, so nothing leads out of there.", listedInQuotes(rowless)));
        }
        return std::move(matrix_);
    }

private:
    [[nodiscard]] bool namesARow(const std::string& name) const {
        return std::any_of(table_.rows().begin(), table_.rows().end(), [&](std::size_t row) {
            return folded(nameIn(table_.sheet().text(row, nameColumn_))) == folded(name);
        });
    }

    [[nodiscard]] bool holdsRemarks(std::size_t column) const {
        bool words = false;
        for (const std::size_t row : table_.rows()) {
            const std::string_view text = table_.sheet().text(row, column);
            if (isNumber(text) || parseFraction(text)) {
                return false;
            }
            words = words || !isBlank(text);
        }
        return words;
    }

    void readColumnNames() {
        const std::size_t header = table_.headerRow();
        // R leaves the corner out, so that each name stands one column too far left.
        const bool noCorner = table_.sheet().text(header, table_.usedColumns().back()).empty() &&
                              namesARow(nameIn(table_.sheet().text(header, nameColumn_)));
        for (const std::size_t column : std::span(table_.usedColumns()).subspan(1)) {
            const std::string name = nameIn(table_.sheet().text(header, noCorner ? column - 1 : column));
            const std::string key = folded(name);
            const bool sums = key.ends_with("sum") || key.ends_with("total");
            if (!columns_.empty() && (sums || holdsRemarks(column)) && !namesARow(name)) {
                continue;
            }
            if (name.empty()) {
                throw NoMatrix(table_.place(header, column), "This column has no state's name above it.",
                               std::string(layout));
            }
            if (!exact_.emplace(name, columns_.size()).second) {
                throw NoMatrix(table_.place(header, column), fmt::format("Two columns are named {}.", inQuotes(name)),
                               "Give each state its own name. " + std::string(layout));
            }
            columns_.push_back(column);
            matrix_.states.push_back(name);
        }
        if (columns_.empty()) {
            throw NoMatrix({}, "The table has only one column, so it is not a matrix.", std::string(layout));
        }
    }

    [[nodiscard]] std::vector<std::optional<std::size_t>> findRows() const {
        std::vector<std::optional<std::size_t>> rows(columns_.size());
        for (const std::size_t row : table_.rows()) {
            const std::string name = nameIn(table_.sheet().text(row, nameColumn_));
            const auto exact = exact_.find(name);
            const auto state = exact != exact_.end() ? exact->second : findName(matrix_.states, name);
            if (!state) {
                throw NoMatrix(table_.place(row, nameColumn_),
                               fmt::format("The row is named {}, and no column is.", inQuotes(name)),
                               didYouMean(name, matrix_.states) + " " + std::string(layout));
            }
            if (rows[*state]) {
                throw Error(table_.place(row, nameColumn_), fmt::format("Two rows are named {}.", inQuotes(name)),
                            "Keep the one that is right.");
            }
            rows[*state] = row;
        }
        // A state that is really named "Total" or "Average" looks like a row of totals.
        auto aside = table_.setAside().begin();
        for (std::size_t row = table_.headerRow() + 1;
             row < table_.sheet().rowCount() && aside != table_.setAside().end(); ++row) {
            if (table_.sheet().rowNumber(row) != aside->row) {
                continue;
            }
            const auto state = findName(matrix_.states, nameIn(table_.sheet().text(row, nameColumn_)));
            if ((aside++)->reason != LeftOut::Reason::RepeatedHeader && state) {
                rows[*state] = rows[*state].value_or(row);
            }
        }
        return rows;
    }

    void addEntry(const NumberReader& numbers, std::size_t row, std::size_t from, std::size_t to) {
        const std::string_view text = table_.sheet().text(row, columns_[to]);
        if (isBlank(text)) {
            return;
        }
        const auto fraction = text.find('/') == text.npos ? std::nullopt : parseFraction(text);
        if (!fraction && !isNumber(text)) {
            throw wrongCell(table_, row, columns_[to], "a number", "Correct the cell, or leave it empty for 0.");
        }
        const double value = fraction ? *fraction : numbers.at(row, columns_[to]);
        if (value < 0 && from != to) {
            throw wrongCell(table_, row, columns_[to], "a rate or a probability",
                            "Only the diagonal of a matrix of rates may be negative.");
        }
        if (value != 0) {
            matrix_.entries.add(static_cast<int>(to), value);
        }
        checkModelSize(matrix_.entries.to.size(), limits::transitions, "transitions");
    }

    RecordTable table_;
    std::size_t nameColumn_;
    std::vector<std::size_t> columns_;
    std::unordered_map<std::string, std::size_t> exact_;
    StateMatrix matrix_;
};

/// If the likeliest sheet of a workbook is not a matrix, the first other one that is.
StateMatrix firstMatrixIn(std::string_view bytes, ReadingChoices choices, const Progress& progress) {
    Sheet likeliest = readSheet(bytes, choices, progress);
    std::vector<std::string> others = choices.sheet.empty() ? likeliest.origin.sheets : std::vector<std::string>();
    std::erase(others, likeliest.origin.sheet);
    try {
        return readStateMatrix(std::move(likeliest), choices);
    } catch (const Error& error) {
        // A sheet that has its names in place is the one that was meant, and its mistake must be told.
        const bool noMatrix =
            dynamic_cast<const NoMatrix*>(&error) != nullptr || error.problems().front().place.row == 0;
        for (std::size_t i = 0; i < others.size() && noMatrix; ++i) {
            choices.sheet = others[i];
            try {
                StateMatrix matrix = readStateMatrix(readSheet(bytes, choices, progress), choices);
                matrix.warnings.push_back(fmt::format("The matrix was read from the sheet {}.", inQuotes(others[i])));
                return matrix;
            } catch (const Error&) {
                continue;
            }
        }
        throw;
    }
}

} // namespace

StateMatrix readStateMatrix(Sheet sheet, const ReadingChoices& choices) {
    ReadingChoices settled = choices;
    if (std::optional<Sheet> named = withRowNames(sheet)) {
        settled.headerRow = static_cast<int>(named->rowNumber(0));
        return MatrixReader(std::move(*named), settled).read();
    }
    settled.headerRow = choices.headerRow != 0 ? choices.headerRow : headerRowOf(sheet);
    return MatrixReader(std::move(sheet), settled).read();
}

StateMatrix loadStateMatrix(const std::filesystem::path& path, std::filesystem::path labels,
                            const ReadingChoices& choices, const Progress& progress) {
    const bool prism = lowerAscii(pathText(path.extension())) == ".tra" || !labels.empty();
    const auto from = [](const std::filesystem::path& file, const auto& read) {
        try {
            read(readFile(file));
        } catch (const Error& error) {
            throw error.inFile(pathText(file));
        }
    };
    StateMatrix matrix;
    from(path, [&](std::string bytes) {
        matrix = prism ? readPrismTransitions(std::move(bytes), progress) : firstMatrixIn(bytes, choices, progress);
    });
    std::error_code ignored;
    if (const auto beside = std::filesystem::path(path).replace_extension(".lab");
        prism && labels.empty() && std::filesystem::exists(beside, ignored)) {
        labels = beside;
    }
    if (!labels.empty()) {
        from(labels, [&](std::string bytes) { readPrismLabels(std::move(bytes), matrix); });
    }
    matrix.title = pathText(path.stem());
    return matrix;
}

} // namespace sojourn
