#pragma once

#include "core/base/error.hpp"
#include "core/base/progress.hpp"

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string_view>

struct zip;

namespace sojourn {

/// Names are given without their namespace prefix.
class XmlAttributes {
public:
    explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}
    /// Empty if absent.
    std::string_view operator[](std::string_view name) const;

private:
    const char** pairs_;
};

/// What to do with a document as it streams past. Only `open` is required.
struct XmlVisitor {
    std::function<void(std::string_view name, const XmlAttributes&)> open;
    /// Gets the text since the last tag.
    std::function<void(std::string_view name, std::string_view text)> close;
    /// True once the rest is not needed.
    std::function<bool()> satisfied;
    /// Gets all text as it comes, for elements that mix it with others.
    std::function<void(std::string_view text)> text;
};

/// A zip of XML documents, unpacked a block at a time and never past the limit of a file.
class XmlArchive {
public:
    /// The bytes must outlive the archive.
    explicit XmlArchive(std::string_view bytes);

    [[nodiscard]] bool has(const std::string& part) const;
    void visit(const std::string& part, const XmlVisitor& visitor, const Progress& progress);

private:
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    /// The entries by their names, in lower case and with forward slashes.
    std::map<std::string, std::uint64_t> entries_;
    std::uint64_t unpacked_ = 0;
};

inline bool isZip(std::string_view bytes) {
    return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

Error damagedWorkbook(std::string_view why);

} // namespace sojourn
