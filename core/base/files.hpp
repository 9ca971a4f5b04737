#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>

namespace sojourn {

/// Paths are UTF-8 text in messages and arguments on every system.
std::filesystem::path pathFromText(std::string_view utf8);
std::string pathText(const std::filesystem::path& path);

/// The bytes of a file or pipe. Throws an Error if it cannot be read or is over the size limit.
std::string readFile(const std::filesystem::path& path);

/// Writes beside the file, flushes to the disk and renames, so that the file is either whole or as
/// it was, whatever `write` throws. Follows a link and keeps the permissions. Throws an Error.
void writeFile(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);
void writeFile(const std::filesystem::path& path, std::string_view bytes);

} // namespace sojourn
