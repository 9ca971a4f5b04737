#pragma once

#include "core/project/settings/records/records_settings.hpp"
#include "core/records/histories/finding.hpp"
#include "core/records/tables/sheet.hpp"

namespace sojourn {

/// What there is to choose from in a file of records.
struct RecordsOutline {
    SheetOrigin origin;
    std::vector<std::string> columns;
    /// The scale that whole grades have if the choices give none; empty otherwise.
    std::vector<std::string> defaultScale;
    /// What would settle the findings of the check, or whatever stops the records being read.
    std::vector<Mend> mends;
    /// Columns that could be put to use.
    std::vector<Mend> offers;
    /// The columns, besides the chosen one, that behave like a grade.
    std::vector<std::string> otherStates;
};

/// As much as can be found, even if the choices make the records unreadable.
RecordsOutline outlineOf(const RecordsSettings& records, const Progress& progress = {});

} // namespace sojourn
