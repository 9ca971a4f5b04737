#pragma once

#include "core/project/settings/records/records_settings.hpp"
#include "core/records/histories/histories.hpp"
#include "core/records/tables/record_table.hpp"

#include <memory>

namespace sojourn {

/// The assets of a network, with all that their records say of them. An asset is its position in the histories.
struct Register {
    /// The ids as first written, the inspections and the covariates.
    std::shared_ptr<const Histories> histories;
    /// For each asset; empty unless one of the two was chosen. The consequence is the size unless given.
    std::vector<double> size;
    std::vector<double> consequence;
    /// The columns that the histories do not use, as they stand in each asset's latest row.
    std::vector<std::string> otherColumns;
    Sheet otherCells;
    /// About the sizes and consequences. The histories have their own.
    std::vector<std::string> warnings;
    /// In degrees, or undefined. Empty unless both columns were chosen.
    std::vector<double> latitude;
    std::vector<double> longitude;

    [[nodiscard]] std::size_t count() const { return histories->assets.size(); }
    /// The position in the histories of the asset's latest inspection.
    [[nodiscard]] std::size_t latest(std::size_t asset) const { return histories->first[asset + 1] - 1; }
    /// Among the other columns, the first whose header suggests a name or a place.
    [[nodiscard]] std::optional<std::size_t> nameColumn() const;
    /// As at that inspection.
    [[nodiscard]] std::vector<double> covariates(std::size_t asset) const;
    [[nodiscard]] std::string_view otherCell(std::size_t asset, std::size_t column) const {
        return otherCells.text(asset, column + 1);
    }
};

/// Throws an Error as readHistories does, or for a size or consequence that cannot be read.
Register readRegister(const RecordTable& table, const RecordChoices& choices, const Progress& progress = {});

/// The median time from one inspection of an asset to its next, to two digits or a whole unit; 1 if there is none.
double usualGap(const Histories& histories);

} // namespace sojourn
