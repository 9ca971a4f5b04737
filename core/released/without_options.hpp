#pragma once

#include "core/base/error.hpp"

/// For text that gives a command's option in brackets, as in "(--missing)". Problem::forReader serves new code.
namespace sojourn {

std::string withoutOptions(std::string text);
std::vector<std::string> withoutOptions(std::vector<std::string> warnings);
Error withoutOptions(const Error& error);

} // namespace sojourn
