#pragma once

#include "core/answer/table.hpp"
#include "core/base/json_writer.hpp"
#include "core/network/programme/programme.hpp"
#include <filesystem>

namespace sojourn {

/// The calendar year that holds most of a year of the programme, or without dates its number from 1.
int yearLabel(const Programme& programme, int year);

/// The first jobs, each with its reason.
Table jobsTable(const Programme& programme, const std::string& currency, std::size_t mostJobs);

/// Spending and condition by year.
Table yearsTable(const Programme& programme, const std::string& currency);

/// Every job with the register's own columns.
Table wholeList(const Programme& programme, const std::string& currency);
/// That list: as a workbook if the name ends in .xlsx, as GeoJSON if in .geojson or
/// .json, and otherwise as CSV. Throws an Error for GeoJSON if the register has no positions.
void saveProgramme(const Programme& programme, const std::string& currency, const std::filesystem::path& path);

void writeProgramme(JsonWriter& json, const Programme& programme);

/// A row for each job, with the names of the JSON answer, for CSV.
Table programmeRows(const Programme& programme);

} // namespace sojourn
