#include "core/records/tables/xml_archive.hpp"

#include "core/base/limits.hpp"

#include <expat.h>
#include <fmt/core.h>
#include <zip.h>

#include "core/base/text.hpp"
#include <algorithm>
#include <filesystem>
#include <vector>

namespace sojourn {
namespace {

/// Far more than the 32,767 characters that a cell can hold.
constexpr std::size_t longestPiece = std::size_t{1} << 22U;

std::string_view localName(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

/// Some programs write the names of parts with backslashes, or refer to them by way of "./".
std::string partKey(std::string_view name) {
    std::string key = lowerAscii(name);
    std::replace(key.begin(), key.end(), '\\', '/');
    return std::filesystem::path(key).lexically_normal().relative_path().generic_string();
}

Error unpacksTooFar() {
    return {{},
            "Once unpacked, the workbook is larger than the limit of 1 GiB.",
            "Save only the sheet that is needed, as a workbook of its own or as CSV."};
}

/// Feeds Expat, and carries exceptions round its C frames.
class XmlStream {
public:
    explicit XmlStream(const XmlVisitor& visitor) : visitor_(visitor) {
        if (!parser_) {
            throw std::bad_alloc();
        }
        XML_SetUserData(parser_.get(), this);
        XML_SetElementHandler(parser_.get(), onOpen, onClose);
        XML_SetCharacterDataHandler(parser_.get(), onText);
        XML_SetStartDoctypeDeclHandler(parser_.get(), onDoctype);
    }

    void feed(const char* bytes, std::size_t count) {
        const bool parsed = XML_Parse(parser_.get(), bytes, static_cast<int>(count), count == 0) == XML_STATUS_OK;
        if (failure_) {
            std::rethrow_exception(failure_);
        }
        if (!parsed) {
            throw damagedWorkbook("a part of it is not well-formed");
        }
        if ((sinceTag_ += count) > longestPiece) {
            throw damagedWorkbook("one item in it is longer than the limit of 4 MiB");
        }
    }

private:
    template <class Work>
    static void guarded(void* data, const Work& work) {
        auto& self = *static_cast<XmlStream*>(data);
        try {
            if (!self.failure_) {
                work(self);
            }
        } catch (...) {
            self.failure_ = std::current_exception();
            XML_StopParser(self.parser_.get(), XML_FALSE);
        }
    }

    static void onOpen(void* data, const char* name, const char** attributes) {
        guarded(data, [&](XmlStream& self) {
            if (++self.depth_ > limits::nesting) {
                throw damagedWorkbook(fmt::format("it is nested deeper than the limit of {}", limits::nesting));
            }
            self.text_.clear();
            self.sinceTag_ = 0;
            self.visitor_.open(localName(name), XmlAttributes(attributes));
        });
    }

    static void onClose(void* data, const char* name) {
        guarded(data, [&](XmlStream& self) {
            --self.depth_;
            if (self.visitor_.close) {
                self.visitor_.close(localName(name), self.text_);
            }
            self.text_.clear();
        });
    }

    static void onText(void* data, const char* text, int length) {
        guarded(data, [&](XmlStream& self) {
            self.text_.append(text, static_cast<std::size_t>(length));
            if (self.visitor_.text) {
                self.visitor_.text({text, static_cast<std::size_t>(length)});
            }
        });
    }

    /// A workbook never has one, and entities declared there could expand without end.
    static void onDoctype(void* data, const char*, const char*, const char*, int) {
        guarded(data, [](XmlStream&) { throw damagedWorkbook("a part of it declares a document type"); });
    }

    const XmlVisitor& visitor_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr), XML_ParserFree};
    std::exception_ptr failure_;
    std::string text_;
    std::size_t sinceTag_ = 0;
    int depth_ = 0;
};

} // namespace

Error damagedWorkbook(std::string_view why) {
    return {{},
            fmt::format("The workbook is damaged: {}.", why),
            "Copy or download it again, or open it in a spreadsheet and save it anew."};
}

std::string_view XmlAttributes::operator[](std::string_view name) const {
    for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
        if (localName(pair[0]) == name) {
            return pair[1];
        }
    }
    return {};
}

XmlArchive::XmlArchive(std::string_view bytes) : archive_(nullptr, zip_discard) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    archive_.reset(source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (!archive_) {
        zip_source_free(source);
        throw damagedWorkbook("it cannot be unpacked, and may have been cut short");
    }
    std::uint64_t declared = 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(archive_.get(), 0); ++i) {
        zip_stat_t entry;
        if (zip_stat_index(archive_.get(), static_cast<zip_uint64_t>(i), 0, &entry) == 0) {
            if (entry.size > limits::fileBytes - declared) {
                throw unpacksTooFar();
            }
            declared += entry.size;
            entries_.emplace(partKey(entry.name), entry.index);
        }
    }
}

bool XmlArchive::has(const std::string& part) const {
    return entries_.contains(partKey(part));
}

void XmlArchive::visit(const std::string& part, const XmlVisitor& visitor, const Progress& progress) {
    zip_stat_t entry;
    const bool listed = has(part) && zip_stat_index(archive_.get(), entries_.at(partKey(part)), 0, &entry) == 0;
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        listed ? zip_fopen_index(archive_.get(), entry.index, 0) : nullptr, zip_fclose);
    if (!file) {
        throw damagedWorkbook("a part of it is missing or cannot be opened");
    }
    XmlStream stream(visitor);
    std::vector<char> block(32'768);
    for (std::uint64_t done = 0; !(visitor.satisfied && visitor.satisfied());) {
        const zip_int64_t count = zip_fread(file.get(), block.data(), block.size());
        // The declared size was checked against the limit, so nothing may unpack beyond it.
        if (count < 0 || (done += static_cast<std::uint64_t>(count)) > entry.size) {
            throw damagedWorkbook("a part of it does not unpack to what it should");
        }
        // Many sheets may name one part. A sound workbook has each part read twice at most.
        if ((unpacked_ += static_cast<std::uint64_t>(count)) > 2 * limits::fileBytes) {
            throw unpacksTooFar();
        }
        stream.feed(block.data(), static_cast<std::size_t>(count));
        if (count == 0) {
            return;
        }
        progress.report(static_cast<double>(done) / static_cast<double>(entry.size));
    }
}

} // namespace sojourn
