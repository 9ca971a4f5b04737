#include "core/base/text.hpp"
#include "core/records/tables/sheet.hpp"
#include "tests/app/run_command.hpp"
#include "tests/core/records/workbooks.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <xlsxwriter.h>

#include <chrono>
#include <cmath>

namespace sojourn::test {
namespace {

constexpr std::array grades{"Très bon", "Usé", "Cassé"};

struct Record {
    int pole;
    /// From 1970-01-01.
    int day;
    std::size_t grade;

    [[nodiscard]] std::string id() const { return fmt::format("P{}", pole); }
    /// `form` gets the year, month, day and the month's name.
    [[nodiscard]] std::string date(std::string_view form) const {
        constexpr std::array months{"Jan",  "Feb", "Mar",  "Apr", "May", "June",
                                    "July", "Aug", "Sept", "Oct", "Nov", "Dec"};
        const std::chrono::year_month_day date = std::chrono::sys_days(std::chrono::days(day));
        const auto month = static_cast<unsigned>(date.month());
        return fmt::format(fmt::runtime(form), static_cast<int>(date.year()), month, static_cast<unsigned>(date.day()),
                           months.at(month - 1));
    }
};

/// Poles that stay ten years in each grade on average, inspected at irregular dates.
std::vector<Record> records() {
    std::vector<Record> all;
    for (int pole = 0; pole < 40; ++pole) {
        Random random(5, static_cast<std::uint64_t>(pole));
        const double worn = -3652.5 * std::log(random.uniform());
        const double failed = worn - 3652.5 * std::log(random.uniform());
        for (int day = 0; day < 8000; day += 500 + static_cast<int>(2000 * random.uniform())) {
            all.push_back({pole, day + 11 * pole, day < worn ? 0U : day < failed ? 1U : 2U});
        }
    }
    return all;
}

std::string written(std::string text, const std::function<std::string(const Record&)>& line) {
    for (const Record& record : records()) {
        text += line(record);
    }
    return text;
}

std::string delimited(std::string_view gap, std::string_view dateForm, std::string_view end) {
    return written(fmt::format("Pole{0}When{0}État{1}", gap, end), [&](const Record& record) {
        return fmt::format("{1}{0}{2}{0}{3}{4}", gap, record.id(), record.date(dateForm), grades.at(record.grade), end);
    });
}

std::string encoded(std::string text, const char* encoding) {
    std::string bytes(4 * text.size() + 4, '\0');
    char* in = text.data();
    char* out = bytes.data();
    std::size_t inLeft = text.size();
    std::size_t outLeft = bytes.size();
    iconv_t converter = iconv_open(encoding, "UTF-8");
    iconv(converter, &in, &inLeft, &out, &outLeft);
    iconv_close(converter);
    return bytes.substr(0, bytes.size() - outLeft);
}

constexpr std::string_view iso = "{0}-{1:02}-{2:02}";

class RecordForms : public testing::Test {
protected:
    /// The log-likelihood, the two rates and the number of pairs.
    std::vector<double> fitOf(const std::string& bytes, std::vector<std::string> options = {}) {
        return fitOfFile(scratch.file("records", bytes), std::move(options));
    }

    static std::vector<double> fitOfFile(const std::string& path, std::vector<std::string> options = {}) {
        options.insert(options.begin(), {"fit", "inspections", path, "--id", "Pole", "--time", "When", "--state",
                                         "État", "--states", "Très bon,Usé,Cassé", "--model", "per-state"});
        const JsonAnswer answer(options);
        return {answer.number("/log_likelihood"), answer.number("/parameters/Très bon>Usé/estimate"),
                answer.number("/parameters/Usé>Cassé/estimate"), answer.number("/pairs")};
    }

