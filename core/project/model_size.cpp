#include "core/project/model_size.hpp"

#include "core/base/error.hpp"
#include "core/base/numbers.hpp"

#include <fmt/core.h>

namespace sojourn {

void checkModelSize(std::size_t count, std::size_t limit, std::string_view what) {
    if (count > limit) {
        throw Error(
            {},
            fmt::format("The model has more {} than the limit of {}.", what, formatWhole(static_cast<double>(limit))),
            "Merge states that behave alike.");
    }
}

} // namespace sojourn
