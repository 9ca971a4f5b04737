#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace sojourn::cli {

/// Runs sojourn-cli with the words after its name. Returns the exit status: 0 for success, 2 for bad
/// input or a request that cannot be met, 1 for anything else.
int runProgram(std::vector<std::string> words, std::ostream& out, std::ostream& messages);

} // namespace sojourn::cli
