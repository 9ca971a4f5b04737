#pragma once

#include <cstddef>
#include <string_view>

namespace sojourn {

/// Throws an Error if a model has more of something, such as "states", than the limit.
void checkModelSize(std::size_t count, std::size_t limit, std::string_view what);

} // namespace sojourn
