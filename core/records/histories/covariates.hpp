#pragma once

#include "core/records/histories/histories.hpp"
#include "core/records/tables/record_table.hpp"

namespace sojourn {

/// A column as a covariate, with a value for each row of the sheet; undefined where the row has none.
/// It is numeric if its cells are numbers, and has levels otherwise.
Covariate readCovariate(const RecordTable& table, std::size_t column, std::vector<std::string>& warnings);

/// Drops the levels that no value has.
void dropUnusedLevels(Covariate& covariate);

/// For each level, the assets that have it at their latest inspection. Empty for a number.
std::vector<int> assetsAtLevels(const Histories& histories, const Covariate& covariate);
/// Pools the levels that fewer than `least` assets have. A pool that is still too small joins the commonest level.
/// Returns a sentence on what was done, if anything was.
std::optional<std::string> mergeRareLevels(const Histories& histories, Covariate& covariate, int least);

} // namespace sojourn
