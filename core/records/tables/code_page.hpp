#pragma once

#include "core/records/tables/sheet.hpp"

namespace sojourn {

/// The code pages of Windows, the commonest first.
inline constexpr std::array<std::string_view, 14> windowsCodePages{
    "Windows-1252", "Windows-1250", "Windows-1251", "Windows-1253", "Windows-1254", "Windows-1255", "Windows-1256",
    "Windows-1257", "Windows-1258", "Windows-874",  "CP932",        "GB18030",      "CP949",        "Big5"};

/// For text that is not valid UTF-8, unless only a few stray bytes make it so: that gives "UTF-8".
/// A code page in which expected names appear wins. Otherwise it is
/// Windows-1252, unless the bytes are impossible there or look like another script.
std::string likelyCodePage(std::string_view bytes, const Expected& expected);

} // namespace sojourn
