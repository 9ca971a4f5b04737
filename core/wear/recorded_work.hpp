#pragma once

#include "core/wear/grading.hpp"

namespace sojourn {

/// What one kind of recorded work did, by the readings on either side of each job.
struct WorkResults {
    std::string kind;
    /// The jobs by the band read before (row) and after.
    Matrix counts;
};

std::vector<WorkResults> workResultsOf(const Histories& histories, const Grading& grading = {});

/// The chances from band to band in such a job. A band with few jobs leans on the others, no job makes an asset worse,
/// and work that no reading has followed is taken for a renewal.
Matrix effectOf(const WorkResults& results);

} // namespace sojourn
