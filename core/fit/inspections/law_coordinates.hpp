#pragma once

#include "core/fit/inspections/likelihood/panel_likelihood.hpp"
#include "core/numerics/summit.hpp"
#include <memory>

namespace sojourn::laws {

/// The coordinates in which a law is searched, chosen to be nearly independent and free of units:
/// the logarithms of the rate at the mean age (or of 1 / scale) and of the exponent, and the effects
/// of standardised covariates.
class LawCoordinates {
public:
    /// A move that is not `alive` has rate 0, and no coordinates.
    LawCoordinates(const Panel& panel, Law law, const std::vector<bool>& alive);

    /// With starting values from crude rates.
    [[nodiscard]] const std::vector<Coordinate>& list() const { return list_; }
    [[nodiscard]] const std::vector<Effect>& effects() const { return effects_; }
    [[nodiscard]] std::vector<GradeMove> aliveMoves() const;
    [[nodiscard]] bool perTransition() const { return perTransition_; }

    /// The positions in the point of a move's rate and exponent; −1 for none.
    [[nodiscard]] int rateSlot(std::size_t move) const { return slots_[move].rate; }
    [[nodiscard]] int exponentSlot(std::size_t move) const { return slots_[move].exponent; }

    [[nodiscard]] Numbers numbers(std::span<const double> point) const;
    /// From the gradient with respect to the numbers to that with respect to the point.
    void pullBack(const Numbers& numbers, const Numbers& slopes, std::span<double> gradient) const;

    /// In the records' own unit, for an asset with these values of the covariates.
    [[nodiscard]] WearLaw wear(std::span<const double> point, std::span<const double> covariates) const;
    /// For one unit of an effect; undefined on a move of rate 0.
    [[nodiscard]] double logMultiplier(std::span<const double> point, std::size_t move, std::size_t effect) const;

private:
    /// Positions in the point; −1 for none.
    struct Slots {
        int rate = -1;
        int exponent = -1;
        int effects = -1;
    };
    int add(double low, double high, std::size_t count = 1);
    void setStarts(const Panel& panel);

    Law law_;
    int states_;
    std::vector<GradeMove> moves_;
    std::vector<Effect> effects_;
    bool perTransition_;
    double timeScale_;
    std::vector<Slots> slots_;
    std::vector<Coordinate> list_;
};

class HistoryModel;

/// A fit in its own coordinates.
struct Peak {
    LawCoordinates coordinates;
    Summit summit;
    /// Null unless whole histories were fitted. The point then has more coordinates, after those of the law.
    std::shared_ptr<const HistoryModel> histories;

    /// The law among the grades, at any point.
    [[nodiscard]] WearLaw wear(std::span<const double> point, std::span<const double> covariates) const;
};

} // namespace sojourn::laws
