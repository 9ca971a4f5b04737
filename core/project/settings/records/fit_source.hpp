#pragma once

#include "core/project/settings/records/records_settings.hpp"

namespace sojourn {

/// Which records the model was fitted to, so that a later change to them does not pass unnoticed.
struct FitSource {
    static constexpr std::string_view key = "fitted_to";

    /// A checksum of the file and of the choices made in reading it.
    std::string records;
    UnknownKeys unknown;
    bool operator==(const FitSource&) const = default;
};

void readSection(Fields& fields, FitSource& source);
void writeSection(JsonWriter& json, const FitSource& source);

/// Keeps the records in the project, as those that its model comes from.
void keepFittedRecords(Project& project, const RecordsSettings& records);

/// Says so if the project's records are no longer those that its model was fitted to.
std::optional<std::string> staleFitWarning(const Project& project);

} // namespace sojourn
