#pragma once

#include "core/project/settings/records/records_settings.hpp"
#include "core/records/histories/finding.hpp"
#include "core/records/tables/record_table.hpp"

namespace sojourn {

/// The asset that each row of records is about.
struct AssetColumn {
    /// In the order first met, as first spelt. No row has a name such as "n/a" for its asset.
    std::vector<std::string> names;
    /// For each row of the sheet, a position among the names; −1 if the row names no asset.
    std::vector<int> ofRow;
    std::vector<std::string> warnings;
    std::vector<DataFinding> findings;
};

/// Where each asset is named once, and many rows under the names have none, those are of the asset above.
AssetColumn readAssetColumn(const RecordTable& table, std::size_t column, const Progress& progress = {});

/// From all the columns of the id. Unless `exactIds`, 0012, 12 and 12.0 are one asset, as spreadsheets respell them.
AssetColumn readAssets(const RecordTable& table, const RecordChoices& choices, const Progress& progress = {});

/// The columns of the id, of which there is at least one. Throws an Error if the table lacks any.
std::vector<std::size_t> idColumns(const RecordTable& table, const RecordChoices& choices);
/// The cells of a row in those, with " / " between. Empty if all are.
std::string idAt(const RecordTable& table, std::size_t row, std::span<const std::size_t> columns);

} // namespace sojourn
