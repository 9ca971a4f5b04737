#pragma once

#include "core/answer/answer.hpp"
#include "core/study/study.hpp"

#include <filesystem>

namespace sojourn {

/// A day of the ranking as an ISO date; empty if there is none.
std::string dateOf(double day);
/// Undefined if the records have no ages.
double ageNow(const Ranking& ranking, const RankedAsset& ranked);

/// Every asset, those found failed first, with the register's other columns.
Table wholeList(const Ranking& ranking);
/// That list: as a workbook if the name ends in .xlsx,
/// and otherwise as CSV.
void saveRanking(const Ranking& ranking, const std::filesystem::path& path);
/// The sentence, how the risk is spread, and at most so many of the assets in service and of those failed.
Answer rankingSummary(const Ranking& ranking, std::size_t mostRows);
/// For the project's records: with every asset, and for the report with the first of them.
Answer rankingAnswer(const Study& study, const Progress& progress = {});
Answer rankingChapter(const Study& study, const Progress& progress = {});

} // namespace sojourn
