#include "core/records/guess/offers.hpp"

#include "core/base/text.hpp"
#include "core/records/guess/panel_guess.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {

std::vector<Mend> offersFor(const CodedTable& table, const RecordChoices& choices) {
    const auto first = [&](std::string_view words, bool (*holds)(double)) -> std::string {
        const auto found = std::find_if(table.columns.begin(), table.columns.end(), [&](const CodedColumn& column) {
            return column.says(words) && column.texts.size() > 1 && 2 * column.filled > table.rows() &&
                   column.share(column.numbers, holds) > 0.9;
        });
        return found == table.columns.end() ? "" : found->name();
    };
    const auto time = std::find_if(table.columns.begin(), table.columns.end(),
                                   [&](const CodedColumn& column) { return column.name() == choices.time; });
    const bool onCalendar =
        choices.layout == RecordLayout::Years || (time != table.columns.end() && time->share(time->moments) > 0.8);
    std::vector<Mend> offers;
    if (const CodedColumn* built = builtColumn(table); built != nullptr && onCalendar && choices.built.empty()) {
        offers.push_back({"Count ages from " + inQuotes(built->name()),
                          [name = built->name()](RecordsSettings& records) { records.choices.built = name; }});
    }
    std::vector<std::string> work;
    for (const CodedColumn& column : table.columns) {
        const double never = column.share(column.numbers, [](double number) { return number == 0; });
        if (column.says(headerWords::work) && never < 1 && column.share(column.moments) + never > 0.9) {
            work.push_back(column.name());
        }
    }
    if (!work.empty() && onCalendar && choices.repaired.empty()) {
        offers.push_back({"Take dates of work from " + listedInQuotes(work),
                          [work](RecordsSettings& records) { records.choices.repaired = work; }});
    }
    const auto positive = [](double number) { return number > 0; };
    std::string size = first("area size", positive);
    size = size.empty() ? first("length len", positive) : size;
    if (!size.empty() && choices.size.empty()) {
        offers.push_back({"Take the size from " + inQuotes(size),
                          [size](RecordsSettings& records) { records.choices.size = size; }});
    }
    const std::string latitude = first("latitude lat", [](double degrees) { return std::abs(degrees) <= 90; });
    const std::string longitude =
        first("longitude long lon lng", [](double degrees) { return std::abs(degrees) <= 180; });
    if (!latitude.empty() && !longitude.empty() && choices.latitude.empty()) {
        offers.push_back({"Take the position from " + listedInQuotes(std::vector{latitude, longitude}),
                          [=](RecordsSettings& records) {
                              records.choices.latitude = latitude;
                              records.choices.longitude = longitude;
                          }});
    }
    return offers;
}

} // namespace sojourn
