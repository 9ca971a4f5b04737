#include "core/records/tables/open_document.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/values/number_text.hpp"
#include <algorithm>
#include <fmt/core.h>

namespace sojourn {

namespace {

constexpr std::size_t highestRow = 2'000'000'000;

std::size_t timesOf(std::string_view attribute, std::size_t most) {
    return std::clamp<std::size_t>(wholeNumber(attribute).value_or(1), 1, most);
}

/// From PT07H30M00S to 7:30:00. Empty if it has another form.
std::string clockOf(std::string_view duration) {
    const std::size_t hours = duration.find('H');
    if (!duration.starts_with("PT") || hours == std::string_view::npos || duration.size() < hours + 7) {
        return {};
    }
    return fmt::format("{}:{}:{}", duration.substr(2, hours - 2), duration.substr(hours + 1, 2),
                       duration.substr(hours + 4, 2));
}

/// Turns the elements of one table into the cells of a Sheet. Runs of like cells and rows are written once, with a
/// count.
class TableReader {
public:
    TableReader(std::size_t wanted, std::size_t enoughRows, const Progress& progress)
        : wanted_(wanted), enoughRows_(enoughRows), progress_(progress) {}

    void open(std::string_view name, const XmlAttributes& attributes) {
        if (name == "table" && depth_++ == 0) {
            ++tables_;
        }
        if (!reading()) {
            return;
        }
        if (name == "annotation" || name == "frame") {
            ++aside_;
        } else if (aside_ > 0) {
            return;
        } else if (name == "table-row") {
            repeats_ = timesOf(attributes["number-rows-repeated"], highestRow);
            cells_.clear();
            column_ = 0;
        } else if (name == "table-cell" || name == "covered-table-cell") {
            openCell(attributes);
        } else if (name == "p") {
            shown_ += shown_.empty() ? "" : "\n";
            inParagraph_ = true;
        } else if (name == "s") {
            addText(std::string(timesOf(attributes["c"], 1000), ' '));
        } else if (name == "tab" || name == "line-break") {
            addText(name == "tab" ? "\t" : "\n");
        }
    }

    void addText(std::string_view text) {
        constexpr std::size_t longestCell = 1U << 20U;
        if (inParagraph_ && aside_ == 0 && shown_.size() < longestCell) {
            shown_ += text;
        }
    }

    void close(std::string_view name) {
        if (reading() && (name == "annotation" || name == "frame")) {
            --aside_;
        } else if (reading() && aside_ == 0) {
            if (name == "p") {
                inParagraph_ = false;
            } else if (name == "table-cell" || name == "covered-table-cell") {
                closeCell();
            } else if (name == "table-row") {
                closeRow();
            }
        }
        depth_ -= name == "table" ? 1 : 0;
    }

    [[nodiscard]] bool done() const { return tables_ > wanted_ + 1 || sheet_.rowCount() >= enoughRows_; }
    Sheet take() { return merged_.empty() ? std::move(sheet_) : sheet_.filledDown(std::move(merged_), progress_); }

private:
    struct Run {
        std::size_t column = 0;
        std::size_t count = 1;
        std::string text;
        bool isNumber = false;
    };

    [[nodiscard]] bool reading() const { return depth_ == 1 && tables_ == wanted_ + 1; }

    void openCell(const XmlAttributes& attributes) {
        cell_ = {column_, timesOf(attributes["number-columns-repeated"], Sheet::mostColumns)};
        shown_.clear();
        if (const auto number = parseNumber(attributes["value"])) {
            cell_.text = attributes["value"].size() <= 15 ? formatExact(*number) : fmt::format("{:.15g}", *number);
            cell_.isNumber = true;
        } else if (!attributes["date-value"].empty()) {
            cell_.text = attributes["date-value"];
        } else if (!attributes["boolean-value"].empty()) {
            cell_.text = attributes["boolean-value"] == "true" ? "TRUE" : "FALSE";
        } else {
            cell_.text = clockOf(attributes["time-value"]);
        }
        // As in Workbook, a formula that was never calculated stays one.
        uncalculated_ = !attributes["formula"].empty() && attributes["value-type"].empty();
        if (const std::size_t rows = timesOf(attributes["number-rows-spanned"], highestRow); rows > 1) {
            merged_.push_back({static_cast<long>(row_ + 1), static_cast<long>(row_ + rows), column_});
        }
    }

    void closeCell() {
        const bool padded = cell_.isNumber && shown_.starts_with('0') && wholeNumber(shown_) &&
                            parseNumber(shown_) == parseNumber(cell_.text);
        if (cell_.text.empty() || padded) {
            cell_.text = shown_.empty() && uncalculated_ ? "=" : shown_;
        }
        column_ += cell_.count;
        if (!trimmed(cell_.text).empty()) {
            cells_.push_back(cell_);
        }
    }

    void closeRow() {
        for (std::size_t copy = 1; copy <= repeats_ && !cells_.empty() && !done(); ++copy) {
            progress_.check();
            for (const Run& run : cells_) {
                while (sheet_.cellsInOpenRow() < run.column + run.count) {
                    const bool within = sheet_.cellsInOpenRow() >= run.column;
                    sheet_.addCell(within ? std::string_view(run.text) : std::string_view(), within && run.isNumber);
                }
            }
            sheet_.endRow(static_cast<long>(std::min(row_ + copy, highestRow)));
        }
        row_ = std::min(row_ + repeats_, highestRow);
    }

    std::size_t wanted_;
    std::size_t enoughRows_;
    const Progress& progress_;
    std::size_t tables_ = 0;
    int depth_ = 0;
    /// How deep in comments and pictures, whose text is not the cell's.
    int aside_ = 0;
    bool inParagraph_ = false;
    bool uncalculated_ = false;
    std::size_t row_ = 0;
    std::size_t repeats_ = 1;
    std::size_t column_ = 0;
    Run cell_;
    std::string shown_;
    std::vector<Run> cells_;
    std::vector<MergedCells> merged_;
    Sheet sheet_;
};

} // namespace

std::vector<std::string> openDocumentSheets(XmlArchive& archive, const Progress& progress) {
    std::vector<std::string> names;
    bool spreadsheet = false;
    int depth = 0;
    const auto open = [&](std::string_view name, const XmlAttributes& attributes) {
        spreadsheet = spreadsheet || name == "spreadsheet";
        if (name == "table" && depth++ == 0) {
            names.emplace_back(attributes["name"]);
        }
    };
    archive.visit("content.xml",
                  {open, [&](std::string_view name, std::string_view) { depth -= name == "table" ? 1 : 0; }}, progress);
    if (!spreadsheet || names.empty()) {
        throw Error({}, "This is an OpenDocument file, but it has no sheet of cells.",
                    "Copy its table into a spreadsheet, and save that as .ods, .xlsx or CSV.");
    }
    return names;
}

Sheet readOpenDocumentSheet(XmlArchive& archive, std::size_t sheet, const Progress& progress, std::size_t enoughRows) {
    TableReader reader(sheet, enoughRows, progress);
    archive.visit("content.xml",
                  {[&](std::string_view name, const XmlAttributes& attributes) { reader.open(name, attributes); },
                   [&](std::string_view name, std::string_view) { reader.close(name); }, [&] { return reader.done(); },
                   [&](std::string_view text) { reader.addText(text); }},
                  progress);
    return reader.take();
}

} // namespace sojourn
