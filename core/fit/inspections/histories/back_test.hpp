#pragma once

#include "core/base/numbers.hpp"
#include "core/base/progress.hpp"
#include "core/wear/deterioration.hpp"

namespace sojourn {

/// Where records are divided: a day from 1970-01-01 if they have dates, and otherwise a time. It counts as earlier.
struct Cut {
    double moment = 0;
    /// "2007", "2007-06-30" or "25".
    std::string text;
};

/// Reads a year, which includes all of it, a date, or for records without dates a time. Throws an Error otherwise.
Cut cutOf(const Histories& histories, const std::string& text);

/// One that leaves about two fifths of the repeated inspections for later; nothing if they are too few.
std::optional<Cut> usualCut(const Histories& histories);

/// The inspections up to a cut.
Histories earlierPart(const Histories& histories, const Cut& cut);

/// Predictions of the grades read at later inspections, beside what was found.
struct BackTest {
    struct Tally {
        double count = 0;
        /// By grade.
        std::vector<double> expected;
        std::vector<double> found;
    };
    /// A calendar year, or without dates a stretch of time.
    struct Period : Tally {
        double from = 0;
    };
    /// The predictions whose chance of the last grade lies in a range.
    struct Band : Tally {
        double from = 0;
        double to = 0;
    };
    enum class Verdict { TooFew, Good, Fair, Poor };

    Cut cut;
    std::vector<std::string> grades;
    bool dated = false;
    Tally all;
    /// The mean of Σ (chance of a grade − 1 if it was read)² (Brier 1950, Monthly Weather Review 78), from 0 to 2; and
    /// the same for "it will be as last seen".
    double brier = undefined;
    double brierUnchanged = undefined;
    std::vector<Period> periods;
    std::vector<Band> calibration;
    /// The sum of the scores of each asset seen by the cut, to compare two models on the same assets.
    std::vector<double> scoreOfAsset;
    /// Each prediction took the asset not to have been found failed meanwhile, as it would not be inspected again.
    bool allowsForRemoval = false;
    /// How many assets had been found in the last grade by the cut. A fit to few of them cannot be exact.
    double earlierFailures = infinity;

    [[nodiscard]] bool worseThanUnchanged() const;
    /// Whether those two counts differ by more than this factor, and by more than chance.
    [[nodiscard]] bool lastGradeOffBy(double factor) const;
    [[nodiscard]] Verdict verdict() const;
};

template <>
struct Keywords<BackTest::Verdict> {
    static constexpr std::array<std::string_view, 4> words{"too-few", "good", "fair", "poor"};
};

/// For each asset seen by the cut, predicts every later reading from its history up to the cut alone, with the
/// misgrading and repairs of the deterioration. That must have been fitted to the earlier part alone.
BackTest predictLater(const Histories& histories, const Cut& cut, const Deterioration& deterioration,
                      bool allowForRemoval, const Progress& progress = {});

/// The verdict in a sentence.
std::string verdictOf(const BackTest& test);

} // namespace sojourn
