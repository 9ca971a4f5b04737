#include "core/records/tables/row_names.hpp"

#include "core/base/text.hpp"
#include <algorithm>

namespace sojourn {

std::size_t RowNames::fileOf(long number) const {
    const auto after =
        std::partition_point(files.begin(), files.end(), [&](const File& file) { return file.offset < number; });
    return static_cast<std::size_t>(std::max<std::ptrdiff_t>(after - files.begin() - 1, 0));
}

std::string RowNames::name(long number) const {
    const File file = sourceOf(number);
    return std::to_string(number - file.offset) + (files.empty() ? "" : " of " + inQuotes(file.name));
}

Place RowNames::place(long number, std::string column) const {
    const File file = sourceOf(number);
    Place cell = Place::cell(number - file.offset, std::move(column));
    cell.file = file.name;
    return cell;
}

} // namespace sojourn
