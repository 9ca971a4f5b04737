#include "core/records/tables/workbook.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/number_text.hpp"

#include <fmt/core.h>

#include "core/records/tables/open_document.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utf8proc.h>

namespace sojourn {
namespace {

constexpr long highestRow = 2'000'000'000;

/// The row of a reference such as "AB12" or "12", from 1.
std::optional<long> rowOf(std::string_view reference) {
    const auto row = wholeNumber(reference.substr(std::min(reference.find_first_of("0123456789"), reference.size())));
    return row ? std::optional(static_cast<long>(std::min<std::size_t>(*row, highestRow))) : std::nullopt;
}

/// The column of a reference such as "AB12", from 0.
std::optional<std::size_t> columnOf(std::string_view reference) {
    std::size_t column = 0;
    for (std::size_t i = 0;
         i < std::min<std::size_t>(reference.size(), 4) && reference[i] >= 'A' && reference[i] <= 'Z'; ++i) {
        column = column * 26 + static_cast<std::size_t>(reference[i] - 'A') + 1;
    }
    return column > 0 ? std::optional(column - 1) : std::nullopt;
}

/// A UTF-16 unit may be written like _x000D_, and an underscore that would look so as _x005F_.
void appendUnescaped(std::string_view text, std::string& into) {
    const auto unitAt = [&](std::size_t at) {
        const bool whole = at + 6 < text.size() && text.substr(at).starts_with("_x") && text[at + 6] == '_';
        return whole ? wholeNumber(text.substr(at + 2, 4), 16).value_or(0) : 0;
    };
    for (std::size_t at = text.find("_x"); at != std::string_view::npos; at = text.find("_x")) {
        into.append(text.substr(0, at));
        std::size_t code = unitAt(at);
        const bool pair = code >> 10U == 0x36 && unitAt(at + 7) >> 10U == 0x37;
        code = pair ? 0x10000 + ((code & 0x3FFU) << 10U) + (unitAt(at + 7) & 0x3FFU) : code;
        const bool escape = code > 0 && utf8proc_codepoint_valid(static_cast<utf8proc_int32_t>(code));
        std::array<utf8proc_uint8_t, 4> bytes{'_'};
        into.append(bytes.begin(),
                    bytes.begin() +
                        (escape ? utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data()) : 1));
        text.remove_prefix(at + (pair ? 14 : escape ? 7 : 1));
    }
    into.append(text);
}

/// The digits of a format such as 0000 or 00":"00, which pads ids and times of day; 0 for any other.
int paddingOf(std::string_view formatCode) {
    const bool onlyZeros = formatCode.find_first_not_of("0:\"\\") == std::string_view::npos;
    return onlyZeros
               ? static_cast<int>(std::min<std::ptrdiff_t>(std::count(formatCode.begin(), formatCode.end(), '0'), 30))
               : 0;
}

/// Gathers the runs of one string, without the phonetic guides of Japanese text.
class RichText {
public:
    void open(std::string_view name) { phonetic_ = phonetic_ || name == "rPh"; }

    void close(std::string_view name, std::string_view text, std::string& into) {
        phonetic_ = phonetic_ && name != "rPh";
        if (name == "t" && !phonetic_) {
            appendUnescaped(text, into);
        }
    }

private:
    bool phonetic_ = false;
};

struct Relation {
    std::string type;
    std::string path;
};

/// What a part refers to, by id. The empty part is the package itself.
std::map<std::string, Relation, std::less<>> relationsOf(XmlArchive& archive, const std::string& part,
                                                         const Progress& progress) {
    const std::string folder = part.substr(0, part.rfind('/') + 1);
    std::map<std::string, Relation, std::less<>> relations;
    const auto open = [&](std::string_view name, const XmlAttributes& attributes) {
        if (name == "Relationship") {
            const std::string_view type = attributes["Type"];
            const std::string target(attributes["Target"]);
            relations[std::string(attributes["Id"])] = {std::string(type.substr(type.rfind('/') + 1)),
                                                        target.starts_with('/') ? target.substr(1) : folder + target};
        }
    };
    archive.visit(folder + "_rels/" + part.substr(folder.size()) + ".rels", {open}, progress);
    return relations;
}

std::string mainPart(XmlArchive& archive, const Progress& progress) {
    if (archive.has("_rels/.rels")) {
        for (const auto& [id, relation] : relationsOf(archive, "", progress)) {
            if (relation.type == "officeDocument" && relation.path.find("workbook") != std::string::npos &&
                !relation.path.ends_with(".bin")) {
                return relation.path;
            }
        }
    }
    throw Error({}, "This is a zip archive, but not an .xlsx or .ods workbook.",
                "Unpack it, or open it in a spreadsheet and save it as .xlsx or CSV.");
}

} // namespace

/// Turns the elements of a worksheet into the cells of a Sheet.
class Workbook::CellReader {
public:
    CellReader(const Workbook& workbook, Sheet& sheet, bool trustsFormulas)
        : workbook_(workbook), sheet_(sheet), trustsFormulas_(trustsFormulas) {}

