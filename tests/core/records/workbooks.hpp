#pragma once

#include <map>
#include <string>
#include <vector>

namespace sojourn::test {

/// The parts of a zip archive, by name.
using Parts = std::map<std::string, std::string>;
std::string zipped(const Parts& parts, bool compressed = true);

struct WorkbookSheet {
    std::string name;
    /// The XML within sheetData.
    std::string rows;
    bool hidden = false;
    /// Such as "A2:A4".
    std::vector<std::string> merged;
};

/// Style 1 is a built-in date, 2 a custom date with a time, 3 a number with a unit in quotes, and 4 elapsed hours.
Parts workbookParts(const std::vector<WorkbookSheet>& sheets, const std::vector<std::string>& sharedStrings = {},
                    bool datesFrom1904 = false);
std::string inlineCell(const std::string& text);
/// The bytes of a workbook with these lines of cells between commas.
std::string mergedWorkbook(const std::string& cells, std::vector<std::string> merged);
std::string numberCell(double number, int style = 0);

} // namespace sojourn::test
