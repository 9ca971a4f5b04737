#include "core/chain/walker.hpp"

#include <boost/random/exponential_distribution.hpp>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/normal_distribution.hpp>

#include <cmath>

namespace sojourn {
namespace {

double unitExponential(Random& random) {
    return boost::random::exponential_distribution<double>()(random);
}

} // namespace

Walker::Walker(const Chain& chain)
    : chain_(chain), timerEdge_(chain.size()), summed_(chain.moves.rate.size()), total_(chain.size()) {
    for (int state = 0; state < chain.size(); ++state) {
        timerEdge_[state] = chain.fixedTimerEdge(state);
        for (int edge = chain.moves.first[state]; edge < chain.moves.first[state + 1]; ++edge) {
            summed_[edge] = total_[state] += edge == timerEdge_[state] ? 0 : chain.moves.rate[edge];
        }
    }
}

double Walker::timerInterval(int state) const {
    return timerEdge_[state] < 0 ? infinity : 1 / chain_.moves.rate[timerEdge_[state]];
}

Walker::Position Walker::start(const Outset& outset) const {
    return {.state = outset.state, .ageAtOutset = outset.age, .timerDue = timerInterval(outset.state)};
}

int Walker::drawTarget(int state, Random& random) const {
    const double drawn = random.uniform() * total_[state];
    int edge = chain_.moves.first[state];
    while (summed_[edge] < drawn) {
        ++edge;
    }
    return chain_.moves.to[edge];
}

double Walker::drawStay(int state, Random& random) const {
    if (total_[state] == 0) {
        return infinity;
    }
    if (chain_.discrete()) {
        return 1;
    }
    const std::optional<Stay>& stay = chain_.stays[state];
    switch (stay ? stay->distribution : Distribution::Exponential) {
    case Distribution::Fixed: return stay->first;
    case Distribution::Weibull: return stay->first * std::pow(unitExponential(random), 1 / stay->second);
    case Distribution::Gamma: return boost::random::gamma_distribution<double>(stay->second, stay->first)(random);
    case Distribution::Lognormal:
        return std::exp(boost::random::normal_distribution<double>(stay->first, stay->second)(random));
    case Distribution::Exponential: break;
    }
    return unitExponential(random) / total_[state];
}

bool Walker::step(Position& position, Random& random) const {
    const int from = position.state;
    const double next = position.time + drawStay(from, random);
    if (std::min(next, position.timerDue) == infinity) {
        return false;
    }
    const bool fires = position.timerDue <= next;
    position.time = fires ? position.timerDue : next;
    position.state = fires ? chain_.moves.to[timerEdge_[from]] : drawTarget(from, random);
    const int before = timerEdge_[from];
    const int after = timerEdge_[position.state];
    if (fires || before < 0 || after < 0 || chain_.timer[before] != chain_.timer[after]) {
        position.timerDue = position.time + timerInterval(position.state);
    }
    return true;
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
