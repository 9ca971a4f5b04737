#pragma once

#include "core/project/project.hpp"

namespace sojourn {

struct SimpleWearTemplate {
    std::string title = "My asset";
    std::string currency;
};

/// Three stages of wear and failure, with a rate of repair back to new from each but the first.
Project makeProject(const SimpleWearTemplate& choices);

} // namespace sojourn
