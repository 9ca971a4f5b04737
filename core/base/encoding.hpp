#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace sojourn {

/// The offset of the first byte that is not part of valid UTF-8, if there is one.
std::optional<std::size_t> firstInvalidUtf8(std::string_view bytes);

/// The iconv name of the encoding, if the bytes show it: by a byte-order mark, or by the zeros of UTF-16.
std::optional<std::string> markedEncoding(std::string_view bytes);

/// The text in UTF-8, without a byte-order mark. Throws an Error with the line if the bytes are not in `encoding`.
std::string toUtf8(std::string bytes, const std::string& encoding);

/// The line, from 1, on which `offset` lies.
long lineAt(std::string_view text, std::size_t offset);

} // namespace sojourn
