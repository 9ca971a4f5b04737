#include "core/records/values/values.hpp"

#include "core/base/text.hpp"
#include "core/records/values/cell_survey.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/number_text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sojourn {
namespace {

struct NumberSurvey {
    /// Cells that are a number with only that mark, and those that are two different numbers.
    Sighting point, comma, either;
    Sighting percent, aboveOne;
    std::size_t numbers = 0;
    std::size_t others = 0;
};

NumberSurvey surveyNumbers(const RecordTable& table, std::span<const std::size_t> columns, std::size_t mostRows) {
    NumberSurvey survey;
    forEachCell(table, columns, mostRows, [&](std::size_t row, std::size_t column, std::string_view text) {
        const bool stored = table.sheet().isStoredNumber(row, column);
        const bool marked =
            !stored && std::any_of(text.begin(), text.end(), [](char c) { return c == '.' || c == ','; });
        // Only three decimals could be a group of thousands.
        if (marked && isPlainDecimal(text) && text.size() - text.find('.') != 4 && survey.aboveOne && !survey.percent) {
            ++survey.numbers;
            survey.point.add(row, column);
            survey.aboveOne.count += text[0] != '0' ? 1 : 0;
            return;
        }
        const auto point = writtenNumber(text, DecimalMark::Point);
        const auto comma = marked ? writtenNumber(text, DecimalMark::Comma) : point;
        if (!point && !comma) {
            ++survey.others;
            return;
        }
        ++survey.numbers;
        if (point != comma) {
            (!comma ? survey.point : !point ? survey.comma : survey.either).add(row, column);
        }
        if (text.ends_with('%')) {
            survey.percent.add(row, column);
        } else if (point.value_or(comma.value_or(0)) > 1) {
            survey.aboveOne.add(row, column);
        }
    });
    return survey;
}

/// The mark of the table's columns of numbers, if they agree.
std::optional<DecimalMark> markOfTable(const RecordTable& table) {
    bool point = false;
    bool comma = false;
    for (const std::size_t column : table.usedColumns()) {
        const NumberSurvey survey = surveyNumbers(table, {&column, 1}, rowsForHint);
        if (survey.numbers > 4 * survey.others) {
            point = point || survey.point;
            comma = comma || survey.comma;
        }
    }
    return point == comma ? std::nullopt : std::optional(point ? DecimalMark::Point : DecimalMark::Comma);
}

} // namespace

Error wrongCell(const RecordTable& table, std::size_t row, std::size_t column, std::string_view isNot,
                std::string remedy) {
    const std::string_view text = table.sheet().text(row, column);
    Problem problem{table.place(row, column), fmt::format("{} is not {}.", inQuotes(text), isNot), std::move(remedy)};
    if (text.starts_with('=')) {
        problem.remedy = "This formula was saved without its value: open the file in a spreadsheet and save it again.";
    } else if (problem.remedy.empty()) {
        problem.remedy = "Correct the cell, or say that this value means no reading.";
        problem.options = {"--missing", "--skip-unreadable"};
    }
    return Error({std::move(problem)});
}

void rethrowUnlessSkipped(const RecordTable& table, const Error& error) {
    if (!table.choices().skipUnreadable || error.problems().front().place.row == 0) {
        throw error;
    }
}

MissingValues::MissingValues(const ReadingChoices& choices, Column column)
    : words_{"na", "n/a", "n.a.", "n.a",  "#n/a", "#na", "<na>", "#nv", "nan", "nat",     "null", "\\n",
             "nd", "n/d", "n.d.", "k.a.", "-",    "--",  "---",  "—",   "?",   "missing", ".",    "no data"} {
    if (column == Column::Readings) {
        valid_ = choices.valid;
    }
    for (const std::string& given : choices.missing) {
        const auto number = writtenNumber(trimmed(given), DecimalMark::Point);
        if (!number) {
            words_.push_back(folded(given));
        } else if (column == Column::Readings || *number < 0) {
            numbers_.push_back(*number);
        }
    }
    std::sort(words_.begin(), words_.end());
    digitFirst_ = std::any_of(words_.begin(), words_.end(),
                              [](const std::string& word) { return !word.empty() && isDigit(word[0]); });
}

