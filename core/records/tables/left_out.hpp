#pragma once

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
        Improvement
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

/// What a reading did not use, and what the user should know of it.
struct ReadingNotes {
    std::vector<LeftOut> leftOut;
    /// They include a summary of `leftOut`.
    std::vector<std::string> warnings;
};

} // namespace sojourn
