#pragma once

#include "core/base/error.hpp"

/// The core's messages give the command line's option in brackets, as in "(--missing)", and make sense without it.
/// The window and the report take it out of every error and warning.
namespace sojourn {

std::string withoutOptions(std::string text);
std::vector<std::string> withoutOptions(std::vector<std::string> warnings);
Error withoutOptions(const Error& error);

} // namespace sojourn
