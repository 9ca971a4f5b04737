#pragma once

#include "core/records/tables/record_table.hpp"

namespace sojourn {

/// The asset that each row of records is about.
struct AssetColumn {
    /// In the order first met, as first spelt. No row has a name such as "n/a" for its asset.
    std::vector<std::string> names;
    /// For each row of the sheet, a position among the names; −1 if the row names no asset.
    std::vector<int> ofRow;
    std::vector<std::string> warnings;
};

/// Where each asset is named once, and many rows under the names have none, those are of the asset above.
AssetColumn readAssetColumn(const RecordTable& table, std::size_t column, const Progress& progress = {});

} // namespace sojourn
