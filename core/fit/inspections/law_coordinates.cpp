#include "core/fit/inspections/law_coordinates.hpp"

#include "core/base/numbers.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn::laws {

LawCoordinates::LawCoordinates(const Panel& panel, Law law, const std::vector<bool>& alive)
    : law_(law), states_(panel.states), moves_(panel.moves), effects_(panel.effects),
      perTransition_(panel.perTransition), timeScale_(panel.timeScale), slots_(moves_.size()) {
    // Inspections cannot see a stay much shorter than the gap between them; exact times can.
    const bool timed = std::find(panel.exact.begin(), panel.exact.end(), true) != panel.exact.end();
    const double fastest = std::log((timed ? 1000 : 100) / panel.meanGap);
    const LawTraits& traits = traitsOf(law);
    Slots last;
    GradeMove lastMove;
    for (std::size_t move = 0; move < moves_.size(); ++move) {
        if (!alive[move]) {
            continue;
        }
        if (last.rate < 0 || !shareValue(traits.coefficients, lastMove, moves_[move])) {
            last.rate = add(-25, fastest);
        }
        if (traits.needsAges() && (last.exponent < 0 || !shareValue(traits.exponents, lastMove, moves_[move]))) {
            last.exponent = add(std::log(0.05), std::log(40.0));
        }
        if (last.effects < 0 || perTransition_) {
            last.effects = add(-15, 15, effects_.size());
        }
        slots_[move] = last;
        lastMove = moves_[move];
    }
    // A common effect or exponent belongs to the moves of rate 0 too.
    for (Slots& slots : slots_) {
        slots.effects = perTransition_ ? slots.effects : last.effects;
        slots.exponent = traits.exponents == Sharing::AllMoves ? last.exponent : slots.exponent;
    }
    setStarts(panel);
}

int LawCoordinates::add(double low, double high, std::size_t count) {
    list_.insert(list_.end(), count, {.low = low, .high = high});
    return static_cast<int>(list_.size() - count);
}

void LawCoordinates::setStarts(const Panel& panel) {
    // Each pair is taken to have gone the shortest way, and to have shared its time evenly along it.
    const Pattern pattern(states_, aliveMoves());
    Matrix gaps(states_, states_);
    for (const Pair& pair : panel.pairs) {
        gaps(pair.from, pair.to) += pair.end - pair.start;
    }
    std::vector<double> exposure(list_.size(), panel.meanGap);
    for (std::size_t move = 0; move < moves_.size(); ++move) {
        const Slots& slots = slots_[move];
        double events = 0;
        for (int from = 0; from < states_ && slots.rate >= 0; ++from) {
            for (int to = 0; to < states_; ++to) {
                const int before = pattern.hops(from, moves_[move].from);
                const int hops = pattern.hops(from, to);
                if (pattern.between(from, moves_[move].from, to) &&
                    before + pattern.hops(moves_[move].from, to) == hops) {
                    exposure[slots.rate] += gaps(from, to) / (hops + 1);
                    const bool taken = before < hops && pattern.hops(moves_[move].to, to) == hops - before - 1;
                    events += taken ? static_cast<double>(panel.counts[from][to]) : 0;
                }
            }
        }
        for (const int slot : {slots.rate, slots.exponent}) {
            if (slot >= 0) {
                list_[slot].information += events;
            }
        }
        for (std::size_t effect = 0; effect < effects_.size() && slots.effects >= 0; ++effect) {
            list_[slots.effects + effect].information += events;
        }
    }
    for (const Slots& slots : slots_) {
        if (slots.rate >= 0) {
            list_[slots.rate].start = std::log((list_[slots.rate].information - 0.5) / exposure[slots.rate]);
        }
    }
}

std::vector<GradeMove> LawCoordinates::aliveMoves() const {
    std::vector<GradeMove> alive;
    for (std::size_t move = 0; move < moves_.size(); ++move) {
        if (slots_[move].rate >= 0) {
            alive.push_back(moves_[move]);
        }
    }
    return alive;
}

Numbers LawCoordinates::numbers(std::span<const double> point) const {
    Numbers numbers(moves_.size(), effects_.size());
    for (std::size_t move = 0; move < moves_.size(); ++move) {
        const Slots& slots = slots_[move];
        const double logB = numbers.logB[move] = slots.exponent < 0 ? 0 : point[slots.exponent];
        numbers.logA[move] = slots.rate < 0                ? -infinity
                             : traitsOf(law_).semiMarkov() ? std::exp(logB) * point[slots.rate]
                                                           : point[slots.rate] - logB;
        const int first = slots.effects;
        for (std::size_t effect = 0; effect < effects_.size() && first >= 0; ++effect) {
            numbers.effects[move * effects_.size() + effect] = point[first + effect];
        }
    }
    return numbers;
}

void LawCoordinates::pullBack(const Numbers& numbers, const Numbers& slopes, std::span<double> gradient) const {
    std::fill(gradient.begin(), gradient.end(), 0.0);
    for (std::size_t move = 0; move < moves_.size(); ++move) {
        const Slots& slots = slots_[move];
        const bool weibull = traitsOf(law_).semiMarkov();
        if (slots.rate >= 0) {
            gradient[slots.rate] += slopes.logA[move] * (weibull ? std::exp(numbers.logB[move]) : 1);
        }
        if (slots.exponent >= 0) {
            // A move of rate 0 has no logarithm to multiply, and no slope.
            const double byShape = !weibull ? -1 : slots.rate >= 0 ? numbers.logA[move] : 0;
            gradient[slots.exponent] += slopes.logB[move] + slopes.logA[move] * byShape;
        }
        const int first = slots.effects;
        for (std::size_t effect = 0; effect < effects_.size() && first >= 0; ++effect) {
            gradient[first + effect] += slopes.effects[move * effects_.size() + effect];
        }
    }
}

WearLaw LawCoordinates::wear(std::span<const double> point, std::span<const double> covariates) const {
    const Numbers scaled = numbers(point);
    std::vector<double> profile;
    for (const Effect& effect : effects_) {
        profile.push_back(effect.of(covariates[effect.covariate]));
    }
    WearLaw wear{law_, states_, moves_};
    for (std::size_t move = 0; move < moves_.size(); ++move) {
        wear.b.push_back(std::exp(scaled.logB[move]));
        wear.logA.push_back(scaled.logA[move] + scaled.effect(move, profile) - wear.b.back() * std::log(timeScale_));
    }
    return wear;
}

double LawCoordinates::logMultiplier(std::span<const double> point, std::size_t move, std::size_t effect) const {
    const int first = slots_[move].effects;
    return first < 0 ? undefined : point[first + effect] / effects_[effect].spread;
}

} // namespace sojourn::laws
