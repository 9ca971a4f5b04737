#pragma once

#include "ui/widgets/list_description.hpp"

namespace sojourn::ui {

/// A system's components in three tables, and its crews. Their titles carry the units.
ListDescription componentsList(const Project& project);
ListDescription standbyList(const Project& project);
ListDescription sparesList(const Project& project);
ListDescription crewsList(const Project& project);

} // namespace sojourn::ui
