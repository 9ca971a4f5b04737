#include "core/base/draft_file.hpp"

#include "core/base/files.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <chrono>
#include <random>

#if __has_include(<unistd.h>)
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#endif
#ifdef __linux__
#include <sys/xattr.h>
#endif

namespace sojourn {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view draftStart = ".sojourn-";
constexpr std::string_view draftEnd = ".part";
constexpr std::size_t draftDigits = 8;

void require(bool succeeded) {
    if (!succeeded) {
        throw std::system_error(errno == 0 ? EIO : errno, std::generic_category());
    }
}

bool isDraftName(std::string_view name) {
    return name.size() == draftStart.size() + draftDigits + draftEnd.size() && name.starts_with(draftStart) &&
           name.ends_with(draftEnd) &&
           name.substr(draftStart.size(), draftDigits).find_first_not_of("0123456789abcdef") == std::string_view::npos;
}

/// The rights of further users and groups. A draft may have had others from its folder.
void copyAccessList([[maybe_unused]] const fs::path& original, [[maybe_unused]] int draft) {
#ifdef __linux__
    constexpr const char* key = "system.posix_acl_access";
    std::string list(65536, '\0');
    if (const ssize_t size = ::getxattr(original.c_str(), key, list.data(), list.size()); size > 0) {
        ::fsetxattr(draft, key, list.data(), static_cast<std::size_t>(size), 0);
    } else {
        ::fremovexattr(draft, key);
    }
#endif
}

} // namespace

DraftFile::DraftFile(fs::path folder, [[maybe_unused]] bool replaces) : folder_(std::move(folder)) {
#if __has_include(<unistd.h>)
    const mode_t mode = replaces ? 0600 : 0666;
#ifdef O_TMPFILE
    descriptor_ = ::open(folder_.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, mode);
    if (descriptor_ >= 0) {
        path_ = fmt::format("/proc/self/fd/{}", descriptor_);
        if (::access(path_.c_str(), W_OK) == 0) {
            return;
        }
        ::close(descriptor_);
    }
#endif
    path_ = draftName(folder_);
    descriptor_ = ::open(path_.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, mode);
    require(descriptor_ >= 0);
#else
    path_ = draftName(folder_);
#endif
    named_ = true;
}

DraftFile::~DraftFile() {
#if __has_include(<unistd.h>)
    ::close(descriptor_);
#endif
    if (std::error_code ignored; named_) {
        fs::remove(path_, ignored);
    }
}

bool DraftFile::takeAccessOf(const fs::path& original) {
#if __has_include(<unistd.h>)
    struct stat old {};
    struct stat own {};
    require(::stat(original.c_str(), &old) == 0 && ::fstat(descriptor_, &own) == 0);
    const bool sameGroup = ::fchown(descriptor_, old.st_uid, old.st_gid) == 0 ||
                           ::fchown(descriptor_, own.st_uid, old.st_gid) == 0 || own.st_gid == old.st_gid;
    copyAccessList(original, descriptor_);
    ::fchmod(descriptor_, old.st_mode & 07777U); // Some file systems have no permissions to set.
    return sameGroup;
#else
    std::error_code ignored;
    fs::permissions(path_, fs::status(original).permissions(), ignored);
    return true;
#endif
}

void DraftFile::moveTo(const fs::path& target) {
#if __has_include(<unistd.h>)
    require(::fsync(descriptor_) == 0 || errno == EINVAL);
#endif
#ifdef O_TMPFILE
    if (!named_) {
        // A link cannot replace a file, so the draft has a name of its own for an instant.
        const fs::path name = draftName(folder_);
        require(::linkat(AT_FDCWD, path_.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0);
        path_ = name;
        named_ = true;
    }
#endif
    fs::rename(path_, target);
    named_ = false;
    flushToDisk(folder_);
}

fs::path draftName(const fs::path& folder) {
    return folder / fmt::format("{}{:0{}x}{}", draftStart, std::random_device()(), draftDigits, draftEnd);
}

void removeOldDrafts(const fs::path& folder) {
    const auto longAgo = fs::file_time_type::clock::now() - std::chrono::minutes(10);
    std::error_code failure;
    for (fs::directory_iterator entry(folder, failure); !failure && entry != fs::directory_iterator();
         entry.increment(failure)) {
        std::error_code ignored;
        if (isDraftName(pathText(entry->path().filename())) && entry->is_regular_file(ignored) &&
            entry->last_write_time(ignored) < longAgo) {
            fs::remove(entry->path(), ignored);
        }
    }
}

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

} // namespace sojourn
