#pragma once

#include <filesystem>

/// All that saving needs from the operating system. Where a call is missing, the standard library has to serve.
namespace sojourn {

/// A file that is written in a folder, and then takes another's place there. Where the system allows, it has no name
/// until then, so that nothing is left of it if the program is killed. It throws std::system_error.
class DraftFile {
public:
    /// One that `replaces` a file is for its owner's eyes only, until it takes that file's permissions.
    DraftFile(std::filesystem::path folder, bool replaces);
    DraftFile(const DraftFile&) = delete;
    DraftFile& operator=(const DraftFile&) = delete;
    /// Removes it, unless it has been moved.
    ~DraftFile();

    /// Where to open it for writing.
    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    /// Takes the permissions, and the group and owner where that is allowed. False if the group could not be taken.
    bool takeAccessOf(const std::filesystem::path& original);
    /// Flushes it to the disk and renames it, in one step for any reader.
    void moveTo(const std::filesystem::path& target);

private:
    std::filesystem::path folder_;
    std::filesystem::path path_;
    int descriptor_ = -1;
    bool named_ = false;
};

/// An unused name in the folder, of the kind that `removeOldDrafts` knows.
std::filesystem::path draftName(const std::filesystem::path& folder);
/// Clears away what saves that were killed have left. One that may still be running is left alone.
void removeOldDrafts(const std::filesystem::path& folder);
bool flushToDisk(const std::filesystem::path& path);

} // namespace sojourn
