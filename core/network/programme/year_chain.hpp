#pragma once

#include "core/maintain/treatments.hpp"
#include "core/numerics/matrix.hpp"
#include "core/wear/wear_steps.hpp"

namespace sojourn {

/// What a programme's years cost. Treatments and failures count by an asset's size, and grades by its consequence.
struct YearPrices {
    std::vector<PricedTreatment> treatments;
    /// For a year that ends in each grade.
    std::vector<double> gradeCosts;
    /// Of replacing an asset that ends a year in the last grade. Without it, the asset stays there.
    std::optional<double> failure;
    /// A year, above 0.
    double interest = 0.04;
};

/// One kind of asset from year to year. Its states are its steps at each whole age, the youngest first; if wear does
/// not depend on age there is only one, and otherwise the rates stop changing at the last.
///
/// Everything is worked backwards, on matrices with a row for each state. A cost takes two columns: for a unit of size,
/// and for a unit of consequence. It keeps a reference to the prices.
class YearChain {
public:
    /// `year` is a year's length in the unit of the wear.
    YearChain(WearSteps steps, const YearPrices& prices, double year, int ages);

    [[nodiscard]] const WearSteps& steps() const { return steps_; }
    [[nodiscard]] int ages() const { return static_cast<int>(wear_.size()); }
    [[nodiscard]] int states() const { return ages() * steps_.count(); }
    [[nodiscard]] double discount() const { return 1 / (1 + prices_.interest); }

    /// From what each state is worth at the start of a year, to the end of the wear of the year before, times `factor`.
    [[nodiscard]] Matrix beforeReplacement(const Matrix& next, double factor) const;
    /// From the end of a year's wear to its start.
    [[nodiscard]] Matrix beforeWear(const Matrix& end) const;
    /// From after a treatment to before it, without its cost.
    [[nodiscard]] Matrix beforeTreatment(const Matrix& after, int treatment) const;
    /// A cost from the start of next year to just after this year's job, with this year's grades and failures.
    [[nodiscard]] Matrix costOfYear(const Matrix& next) const;

    /// The best yearly choice for ever, with the state known and no budget, by policy iteration (Howard 1960).
    struct Endless {
        /// For each state, a treatment or −1.
        std::vector<int> policy;
        /// At the start of a year, and just after its job.
        Matrix before;
        Matrix after;
    };
    /// Makes the choice the best for this ratio of consequence to size. Returns whether it has changed.
    bool improve(Endless& endless, double ratio) const;

private:
    /// Where a treatment takes a state, and with what chance; a chance of 0 if nowhere.
    [[nodiscard]] std::pair<int, double> outcomeOf(int state, int treatment) const;
    [[nodiscard]] bool isReplaced(int step) const { return prices_.failure && step >= steps_.firstFailed(); }
    [[nodiscard]] Matrix choiceAt(int age, std::span<const int> policy, Matrix& fixed) const;
    void evaluate(Endless& endless) const;

    WearSteps steps_;
    const YearPrices& prices_;
    std::vector<Matrix> wear_;
};

} // namespace sojourn
