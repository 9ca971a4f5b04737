#include "core/base/files.hpp"
#include "core/base/progress.hpp"
#include "tests/core/checks.hpp"

#include <csignal>
#include <set>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace sojourn::test {
namespace {

namespace fs = std::filesystem;
using Names = std::set<std::string>;

Names namesIn(const Scratch& scratch) {
    Names names;
    for (const auto& entry : fs::directory_iterator(scratch.folder())) {
        names.insert(entry.path().filename());
    }
    return names;
}

struct stat statusOf(const std::string& path) {
    struct stat status {};
    ::stat(path.c_str(), &status);
    return status;
}

} // namespace

TEST(Saving, KeepsHardLinks) {
    const Scratch scratch;
    const std::string file = scratch.file("one", "what was there");
    fs::create_hard_link(file, scratch.path("two"));
    for (const char* text : {"short", "longer than what was there"}) {
        writeFile(file, text);
        EXPECT_EQ(readFile(scratch.path("two")), text);
        EXPECT_TRUE(fs::equivalent(file, scratch.path("two")));
        EXPECT_EQ(namesIn(scratch), (Names{"one", "two"}));
    }
}

TEST(Saving, AFailureLeavesALinkedFileAsItWas) {
    const Scratch scratch;
    const std::string file = scratch.file("one", "old");
    fs::create_hard_link(file, scratch.path("two"));
    const auto interrupted = [](std::ostream& out) {
        out << "half" << std::flush;
        throw Cancelled();
    };
    EXPECT_THROW(writeFile(file, interrupted), Cancelled);
    EXPECT_EQ(readFile(scratch.path("two")), "old");
    EXPECT_TRUE(fs::equivalent(file, scratch.path("two")));
}

TEST(Saving, KeepsPermissionsAndGivesANewFileTheUsualOnes) {
    const Scratch scratch;
    const std::string file = scratch.file("shared", "old");
    ::chmod(file.c_str(), 0664);
    const mode_t mask = ::umask(027);
    writeFile(file, "new");
    writeFile(scratch.path("fresh"), "new");
    ::umask(mask);
    EXPECT_EQ(statusOf(file).st_mode & 0777U, 0664U);
    EXPECT_EQ(statusOf(scratch.path("fresh")).st_mode & 0777U, 0640U);
}

TEST(Saving, KeepsTheOwnerAndGroup) {
    const Scratch scratch;
    const std::string file = scratch.file("shared", "old");
    if (::chown(file.c_str(), 1234, 5678) != 0) {
        GTEST_SKIP() << "This user cannot give a file away.";
    }
    writeFile(file, "new");
    EXPECT_EQ(statusOf(file).st_uid, 1234U);
    EXPECT_EQ(statusOf(file).st_gid, 5678U);
}

#ifdef O_TMPFILE
TEST(SavingDeathTest, AKilledSaveLeavesNothing) {
    const Scratch scratch;
    const int unnamed = ::open(scratch.folder().c_str(), O_TMPFILE | O_RDWR, 0600);
    if (unnamed < 0) {
        GTEST_SKIP() << "This file system has no files without names.";
    }
    ::close(unnamed);
    const std::string file = scratch.file("kept", "old");
    const auto killed = [](std::ostream& out) {
        out << "half" << std::flush;
        std::raise(SIGKILL);
    };
    EXPECT_EXIT(writeFile(file, killed), testing::KilledBySignal(SIGKILL), "");
    EXPECT_EQ(readFile(file), "old");
    EXPECT_EQ(namesIn(scratch), Names{"kept"});
}
#endif

TEST(Saving, ClearsOnlyItsOwnOldLeftovers) {
    const Scratch scratch;
    for (const char* name : {".sojourn-0123abcd.part", ".sojourn-my-notes.part", "film.part"}) {
        fs::last_write_time(scratch.file(name, "x"), fs::file_time_type::clock::now() - std::chrono::hours(1));
    }
    writeFile(scratch.file(".sojourn-89abcdef.part", "running"), "still running");
    EXPECT_EQ(namesIn(scratch), (Names{".sojourn-89abcdef.part", ".sojourn-my-notes.part", "film.part"}));
}

} // namespace sojourn::test
