#include "core/chain/simulate/walker.hpp"

#include <boost/random/exponential_distribution.hpp>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/normal_distribution.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace sojourn {
namespace {

double unitExponential(Random& random) {
    return boost::random::exponential_distribution<double>()(random);
}

/// How long t^exponent takes to grow by `growth` from the time `start`, with its digits kept when that is short.
double timeToGain(double growth, double start, double exponent) {
    const double clock = start > 0 ? std::pow(start, exponent) : 0;
    return growth < clock ? start * std::expm1(std::log1p(growth / clock) / exponent)
                          : std::pow(clock + growth, 1 / exponent) - start;
}

} // namespace

Walker::Walker(const Chain& chain, Repeats repeats)
    : chain_(chain), timerEdge_(chain.size()), summed_(chain.moves.rate.size()), total_(chain.size()) {
    for (const ChainPhase& phase : chain.phases) {
        phases_.emplace_back(phase.numbers);
    }
    const bool skips = repeats == Repeats::Skipped && chain.discrete();
    for (int state = 0; state < chain.size(); ++state) {
        timerEdge_[state] = chain.fixedTimerEdge(state);
        for (int edge = chain.moves.first[state]; edge < chain.moves.first[state + 1]; ++edge) {
            const bool apart = edge == timerEdge_[state] || ages(edge) || (skips && chain.moves.to[edge] == state);
            summed_[edge] = total_[state] += apart ? 0 : chain.moves.rate[edge];
        }
        if (skips) {
            logOfStaying_.push_back(std::log1p(-std::min(total_[state], 1.0)));
        }
    }
}

double Walker::timerInterval(int state) const {
    return timerEdge_[state] < 0 ? infinity : 1 / chain_.moves.rate[timerEdge_[state]];
}

Walker::Position Walker::start(const Outset& outset) const {
    if (phases_.empty()) {
        return {.state = outset.state, .ageAtOutset = outset.age, .timerDue = timerInterval(outset.state)};
    }
    Position position = phases_.front().start(outset);
    position.phaseEnds = chain_.phases.front().length;
    return position;
}

int Walker::drawTarget(int state, Random& random) const {
    const double drawn = random.uniform() * total_[state];
    int edge = chain_.moves.first[state];
    for (int count = chain_.moves.first[state + 1] - edge; count > 1; count -= count / 2) {
        edge += summed_[edge + count / 2 - 1] < drawn ? count / 2 : 0; // A bisection without branches.
    }
    return chain_.moves.to[edge];
}

bool Walker::race(Position& position, Random& random) const {
    const Graph& moves = chain_.moves;
    const std::optional<Stay>& stay = chain_.stays[position.state];
    const bool weibull = stay && stay->distribution == Distribution::Weibull;
    Event first;
    for (int edge = moves.first[position.state]; edge < moves.first[position.state + 1]; ++edge) {
        const double growth = -std::log(random.uniform()) / moves.rate[edge];
        const double wait =
            weibull
                ? stay->first * timeToGain(growth * total_[position.state], position.stayed / stay->first, stay->second)
            : ages(edge) ? timeToGain(growth, position.ageAtOutset + position.time, chain_.exponent[edge])
                         : growth;
        first = position.time + wait < first.time ? Event{position.time + wait, edge} : first;
    }
    if (first.edge < 0) {
        return false;
    }
    position.time = first.time;
    position.stayed = 0;
    position.state = moves.to[first.edge];
    return true;
}

double Walker::drawStay(int state, Random& random) const {
    if (total_[state] == 0) {
        return infinity;
    }
    if (chain_.discrete()) {
        return logOfStaying_.empty() ? 1 : 1 + std::floor(unitExponential(random) / -logOfStaying_[state]);
    }
    const std::optional<Stay>& stay = chain_.stays[state];
    switch (stay ? stay->distribution : Distribution::Exponential) {
    case Distribution::Fixed: return stay->first;
    case Distribution::Weibull: return stay->first * timeToGain(unitExponential(random), 0, stay->second);
    case Distribution::Gamma: return boost::random::gamma_distribution<double>(stay->second, stay->first)(random);
    case Distribution::Lognormal:
        return std::exp(boost::random::normal_distribution<double>(stay->first, stay->second)(random));
    case Distribution::Exponential: break;
    }
    return unitExponential(random) / total_[state];
}

