#pragma once

#include "core/numerics/matrix.hpp"
#include "core/records/histories/histories.hpp"
#include <optional>

namespace sojourn {

/// Bands of a measurement that are finer than the grades, best first.
struct FineScale {
    /// Rising.
    std::vector<int> gradeOf;
    /// 1 if the measurement rises with wear, otherwise −1.
    double sign = 1;
    /// For each band, the most that the measurement times the sign is in it.
    std::vector<double> worst;

    [[nodiscard]] int bandOf(int grade, double measurement) const;
    /// A measurement for which `bandOf` gives this band.
    [[nodiscard]] double measurementIn(int band) const { return sign * worst[band]; }
};

/// Splits each grade into bands with about equal numbers of readings. Nothing if the records have no measurements,
/// or too few different ones.
std::optional<FineScale> fineScaleOf(const Histories& histories);

/// What stands between wear and the readings on record. A band is a grade, unless there is a fine scale.
struct Grading {
    /// The chance that a true band (row) is read as each band. Empty if readings are sure.
    Matrix seenAs;
    /// The rates of unrecorded repairs from band to band. Empty if there are none.
    Matrix repairs;
    /// The shares of the true bands at a first inspection, for assets that are not followed from new.
    std::vector<double> first;
    /// Its bands are then the steps of the wear.
    std::optional<FineScale> fine;
    /// Whether an asset with an age is taken to have been new at 0.
    bool fromNew = true;
    /// For each grade, whether entry into it is known to the moment. It may be empty.
    std::vector<bool> exact;

    [[nodiscard]] bool misreads() const { return seenAs.rows() > 0; }
    [[nodiscard]] bool hasRepairs() const { return repairs.rows() > 0; }
    /// Whether an inspection, which is not its asset's first, marks such an entry.
    [[nodiscard]] bool isDatedEntry(const Histories& histories, std::size_t inspection) const;
    [[nodiscard]] int bandRead(const Histories& histories, std::size_t inspection) const;

    /// `seenAs` or `repairs` from grade to grade. The bands of a grade count by how common they are.
    [[nodiscard]] Matrix byGrade(const Matrix& byBand) const;
};

} // namespace sojourn
