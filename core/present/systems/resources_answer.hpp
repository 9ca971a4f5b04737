#pragma once

#include "core/answer/answer.hpp"
#include "core/base/json_writer.hpp"
#include "core/decide/systems/resources.hpp"

namespace sojourn {

/// Whether the project is a system with a crew or with spares.
bool hasResources(const Project& project);
/// The best numbers of crew members and spares, and what one more or one fewer of each is worth.
Answer resourcesSummary(const Project& project, const Resources& resources, const Progress& progress = {});
Answer resourcesAnswer(const Project& project, const Progress& progress = {});
/// The project with the best numbers in it, whether they are parameters or written in place.
Project withBestResources(Project project, const Resources& resources);
void writeResources(JsonWriter& json, const Resources& resources);
/// A row for each crew and stock, with the names of the JSON answer, for CSV.
Table resourceRows(const Resources& resources);

} // namespace sojourn
