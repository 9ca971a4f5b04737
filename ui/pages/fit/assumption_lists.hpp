#pragma once

#include "core/base/units.hpp"
#include "ui/widgets/list_description.hpp"

namespace sojourn::ui {

/// What a fit to records with these grades takes as given, as editable tables.

ListDescription judgementsList(const std::vector<std::string>& grades, TimeUnit unit);
/// The default, each grade to the next, is written out so that one more transition adds to it.
ListDescription allowedTransitionsList(const std::vector<std::string>& grades);

} // namespace sojourn::ui
