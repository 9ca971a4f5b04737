#include "core/base/error.hpp"
#include "core/chain/phases/cycle.hpp"
#include "core/chain/phases/cycle_matrices.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {

namespace {

/// How many whole lengths fit into a time. One that ends at that very instant counts.
double wholeLengths(double time, double length, double slack) {
    return std::floor((time + slack) / length);
}

class CycleCourse final : public Course {
public:
    CycleCourse(const Chain& chain, int from, const Progress& progress)
        : CycleCourse(chain, from, CycleMatrices(chain, progress), progress) {}

    Moment at(double time) override {
        const double slack = sameInstant * time;
        Moment moment{stages_.entering(from_)};
        const double cycles = wholeLengths(time, length_, slack);
        cycles_.advance(moment, cycles);
        time = std::clamp(time - cycles * length_, 0.0, length_);
        for (Own& phase : phases_) {
            const double runs =
                std::min(wholeLengths(time, phase.length, std::min(slack, phase.length / 2)), phase.times);
            phase.runs.advance(moment, runs);
            time = std::max(0.0, time - runs * phase.length);
            if (runs < phase.times) {
                phase.within.advance(moment, time);
                break;
            }
        }
        return {stages_.byState(moment.states), moment.cost};
    }

private:
    struct Own {
        double length;
        double times;
        Ladder runs;
        Ladder within;
    };

    CycleCourse(const Chain& chain, int from, const CycleMatrices& matrices, const Progress& progress)
        : stages_(matrices.stages), from_(from), length_(cycleLength(chain)), cycles_(matrices.cycle, progress) {
        for (std::size_t i = 0; i < chain.phases.size(); ++i) {
            phases_.push_back({chain.phases[i].length,
                               chain.phases[i].times,
                               {matrices.phases[i].run, progress},
                               {stages_.parts[i].moves, stages_.parts[i].costFlows, progress}});
        }
    }

    Stages stages_;
    int from_;
    double length_;
    Ladder cycles_;
    std::vector<Own> phases_;
};

/// Where rates change with age, no two cycles are alike. This walks in steps of at most 1 % of the age, over which each
/// rate is taken at its mean.
class AgeingCycleCourse final : public Course {
public:
    AgeingCycleCourse(const Chain& chain, const Outset& outset, Progress progress)
        : chain_(chain), stages_(chain), age_(outset.age),
          progress_(std::move(progress)), marks_{{.moment = {stages_.entering(outset.state)},
                                                  .phaseEnds = chain.phases.front().length}} {
        shortest_ = cycleLength(chain);
        for (const ChainPhase& phase : chain.phases) {
            for (std::size_t edge = 0; edge < phase.numbers.exponent.size(); ++edge) {
                const double rate = phase.numbers.moves.rate[edge];
                shortest_ = rate > 0 && phase.numbers.exponent[edge] != 1
                                ? std::min(shortest_, std::pow(1e-6 / rate, 1 / phase.numbers.exponent[edge]))
                                : shortest_;
            }
        }
    }

    Moment at(double time) override {
        const double instant = time * (1 + sameInstant);
        if (reachTowards(instant) < instant) {
            throw Error::cannotBeMet(
                {}, "With phases and rates that change with age, this time takes too many steps to reach.",
                "Ask for a shorter time, or simulate.");
        }
        const Mark& before = *std::prev(std::ranges::upper_bound(marks_, instant, {}, &Mark::time));
        const Moment moment = time > before.time ? moved(before, time) : before.moment;
        return {stages_.byState(moment.states), moment.cost};
    }

    double reachTowards(double time) override {
        const std::size_t mostMarks = 4'000'000 / (stages_.size() + 12);
        while (marks_.back().time < time && marks_.size() < mostMarks) {
            step();
        }
        return std::min(time, marks_.back().time);
    }

    /// The time spent in each state up to the furthest step so far.
    [[nodiscard]] std::vector<double> spent() const { return stages_.byState(spent_); }
    [[nodiscard]] double time() const { return marks_.back().time; }

private:
    struct Mark {
        double time = 0;
        Moment moment;
        std::size_t phase = 0;
        double run = 0;
        double phaseEnds = 0;
    };

