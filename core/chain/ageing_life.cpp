#include "core/chain/ageing_life.hpp"

#include "core/base/parallel.hpp"
#include "core/chain/general_course.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn {

AgeingLife followToTheEnd(GeneralCourse& course, const Chain& stopped, int from, Accuracy accuracy) {
    const std::vector<bool> failed = stopped.withRole(Role::Failed);
    const std::vector<bool> mayFail = reachable(reversed(stopped.moves), failed);
    bool certain = surelyReaches(stopped.moves, failed)[from];
    const double negligible = accuracy == Accuracy::Full ? 1e-7 : 1e-4;
    const bool timed = stopped.hasFixedTimers();
    for (double halfWay = infinity;;) {
        AgeingLife life{0, 0, 0};
        double undecided = 0;
        for (int state = 0; state < stopped.size(); ++state) {
            life.eventualFailure += failed[state] ? course.chances()[state] : 0;
            life.mean += failed[state] ? 0 : course.spent()[state];
            life.operatingMean += stopped.roles[state] == Role::Operating ? course.spent()[state] : 0;
            undecided += mayFail[state] && !failed[state] ? course.chances()[state] : 0;
        }
        // Rates that fade with age can leave a share that is never decided.
        halfWay = undecided < 0.5 ? std::min(halfWay, course.time()) : halfWay;
        const bool endless = course.time() > std::min(1e40 * halfWay, 1e200);
        certain = certain && !endless;
        // What is undecided would add about its chance times the time so far to the mean. Under fixed
        // timers a trace of the size of the tolerance can linger, and long times cost many steps.
        const double weight = certain ? std::max(1.0, course.time() / life.mean) : 1;
        if (endless || undecided <= 0 || undecided * weight < negligible ||
            (timed && undecided < negligible && weight > 100)) {
            return certain ? AgeingLife{life.mean, life.operatingMean, 1}
                           : AgeingLife{.eventualFailure = std::clamp(life.eventualFailure, 0.0, 1.0)};
        }
        course.advance();
    }
}

FirstPassage timeToFailureFromNew(const Chain& chain, const Progress& progress) {
    const std::vector<bool> failed = chain.withRole(Role::Failed);
    const Chain stopped = stoppedAt(chain, failed);
    const std::vector<bool> sure = surelyReaches(stopped.moves, failed);
    FirstPassage passage{std::vector(chain.size(), infinity), std::vector(chain.size(), infinity)};
    parallelFor(chain.size(), 1, progress, [&](std::size_t state, std::size_t) {
        if (sure[state]) {
            const Outset outset{static_cast<int>(state)};
            GeneralCourse course(stopped, outset, std::nullopt, Accuracy::Full, progress.silent());
            const AgeingLife life = followToTheEnd(course, stopped, outset.state, Accuracy::Full);
            passage.time[state] = life.mean;
            passage.operatingTime[state] = life.operatingMean;
        }
    });
    return passage;
}

} // namespace sojourn
