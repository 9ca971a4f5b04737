#pragma once

#include "core/wear/grading.hpp"
#include "core/wear/wear_law.hpp"

namespace sojourn {

/// What a fit to whole histories allows for.
struct HistoryForm {
    enum class Repairs {
        None,
        /// A rate from each band to each better one.
        Each,
        /// A rate for each band, times a share for each destination.
        Pooled,
        /// The same, but only into a better grade.
        BetweenGrades,
        /// Only to the first band.
        Renewals
    };

    Law law = Law::PerState;
    /// Its misgrading and repairs are not looked at.
    LawOptions options;
    /// A true grade `from` may be read as `to`.
    std::vector<GradeMove> misread;
    Repairs repairs = Repairs::None;
    /// Assets are followed from new at age 0, rather than from their first inspections.
    bool fromNew = false;
    /// Wear then goes from band to band at constant rates, and may jump.
    std::optional<FineScale> fine;
    /// On a fine scale, any band may be read as any other, with chances that fall with the distance.
    bool blurred = false;
    /// Under Weibull stays: the hidden steps of each grade.
    std::vector<int> stepsInGrade;
    /// Times that differ by a few per cent count as their mean, which saves most of the work.
    bool rounded = false;

    [[nodiscard]] bool misreads() const { return blurred || !misread.empty(); }
};

} // namespace sojourn