bool MissingValues::operator()(std::string_view text) const {
    if (text.empty()) {
        return true;
    }
    if (valid_) {
        // 1,234 is two numbers, and a reading if either is in the range.
        const auto point = writtenNumber(text, DecimalMark::Point);
        const auto comma = writtenNumber(text, DecimalMark::Comma);
        const auto within = [&](std::optional<double> number) {
            return number >= valid_->low && number <= valid_->high;
        };
        if ((point || comma) && !within(point) && !within(comma)) {
            return true;
        }
    }
    for (const double number : numbers_) {
        if (writtenNumber(text, DecimalMark::Point) == number || writtenNumber(text, DecimalMark::Comma) == number) {
            return true;
        }
    }
    return (digitFirst_ || !isDigit(text[0])) && std::binary_search(words_.begin(), words_.end(), folded(text));
}

NumberReader::NumberReader(const RecordTable& table, std::span<const std::size_t> columns) : table_(&table) {
    const NumberSurvey survey = surveyNumbers(table, columns, table.rows().size());
    const auto mixed = [&](const Sighting& one, const Sighting& other, std::string_view how) {
        const Sighting& rare = one.count < other.count ? one : other;
        const Sighting& usual = one.count < other.count ? other : one;
        return Error(table.place(rare.row, rare.column),
                     fmt::format("{} is not written like {} in row {}: {}.", rare.quoted(table), usual.quoted(table),
                                 table.sheet().rowName(usual.row), how),
                     "Write all the numbers of the column alike.");
    };
    if (survey.percent && survey.aboveOne) {
        throw mixed(survey.percent, survey.aboveOne, "only one has a per cent sign");
    }
    const std::optional<Separator> separator = table.sheet().origin.separator;
    if (table.choices().decimal) {
        mark_ = *table.choices().decimal;
    } else if (survey.point && survey.comma && table.choices().skipUnreadable) {
        mark_ = survey.comma.count > survey.point.count ? DecimalMark::Comma : DecimalMark::Point;
    } else if (survey.point && survey.comma) {
        throw mixed(survey.point, survey.comma, "one has a decimal point and the other a decimal comma");
    } else if (survey.point || survey.comma || !survey.either) {
        mark_ = survey.comma ? DecimalMark::Comma : DecimalMark::Point;
    } else if (const auto usual = markOfTable(table)) {
        mark_ = *usual;
    } else {
        // Programs that separate with commas write a decimal point, and one that fixes three decimals does so
        // throughout.
        const std::string_view example = table.sheet().text(survey.either.row, survey.either.column);
        const bool hasPoint = example.find('.') != std::string_view::npos;

        if (!hasPoint || separator == Separator::Semicolon ||
            (separator != Separator::Comma && survey.either.count < survey.numbers)) {
            throw Error(table.place(survey.either.row, survey.either.column),
                        fmt::format("The {} in {} could mark decimals or thousands, and no other number settles it.",
                                    hasPoint ? "point" : "comma", inQuotes(example)),
                        "Choose the decimal mark.")
                .mendedBy({"--decimal point", "--decimal comma"});
        }
        warnings_.push_back(fmt::format("The point in numbers such as {} was read as a decimal point. If it marks "
                                        "thousands, choose the decimal comma{}.",
                                        inQuotes(example), optionHint("--decimal comma")));
    }
}

std::optional<double> NumberReader::find(std::size_t row, std::size_t column) const {
    const Sheet& sheet = table_->sheet();
    return writtenNumber(sheet.text(row, column), sheet.isStoredNumber(row, column) ? DecimalMark::Point : mark_);
}

double NumberReader::at(std::size_t row, std::size_t column) const {
    if (const auto number = find(row, column)) {
        return *number;
    }
    if (isNumber(table_->sheet().text(row, column))) {
        throw wrongCell(*table_, row, column, fmt::format("a number with a decimal {}", keyword(mark_)),
                        "Correct the cell, or choose the other decimal mark.")
            .mendedBy({"--decimal"});
    }
    throw wrongCell(*table_, row, column, "a number");
}

} // namespace sojourn
