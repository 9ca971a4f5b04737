#include "core/answer/workbook.hpp"

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>
#include <memory>
#include <random>
#include <set>

namespace sojourn {
namespace {

constexpr std::size_t nameLength = 31;
constexpr std::size_t textLength = 32'767;
/// Leaves room for the header and the note.
constexpr std::size_t rowsOnSheet = LXW_ROW_MAX - 3;

/// Spreadsheets count in UTF-16, where a character of four bytes is two.
std::string cutTo(std::string_view text, std::size_t most) {
    std::size_t length = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto byte = static_cast<unsigned char>(text[i]);
        length += byte >= 0xF0 ? 2 : static_cast<std::size_t>((byte & 0xC0U) != 0x80);
        if (length > most) {
            return std::string(text.substr(0, i));
        }
    }
    return std::string(text);
}

/// Sheets' names must differ by more than case. All letters beyond ASCII count as alike, which errs on the safe side.
std::string folded(std::string_view name) {
    std::string key = lowerAscii(name);
    std::replace_if(
        key.begin(), key.end(), [](unsigned char byte) { return byte >= 0x80; }, '?');
    return key;
}

void check(lxw_error error) {
    if (error != LXW_NO_ERROR) {
        throw Error::cannotBeMet({}, "The table does not fit into a workbook, or the temporary folder is full.",
                                 "Export the table as CSV instead.");
    }
}

const char* numberFormat(const Cell& cell) {
    const bool tiny = *cell.number() != 0 && std::abs(*cell.number()) < 1e-4;
    switch (cell.style()) {
    case Cell::Style::Chance:
    case Cell::Style::Percent: return tiny ? "0.00E+00%" : "0.00%";

    case Cell::Style::Whole: return "0";
    case Cell::Style::Input: return "General";
    default: return std::abs(*cell.number()) >= 1 ? "#,##0.00" : "General";
    }
}

/// A spreadsheet has no dates before March 1900, so those stay text, as does all that is no ISO date.
std::optional<lxw_datetime> dateIn(const Cell& cell) {
    const std::string text = cell.style() == Cell::Style::Date ? cell.text() : "";
    if (text.size() != 10 || text[4] != '-' || text[7] != '-' || std::ranges::count_if(text, isDigit) != 8 ||
        text < "1900-03-01") {
        return std::nullopt;
    }
    const lxw_datetime date{std::stoi(text), std::stoi(text.substr(5)), std::stoi(text.substr(8))};
    return (std::chrono::year(date.year) / date.month / date.day).ok() ? std::optional(date) : std::nullopt;
}

/// A spreadsheet reads _x0041_ as "A", unless its underscore is written as _x005F_. The library does not do that.
std::string withEscapesGuarded(std::string text) {
    for (std::size_t at = text.find("_x"); at != std::string::npos; at = text.find("_x", at + 1)) {
        if (text.find_first_not_of("0123456789abcdefABCDEF", at + 2) == at + 6 && text[at + 6] == '_') {
            text.insert(at + 1, "x005F_");
            at += 6;
        }
    }
    return text;
}

/// The library writes only to a named file, so it gets a new folder that nobody else can read.
class TemporaryFolder {
public:
    TemporaryFolder() {
        std::error_code error;
        std::random_device random;
        path_ = std::filesystem::temp_directory_path(error) / fmt::format("sojourn-{:08x}{:08x}", random(), random());
        check(!error && std::filesystem::create_directory(path_, error) ? LXW_NO_ERROR : LXW_ERROR_CREATING_TMPFILE);
        std::filesystem::permissions(path_, std::filesystem::perms::owner_all, error);
    }
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }

    [[nodiscard]] std::filesystem::path file() const { return path_ / "book.xlsx"; }

private:
    std::filesystem::path path_;
};

class Book {
public:
    Book() {
        lxw_workbook_options options{};
        options.constant_memory = LXW_TRUE;
        book_.reset(workbook_new_opt(pathText(folder_.file()).c_str(), &options));
        check(book_ ? LXW_NO_ERROR : LXW_ERROR_MEMORY_MALLOC_FAILED);
    }