/// Each rate a·b·t^(b−1) runs its own race, and fires when a·t^b has grown by a unit exponential.
Walker::Event Walker::drawAgeing(const Position& position, Random& random) const {
    const Graph& moves = chain_.moves;
    const double age = position.ageAtOutset + position.time;
    Event first;
    for (int edge = moves.first[position.state]; edge < moves.first[position.state + 1]; ++edge) {
        if (ages(edge) && moves.rate[edge] > 0) {
            const double wait = timeToGain(unitExponential(random) / moves.rate[edge], age, chain_.exponent[edge]);
            if (position.time + wait < first.time) {
                first = {position.time + wait, edge};
            }
        }
    }
    return first;
}

bool Walker::step(Position& position, Random& random) const {
    if (!phases_.empty()) {
        stepInPhases(position, random);
        return true;
    }
    const int from = position.state;
    Event next{std::isnan(position.stayEnds) ? position.time + drawStay(from, random) : position.stayEnds};
    if (!chain_.exponent.empty()) {
        const Event aged = drawAgeing(position, random);
        next = aged.time < next.time ? aged : next;
    }
    const bool fires = position.timerDue <= next.time;
    next = fires ? Event{position.timerDue, timerEdge_[from]} : next;
    if (next.time == infinity) {
        return false;
    }
    position.time = next.time;
    enter(position, next.edge < 0 ? drawTarget(from, random) : chain_.moves.to[next.edge], fires);
    return true;
}

void Walker::enter(Position& position, int state, bool timerFired) const {
    const int before = timerEdge_[std::exchange(position.state, state)];
    const int after = timerEdge_[state];
    position.stayed = 0;
    position.stayEnds = undefined;
    position.entered = true;
    if (timerFired || before < 0 || after < 0 || chain_.timer[before] != chain_.timer[after]) {
        position.timerDue = position.time + timerInterval(state);
    }
}

void Walker::stepInPhases(Position& position, Random& random) const {
    const Walker& own = phases_[position.phase];
    const std::optional<Stay>& stay = own.chain_.stays[position.state];
    if (stay && stay->distribution != Distribution::Exponential && std::isnan(position.stayEnds)) {
        position.stayEnds = position.time + own.drawStay(position.state, random);
    }
    if (Position next = position; own.step(next, random) && next.time <= position.phaseEnds) {
        position = next;
        return;
    }
    position.time = position.phaseEnds;
    position.entered = false;
    if (const int to = chain_.phases[position.phase].then[position.state]; to >= 0) {
        own.enter(position, to, false);
    }
    beginNextRun(position);
}

/// What is left of a stay or of a timer's interval goes on at the new phase's pace.
void Walker::beginNextRun(Position& position) const {
    const Walker& before = phases_[position.phase];
    if (++position.runs == chain_.phases[position.phase].times) {
        position.runs = 0;
        position.phase = (position.phase + 1) % phases_.size();
    }
    position.phaseEnds += chain_.phases[position.phase].length;
    const Walker& now = phases_[position.phase];
    const int state = position.state;
    if (const double was = before.timerInterval(state), is = now.timerInterval(state); was != is) {
        position.timerDue =
            position.time + (std::isinf(was) || std::isinf(is) ? is : (position.timerDue - position.time) / was * is);
    }
    if (before.total_[state] != now.total_[state]) {
        position.stayEnds =
            position.time + (position.stayEnds - position.time) * before.total_[state] / now.total_[state];
    }
}

std::vector<Visit> drawHistory(const Walker& walker, const Outset& outset, double until, std::size_t mostVisits,
                               Random random) {
    Walker::Position position = walker.start(outset);
    std::vector<Visit> visits{{position.state, 0}};
    while (visits.size() < mostVisits && walker.step(position, random) && position.time <= until) {
        visits.push_back({position.state, position.time});
    }
    return visits;
}

} // namespace sojourn
