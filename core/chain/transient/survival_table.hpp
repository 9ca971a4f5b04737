#pragma once

#include "core/chain/transient/course.hpp"
#include "core/numerics/radau.hpp"

#include <functional>

namespace sojourn {

/// The chance that a stay is longer than `time`.
double staySurvival(const Stay& stay, double time);

/// The coefficients of x, x², ... in a polynomial on 0 to 1 that is 0 at 0.
using Rise = std::array<double, radau::stages>;
/// The one that rises as these values at the Radau nodes do.
Rise riseThrough(const radau::Weights& values);
/// The same rise from 0 to `part`, stretched over 0 to 1.
Rise firstPart(Rise rise, double part);

/// A function that falls to 0, as polynomials on pieces that are short only where they must be.
/// An empty one is 0 throughout.
class SurvivalTable {
public:
    SurvivalTable() = default;
    /// `scale` is a time of the right order of magnitude.
    SurvivalTable(const std::function<double(double)>& survival, double scale, Accuracy accuracy);
    SurvivalTable(const Stay& stay, Accuracy accuracy);

    [[nodiscard]] double at(double time) const;
    /// It is 0 from here on.
    [[nodiscard]] double end() const { return ends_.empty() ? 0 : ends_.back(); }
    [[nodiscard]] double integral() const;
    /// The time at which it has fallen to `level`.
    [[nodiscard]] double timeAt(double level) const;

    /// How much is left of the mass that entered as `rise` over a step of this length, which ended `lag` ago.
    /// Exact, as both are polynomials.
    [[nodiscard]] double leftOf(const Rise& rise, double lag, double length) const;

private:
    struct Piece {
        double start;
        double inverseWidth;
        double first;
        Rise rise;
    };
    void cover(const std::function<double(double)>& survival, double end, double tolerance);

    std::vector<Piece> pieces_;
    std::vector<double> ends_;
};

/// The mass that has entered a state, step by step: smoothly, or in lumps at an instant.
class Inflow {
public:
    void addStep(double start, double length, const Rise& rise);
    void addLump(double time, double mass) { lumps_.push_back({time, mass}); }

    /// The smooth part's total up to a time.
    [[nodiscard]] double upTo(double time) const;
    /// Of all that entered before `now`, what is still staying a time `ahead` later. Adds its effort to `work`.
    [[nodiscard]] double staying(const SurvivalTable& stay, double now, double ahead, double& work) const;

private:
    struct Step {
        double start;
        double length;
        double before;
        Rise rise;
    };
    struct Lump {
        double time;
        double mass;
    };
    std::vector<Step> steps_;
    std::vector<Lump> lumps_;
    double total_ = 0;
};

} // namespace sojourn
