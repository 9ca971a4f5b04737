#include "core/chain/transient/course.hpp"

#include "core/chain/phases/cycle.hpp"
#include "core/chain/transient/calendar_course.hpp"
#include "core/chain/transient/dense_course.hpp"
#include "core/chain/transient/general_course.hpp"

namespace sojourn {

std::unique_ptr<Course> courseOf(const Chain& chain, const Outset& outset, Accuracy accuracy,
                                 const Progress& progress) {
    return courseOf(chain, outset, StaysLeft(chain, accuracy, progress.silent()).at(outset), accuracy, progress);
}

std::unique_ptr<Course> courseOf(const Chain& chain, const Outset& outset, const std::optional<StayLeft>& left,
                                 Accuracy accuracy, const Progress& progress) {
    if (!chain.phases.empty()) {
        return courseInCycles(chain, outset, progress.silent());
    }
    if (chain.ages() || chain.hasGeneralStays()) {
        return std::make_unique<GeneralCourse>(chain, outset, left, accuracy, progress.silent());
    }
    if (chain.hasFixedTimers()) {
        return calendarCourse(chain, outset.state, accuracy, progress.silent());
    }
    return denseCourse(chain, outset.state, progress.silent());
}

std::vector<double> costFlows(const Chain& chain) {
    std::vector<double> flows = chain.costRate;
    for (int state = 0; state < chain.size(); ++state) {
        chain.moves.forEachMove(state,
                                [&](int target, double rate) { flows[state] += rate * chain.entryCost[target]; });
    }
    return flows;
}

} // namespace sojourn
