#pragma once

#include "core/fit/inspections/histories/history_panel.hpp"
#include "core/wear/uniformised.hpp"

namespace sojourn::laws {

/// A model's rates at one point.
class StepRates {
public:
    StepRates(const HistoryModel& model, const StepNumbers& numbers);

    [[nodiscard]] const HistoryModel& model() const { return model_; }
    /// The coefficient of a move's cumulative rate, and the exponent of its group.
    [[nodiscard]] double coefficient(std::size_t move, int profile) const {
        return base_[move] * factor_[profile * groups_ + group_[move]];
    }
    [[nodiscard]] double exponent(int group) const { return exponent_[group]; }
    /// Whether the rates keep their proportions as an asset ages.
    [[nodiscard]] bool proportional() const { return proportional_; }

    /// Takes a slope with respect to the logarithm of a move's hazard, which changes with that of the exponent by
    /// `byExponent`.
    void addSlope(StepNumbers& gradient, std::size_t move, int profile, double slope, double byExponent) const {
        gradient.logRate[move] += slope;
        gradient.logFactor[profile * groups_ + group_[move]] += slope;
        gradient.logB[group_[move]] += slope * byExponent;
    }

private:
    const HistoryModel& model_;
    const std::vector<int>& group_;
    std::size_t groups_;
    std::vector<double> base_;
    std::vector<double> factor_;
    std::vector<double> exponent_;
    bool proportional_;
};

/// Thrown where rates are so high that a likelihood is not worth working out.
struct TooFast : std::exception {};

/// Takes chances through passages, and remembers each, to pull a gradient back through them in the opposite order.
class PassageStack {
public:
    explicit PassageStack(const StepRates& rates) : rates_(rates) {}

    /// `hops` is the most moves that the chances must be able to make.
    void push(std::span<double> chances, const HistoryPanel::Passage& passage, int hops);
    /// Turns the slopes with respect to the chances after the last passage into those before it.
    void pop(std::span<double> slopes, StepNumbers& gradient);

private:
    struct Piece {
        Uniformised series;
        std::vector<double> weights;
        std::vector<double> byExponent;
        int profile = 0;
        bool first = false;
    };

    const StepRates& rates_;
    std::vector<Piece> pieces_;
    std::size_t used_ = 0;
    std::vector<double> growth_;
    std::vector<double> scratch_;
};

/// At constant rates: the matrices of one profile's passages, each stored column after column. They are all Poisson
/// sums of the powers of one matrix.
class PassageMatrices {
public:
    PassageMatrices(const StepRates& rates, const HistoryPanel& panel, int profile)
        : rates_(rates), panel_(panel), profile_(profile) {}

    /// Writes its own among the panel's matrices.
    void fill(std::span<double> matrices);
    /// From the slopes with respect to their entries.
    void pullBack(std::span<const double> slopes, StepNumbers& gradient) const;

private:
    const StepRates& rates_;
    const HistoryPanel& panel_;
    int profile_;
    /// Each move's chance in a jump, the powers of the matrix of a jump, and their Poisson weights in each passage.
    std::vector<double> chances_;
    Matrix powers_;
    Matrix weights_;
};

} // namespace sojourn::laws
