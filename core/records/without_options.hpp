#pragma once

#include "core/base/error.hpp"

/// Messages about records give the command line's option in brackets, as in "(--missing)". The window has no use for
/// those.
namespace sojourn {

std::string withoutOptions(std::string text);
Error withoutOptions(const Error& error);

} // namespace sojourn
