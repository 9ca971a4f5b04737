#pragma once

#include "core/project/settings/records/records_settings.hpp"
#include "core/records/guess/coded_columns.hpp"
#include "core/records/histories/finding.hpp"

namespace sojourn {

/// The columns of a register that are not chosen yet and look useful: the year built, the size, the position and the
/// dates of work.
std::vector<Mend> offersFor(const CodedTable& table, const RecordChoices& choices);

} // namespace sojourn
