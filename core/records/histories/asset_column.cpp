#include "core/records/histories/asset_column.hpp"

#include "core/base/text.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/number_text.hpp"
#include "core/records/values/values.hpp"

#include <fmt/core.h>

#include "core/records/values/date_text.hpp"
#include <algorithm>
#include <unordered_map>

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

std::string firstRowOf(const AssetColumn& assets, const RecordTable& table, std::size_t asset) {
    const auto row = std::find(assets.ofRow.begin(), assets.ofRow.end(), static_cast<int>(asset));
    return table.sheet().rowName(row == assets.ofRow.end() ? table.headerRow()
                                                           : static_cast<std::size_t>(row - assets.ofRow.begin()));
}

bool allDigits(std::string_view text) {
    return !text.empty() && std::all_of(text.begin(), text.end(), isDigit);
}

/// A spreadsheet keeps 15 digits of a number, shows fewer, and takes an id such as 1-2 for a date.
void findSpoiltNames(AssetColumn& assets, const RecordTable& table, std::size_t column) {
    const std::vector<std::string>& names = assets.names;
    const auto isLong = [](const std::string& name) { return name.size() > 15 && allDigits(name); };
    const bool stored = table.sheet().isStoredNumber(table.rows().front(), column);
    const bool cut = stored || std::all_of(names.begin(), names.end(), [&](const std::string& name) {
                         return !isLong(name) || name.back() == '0';
                     });
    const auto say = [&](const auto& applies, std::string_view what) {
        if (const auto found = std::find_if(names.begin(), names.end(), applies); found != names.end()) {
            assets.findings.push_back({fmt::format(
                "The name {} in row {} looks like {}. Export the records again, with that column as text.",
                inQuotes(*found), firstRowOf(assets, table, static_cast<std::size_t>(found - names.begin())), what)});
        }
    };
    say(
        [&](const std::string& name) {
            return (cut && isLong(name)) ||
                   (name.find('+') != std::string::npos && name.find('+') > 0 && isNumber(name));
        },
        "a long number that a spreadsheet has rounded, as it keeps only 15 digits, so it may stand for several assets");
    say(
        [](const std::string& name) {
            return name.size() == 6 && name[2] == '-' && isLetter(name[3]) && writtenDate(name + "-2000");
        },
        "an id that a spreadsheet has turned into a date");
}

/// Without zeros in front or a point and zeros behind. Empty unless the name is a whole number.
std::string_view plainNumber(std::string_view name) {
    if (name.ends_with(".0") || name.ends_with(".00")) {
        name = name.substr(0, name.rfind('.'));
    }
    return allDigits(name) ? name.substr(std::min(name.find_first_not_of('0'), name.size() - 1)) : std::string_view();
}

void joinRespelt(AssetColumn& assets, const RecordTable& table) {
    const std::vector<std::string>& names = assets.names;
    const auto lengthOf = [](const std::string& name) {
        return name.starts_with('0') || name.ends_with(".0") || name.ends_with(".00") ? name.size() : 0;
    };
    if (std::none_of(names.begin(), names.end(), lengthOf)) {
        return;
    }
    std::unordered_map<std::string_view, int> first;
    std::vector<int> same(names.size());
    std::vector<std::size_t> respelt;
    for (std::size_t asset = 0; asset < names.size(); ++asset) {
        const std::string_view number = plainNumber(names[asset]);
        same[asset] =
            number.empty() ? static_cast<int>(asset) : first.try_emplace(number, static_cast<int>(asset)).first->second;
        if (same[asset] != static_cast<int>(asset)) {
            respelt.push_back(asset);
        }
    }
    if (respelt.empty()) {
        return;
    }
    assets.findings.push_back(
        {fmt::format("{} in row {} was read as the same asset as {}, since spreadsheets drop such zeros. {} spelt in "
                     "two ways. If they are different assets, keep the ids exact{}.",
                     inQuotes(names[respelt.front()]), firstRowOf(assets, table, respelt.front()),
                     inQuotes(names[same[respelt.front()]]), counted(respelt.size(), "id is", "ids are"),
                     optionHint("--exact-ids")),
         {{"Keep the ids exact", [](RecordsSettings& records) { records.choices.exactIds = true; }}}});
    for (const std::size_t asset : respelt) {
        std::string& kept = assets.names[same[asset]];
        kept = names[asset].starts_with('0') && names[asset].size() > kept.size() ? names[asset] : kept;
    }
    for (int& asset : assets.ofRow) {
        asset = asset < 0 ? asset : same[asset];
    }
}

} // namespace

AssetColumn readAssetColumn(const RecordTable& table, std::size_t column, const Progress& progress) {
    AssetColumn assets{.ofRow = std::vector<int>(table.sheet().rowCount(), -1)};
    NameIndex index(true);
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
    findSpoiltNames(assets, table, column);
    return assets;
}

AssetColumn readAssets(const RecordTable& table, const RecordChoices& choices, const Progress& progress) {
    const std::vector<std::size_t> columns = idColumns(table, choices);
    if (columns.size() == 1) {
        AssetColumn assets = readAssetColumn(table, columns.front(), progress);
        if (!choices.exactIds) {
            joinRespelt(assets, table);
        }
        return assets;
    }
    AssetColumn assets{.ofRow = std::vector<int>(table.sheet().rowCount(), -1)};
    NameIndex index;
    for (const std::size_t row : table.rows()) {
        progress.check();
        const std::string id = idAt(table, row, columns);
        std::string key;
        for (const std::size_t column : columns) {
            const std::string_view part = table.sheet().text(row, column);
            key.append(choices.exactIds || plainNumber(part).empty() ? part : plainNumber(part)).append("\x7F");
        }
        assets.ofRow[row] = id.empty() ? -1 : index.add(key);
        if (assets.ofRow[row] == std::ssize(assets.names)) {
            assets.names.push_back(id);
        }
    }
    return assets;
}

std::vector<std::size_t> idColumns(const RecordTable& table, const RecordChoices& choices) {
    std::vector<std::size_t> columns{table.column(choices.id, "--id")};
    for (const std::string& name : choices.moreIds) {
        columns.push_back(table.column(name, "--id"));
    }
    return columns;
}

std::string idAt(const RecordTable& table, std::size_t row, std::span<const std::size_t> columns) {
    std::string id;
    bool named = false;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        named = named || !table.sheet().text(row, columns[i]).empty();
        id.append(i > 0 ? " / " : "").append(table.sheet().text(row, columns[i]));
    }
    return named ? id : std::string();
}

} // namespace sojourn
