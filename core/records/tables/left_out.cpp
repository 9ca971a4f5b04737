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
    case Improvement: return "better than the inspection before: a repair or a grading error";
    }
    return {};
}

void sortByRow(std::vector<LeftOut>& leftOut) {
    std::stable_sort(leftOut.begin(), leftOut.end(), [](const LeftOut& a, const LeftOut& b) { return a.row < b.row; });
}

std::vector<std::string> summarise(const std::vector<LeftOut>& leftOut) {
    constexpr std::size_t mostNamed = 5;
    struct Tally {
        std::size_t count = 0;
        std::vector<std::string> rows;
    };
    std::map<LeftOut::Reason, Tally> tallies;
    for (const LeftOut& one : leftOut) {
        Tally& tally = tallies[one.reason];
        if (++tally.count <= mostNamed) {
            // With a column a year, one row can have several readings left out.
            if (tally.rows.empty() || tally.rows.back() != std::to_string(one.row)) {
                tally.rows.push_back(std::to_string(one.row));
            }
        }
    }
    std::vector<std::string> sentences;
    sentences.reserve(tallies.size());
    for (const auto& [reason, tally] : tallies) {
        sentences.push_back(fmt::format(
            "{} left out ({}): {} {}{}.", counted(tally.count, "record was", "records were"), describe(reason),
            tally.count == 1 ? "row" : "rows", joined(tally.rows, ", "), tally.count > mostNamed ? " and more" : ""));
    }
    return sentences;
}

} // namespace sojourn
