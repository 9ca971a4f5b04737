#include "core/chain/course.hpp"

#include "core/chain/calendar_course.hpp"
#include "core/chain/dense_course.hpp"

namespace sojourn {

std::unique_ptr<Course> courseOf(const Chain& chain, const Outset& outset, Accuracy accuracy,
                                 const Progress& progress) {
    if (chain.ages() || chain.hasGeneralStays()) {
        throw Error({}, "Predictions need constant rates and exponential stays.", "Give each duration as a mean.");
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
