#pragma once

#include "core/records/tables/row_names.hpp"
#include <string>
#include <vector>

namespace sojourn {

/// A row of records, or one reading in it, that was not used.
struct LeftOut {
    enum class Reason : char {
        RepeatedHeader,
        Total,
        Note,
        Merged,
        NoAsset,
        NoTime,
        NoReading,
        NoEvent,
        NotBuilt,
        BeforeBuilt,
        NoCovariate,
        SameTime,
        NotObserved,
        Improvement,
        Unreadable,
        Repeated,
        OnRequest
    };

    /// As a spreadsheet numbers it.
    long row = 0;
    Reason reason = Reason::NoReading;
    /// From 0; -1 for the whole row.
    int column = -1;
    bool operator==(const LeftOut&) const = default;
};

/// Such as "no date or age".
std::string describe(LeftOut::Reason reason);
void sortByRow(std::vector<LeftOut>& leftOut);
/// A sentence for each reason, with the count and the first rows.
std::vector<std::string> summarise(const std::vector<LeftOut>& leftOut);
std::vector<std::string> summarise(const std::vector<LeftOut>& leftOut, const RowNames& rows);
/// Throws an Error if more than 5 % of so many rows were left out as unreadable. The list is sorted by row.
void checkUnreadable(const std::vector<LeftOut>& leftOut, std::size_t rowCount, const RowNames& rows);

/// What a reading did not use, and what the user should know of it.
struct ReadingNotes {
    std::vector<LeftOut> leftOut;
    /// They include a summary of `leftOut`.
    std::vector<std::string> warnings;
};

} // namespace sojourn
