#pragma once

#include "core/project/project.hpp"
#include "ui/widgets/fields.hpp"

#include <QStringList>

namespace sojourn::ui {

/// A drop-down list with more entries than this is slow to fill and of no use.
inline constexpr std::size_t mostOffered = 2000;

/// In the order of TimeUnit: "minutes", "hours", ...
QStringList timeUnitNames(bool withUse = false);

/// As `distinctTitle` gives them, in the project's order.
std::vector<std::string> parameterTitles(const Project& project);

/// The position of the parameter with this name or title. Throws an Error if there is none.
std::size_t parameterInCell(const Project& project, const std::string& text);

/// Lists the model's states. Of a very large model it lists the first ones, and the current one.
void showStates(Choice& choice, const Model& model, std::size_t current);

} // namespace sojourn::ui
