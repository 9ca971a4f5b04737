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
/// A sentence for each reason, with the count and the first rows.
std::vector<std::string> summarise(const std::vector<LeftOut>& leftOut);

} // namespace sojourn
