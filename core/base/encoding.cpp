#include "core/base/encoding.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <boost/locale/utf.hpp>
#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

namespace sojourn {
namespace {

using namespace std::string_view_literals;

Error notInEncoding(std::string_view textBefore, const std::string& encoding) {
    return {Place::line(lineAt(textBefore, textBefore.size())),
            fmt::format("The text here is not in the {} encoding.", encoding), "Save the file again as UTF-8."};
}

std::string converted(std::string& bytes, const std::string& encoding) {
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        throw Error({}, fmt::format("{} is not a known encoding.", inQuotes(encoding)),
                    "Give a name such as UTF-8, UTF-16LE or Windows-1252.");
    }
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
    std::string text;
    std::array<char, 65536> block{};
    char* in = bytes.data();
    std::size_t inLeft = bytes.size();
    for (bool flushed = false; !flushed;) {
        // The last call, without input, releases a letter held back in case an accent follows.
        flushed = inLeft == 0;
        char* out = block.data();
        std::size_t outLeft = block.size();
        const std::size_t done = iconv(converter.get(), flushed ? nullptr : &in, &inLeft, &out, &outLeft);
        const bool failed = done == static_cast<std::size_t>(-1) && errno != E2BIG;
        text.append(block.data(), block.size() - outLeft);
        if (failed) {
            throw notInEncoding(text, encoding);
        }
    }
    return text;
}

} // namespace

std::optional<std::size_t> firstInvalidUtf8(std::string_view bytes) {
    namespace utf = boost::locale::utf;
    const char* const end = bytes.data() + bytes.size();
    for (const char* at = bytes.data(); at != end;) {
        if (static_cast<unsigned char>(*at) < 0x80) {
            ++at;
            continue;
        }
        const char* const start = at;
        const utf::code_point code = utf::utf_traits<char>::decode(at, end);
        if (code == utf::illegal || code == utf::incomplete) {
            return static_cast<std::size_t>(start - bytes.data());
        }
    }
    return std::nullopt;
}

std::optional<std::string> markedEncoding(std::string_view bytes) {
    for (const auto& [mark, name] : {std::pair{"\xEF\xBB\xBF"sv, "UTF-8"},
                                     {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                     {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                     {"\xFF\xFE"sv, "UTF-16LE"},
                                     {"\xFE\xFF"sv, "UTF-16BE"}}) {
        if (bytes.starts_with(mark)) {
            return name;
        }
    }
    const std::string_view start = bytes.substr(0, 4096);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < start.size(); ++i) {
        zeros.at(i % 2) += start[i] == '\0' ? 1 : 0;
    }
    if (zeros[1] > start.size() / 16 && zeros[0] * 8 < zeros[1]) {
        return "UTF-16LE";
    }
    if (zeros[0] > start.size() / 16 && zeros[1] * 8 < zeros[0]) {
        return "UTF-16BE";
    }
    return std::nullopt;
}

std::string toUtf8(std::string bytes, const std::string& encoding) {
    if (encoding != "UTF-8") {
        bytes = converted(bytes, encoding);
    } else if (const auto invalid = firstInvalidUtf8(bytes)) {
        throw notInEncoding(std::string_view(bytes).substr(0, *invalid), encoding);
    }
    while (bytes.starts_with("\xEF\xBB\xBF")) {
        bytes.erase(0, 3);
    }
    return bytes;
}

long lineAt(std::string_view text, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    return 1 + std::max(std::count(before.begin(), before.end(), '\n'), std::count(before.begin(), before.end(), '\r'));
}

} // namespace sojourn
