#pragma once

#include "core/base/progress.hpp"
#include "core/base/random.hpp"
#include "core/chain/transient/course.hpp"

namespace sojourn {

/// Draws one asset's history, event by event. It shares none of the solvers' algebra, so that each
/// checks the other. It is not changed by drawing, so threads can share one.
class Walker {
public:
    struct Position {
        int state = 0;
        /// Of the entry into the state, counted from the outset.
        double time = 0;
        double ageAtOutset = 0;
        /// When the running fixed timer fires.
        double timerDue = infinity;
        /// How long the stay had lasted by `time`. It may be above 0 only for an exponential or Weibull stay.
        double stayed = 0;
        /// With phases: the one that runs, how many of its runs are over, and when this one ends.
        std::size_t phase = 0;
        double runs = 0;
        double phaseEnds = infinity;
        /// When a stay that began in an earlier run ends, if it is not exponential.
        double stayEnds = undefined;
        /// False if the last step only reached the end of a phase.
        bool entered = true;
    };

    /// In discrete time, whether a step that stays in its state is an entry. Skipping them makes a long stay one draw.
    enum class Repeats { Drawn, Skipped };

    /// Keeps a reference to the chain.
    explicit Walker(const Chain& chain, Repeats repeats = Repeats::Drawn);

    [[nodiscard]] Position start(const Outset& outset) const;
    /// Moves on to the next entry, which may be into the same state, or to the end of a phase. False if there is none.
    bool step(Position& position, Random& random) const;
    /// The same for a chain of wear, which has no timers and no stays but Weibull ones. The ways out race, each with
    /// one uniform draw, and the position may be part of the way through a stay.
    bool race(Position& position, Random& random) const;

private:
    /// When an edge is taken, counted from the outset.
    struct Event {
        double time = infinity;
        int edge = -1;
    };
    [[nodiscard]] bool ages(int edge) const { return !chain_.exponent.empty() && chain_.exponent[edge] != 1; }
    [[nodiscard]] Event drawAgeing(const Position& position, Random& random) const;
    [[nodiscard]] int drawTarget(int state, Random& random) const;
    [[nodiscard]] double drawStay(int state, Random& random) const;
    [[nodiscard]] double timerInterval(int state) const;
    void enter(Position& position, int state, bool timerFired) const;
    void stepInPhases(Position& position, Random& random) const;
    void beginNextRun(Position& position) const;

    const Chain& chain_;
    std::vector<int> timerEdge_;
    /// Running sums of the rates that compete in each state; a fixed timer does not, nor a rate that ages.
    std::vector<double> summed_;
    std::vector<double> total_;
    /// The logarithm of each state's chance of staying for another step; empty unless repeats are skipped.
    std::vector<double> logOfStaying_;
    std::vector<Walker> phases_;
};

struct Visit {
    int state = 0;
    double time = 0;
};

/// The entries of one run up to a time, beginning with its outset at 0. Stops early after `mostVisits`.
std::vector<Visit> drawHistory(const Walker& walker, const Outset& outset, double until, std::size_t mostVisits,
                               Random random);

} // namespace sojourn
