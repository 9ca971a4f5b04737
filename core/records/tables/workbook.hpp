#pragma once

#include "core/records/tables/sheet.hpp"
#include "core/records/tables/xml_archive.hpp"

#include <limits>

namespace sojourn {

/// An .xlsx or .ods file. Every member throws an Error if it is damaged or past a limit.
class Workbook {
public:
    /// The bytes must outlive the workbook.
    Workbook(std::string_view bytes, const Progress& progress);

    /// Of the sheets that hold cells; there is at least one.
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
    [[nodiscard]] bool isHidden(std::size_t sheet) const { return sheets_[sheet].hidden; }
    /// A formula gives its saved value, and merged cells are filled down. Reading stops soon after `enoughRows`.
    Sheet read(std::size_t sheet, const Progress& progress,
               std::size_t enoughRows = std::numeric_limits<std::size_t>::max());

private:
    /// What a number's format makes of it.
    enum class Shown : char { Number, Date, Hours };
    struct SheetPart {
        std::string path;
        bool hidden = false;
    };
    class CellReader;

    void readStyles(const std::string& part, const Progress& progress);
    void readSharedStrings(const std::string& part, const Progress& progress);
    static Shown shownBy(std::string_view formatCode);

    XmlArchive archive_;
    std::vector<std::string> names_;
    std::vector<SheetPart> sheets_;
    std::vector<Shown> styles_;
    /// For each style, the digits to which it pads a whole number with zeros.
    std::vector<int> padding_;
    /// All the shared strings end to end, and where each ends.
    std::string shared_;
    std::vector<std::uint32_t> sharedEnds_{0};
    bool datesFrom1904_ = false;
    /// It asks to be calculated when opened, so the saved values of its formulas may be placeholders.
    bool calculatesOnLoad_ = false;
    bool openDocument_ = false;
};

} // namespace sojourn
