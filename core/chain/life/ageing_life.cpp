#include "core/chain/life/ageing_life.hpp"

#include "core/base/parallel.hpp"
#include "core/chain/transient/general_course.hpp"

#include "core/chain/phases/cycle.hpp"
#include <algorithm>
#include <cmath>
#include <utility>

namespace sojourn {
namespace {

/// Rates that fade with age, or outgrow the way to failure, can leave a share that never fails although it could.
/// This tells when failures have dried up, long after every rate has had its effect.
class Drought {
public:
    explicit Drought(const Chain& chain) {
        for (std::size_t edge = 0; edge < chain.exponent.size(); ++edge) {
            if (chain.moves.rate[edge] > 0) {
                nextLook_ = std::max(nextLook_, 100 * std::pow(chain.moves.rate[edge], -1 / chain.exponent[edge]));
            }
        }
    }

    bool hasSetIn(double time, double failed, double undecided) {
        if (time < nextLook_) {
            return time > 1e200;
        }
        nextLook_ = 4 * time;
        const double gain = failed - std::exchange(failed_, failed);
        return gain <= std::exchange(gain_, gain) && gain < 1e-9 * undecided;
    }

private:
    double nextLook_ = 0;
    double failed_ = 0;
    double gain_ = -1;
};

} // namespace

AgeingLife followToTheEnd(GeneralCourse& course, const Chain& stopped, int from, Accuracy accuracy) {
    const std::vector<bool> failed = stopped.withRole(Role::Failed);
    const std::vector<bool> mayFail = reachable(reversed(stopped.moves), failed);
    bool certain = surelyReaches(stopped.moves, failed)[from];
    const double negligible = accuracy == Accuracy::Full ? 1e-7 : 1e-4;
    const bool timed = stopped.hasFixedTimers();
    for (Drought drought(stopped);;) {
        AgeingLife life{0, 0, 0};
        double undecided = 0;
        for (int state = 0; state < stopped.size(); ++state) {
            life.eventualFailure += failed[state] ? course.chances()[state] : 0;
            life.mean += failed[state] ? 0 : course.spent()[state];
            life.operatingMean += stopped.roles[state] == Role::Operating ? course.spent()[state] : 0;
            undecided += mayFail[state] && !failed[state] ? course.chances()[state] : 0;
        }
        const bool endless = drought.hasSetIn(course.time(), life.eventualFailure, undecided);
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
    const std::vector<bool> sure = surelyReaches(everyMove(stopped), failed);
    FirstPassage passage{std::vector(chain.size(), infinity), std::vector(chain.size(), infinity)};
    parallelFor(chain.size(), 1, progress, [&](std::size_t state, std::size_t) {
        if (sure[state]) {
            const Outset outset{static_cast<int>(state)};
            const auto follow = [&] {
                GeneralCourse course(stopped, outset, std::nullopt, Accuracy::Full, progress.silent());
                return followToTheEnd(course, stopped, outset.state, Accuracy::Full);
            };
            const AgeingLife life =
                chain.phases.empty() ? follow() : ageingLifeInCycles(stopped, outset, progress.silent());
            passage.time[state] = life.mean;
            passage.operatingTime[state] = life.operatingMean;
        }
    });
    return passage;
}

} // namespace sojourn