    Moment moved(const Mark& mark, double until, std::vector<double>* allSpent = nullptr) const {
        const Chain& numbers = chain_.phases[mark.phase].numbers;
        const Stages::Part& part = stages_.parts[mark.phase];
        Graph moves = part.moves;
        std::vector<double> costs = part.costFlows;
        for (int node = 0; node < moves.size(); ++node) {
            for (int move = moves.first[node]; move < moves.first[node + 1]; ++move) {
                if (const int edge = part.edge[move]; edge >= 0 && numbers.exponent[edge] != 1) {
                    const double power = numbers.exponent[edge];
                    moves.rate[move] *=
                        (std::pow(age_ + until, power) - std::pow(age_ + mark.time, power)) / (until - mark.time);
                    costs[node] +=
                        (moves.rate[move] - part.moves.rate[move]) * numbers.entryCost[numbers.moves.to[edge]];
                }
            }
        }
        const Passage passage = passageOver(moves, until - mark.time, progress_);
        const std::vector<double> spent = mark.moment.states * passage.spent;
        if (allSpent != nullptr) {
            std::ranges::transform(*allSpent, spent, allSpent->begin(), std::plus());
        }
        return {mark.moment.states * passage.at, mark.moment.cost + dot(spent, costs)};
    }

    void step() {
        progress_.check();
        Mark next = marks_.back();
        const double until = std::min(next.phaseEnds, next.time + std::max(shortest_, 0.01 * (age_ + next.time)));
        next.moment = moved(next, until, &spent_);
        next.time = until;
        if (until == next.phaseEnds) {
            const Stages::Part& part = stages_.parts[next.phase];
            next.moment = {next.moment.states * part.jump, next.moment.cost + dot(next.moment.states, part.jumpCosts)};
            if (++next.run == chain_.phases[next.phase].times) {
                next.run = 0;
                next.phase = (next.phase + 1) % chain_.phases.size();
            }
            next.phaseEnds += chain_.phases[next.phase].length;
        }
        marks_.push_back(std::move(next));
    }

    Chain chain_;
    Stages stages_;
    double age_;
    double shortest_ = 0;
    Progress progress_;
    std::vector<Mark> marks_;
    std::vector<double> spent_ = std::vector<double>(stages_.size());
};

} // namespace

std::unique_ptr<Course> courseInCycles(const Chain& chain, const Outset& outset, const Progress& progress) {
    if (chain.ages()) {
        return std::make_unique<AgeingCycleCourse>(chain, outset, progress);
    }
    return std::make_unique<CycleCourse>(chain, outset.state, progress);
}

AgeingLife ageingLifeInCycles(const Chain& stopped, const Outset& outset, const Progress& progress) {
    const std::vector<bool> failed = stopped.withRole(Role::Failed);
    const Graph moves = everyMove(stopped);
    const std::vector<bool> mayFail = reachable(reversed(moves), failed);
    const bool certain = surelyReaches(moves, failed)[outset.state];
    AgeingCycleCourse course(stopped, outset, progress);
    for (double time = 1e-3 * stopped.phases.front().length;;) {
        const std::vector<double> chances = course.at(time).states;
        const std::vector<double> spent = course.spent();
        AgeingLife life{0, 0, 0};
        double undecided = 0;
        for (int state = 0; state < stopped.size(); ++state) {
            life.eventualFailure += failed[state] ? chances[state] : 0;
            life.mean += failed[state] ? 0 : spent[state];
            life.operatingMean += stopped.roles[state] == Role::Operating ? spent[state] : 0;
            undecided += mayFail[state] && !failed[state] ? chances[state] : 0;
        }
        if (undecided < 1e-8) {
            return certain ? AgeingLife{life.mean, life.operatingMean, 1}
                           : AgeingLife{.eventualFailure = life.eventualFailure};
        }
        time = 1.2 * course.time();
    }
}

} // namespace sojourn