    void addSheet(const Table& table, std::size_t begin, std::size_t end) {
        lxw_worksheet* sheet = workbook_add_worksheet(book_.get(), freeName(table.title).c_str());
        check(sheet != nullptr ? LXW_NO_ERROR : LXW_ERROR_CREATING_TMPFILE);
        check(table.columns.size() <= LXW_COL_MAX ? LXW_NO_ERROR : LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE);
        const auto columns = static_cast<lxw_col_t>(table.columns.size());
        for (lxw_col_t column = 0; column < columns; ++column) {
            std::size_t width = characterCount(table.columns[column]);
            for (std::size_t row = begin; row < std::min(end, begin + 100); ++row) {
                width = std::max(width, characterCount(table.at(row, column).text()));
            }
            worksheet_set_column(sheet, column, column, std::clamp(static_cast<double>(width) + 3, 11.0, 60.0),
                                 nullptr);
        }
        for (lxw_col_t column = 0; column < columns; ++column) {
            write(sheet, 0, column, table.columns[column], true);
        }
        worksheet_freeze_panes(sheet, 1, 0);
        lxw_row_t line = 1;
        for (std::size_t row = begin; row < end; ++row, ++line) {
            for (lxw_col_t column = 0; column < columns; ++column) {
                write(sheet, line, column, table.at(row, column), table.strong(row));
            }
        }
        write(sheet, line + 1, 0, table.note, false);
    }

    std::string bytes() {
        check(workbook_close(book_.release()));
        return readFile(folder_.file());
    }

private:
    std::string freeName(std::string title) {
        std::replace_if(
            title.begin(), title.end(),
            [](unsigned char byte) {
                return byte < ' ' ||
                       std::string_view("[]:*?/\\'").find(static_cast<char>(byte)) != std::string_view::npos;
            },
            ' ');
        const std::string_view stem = trimmed(title).empty() ? "Table" : trimmed(title);
        for (int copy = 1;; ++copy) {
            const std::string suffix = copy == 1 ? "" : fmt::format(" {}", copy);
            std::string name = std::string(trimmed(cutTo(stem, nameLength - suffix.size()))) + suffix;
            if (taken_.insert(folded(name)).second) {
                return name;
            }
        }
    }

    lxw_format* format(std::string_view numbers, bool bold) {
        lxw_format*& made = formats_[{numbers, bold}];
        if (made == nullptr) {
            made = workbook_add_format(book_.get());
            check(made != nullptr ? LXW_NO_ERROR : LXW_ERROR_MEMORY_MALLOC_FAILED);
            format_set_num_format(made, std::string(numbers).c_str());
            if (bold) {
                format_set_bold(made);
            }
        }
        return made;
    }

    void write(lxw_worksheet* sheet, lxw_row_t row, lxw_col_t column, const Cell& cell, bool bold) {
        if (cell.number() && std::isfinite(*cell.number())) {
            check(worksheet_write_number(sheet, row, column, *cell.number(), format(numberFormat(cell), bold)));
        } else if (std::optional<lxw_datetime> date = dateIn(cell)) {
            check(worksheet_write_datetime(sheet, row, column, &*date, format("yyyy-mm-dd", bold)));
        } else if (std::string text = cutTo(cell.text(), textLength - 1);
                   !text.empty() && !std::isnan(cell.number().value_or(0))) {
            // The library would copy text of this shape into the file as markup.
            if (text.starts_with("<r>") && text.ends_with("</r>")) {
                text += ' ';
            }
            check(worksheet_write_string(sheet, row, column, cutTo(withEscapesGuarded(text), textLength).c_str(),
                                         format("General", bold)));
        }
    }

    TemporaryFolder folder_;
    /// Only closing a workbook also closes its temporary files.
    std::unique_ptr<lxw_workbook, decltype(&workbook_close)> book_{nullptr, workbook_close};
    std::map<std::pair<std::string_view, bool>, lxw_format*> formats_;
    /// Excel keeps this name for itself.
    std::set<std::string> taken_{"history"};
};

} // namespace

std::string workbookBytes(std::span<const Table> tables) {
    Book book;
    for (const Table& table : tables) {
        for (std::size_t begin = 0; begin == 0 || begin < table.rows.size(); begin += rowsOnSheet) {
            book.addSheet(table, begin, std::min(table.rows.size(), begin + rowsOnSheet));
        }
    }
    return book.bytes();
}

void writeWorkbook(const std::filesystem::path& path, std::span<const Table> tables) {
    writeFile(path, workbookBytes(tables));
}

} // namespace sojourn
