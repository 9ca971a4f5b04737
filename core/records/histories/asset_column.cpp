#include "core/records/histories/asset_column.hpp"

#include "core/base/text.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/number_text.hpp"
#include "core/records/values/values.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sojourn {
namespace {

/// As merged cells and pivot tables leave a column when they are saved as text.
void fillDown(AssetColumn& assets, const RecordTable& table) {
    int above = -1;
    for (const std::size_t row : table.rows()) {
        above = assets.ofRow[row] = assets.ofRow[row] < 0 ? above : assets.ofRow[row];
    }
    assets.warnings.emplace_back(
        "Each asset is named only once, so the rows without a name were taken to be of the asset above them.");
}

/// Among NB and NC, NA and ND are names too, unless the user says that they mean nothing.
bool isCodeAmong(const std::string& name, const std::vector<std::string>& names, const ReadingChoices& choices) {
    const auto alike = [&](const std::string& other) {
        return other.size() == name.size() && std::all_of(other.begin(), other.end(), isLetter);
    };
    return alike(name) && !findName(choices.missing, name) &&
           2 * std::count_if(names.begin(), names.end(), alike) > std::ssize(names) + 1;
}

void dropMissingNames(AssetColumn& assets, const RecordTable& table) {
    const MissingValues missing(table.choices(), MissingValues::Column::Other);
    std::vector<bool> dropped(assets.names.size());
    std::transform(assets.names.begin(), assets.names.end(), dropped.begin(), [&](const std::string& name) {
        return missing(name) && !isCodeAmong(name, assets.names, table.choices());
    });
    if (const auto first = std::find(dropped.begin(), dropped.end(), true); first != dropped.end()) {
        assets.warnings.push_back(
            fmt::format("{} was taken to mean that no asset is named. If it is a name, change it.",
                        inQuotes(assets.names[first - dropped.begin()])));
        std::replace_if(
            assets.ofRow.begin(), assets.ofRow.end(),
            [&](int asset) { return asset >= 0 && dropped[static_cast<std::size_t>(asset)]; }, -1);
    }
}

void warnOfRoundedNames(AssetColumn& assets) {
    const auto rounded = std::find_if(assets.names.begin(), assets.names.end(), [](const std::string& name) {
        return name.find("E+") != std::string::npos && isNumber(name);
    });
    if (rounded != assets.names.end()) {
        assets.warnings.push_back(fmt::format(
            "The name {} looks like a long number that a spreadsheet has rounded, so it may stand for several "
            "assets. Export the records again, with that column as text.",
            inQuotes(*rounded)));
    }
}

} // namespace

AssetColumn readAssetColumn(const RecordTable& table, std::size_t column, const Progress& progress) {
    AssetColumn assets{.ofRow = std::vector<int>(table.sheet().rowCount(), -1)};
    NameIndex index;
    index.reserve(table.rows().size() / 2);
    std::size_t named = 0;
    std::vector<std::size_t> rows;
    std::vector<std::string_view> names;
    for (const std::size_t row : table.rows()) {
        if (const std::string_view name = table.sheet().text(row, column); !name.empty()) {
            rows.push_back(row);
            names.push_back(name);
        }
        if (rows.size() == 128 || row == table.rows().back()) {
            progress.check();
            const std::vector<int> numbers = index.addAll(names);
            for (std::size_t i = 0; i < rows.size(); ++i) {
                assets.ofRow[rows[i]] = numbers[i];
            }
            named += rows.size();
            rows.clear();
            names.clear();
        }
    }
    assets.names = std::move(index).takeNames();
    const bool firstIsNamed = assets.ofRow[table.rows().front()] >= 0;
    if (firstIsNamed && named == assets.names.size() && 3 * named <= 2 * table.rows().size()) {
        fillDown(assets, table);
    }
    dropMissingNames(assets, table);
    warnOfRoundedNames(assets);
    return assets;
}

} // namespace sojourn
