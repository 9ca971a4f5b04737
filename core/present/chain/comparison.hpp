#pragma once

#include "core/answer/answer.hpp"
#include "core/base/progress.hpp"

namespace sojourn {

/// What the project's own values are called beside its scenarios.
inline constexpr std::string_view presentName = "Present";

/// The project's own values and each of its scenarios side by side, with differences and survival curves.
/// A scenario that is impossible is left out with a warning.
Answer compareAnswer(const Project& project, const Progress& progress = {});

} // namespace sojourn
