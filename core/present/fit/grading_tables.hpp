#pragma once

#include "core/answer/answer.hpp"
#include "core/fit/inspections/histories/best_model.hpp"

namespace sojourn {

/// How often each grade is misread, the unrecorded repairs, and what each kind of recorded work did, as far as there
/// are any.
std::vector<Block> gradingTables(const LawFit& fit, const Histories& histories);

/// The models that were tried, with their scores and lives.
Table candidatesTable(const ModelChoice& choice, TimeUnit unit);

} // namespace sojourn
