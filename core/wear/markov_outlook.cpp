#include "core/wear/outlook.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sojourn {
namespace {

/// The most that the hazards of one step may add up to before its series is cut into pieces.
constexpr double mostHazard = 30;
constexpr int mostSteps = 400;

} // namespace

Outlook MarkovOutlooks::of(const WearLaw& wear, const LastSeen& seen, double within) {
    std::vector<double> chances(wear.states);
    chances[seen.state] = 1;
    return of(wear, chances, seen, within);
}

Outlook MarkovOutlooks::of(const WearLaw& wear, std::span<const double> chances, const LastSeen& seen, double within) {
    wear_ = &wear;
    ages_ = std::any_of(wear.b.begin(), wear.b.end(), [](double b) { return b != 1; });
    age_ = ages_ ? std::max(seen.age, 1e-9 * within) : 1;
    spread_.assign(chances.begin(), chances.end());
    const double failed = std::exchange(spread_.back(), 0);
    std::for_each(spread_.begin(), spread_.end(), [&](double& chance) { chance /= 1 - failed; });
    reached_.resize(wear.moves.size());
    hazard_.resize(wear.moves.size());
    rate_.resize(wear.moves.size());
    const double logAge = std::log(age_);
    for (std::size_t move = 0; move < wear.moves.size(); ++move) {
        reached_[move] = std::exp(wear.logA[move] + wear.b[move] * logAge);
        rate_[move] = reached_[move] * wear.b[move] / age_;
    }
    Outlook outlook{failed + (1 - failed) * advance(seen.since).fails};
    Stretch ahead = advance(within);
    outlook.chance = ahead.fails;
    // What is left at the end is so little that the rates may be taken to stay as they are.
    for (int steps = 0; ages_ && ahead.survives > 2e-3 && steps < mostSteps && age_ < 1e15; ++steps) {
        step(stepLength(), ahead);
    }
    outlook.remainingLife = ahead.served + ahead.survives * lifeAtPresentRates();
    return outlook;
}

/// Short against the age, as rates change with that, and against the stay where the asset is likely to be.
double MarkovOutlooks::stepLength() const {
    double pace = 0;
    for (std::size_t move = 0; move < rate_.size(); ++move) {
        pace += spread_[wear_->moves[move].from] * rate_[move];
    }
    return std::min(0.6 / pace, age_ * std::clamp(0.01 / (pace * age_), 0.15, 1.0));
}

MarkovOutlooks::Stretch MarkovOutlooks::advance(double length) {
    Stretch stretch;
    // Where exponents differ, the error in a chance falls with the square of the number of steps.
    const std::vector<double>& b = wear_->b;
    const double longest = std::equal(b.begin() + 1, b.end(), b.begin()) ? length : 0.26 * length;
    for (int steps = 0; length > 0; ++steps) {
        const double piece = ages_ && steps < mostSteps ? std::min({length, longest, stepLength()}) : length;
        step(piece, stretch);
        length -= piece;
    }
    return stretch;
}

/// Uniformisation with each move's exact hazard over the step, which is exact if all moves share one exponent.
void MarkovOutlooks::step(double length, Stretch& stretch) {
    const std::vector<GradeMove>& moves = wear_->moves;
    const std::size_t failed = spread_.size() - 1;
    age_ += length;
    const double logAge = ages_ ? std::log(age_) : 0;
    leaving_.assign(spread_.size(), 0);
    for (std::size_t move = 0; move < moves.size(); ++move) {
        const double reached = ages_ ? std::exp(wear_->logA[move] + wear_->b[move] * logAge) : 0;
        hazard_[move] = ages_ ? std::max(reached - reached_[move], 0.0) : rate_[move] * length;
        hazard_[move] = static_cast<std::size_t>(moves[move].from) == failed ? 0 : hazard_[move];
        reached_[move] = reached;
        rate_[move] = hazard_[move] / length;
        leaving_[moves[move].from] += hazard_[move];
    }
    // A stay shorter than a thousandth of the step is slowed to that, so that stiff rates cost little.
    for (std::size_t move = 0; move < moves.size(); ++move) {
        hazard_[move] /= std::max(1.0, leaving_[moves[move].from] / 1000);
    }
    const double total = std::clamp(*std::max_element(leaving_.begin(), leaving_.end()), 1e-300, 1000.0);
    const int pieces = static_cast<int>(std::ceil(total / mostHazard));
    const double events = total / pieces;
    for (double& hazard : hazard_) {
        hazard /= total;
    }
    for (int piece = 0; piece < pieces; ++piece) {
        term_ = spread_;
        std::fill(spread_.begin(), spread_.end(), 0);
        double weight = std::exp(-events);
        double failedSoFar = 0;
        double served = 0;
        for (int count = 1; count <= events + 1 || weight > 1e-9 * events; ++count) {
            failedSoFar += term_[failed];
            // Given count − 1 events, the piece is cut into count parts of equal mean length.
            served += weight * (1 - failedSoFar / count);
            next_ = term_;
            for (std::size_t state = 0; state <= failed; ++state) {
                spread_[state] += weight * term_[state];
            }
            for (std::size_t move = 0; move < moves.size(); ++move) {
                const double flow = term_[moves[move].from] * hazard_[move];
                next_[moves[move].from] -= flow;
                next_[moves[move].to] += flow;
            }
            term_.swap(next_);
            weight *= events / count;
        }
        stretch.served += stretch.survives * served * length / pieces;
        stretch.fails = std::min(1.0, stretch.fails + stretch.survives * spread_[failed]);
        spread_[failed] = 0;
        double survives = 0;
        for (const double share : spread_) {
            survives += share;
        }
        stretch.survives *= survives;
        for (double& share : spread_) {
            share /= survives;
        }
    }
}

/// Eliminates the grades one after the other, passing on their share of the asset and adding up the time spent.
double MarkovOutlooks::lifeAtPresentRates() {
    const std::size_t size = spread_.size();
    system_.assign(size * size, 0);
    for (std::size_t move = 0; move < rate_.size(); ++move) {
        system_[wear_->moves[move].from * size + wear_->moves[move].to] += rate_[move];
    }
    // The time that passes for each unit of time in a grade, with its detours through those eliminated.
    term_.assign(size, 1);
    double life = 0;
    for (std::size_t grade = 0; grade + 1 < size; ++grade) {
        double out = 0;
        for (std::size_t to = grade + 1; to < size; ++to) {
            out += system_[grade * size + to];
        }
        life += spread_[grade] > 0 ? spread_[grade] * term_[grade] / out : 0;
        for (std::size_t later = grade + 1; later + 1 < size; ++later) {
            const double back = system_[later * size + grade];
            term_[later] += back > 0 ? back * term_[grade] / out : 0;
        }
        for (std::size_t to = grade + 1; out > 0 && to < size; ++to) {
            const double chance = system_[grade * size + to] / out;
            spread_[to] += spread_[grade] * chance;
            for (std::size_t later = grade + 1; later + 1 < size; ++later) {
                system_[later * size + to] += system_[later * size + grade] * chance;
            }
        }
    }
    return life;
}

} // namespace sojourn
