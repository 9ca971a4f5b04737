#pragma once

#include "core/records/histories/histories.hpp"
#include "core/records/tables/record_table.hpp"

namespace sojourn {

/// A column as a covariate, with a value for each row of the sheet; undefined where the row has none.
/// It is numeric if its cells are numbers, and has levels otherwise.
Covariate readCovariate(const RecordTable& table, std::size_t column, std::vector<std::string>& warnings);

/// Drops the levels that no value has.
void dropUnusedLevels(Covariate& covariate);

} // namespace sojourn
