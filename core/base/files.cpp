#include "core/base/files.hpp"

#include "core/base/error.hpp"
#include "core/base/limits.hpp"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <random>

#if __has_include(<unistd.h>)
#include <fcntl.h>
#include <unistd.h>
#endif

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

/// The standard library cannot ask for this; elsewhere the rename alone has to serve.
bool flushToDisk([[maybe_unused]] const fs::path& path) {
#if __has_include(<unistd.h>)
    const int file = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    const bool flushed = file >= 0 && (::fsync(file) == 0 || errno == EINVAL);
    if (file >= 0) {
        ::close(file);
    }
    return flushed;
#else
    return true;
#endif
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
    const fs::path target = fs::exists(status) ? fs::canonical(path, failure) : path;
    const fs::path draft = target.parent_path() / fmt::format(".sojourn-{:08x}.part", std::random_device()());
    try {
        writeStream(draft, path, write);
        if (!flushToDisk(draft)) {
            throw unwritable(path, lastError());
        }
        if (fs::exists(status)) {
            fs::permissions(draft, status.permissions(), failure);
        }
        fs::rename(draft, target, failure);
        if (failure) {
            throw unwritable(path, failure);
        }
    } catch (...) {
        fs::remove(draft, failure);
        throw;
    }
}

void writeFile(const fs::path& path, std::string_view bytes) {
    writeFile(path, [bytes](std::ostream& out) { out << bytes; });
}

} // namespace sojourn
