#include "core/base/files.hpp"
#include "core/base/limits.hpp"
#include "core/base/numbers.hpp"
#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/base/units.hpp"
#include "tests/core/checks.hpp"

#include <algorithm>
#include <fstream>

namespace sojourn::test {
namespace {

struct InGerman {
    InGerman() { setNumberLocale({",", "."}); }
    InGerman(const InGerman&) = delete;
    InGerman& operator=(const InGerman&) = delete;
    ~InGerman() { setNumberLocale({}); }
};

} // namespace

TEST(Numbers, AreWrittenForPeople) {
    EXPECT_EQ(formatNumber(10.81465), "10.81");
    EXPECT_EQ(formatNumber(1234567.8), "1,234,568");
    EXPECT_EQ(formatNumber(-999.96), "-1,000");
    EXPECT_EQ(formatNumber(3.8399e-42, 3), "3.84e-42");
    EXPECT_EQ(formatFigure(40), "40.00");
    EXPECT_EQ(formatPercentNumber(0.9999987), "99.99987");
    EXPECT_EQ(formatNumber(undefined), "–");
    const InGerman german;
    EXPECT_EQ(formatNumber(12345.678, 7), "12.345,68");
}

TEST(Numbers, AreReadAsPeopleTypeThem) {
    EXPECT_EQ(parseTypedNumber(" 5 % "), 0.05);
    EXPECT_EQ(parseTypedNumber("1,250.5"), 1250.5);
    EXPECT_EQ(parseTypedNumber("12\u00A0000"), 12000);
    EXPECT_EQ(parseTypedNumber("1,5"), std::nullopt);
    EXPECT_EQ(parseTypedNumber("inf"), std::nullopt);
    const InGerman german;
    EXPECT_EQ(parseTypedNumber("1,5"), 1.5);
    EXPECT_EQ(parseTypedNumber("1.47"), 1.47);
    EXPECT_EQ(parseTypedNumber("0.125"), 0.125);
    EXPECT_EQ(parseTypedNumber("1.250,5"), 1250.5);
    EXPECT_TRUE(refuses([] { parseTypedNumber("1.500"); }, {"1500", "1,500"}));
}

TEST(Units, FollowTheCalendar) {
    EXPECT_TRUE(close(Calendar().factor(TimeUnit::Year, TimeUnit::Week), 365.0 / 7));
    EXPECT_TRUE(close(Calendar{360, 52}.factor(TimeUnit::Week, TimeUnit::Day), 360.0 / 52));
    EXPECT_EQ(formatNaturalTime(0.25, TimeUnit::Year, {365, 52}), "13 weeks");
    EXPECT_EQ(formatNaturalTime(1 / 1.47, TimeUnit::Year, {}), "8.2 months");
}

TEST(Text, SuggestsTheNearestName) {
    const std::vector<std::string> names{"Normal", "Minor, unseen", "Failed"};
    EXPECT_EQ(nearest("Minr", names), "Minor, unseen");
    EXPECT_EQ(nearest("fialed", names), "Failed");
    EXPECT_EQ(unusedName("Failed", names), "Failed 2");
}

TEST(Text, OffersNoNameThatIsUnlikeTheWord) {
    const std::vector<std::string> names{"wear_1", "repair_cost", "Poor"};
    for (const char* word : {"h", "", "banana", "Good", "变压器"}) {
        EXPECT_EQ(didYouMean(word, names), R"(The choices are "wear_1", "repair_cost" and "Poor".)") << word;
    }
    EXPECT_EQ(nearest("wear1", names), "wear_1");
    EXPECT_EQ(nearest("cost", names), "repair_cost");
    EXPECT_EQ(nearest("very poor", names), "Poor");
}

TEST(Files, AFailedWriteLeavesTheOldFileAndNothingElse) {
    const Scratch scratch;
    const std::string file = scratch.file("kept", "old");
    const auto interrupted = [](std::ostream& out) {
        out << std::string(100'000, 'x');
        throw Cancelled();
    };
    EXPECT_THROW(writeFile(file, interrupted), Cancelled);
    EXPECT_EQ(readFile(file), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.folder()), {}), 1);
    EXPECT_TRUE(refuses([&] { writeFile(scratch.path("absent/file"), "x"); }, {"absent/file", "cannot be written"}));
    EXPECT_TRUE(refuses([&] { writeFile(scratch.folder(), "x"); }, {"cannot be written"}));
}

TEST(Files, WritingFollowsALink) {
    const Scratch scratch;
    const std::string target = scratch.file("target", "old");
    std::filesystem::create_symlink(target, scratch.path("link"));
    writeFile(scratch.path("link"), "new");
    EXPECT_EQ(readFile(target), "new");
}

TEST(Files, OneOverTheLimitIsRefusedUnread) {
    const Scratch scratch;
    const std::string file = scratch.file("huge", "");
    std::filesystem::resize_file(file, limits::fileBytes + 1);
    EXPECT_TRUE(refuses([&] { readFile(file); }, {"limit", "1 GiB"}));
}

TEST(ParallelLoops, DoEachItemOnceAndPassOnAFailure) {
    std::vector<int> done(1000);
    parallelFor(done.size(), 7, {}, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            ++done[i];
        }
    });
    EXPECT_EQ(done, std::vector<int>(1000, 1));
    EXPECT_TRUE(refuses(
        [] { parallelFor(100, 1, {}, [](std::size_t, std::size_t) { throw Error({}, "Broken.", "Mend it."); }); },
        {"Broken"}));
    const Progress progress = Progress::watched();
    EXPECT_THROW(parallelFor(100, 1, progress, [&](std::size_t, std::size_t) { progress.cancel(); }), Cancelled);
}

} // namespace sojourn::test
