#include "core/project/file/file.hpp"
#include "core/project/settings/records/fit_source.hpp"
#include "tests/core/checks.hpp"

namespace sojourn::test {
namespace {

std::string checksumOf(const RecordsSettings& records) {
    Project project;
    keepFittedRecords(project, records);
    return project.sections.get<FitSource>().records;
}

std::string textKeeping(std::string bytes) {
    Project project;
    project.sections.edit<RecordsSettings>([&](RecordsSettings& records) { records.setContent(bytes); });
    return projectText(project);
}

std::string keptIn(std::string text) {
    return std::string(parseProject(std::move(text)).project.sections.get<RecordsSettings>().content());
}

std::string decoded(const std::string& coded) {
    return keptIn(R"({"format": 1, "time_unit": "year", "model": {}, "records": {"base64": [")" + coded + R"("]}})");
}

// Saved projects hold these checksums, so they are the first release's. cbf43926 is CRC-32's published check value.
TEST(KeptRecords, TheChecksumIsThatOfFormatOne) {
    RecordsSettings records{.file = "a.csv"};
    records.setContent("123456789");
    EXPECT_EQ(checksumOf(records), "cbf43926-5cba2bb6");
    records.file = "renamed.csv";
    EXPECT_EQ(checksumOf(records), "cbf43926-5cba2bb6");

    records.kind = RecordKind::Averages;
    records.commonRate = true;
    records.reading = {"S", "UTF-8", Separator::Tab, 2, DecimalMark::Comma, DateOrder::DayFirst, {"?"}};
    records.choices = {RecordLayout::Pairs,
                       "i",
                       "t",
                       "s",
                       TimeUnit::Day,
                       {"A", "B"},
                       {1.5},
                       true,
                       "b",
                       {"c"},
                       "e",
                       "n",
                       0.25,
                       30,
                       2,
                       3,
                       200};
    EXPECT_EQ(checksumOf(records), "cbf43926-41010e43");
}

TEST(KeptRecords, Base64IsThatOfRfc4648) {
    EXPECT_EQ(decoded("Zm9vYg=="), "foob");
    EXPECT_EQ(decoded("Zm9vYmE="), "fooba");
    EXPECT_EQ(decoded("Zm9vYmFy"), "foobar");
    EXPECT_TRUE(mentions(textKeeping("\xff"), {R"("/w==")"}));
    EXPECT_TRUE(mentions(textKeeping("\xfb\xff"), {R"("+/8=")"}));
    EXPECT_TRUE(mentions(textKeeping(std::string(3, '\0')), {R"("AAAA")"}));
}

TEST(KeptRecords, AnyBytesComeBackWhole) {
    Random random(1, 0);
    // A line of the file holds 768 bytes.
    for (const std::size_t size : {1, 2, 3, 4, 5, 767, 768, 769, 770, 1536, 2000}) {
        std::string bytes(1, '\0');
        while (bytes.size() < size) {
            bytes.push_back(static_cast<char>(random()));
        }
        EXPECT_EQ(keptIn(textKeeping(bytes)), bytes) << size;
    }
}

TEST(KeptRecords, DamagedBase64IsRefused) {
    for (const char* coded : {"Zm9vY", "Zm9vYg=", "Zm9v!mFy", "Zm9 vYmF", "Zg==Zm9v", "=m9v", "Zm9vYé="}) {
        EXPECT_TRUE(refuses([&] { decoded(coded); }, {"base64", "damaged"})) << coded;
    }
}

} // namespace
} // namespace sojourn::test
