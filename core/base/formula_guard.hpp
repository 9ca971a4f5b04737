#pragma once

#include <string>
#include <string_view>

/// An apostrophe before a text keeps a spreadsheet from taking it for a formula.
namespace sojourn {

/// With the apostrophe, if the text needs one.
std::string withFormulaGuard(std::string text);
std::string_view withoutFormulaGuard(std::string_view text);

} // namespace sojourn
