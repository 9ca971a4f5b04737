#pragma once

#include "ui/document/document.hpp"
#include "ui/widgets/list_description.hpp"

namespace sojourn::ui {

/// A system's components in three tables, and its crews. Their titles carry the units.
ListDescription componentsList(const Document& document);
ListDescription standbyList(const Document& document);
ListDescription sparesList(const Document& document);
ListDescription crewsList(const Document& document);

} // namespace sojourn::ui