    Scratch scratch;
    const std::vector<double> plain = fitOf(delimited(",", iso, "\n"));
};

} // namespace

TEST_F(RecordForms, ThePlainFormGivesTheRatesThatWereSimulated) {
    EXPECT_NEAR(plain[1], 0.1, 0.04);
    EXPECT_NEAR(plain[2], 0.1, 0.04);
    EXPECT_EQ(plain[3], records().size() - 40);
}

TEST_F(RecordForms, EncodingsSeparatorsAndLineEnds) {
    for (const char* encoding :
         {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "Windows-1252", "Windows-1258", "Macintosh"}) {
        EXPECT_TRUE(close(fitOf(encoded(delimited(";", iso, "\r\n"), encoding)), plain)) << encoding;
    }
    EXPECT_TRUE(close(fitOf("\uFEFF" + delimited("\t", iso, "\r")), plain));
    EXPECT_TRUE(close(fitOf(delimited(" | ", iso, "\n")), plain));
}

TEST_F(RecordForms, Dates) {
    for (const char* form : {"{2:02}/{1:02}/{0}", "{1}/{2}/{0}", "{2}.{1}.{0} 08:30", "{2} {3} {0}",
                             "\"{3} {2}, {0} 1:15 PM\"", "{0}-{1:02}-{2:02}T12:00:00Z", "{0}{1:02}{2:02}"}) {
        EXPECT_TRUE(close(fitOf(delimited(",", form, "\n")), plain, 1e-7)) << form;
    }
}

TEST_F(RecordForms, TitlesGapsSpacesCaseAndQuotedLineBreaks) {
    const std::string text =
        written("Survey of poles;;;;;\n;;;;;\n;\"POLE \";;\"\nwhen\";Notes;e\u0301tat\n", [](const Record& record) {
            const std::array shouted{"TRÈS\u00A0 BON", " usé", "CASSÉ\u00A0"};
            return fmt::format(";{} ;;{};\"leans;\r\n\"\"a bit\"\"\";{}\n\n",
                               record.day % 2 == 0 ? record.id() : lowerAscii(record.id()), record.date(iso),
                               shouted.at(record.grade));
        });
    EXPECT_TRUE(close(fitOf(text), plain));
}

TEST_F(RecordForms, AgesAndMeasurementsInLocalNumbers) {
    const std::string text = written("Pole;When;État\n", [](const Record& record) {
        const std::array strength{"92,5 %", "70%", "12,25%"};
        const int day = record.day + 1000;
        return fmt::format("{};{}.{:03},5;{}\n", record.id(), day / 1000, day % 1000, strength.at(record.grade));
    });
    const std::vector<double> inDays = fitOf(text, {"--bands", "85%,0.7", "--unit", "day"});
    EXPECT_TRUE(close(std::vector{inDays[0], inDays[1] * 365.25, inDays[2] * 365.25, inDays[3]}, plain, 1e-6));
}

TEST_F(RecordForms, WorkbooksWithInlineStringsInBothDateSystems) {
    for (const bool from1904 : {false, true}) {
        const std::string rows =
            written("<row>" + inlineCell("Pole") + inlineCell("When") + inlineCell("État") + "</row>",
                    [&](const Record& record) {
                        return "<row>" + inlineCell(record.id()) +
                               numberCell(record.day + (from1904 ? 24'107 : 25'569), 1) +
                               inlineCell(grades.at(record.grade)) + "</row>";
                    });
        const std::string bytes = zipped(workbookParts({{"Poles", rows}}, {}, from1904));
        EXPECT_TRUE(close(fitOf(bytes), plain));
        EXPECT_EQ(readSheet(bytes).text(1, 1), "1970-01-01");
    }
}

TEST_F(RecordForms, AWorkbookWithACoverSheetSharedStringsAndFormulas) {
    const std::string path = scratch.path("poles.xlsx");
    lxw_workbook* book = workbook_new(path.c_str());
    worksheet_write_string(workbook_add_worksheet(book, "Cover"), 0, 0, "Pole survey", nullptr);
    lxw_worksheet* sheet = workbook_add_worksheet(book, "Data");
    lxw_format* asDate = workbook_add_format(book);
    format_set_num_format(asDate, "dd/mm/yyyy");
    lxw_row_t row = 2;
    lxw_col_t column = 1;
    for (const char* name : {"Pole", "When", "État"}) {
        worksheet_write_string(sheet, row, column++, name, nullptr);
    }
    for (const Record& record : records()) {
        worksheet_write_string(sheet, ++row, 1, record.id().c_str(), nullptr);
        worksheet_write_formula_num(sheet, row, 2, "=Cover!B1", asDate, record.day + 25'569);
        worksheet_write_formula_str(sheet, row, 3, "=Cover!B2", nullptr, grades.at(record.grade));
    }
    ASSERT_EQ(workbook_close(book), LXW_NO_ERROR);
    EXPECT_TRUE(close(fitOfFile(path), plain));
    EXPECT_TRUE(close(fitOfFile(path, {"--sheet", "data"}), plain));
}

} // namespace sojourn::test
