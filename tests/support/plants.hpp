#pragma once

#include "core/project/project.hpp"

namespace sojourn::test {

/// A project in hours with this system.
Project plantOf(std::vector<Component> components, Works works, std::vector<Crew> crews = {});
Works allOf(std::vector<Works> parts);
Works anyOf(std::vector<Works> parts);
Works atLeast(int needed, std::vector<Works> parts);

/// Stages in series, each of two different units in parallel with a crew of one.
Project processLine(int stages);
/// Different components on one crew of one, of which `needed` must be sound.
Project oneCrew(int components, int needed);

} // namespace sojourn::test