    void open(std::string_view name, const XmlAttributes& attributes) {
        if (name == "c") {
            column_ = columnOf(attributes["r"]).value_or(nextColumn_);
            nextColumn_ = column_ + 1;
            type_ = attributes["t"];
            style_ = wholeNumber(attributes["s"]).value_or(0);
            value_.clear();
            formula_.clear();
        } else if (name == "row") {
            row_ = rowOf(attributes["r"]).value_or(std::min(row_ + 1, highestRow));
            nextColumn_ = 0;
        } else if (name == "is") {
            value_.clear(); // Some programs write the text twice.
        } else if (name == "mergeCell") {
            addMerged(attributes["ref"]);
        } else {
            rich_.open(name);
        }
    }

    void close(std::string_view name, std::string_view text) {
        if (name == "v") {
            value_.clear();
            appendUnescaped(text, value_);
        } else if (name == "c") {
            addCell();
        } else if (name == "row") {
            sheet_.endRow(row_);
        } else if (name == "f") {
            formula_.assign("=").append(text);
        } else {
            rich_.close(name, text, value_);
        }
    }

    std::vector<MergedCells> merged;
    std::size_t formulas = 0;
    std::size_t formulasAtZero = 0;

private:
    /// Of a range such as "A2:B4", only the first column has a value to repeat.
    void addMerged(std::string_view range) {
        const std::string_view start = range.substr(0, range.find(':'));
        const auto column = columnOf(start);
        const auto first = rowOf(start);
        const auto last = rowOf(range.substr(start.size()));
        if (column && first && last && *last > *first) {
            merged.push_back({*first, *last, *column});
        }
    }

    void addCell() {
        // A formula that was never calculated stays a formula, so that it is reported rather than taken as empty.
        const bool uncalculated = !formula_.empty() && ((value_.empty() && type_ != "str") || !trustsFormulas_);
        formulas += formula_.empty() ? 0 : 1;
        formulasAtZero += !formula_.empty() && value_ == "0" ? 1 : 0;
        if (value_.empty() && !uncalculated) {
            return;
        }
        if (column_ < sheet_.cellsInOpenRow()) {
            throw damagedWorkbook(fmt::format("the cells of row {} are out of order", row_));
        }
        while (sheet_.cellsInOpenRow() < column_) {
            sheet_.addCell({});
        }
        if (uncalculated) {
            sheet_.addCell(formula_);
        } else if (type_ == "s") {
            sheet_.addCell(sharedString());
        } else if (type_ == "b") {
            sheet_.addCell(value_ == "0" || lowerAscii(value_) == "false" ? "FALSE" : "TRUE");
        } else if (const auto number = type_.empty() || type_ == "n" ? parseNumber(value_) : std::nullopt) {
            addNumber(*number);
        } else {
            sheet_.addCell(value_);
        }
    }

    [[nodiscard]] std::string_view sharedString() const {
        const std::vector<std::uint32_t>& ends = workbook_.sharedEnds_;
        const auto index = wholeNumber(trimmed(value_));
        if (!index || *index >= ends.size() - 1) {
            throw damagedWorkbook(fmt::format("the text of a cell in row {} is missing", row_));
        }
        return std::string_view(workbook_.shared_).substr(ends[*index], ends[*index + 1] - ends[*index]);
    }

    void addNumber(double number) {
        constexpr double lastSerial = 2'958'465;
        const bool styled = style_ < workbook_.styles_.size() && number >= 0 && number <= lastSerial;
        const Shown shown = styled ? workbook_.styles_[style_] : Shown::Number;
        if (shown == Shown::Date) {
            // The 1900 system counts a 29 February 1900, day 60, that never was.
            const double epoch = serialOf1970 - (workbook_.datesFrom1904_ ? 1462 : number < 60 ? 1 : 0);
            sheet_.addCell(isoDate(number - epoch));
        } else if (shown == Shown::Hours) {
            const long long seconds = std::llround(number * 86'400);
            sheet_.addCell(fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60));
        } else if (!value_.empty() && std::all_of(value_.begin(), value_.end(), isDigit)) {
            const int padding = style_ < workbook_.padding_.size() ? workbook_.padding_[style_] : 0;
            sheet_.addCell(fmt::format("{:0>{}}", value_, std::max(padding, 1)), true);
        } else {
            // A spreadsheet shows 15 digits, and so hides the rounding of its formulas.
            sheet_.addCell(value_.size() <= 15 ? formatExact(number) : fmt::format("{:.15g}", number), true);
        }
    }

    const Workbook& workbook_;
    Sheet& sheet_;
    bool trustsFormulas_;
    RichText rich_;
    long row_ = 0;
    std::size_t column_ = 0;
    std::size_t nextColumn_ = 0;
    std::size_t style_ = 0;
    std::string type_;
    std::string value_;
    std::string formula_;
};

