#pragma once

#include "core/project/settings/records/records_settings.hpp"
#include "core/records/tables/record_table.hpp"

namespace sojourn {

/// Fills in what is not chosen yet: the machine, the time, the kinds of work, the cost and the downtime.
void guessWorkOrders(const RecordTable& table, RecordChoices& choices);

/// The columns of lifetimes that are kept as two dates, or as the looks before and after a failure; if they are.
std::optional<RecordChoices> livesInTwoColumns(const RecordTable& table);

} // namespace sojourn
