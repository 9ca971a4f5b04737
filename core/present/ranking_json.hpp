#pragma once

#include "core/base/json_writer.hpp"
#include "core/fit/ranking.hpp"
#include "core/present/table.hpp"

namespace sojourn {

void writeRanking(JsonWriter& json, const Ranking& ranking);
/// With the same names, for CSV.
Table rankingRows(const Ranking& ranking);

} // namespace sojourn
