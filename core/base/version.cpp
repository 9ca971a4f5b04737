#include "core/base/version.hpp"

namespace sojourn {

std::string_view version() {
    return SOJOURN_VERSION;
}

} // namespace sojourn
