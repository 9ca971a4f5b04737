#include "core/project/file/other_files.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"

#include <algorithm>

namespace sojourn {
namespace {

bool isWorkbook(std::string_view bytes) {
    return bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0");
}

/// The ASCII in the start of the bytes, which is then the same in UTF-16 as in any code page.
std::string asciiOfStart(std::string_view bytes) {
    std::string start(bytes.substr(0, 16'384));
    std::erase_if(start, [](char c) { return c == '\0' || static_cast<unsigned char>(c) >= 0x80; });
    std::replace(start.begin(), start.end(), '\r', '\n');
    return start;
}

bool isTable(std::string_view bytes) {
    const std::string start = asciiOfStart(bytes);
    const bool binary = std::any_of(start.begin(), start.end(), [](char c) { return c < '\t'; });
    if (binary || trimmed(start).find_first_of("{[<%") == 0 || start.find("\"format\":") != std::string::npos) {
        return false;
    }
    std::vector<std::string> lines = split(start, '\n');
    std::erase_if(lines, [](const std::string& line) { return trimmed(line).empty(); });
    const auto rows = std::count_if(lines.begin(), lines.end(), [](const std::string& line) {
        return line.find_first_of(",;\t|") != std::string::npos || parseNumber(line);
    });
    return rows >= 2 && 2 * rows > std::ssize(lines);
}

} // namespace

bool looksLikeRecords(std::string_view bytes) {
    return isWorkbook(bytes) || isTable(bytes);
}

Error notAProject(std::string_view bytes) {
    if (looksLikeRecords(bytes)) {
        return {{},
                isWorkbook(bytes) ? "This is not a Sojourn project: it looks like a workbook of records."
                                  : "This is not a Sojourn project: it looks like a table of records.",
                "Read it as records and fit a model to them, which makes a project."};
    }
    return {Place::line(1), trimmed(bytes).empty() ? "The file is empty." : "This is not a Sojourn project.",
            "Choose a project that Sojourn has saved, whose name ends in .sojourn."};
}

} // namespace sojourn
