#pragma once

#include "core/numerics/matrix.hpp"
#include "core/records/histories/measurements.hpp"

namespace sojourn {

struct AveragesFit {
    /// The mean grades that were fitted, by age.
    Measurements grades;
    std::vector<std::string> states;
    double step = 1;
    TimeUnit unit = TimeUnit::Year;
    /// The chances of going from each grade to each in one step. No grade improves.
    Matrix matrix;
    /// The sum of |mean grade − expected grade|.
    double error = 0;
    /// From grade 1 at age 0, after 0, 1, 2, ... steps.
    std::vector<double> expected;
    /// Those of the reading too.
    std::vector<std::string> warnings;

    /// Between two steps, on the line that joins them.
    [[nodiscard]] double expectedAt(double age) const;
};

/// The grades as given or named, or as the bands make them. Throws an Error if that is open or past the limit.
int gradeCount(const RecordChoices& choices);

/// Averages the grades in bins if the choices have a bin or bands, then searches from many seeded starts.
AveragesFit fitAverages(Measurements grades, const RecordChoices& choices, const Progress& progress = {});

} // namespace sojourn
