#include "core/wear/passages.hpp"

#include "core/numerics/exponential.hpp"
#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <map>

namespace sojourn {

namespace {

using Values = Eigen::Map<Eigen::ArrayXd>;

constexpr int piecesInALife = 64;
/// Past this mean number of jumps the first Poisson weight would underflow, and past ten times it squaring is quicker.
constexpr double mostJumps = 500;

} // namespace

std::vector<double> piecesOfAge(double age, double time, int piecesFromNew) {
    // Even in the cube root of age, which copes with a rate that is infinite at 0.
    const double low = std::cbrt(age);
    const double high = std::cbrt(age + time);
    const int pieces = 1 + static_cast<int>(piecesFromNew * (1 - low / high));
    std::vector<double> ends{age};
    for (int piece = 1; piece < pieces; ++piece) {
        ends.push_back(std::pow(std::lerp(low, high, 1.0 * piece / pieces), 3));
    }
    ends.push_back(age + time);
    return ends;
}

double growthOf(double b, double start, double end) {
    return b == 1 ? end - start
                  : std::pow(end, b) * (start > 0 ? -std::expm1(-b * std::log1p((end - start) / start)) : 1);
}

Passages::Passages(WearLaw chain)
    : chain_(std::move(chain)), ages_(std::any_of(chain_.b.begin(), chain_.b.end(), [](double b) { return b != 1; })),
      proportional_(std::all_of(chain_.b.begin(), chain_.b.end(), [&](double b) { return b == chain_.b.front(); })),
      term_(chain_.states), next_(chain_.states) {
    std::map<int, Column> into;
    for (const GradeMove& move : chain_.moves) {
        if (move.to != move.from + 1) {
            Column& column = into.try_emplace(move.to, Column{move.to, move.from, 1, 0}).first->second;
            const int end = std::max(column.from + column.count, move.from + 1);
            column.from = std::min(column.from, move.from);
            column.count = end - column.from;
        }
    }
    jumps_.resize(2 * term_.size());
    for (auto& [to, column] : into) {
        column.offset = jumps_.size();
        jumps_.resize(jumps_.size() + column.count);
        columns_.push_back(column);
    }
    for (const GradeMove& move : chain_.moves) {
        slots_.push_back(move.to == move.from + 1 ? term_.size() + move.from
                                                  : into[move.to].offset + move.from - into[move.to].from);
    }
    setHazards(0, 1);
}

std::vector<double> Passages::piecesOf(double age, double time) const {
    return piecesOfAge(age, time, proportional_ ? 0 : piecesInALife);
}

double Passages::hazardOf(std::size_t move, double start, double end) const {
    // Past this, a move is certain whatever the others are.
    constexpr double mostHazard = 1e100;
    const double b = chain_.b[move];
    return std::min(mostHazard, std::exp(chain_.logA[move] + b * std::log(end)) * growthOf(b, start / end, 1));
}

void Passages::setHazards(double start, double end) {
    std::fill(jumps_.begin(), jumps_.end(), 0);
    pace_ = 1e-300;
    for (std::size_t move = 0; move < slots_.size(); ++move) {
        const double hazard = hazardOf(move, start, end);
        jumps_[slots_[move]] += hazard;
        pace_ = std::max(pace_, -(jumps_[chain_.moves[move].from] -= hazard));
    }
    Values(jumps_.data(), std::ssize(jumps_)) /= pace_;
    Values(jumps_.data(), chain_.states) += 1;
}

void Passages::jump(std::span<double> chances, double mean) {
    const int size = chain_.states;
    Values sum(chances.data(), size);
    std::copy(chances.begin(), chances.end(), term_.begin());
    double weight = std::exp(-mean);
    sum *= weight;
    for (int count = 1; count <= mean + 1 || weight > 1e-13; ++count) {
        const Values term(term_.data(), size);
        Values next(next_.data(), size);
        next[0] = term[0] * jumps_[0];
        next.tail(size - 1) =
            term.tail(size - 1) * Values(&jumps_[1], size - 1) + term.head(size - 1) * Values(&jumps_[size], size - 1);
        for (const Column& column : columns_) {
            next[column.to] +=
                (term.segment(column.from, column.count) * Values(&jumps_[column.offset], column.count)).sum();
        }
        weight *= mean / count;
        sum += weight * next;
        term_.swap(next_);
    }
}

void Passages::advance(std::span<double> chances, double age, double time) {
    const auto pass = [&](double start, double end, double mean) {
        if (mean > 10 * mostJumps) {
            const std::vector<double> later = chances * overPiece(start, end);
            std::copy(later.begin(), later.end(), chances.begin());
            return;
        }
        const int parts = 1 + static_cast<int>(mean / mostJumps);
        for (int part = 0; part < parts; ++part) {
            jump(chances, mean / parts);
        }
    };
    if (time > 0 && !ages_) {
        pass(0, time, pace_ * time);
    } else if (time > 0) {
        const std::vector<double> ends = piecesOf(age, time);
        for (std::size_t piece = 1; piece < ends.size(); ++piece) {
            setHazards(ends[piece - 1], ends[piece]);
            pass(ends[piece - 1], ends[piece], pace_);
        }
    }
}

std::vector<double> Passages::fromNew(double age) {
    constexpr double mostKnots = 4000;
    if (knots_.empty()) {
        knots_.emplace_back(chain_.states).front() = 1;
    }
    const auto knot = static_cast<std::size_t>(ages_ ? 0 : std::min(age * pace_, mostKnots));
    while (knots_.size() <= knot) {
        knots_.push_back(knots_.back());
        jump(knots_.back(), 1);
    }
    std::vector<double> chances = knots_[knot];
    advance(chances, 0, age - (knot > 0 ? static_cast<double>(knot) / pace_ : 0));
    return chances;
}

Matrix Passages::overPiece(double start, double end) const {
    std::vector<std::vector<std::size_t>> leaving(chain_.states);
    for (std::size_t move = 0; move < chain_.moves.size(); ++move) {
        leaving[chain_.moves[move].from].push_back(move);
    }
    Graph hazards;
    for (const std::vector<std::size_t>& moves : leaving) {
        for (const std::size_t move : moves) {
            hazards.add(chain_.moves[move].to, hazardOf(move, start, end));
        }
        hazards.endRow();
    }
    return passageOver(hazards, 1).at;
}

Matrix Passages::over(double age, double time) const {
    if (time == 0) {
        return Matrix::identity(chain_.states);
    }
    const std::vector<double> ends = piecesOf(ages_ ? age : 0, time);
    Matrix chances = overPiece(ends[0], ends[1]);
    for (std::size_t piece = 2; piece < ends.size(); ++piece) {
        chances = chances * overPiece(ends[piece - 1], ends[piece]);
    }
    return chances;
}

} // namespace sojourn