Workbook::Workbook(std::string_view bytes, const Progress& progress) : archive_(bytes) {
    if (archive_.has("content.xml")) {
        openDocument_ = true;
        names_ = openDocumentSheets(archive_, progress);
        sheets_.resize(names_.size());
        return;
    }
    const std::string main = mainPart(archive_, progress);
    const auto relations = relationsOf(archive_, main, progress);
    const auto open = [&](std::string_view name, const XmlAttributes& attributes) {
        if (name == "workbookPr" && (attributes["date1904"] == "1" || attributes["date1904"] == "true")) {
            datesFrom1904_ = true;
        }
        if (name == "calcPr" && (attributes["fullCalcOnLoad"] == "1" || attributes["fullCalcOnLoad"] == "true")) {
            calculatesOnLoad_ = true;
        }
        const auto relation = name == "sheet" ? relations.find(attributes["id"]) : relations.end();
        if (relation != relations.end() && relation->second.type == "worksheet") {
            names_.emplace_back(attributes["name"]);
            sheets_.push_back({relation->second.path, attributes["state"].ends_with("idden")});
        }
    };
    archive_.visit(main, {open}, progress);
    if (sheets_.empty()) {
        throw damagedWorkbook("it has no sheet of cells");
    }
    for (const auto& [id, relation] : relations) {
        if (relation.type == "styles") {
            readStyles(relation.path, progress);
        } else if (relation.type == "sharedStrings" && archive_.has(relation.path)) {
            readSharedStrings(relation.path, progress);
        }
    }
}

Workbook::Shown Workbook::shownBy(std::string_view formatCode) {
    const std::string code = lowerAscii(formatCode);
    std::string letters;
    for (std::size_t i = 0; i < code.size(); ++i) {
        const bool elapsed = code.compare(i, 2, "[h") == 0 || code.compare(i, 3, "[m]") == 0 ||
                             code.compare(i, 4, "[mm]") == 0 || code.compare(i, 2, "[s") == 0;
        letters += elapsed ? 'h' : code[i];
        // Quoted and escaped text, colours and locales say nothing of the number.
        if (code[i] == '"' || code[i] == '[') {
            i = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
        } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
            ++i;
        }
    }
    const auto has = [&](const char* any) { return letters.find_first_of(any) != std::string::npos; };
    if (has("#?") || letters.starts_with('0') || letters.starts_with("standard")) {
        return Shown::Number;
    }
    return has("yd") ? Shown::Date : has("hs") ? Shown::Hours : has("m") ? Shown::Date : Shown::Number;
}

void Workbook::readStyles(const std::string& part, const Progress& progress) {
    std::map<std::size_t, Shown> formats;
    // The built-in formats of ECMA-376, 18.8.30, with those of East Asia.
    for (std::size_t id = 14; id <= 58; ++id) {
        const bool hours = (id >= 18 && id <= 21) || id == 32 || id == 33 || (id >= 45 && id <= 47);
        const bool date = id <= 22 || (id >= 27 && id <= 36) || id >= 50;
        formats[id] = hours ? Shown::Hours : date ? Shown::Date : Shown::Number;
    }
    std::map<std::size_t, int> paddings;
    bool inCellStyles = false;
    const auto open = [&](std::string_view name, const XmlAttributes& attributes) {
        const std::size_t id = wholeNumber(attributes["numFmtId"]).value_or(0);
        if (name == "numFmt") {
            formats[id] = shownBy(attributes["formatCode"]);
            paddings[id] = paddingOf(attributes["formatCode"]);
        } else if (name == "xf" && inCellStyles) {
            styles_.push_back(formats.contains(id) ? formats[id] : Shown::Number);
            padding_.push_back(paddings[id]);
        }
        inCellStyles = inCellStyles || name == "cellXfs";
    };
    const auto close = [&](std::string_view name, std::string_view) {
        inCellStyles = inCellStyles && name != "cellXfs";
    };
    archive_.visit(part, {open, close}, progress);
}

void Workbook::readSharedStrings(const std::string& part, const Progress& progress) {
    RichText rich;
    const auto close = [&](std::string_view name, std::string_view text) {
        rich.close(name, text, shared_);
        if (name == "si") {
            sharedEnds_.push_back(static_cast<std::uint32_t>(shared_.size()));
        }
    };
    archive_.visit(part, {[&](std::string_view name, const XmlAttributes&) { rich.open(name); }, close}, progress);
}

Sheet Workbook::read(std::size_t sheet, const Progress& progress, std::size_t enoughRows) {
    if (openDocument_) {
        return readOpenDocumentSheet(archive_, sheet, progress, enoughRows);
    }
    for (bool trustsFormulas = true;; trustsFormulas = false) {
        Sheet cells;
        CellReader reader(*this, cells, trustsFormulas);
        archive_.visit(sheets_[sheet].path,
                       {[&](std::string_view name, const XmlAttributes& attributes) { reader.open(name, attributes); },
                        [&](std::string_view name, std::string_view text) { reader.close(name, text); },
                        [&] { return cells.rowCount() >= enoughRows; }},
                       progress);
        // Libraries that write workbooks put 0 for the value of every formula.
        if (!trustsFormulas || !calculatesOnLoad_ || reader.formulas == 0 || reader.formulasAtZero < reader.formulas) {
            return reader.merged.empty() ? std::move(cells) : cells.filledDown(std::move(reader.merged), progress);
        }
    }
}

} // namespace sojourn
