#pragma once

#include "core/numerics/matrix.hpp"
#include "core/wear/wear_law.hpp"

namespace sojourn {

/// Where the stretch of age from `age` to `age + time` is cut, both ends included, so that rates which change their
/// proportions may be taken to keep them within each piece. The error falls with the square of `piecesFromNew`.
std::vector<double> piecesOfAge(double age, double time, int piecesFromNew);

/// The growth of t^b from one age to another.
double growthOf(double b, double start, double end);

/// What time does under a Markov law, whose rates are constant or depend on age. One object serves one thread.
///
/// The chances after a time are the exponential of the rates integrated over it: the first term of the expansion of
/// Magnus (1954), Communications on Pure and Applied Mathematics 7. That is exact while the rates keep their
/// proportions.
class Passages {
public:
    explicit Passages(WearLaw chain);

    /// Moves the chances of the states on from an age, by uniformisation.
    void advance(std::span<double> chances, double age, double time);

    /// The same for an asset that was in the first state at age 0. It is quicker for many ages.
    std::vector<double> fromNew(double age);

    /// The chances from state to state.
    [[nodiscard]] Matrix over(double age, double time) const;

private:
    /// The moves into one state from a run of others, as a part of `jumps_`.
    struct Column {
        int to;
        int from;
        int count;
        std::size_t offset;
    };

    [[nodiscard]] std::vector<double> piecesOf(double age, double time) const;
    [[nodiscard]] double hazardOf(std::size_t move, double start, double end) const;
    [[nodiscard]] Matrix overPiece(double start, double end) const;
    void setHazards(double start, double end);
    void jump(std::span<double> chances, double mean);

    WearLaw chain_;
    bool ages_;
    bool proportional_;
    /// The chances in one jump: of staying, then of going to the next state, then the columns. Each move has a slot.
    std::vector<double> jumps_;
    std::vector<Column> columns_;
    std::vector<std::size_t> slots_;
    /// The mean number of jumps for the hazards last set.
    double pace_ = 0;
    std::vector<double> term_;
    std::vector<double> next_;
    /// The chances from new at even ages.
    std::vector<std::vector<double>> knots_;
};

} // namespace sojourn
