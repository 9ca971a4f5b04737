#include "core/records/tables/left_out.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace sojourn {

std::string describe(LeftOut::Reason reason) {
    using enum LeftOut::Reason;
    switch (reason) {
    case RepeatedHeader: return "the header again";
    case Total: return "a total, not a record";
    case Note: return "units or a note, not a record";
    case Merged: return "its cell is merged with the row above";
    case NoAsset: return "no asset named";
    case NoTime: return "no date or age";
    case NoReading: return "no reading";
    case NoEvent: return "not said whether it failed";
    case NotBuilt: return "no date of building";
    case BeforeBuilt: return "dated before the asset was built";
    case NoCovariate: return "the asset has no value for a covariate";
    case SameTime: return "another reading at the same time is as bad or worse";
    case NotObserved: return "observed for no time";
    case Unreadable: return "a cell cannot be read";
    case Repeated: return "an earlier file has the same row";
    case OnRequest: return "at your request";
    case Improvement: return "better than the inspection before: a repair or a grading error";
    }
    return {};
}

void sortByRow(std::vector<LeftOut>& leftOut) {
    std::stable_sort(leftOut.begin(), leftOut.end(), [](const LeftOut& a, const LeftOut& b) { return a.row < b.row; });
}

void checkUnreadable(const std::vector<LeftOut>& leftOut, std::size_t rowCount, const RowNames& rows) {
    std::vector<long> unreadable;
    for (const LeftOut& one : leftOut) {
        if (one.reason == LeftOut::Reason::Unreadable && (unreadable.empty() || unreadable.back() != one.row)) {
            unreadable.push_back(one.row);
        }
    }
    if (20 * unreadable.size() > rowCount) {
        throw Error(rows.place(unreadable.front()),
                    fmt::format("This is the first of {} that cannot be read, of {}. No more than 5 % may be left out.",
                                counted(unreadable.size(), "row", "rows"), counted(rowCount, "row", "rows")),
                    "Check the columns, the scale and the form of the dates, or say which values mean no reading.")
            .mendedBy({"--states", "--dates", "--missing"});
    }
}

std::vector<std::string> summarise(const std::vector<LeftOut>& leftOut) {
    return summarise(leftOut, {});
}

std::vector<std::string> summarise(const std::vector<LeftOut>& leftOut, const RowNames& rows) {
    const std::size_t mostNamed = rows.files.empty() ? 5 : 2;
    struct Tally {
        std::size_t count = 0;
        std::vector<std::string> rows;
        bool more = false;
    };
    std::map<LeftOut::Reason, Tally> tallies;
    for (const LeftOut& one : leftOut) {
        Tally& tally = tallies[one.reason];
        ++tally.count;
        // With a column a year, one row can have several readings left out.
        if (!tally.more && (tally.rows.empty() || tally.rows.back() != rows.name(one.row))) {
            tally.more = tally.rows.size() == mostNamed;
            if (!tally.more) {
                tally.rows.push_back(rows.name(one.row));
            }
        }
    }
    std::vector<std::string> sentences;
    sentences.reserve(tallies.size());
    for (const auto& [reason, tally] : tallies) {
        sentences.push_back(fmt::format(
            "{} left out ({}): {} {}{}.", counted(tally.count, "record was", "records were"), describe(reason),
            tally.rows.size() == 1 ? "row" : "rows", joined(tally.rows, ", "), tally.more ? " and more" : ""));
    }
    return sentences;
}

} // namespace sojourn
