#include "core/base/files.hpp"

#include "core/base/draft_file.hpp"
#include "core/base/error.hpp"
#include "core/base/limits.hpp"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <fstream>

namespace sojourn {
namespace {

namespace fs = std::filesystem;

std::error_code lastError() {
    return {errno == 0 ? EIO : errno, std::generic_category()};
}

Error unreadable(const fs::path& path, const std::error_code& why) {
    return {Place::inFile(pathText(path)), fmt::format("The file cannot be read: {}.", why.message()),
            "Check its name, and that you may read it."};
}

Error unwritable(const fs::path& path, const std::error_code& why) {
    return {Place::inFile(pathText(path)), fmt::format("The file cannot be written: {}.", why.message()),
            "Choose a folder that exists and has room, and a file that you may change."};
}

Error tooLarge(const fs::path& path) {
    return {Place::inFile(pathText(path)), "The file is larger than the limit of 1 GiB.",
            "Split it, or remove what is not needed."};
}

void writeStream(const fs::path& path, const fs::path& shownAs, const std::function<void(std::ostream&)>& write) {
    errno = 0;
    std::ofstream out(path, std::ios::binary);
    if (out) {
        write(out);
        out.close();
    }
    if (!out) {
        throw unwritable(shownAs, lastError());
    }
}

bool overwrite(const fs::path& path, std::string_view bytes) {
    errno = 0;
    std::fstream file(path, std::ios::binary | std::ios::in | std::ios::out);
    file << bytes;
    file.close();
    std::error_code failure;
    if (file) {
        fs::resize_file(path, bytes.size(), failure);
    }
    return file && !failure && flushToDisk(path);
}

/// Gives the file itself the draft's content, which alone keeps its other names. The draft stands in under this
/// name meanwhile, so that the name never leads to half a file.
void replaceContent(const fs::path& target, DraftFile& draft) {
    const std::string before = readFile(target);
    const std::string after = readFile(draft.path());
    const fs::path aside = draftName(target.parent_path());
    std::error_code ignored;
    fs::last_write_time(target, fs::file_time_type::clock::now(), ignored); // Or it would pass for an old draft.
    fs::create_hard_link(target, aside);
    try {
        draft.moveTo(target);
        const bool written = overwrite(aside, after);
        const std::error_code why = lastError();
        if (!written && !overwrite(aside, before)) {
            throw Error(
                Place::inFile(pathText(target)),
                fmt::format("The file was written, but its other names now lead to a damaged one: {}.", why.message()),
                "Check the disk, and link them to this file again.");
        }
        fs::rename(aside, target);
        if (!written) {
            throw std::system_error(why);
        }
    } catch (...) {
        fs::remove(aside, ignored);
        throw;
    }
}

} // namespace

fs::path pathFromText(std::string_view utf8) {
    return {std::u8string(utf8.begin(), utf8.end())};
}

std::string pathText(const fs::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

std::string readFile(const fs::path& path) {
    std::error_code failure;
    if (fs::is_directory(path, failure)) {
        throw unreadable(path, std::make_error_code(std::errc::is_a_directory));
    }
    std::string bytes;
    if (const auto size = fs::file_size(path, failure); !failure) {
        if (size > limits::fileBytes) {
            throw tooLarge(path);
        }
        bytes.reserve(size);
    }
    errno = 0;
    std::ifstream in(path, std::ios::binary);
    std::array<char, 65536> block{};
    while (in.read(block.data(), block.size()), in.gcount() > 0) {
        if (bytes.size() + static_cast<std::size_t>(in.gcount()) > limits::fileBytes) {
            throw tooLarge(path);
        }
        bytes.append(block.data(), static_cast<std::size_t>(in.gcount()));
    }
    if (!in.eof()) {
        throw unreadable(path, lastError());
    }
    return bytes;
}

void writeFile(const fs::path& path, const std::function<void(std::ostream&)>& write) {
    std::error_code failure;
    const fs::file_status status = fs::status(path, failure);
    if (fs::exists(status) && !fs::is_regular_file(status)) {
        writeStream(path, path, write); // A device or pipe must not be replaced.
        return;
    }
    if (fs::exists(status) && !std::ofstream(path, std::ios::app)) {
        throw unwritable(path, lastError()); // A rename would override the file's protection.
    }
    try {
        const bool replaces = fs::exists(status);
        const fs::path target = replaces ? fs::canonical(path) : fs::absolute(path);
        removeOldDrafts(target.parent_path());
        DraftFile draft(target.parent_path(), replaces);
        writeStream(draft.path(), path, write);
        if (replaces && (!draft.takeAccessOf(target) || fs::hard_link_count(target) > 1)) {
            replaceContent(target, draft);
        } else {
            draft.moveTo(target);
        }
    } catch (const std::system_error& error) {
        throw unwritable(path, error.code());
    }
}

void writeFile(const fs::path& path, std::string_view bytes) {
    writeFile(path, [bytes](std::ostream& out) { out << bytes; });
}

} // namespace sojourn
