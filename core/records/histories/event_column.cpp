#include "core/records/histories/event_column.hpp"

#include "core/base/numbers.hpp"
#include "core/records/values/date_text.hpp"

namespace sojourn {

EventColumn::EventColumn(const RecordTable& table, const std::string& name, const std::string& option)
    : table_(&table), column_(table.column(name, option)),
      missing_({.missing = table.choices().missing}, MissingValues::Column::Readings),
      times_(table, column_, TimeUnit::Year) {}

std::optional<EventColumn::Moment> EventColumn::at(std::size_t row) const {
    const std::string_view text = table_->sheet().text(row, column_);
    if (missing_(text)) {
        return std::nullopt;
    }
    if (const auto day = times_.findDate(row, column_)) {
        return Moment{*day, yearOfDay(*day)};
    }
    const double year = times_.holdsDates() ? parseNumber(text).value_or(0) : times_.at(row, column_);
    if (year < 1000 || year > 3000) {
        throw wrongCell(*table_, row, column_, "a date or a year");
    }
    return Moment{dayOfYear(year), year, true};
}

} // namespace sojourn
