#pragma once

#include "core/fit/inspections/histories/history_form.hpp"
#include "core/fit/inspections/law_coordinates.hpp"
#include "core/numerics/tape.hpp"
#include "core/wear/wear_steps.hpp"
#include <array>

namespace sojourn::laws {

/// A move between hidden steps.
struct StepMoves {
    std::vector<GradeMove> moves;
    /// For each: its group, whose moves share an exponent and the effect of covariates. Repairs have the last one.
    std::vector<int> group;
    int groups = 0;
};

/// All that the likelihood of histories depends on, in the panel's scaled time; or its gradient.
/// A move's cumulative rate is exp(logRate + logFactor)·t^exp(logB).
template <class Number>
struct StepNumbersOf {
    std::vector<Number> logRate;
    /// By group; and by profile, then group.
    std::vector<Number> logB;
    std::vector<Number> logFactor;
    /// By band read, then true band.
    std::vector<Number> seenAs;
    /// By kind of start, then step.
    std::vector<Number> starts;

    auto lists() { return std::array{&logRate, &logB, &logFactor, &seenAs, &starts}; }
};
using StepNumbers = StepNumbersOf<double>;

/// Where a run of readings begins: at new, at a first inspection, or after the first, second, ... kind of recorded
/// work.
enum StartKind { StartNew, StartFirst, StartAfterWork };

/// A hidden Markov model of whole histories (Jackson and others 2003, The Statistician 52): its steps, its coordinates,
/// and what a point means. The coordinates are those of the law, then jumps, misreadings, repairs and starts.
class HistoryModel {
public:
    /// Throws an Error as panelOf does.
    HistoryModel(const Histories& histories, HistoryForm form);

    [[nodiscard]] const HistoryForm& form() const { return form_; }
    [[nodiscard]] const LawCoordinates& law() const { return law_; }
    [[nodiscard]] const std::vector<Coordinate>& coordinates() const { return list_; }
    /// All but those of the starts.
    [[nodiscard]] int parameters() const { return firstStart_; }
    [[nodiscard]] double timeScale() const { return panel_.timeScale; }
    [[nodiscard]] const StepMoves& moves() const { return moves_; }
    [[nodiscard]] int bands() const { return panel_.states; }
    [[nodiscard]] int steps() const { return entries_.back(); }
    /// The first step of a band.
    [[nodiscard]] int entry(int band) const { return entries_[band]; }
    [[nodiscard]] bool mayBeRead(int band, int as) const;

    /// `profiles` are rows of standardised effects. `inputs` gets what `pullBack` needs.
    StepNumbersOf<Traced> numbers(std::span<const double> point, const Matrix& profiles, Tracer& tape,
                                  std::vector<Traced>& inputs) const;
    /// From the tape's slopes to the gradient with respect to the point.
    void pullBack(std::span<const double> point, std::span<const Traced> inputs, std::span<const double> slopes,
                  std::span<double> gradient) const;
    /// On a fine scale, a weak normal prior keeps thin bands sensible. Returns its logarithm, and adds its gradient.
    double addPrior(std::span<const double> point, std::span<double> gradient) const;

    /// These are in the records' own unit. On a fine scale, the law among the grades has the rates that give a new
    /// asset the same mean time in each grade, and the same jumps.
    [[nodiscard]] WearLaw wear(std::span<const double> point, std::span<const double> covariates) const;
    [[nodiscard]] WearSteps fineSteps(std::span<const double> point, std::span<const double> covariates) const;
    [[nodiscard]] Grading grading(std::span<const double> point) const;

private:
    class Mapping;

    int add(int count, Coordinate coordinate);
    void addWear();
    void addRepairs(double information);
    void countStarts(const Histories& histories);

    HistoryForm form_;
    /// Of the bands, without its pairs.
    Panel panel_;
    LawCoordinates law_;
    std::vector<bool> exact_;
    std::vector<int> entries_;
    StepMoves moves_;
    std::vector<GradeMove> repairs_;
    /// For each kind of start after the first, the shares of the bands read.
    Matrix startShares_;
    std::vector<Coordinate> list_;
    int firstJump_ = 0;
    int firstMisreading_ = 0;
    int firstRepair_ = 0;
    int firstStart_ = 0;
};

/// The most regular Weibull stay that so many steps can stand for.
double highestShape(int steps);

} // namespace sojourn::laws
