#pragma once

#include "core/answer/table.hpp"
#include "core/base/json_writer.hpp"
#include "core/network/ranking.hpp"

namespace sojourn {

void writeRanking(JsonWriter& json, const Ranking& ranking);
/// With the same names, for CSV.
Table rankingRows(const Ranking& ranking);

} // namespace sojourn
