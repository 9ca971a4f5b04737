#pragma once

#include "core/base/error.hpp"

/// Files that were taken for a project and are something else.
namespace sojourn {

/// Whether the bytes are a workbook, or begin like a table in any encoding.
bool looksLikeRecords(std::string_view bytes);
/// Says what the bytes look like instead, and what to do with them.
Error notAProject(std::string_view bytes);

} // namespace sojourn
