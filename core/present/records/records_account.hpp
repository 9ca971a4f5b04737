#pragma once

#include "core/answer/answer.hpp"
#include "core/records/histories/work_orders.hpp"
#include "core/study/records_fit.hpp"

namespace sojourn {

/// What the records hold, in a sentence, with the warnings of the reading.
Answer recordsSummary(const Observed& observed);

/// That, then for inspections the table of transitions and a timeline of sample assets, and the rows
/// that were left out, up to `mostRows`, each with its reason.
Answer recordsAccount(const RecordTable& table, const Observed& observed, const LawOptions& options,
                      std::size_t mostRows);

Answer recordsAccount(const RecordTable& table, const WorkOrders& orders, std::size_t mostRows);

} // namespace sojourn
