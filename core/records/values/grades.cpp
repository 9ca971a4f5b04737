#include "core/records/values/grades.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/values/cell_survey.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/number_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <unordered_set>

namespace sojourn {
namespace {

/// Calls `visit` with the first cell of each different text that is a reading, until it returns false.
template <class Visit>
void forEachDifferent(const RecordTable& table, std::span<const std::size_t> columns, const Visit& visit) {
    const MissingValues missing(table.choices(), MissingValues::Column::Readings);
    std::unordered_set<std::string_view> seen;
    bool more = true;
    forEachCell(table, columns, table.rows().size(), [&](std::size_t row, std::size_t column, std::string_view text) {
        if (more && seen.insert(text).second && !missing(text)) {
            more = visit(row, column, text);
        }
    });
}

void checkScale(const std::vector<std::string>& scale) {
    const Place place = Place::option("--states");
    if (scale.size() < 2 || scale.size() > mostGrades) {
        throw Error(place, fmt::format("The scale has {}.", counted(scale.size(), "grade", "grades")),
                    fmt::format("List from 2 up to the limit of {} grades, best first.", mostGrades));
    }
    std::set<std::string> seen{""};
    for (const std::string& grade : scale) {
        if (!seen.insert(folded(grade)).second) {
            throw Error(place,
                        trimmed(grade).empty() ? "A grade has no name."
                                               : fmt::format("{} is on the scale twice.", inQuotes(grade)),
                        "Name each grade once, best first.");
        }
    }
}

} // namespace

Bands::Bands(std::vector<double> limits, bool rising)
    : limits_(std::move(limits)), rising_(limits_.size() > 1 ? limits_[0] < limits_[1] : rising) {
    for (std::size_t i = 1; i < limits_.size(); ++i) {
        if (rising_ ? limits_[i] <= limits_[i - 1] : limits_[i] >= limits_[i - 1]) {
            throw Error(Place::option("--bands"),
                        fmt::format("The limits do not run one way: {} follows {}.", formatForEditing(limits_[i]),
                                    formatForEditing(limits_[i - 1])),
                        "List them from best to worst, all rising or all falling.");
        }
    }
}

int Bands::stateOf(double measurement) const {
    return static_cast<int>(std::count_if(limits_.begin(), limits_.end(), [&](double limit) {
        return rising_ ? measurement > limit : measurement < limit;
    }));
}

std::vector<std::string> gradeNames(const std::vector<std::string>& given, std::size_t count) {
    if (!given.empty() && given.size() != count) {
        throw Error(Place::option("--states"),
                    fmt::format("The bands make {} states, but {} named.", count, counted(given.size(), "is", "are")),
                    "Give one name more than there are limits, or no names.");
    }
    std::vector<std::string> names = given;
    while (names.size() < count) {
        names.push_back(std::to_string(names.size() + 1));
    }
    checkScale(names);
    return names;
}

int Bands::grade(double measurement) {
    lowest_ = std::min(lowest_, measurement);
    highest_ = std::max(highest_, measurement);
    return stateOf(measurement);
}

std::vector<std::string> Bands::warnings() const {
    if (lowest_ <= highest_ && stateOf(lowest_) == stateOf(highest_)) {
        return {
            fmt::format("All the readings, from {} to {}, fall into one band. Check the limits{}{}.",
                        formatForEditing(lowest_), formatForEditing(highest_), optionHint("--bands"),
                        highest_ <= 1 && limits_.front() > 1 ? ", and write them with % if the readings have it" : "")};
    }
    if (limits_.size() != 1) {
        return {};
    }
    return {fmt::format("The measurements mostly {} with time, so those {} {} were taken as the worse state.",
                        rising_ ? "rise" : "fall", rising_ ? "above" : "below", formatForEditing(limits_[0]))};
}

std::vector<std::string> gradesFound(const RecordTable& table, std::span<const std::size_t> columns) {
    NameIndex grades;
    forEachDifferent(table, columns, [&](std::size_t, std::size_t, std::string_view text) {
        grades.add(text);
        return grades.names().size() <= mostGrades;
    });
    return grades.names();
}

GradeReader::GradeReader(const RecordTable& table, std::span<const std::size_t> columns, std::vector<std::string> scale)
    : table_(table), missing_(table.choices(), MissingValues::Column::Readings), scale_(std::move(scale)) {
    if (std::all_of(scale_.begin(), scale_.end(), [](const std::string& grade) { return parseNumber(grade); })) {
        warnings_ = numbers_.emplace(table, columns).warnings();
    }
    if (scale_.empty()) {
        scaleFromNumbers(columns);
    }
    checkScale(scale_);
}

void GradeReader::scaleFromNumbers(std::span<const std::size_t> columns) {
    const std::vector<std::string> found = gradesFound(table_, columns);
    const Place place = Place::cell(0, columns.size() == 1 ? table_.names()[columns[0]] : "");
    long lead = 0;
    forEachCell(table_, columns, rowsForHint, [&](std::size_t, std::size_t, std::string_view text) {
        lead += missing_(text) ? 0 : isNumber(text) ? 1 : -1;
    });
    if (lead < 0) {
        throw Error(place, fmt::format("The order of the grades is not known: {}.", listedInQuotes(found, "and", 30)),
                    "List them from best to worst.")
            .mendedBy({"--states"});
    }
    const std::string useBands = "For measurements, give the limits between the states.";
    std::set<long> grades;
    forEachDifferent(table_, columns, [&](std::size_t row, std::size_t column, std::string_view) {
        if (const auto number = numbers_->find(row, column);
            table_.choices().skipUnreadable && (!number || *number != std::floor(*number))) {
            return true;
        }
        const double grade = numbers_->at(row, column);
        if (grade != std::floor(grade) || std::abs(grade) > 1e9) {
            throw wrongCell(table_, row, column, "a whole grade", useBands).mendedBy({"--bands"});
        }
        grades.insert(static_cast<long>(grade));
        return grades.size() <= mostGrades;
    });
    if (grades.size() > mostGrades) {
        throw Error(place, fmt::format("There are more than the limit of {} different grades.", mostGrades), useBands)
            .mendedBy({"--bands"});
    }
    if (grades.size() < 2) {
        throw Error(place,
                    grades.empty() ? "No row has a reading."
                                   : fmt::format("Every reading is {}, so the records show no wear.", *grades.begin()),
                    "Check the column, add records, or give the whole scale.")
            .mendedBy({"--states"});
    }
    // A grade that no inspection happened to find is still passed through, unless the gaps are too wide for a scale.
    const long lowest = *grades.begin();
    const long step = std::accumulate(grades.begin(), grades.end(), 0L,
                                      [&](long common, long grade) { return std::gcd(common, grade - lowest); });
    const auto span = static_cast<std::size_t>((*grades.rbegin() - lowest) / step) + 1;
    const bool gaps = span != grades.size() || step != 1;
    for (long grade = lowest; span <= std::min(2 * grades.size(), mostGrades) && grade < *grades.rbegin();
         grade += step) {
        grades.insert(grade);
    }
    for (const long grade : grades) {
        scale_.push_back(std::to_string(grade));
    }
    if (gaps) {
        warnings_.push_back(fmt::format("The grades found have gaps, and the scale was taken as {}. If that is wrong, "
                                        "give the scale{} or the code for no reading{}.",
                                        listed(scale_), optionHint("--states"), optionHint("--missing")));
    }
}

std::optional<int> GradeReader::lookUp(std::size_t row, std::size_t column) const {
    const std::string_view text = table_.sheet().text(row, column);
    if (const auto named = findName(scale_, text)) {
        return static_cast<int>(*named);
    }
    if (missing_(text)) {
        return std::nullopt;
    }
    const auto number = numbers_ ? numbers_->find(row, column) : writtenNumber(text, DecimalMark::Point);
    for (std::size_t i = 0; number && i < scale_.size(); ++i) {
        if (parseNumber(scale_[i]) == number) {
            return static_cast<int>(i);
        }
    }
    const auto meant = number ? std::nullopt : nearest(text, scale_);
    throw wrongCell(table_, row, column, "on the scale",
                    fmt::format("{}Correct the cell, add the grade to the scale ({}), or say that it means no reading.",
                                meant ? fmt::format("Did you mean {}? ", inQuotes(*meant)) : "", listed(scale_)))
        .mendedBy({"--states", "--missing", "--skip-unreadable"});
}

std::optional<int> GradeReader::at(std::size_t row, std::size_t column) {
    const std::string_view text = table_.sheet().text(row, column);
    const auto found = known_.find(text);
    return found != known_.end() ? found->second : known_.emplace(text, lookUp(row, column)).first->second;
}

} // namespace sojourn
