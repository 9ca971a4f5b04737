#pragma once

#include "core/base/progress.hpp"
#include "core/project/project.hpp"

#include <filesystem>
#include <iosfwd>

namespace sojourn {

struct LoadedProject {
    Project project;
    /// Keys that look misspelt.
    std::vector<std::string> warnings;
};

/// Throws an Error if the bytes are not a project file. Mistakes in the model, such as a transition
/// to an unknown state, are kept for the user to mend; compiling the model finds them.
LoadedProject parseProject(std::string bytes, const Progress& progress = {});
LoadedProject loadProject(const std::filesystem::path& path, const Progress& progress = {});

/// One parameter, state or transition a line, in a stable order.
void writeProject(std::ostream& out, const Project& project, const Progress& progress = {});
std::string projectText(const Project& project);
/// Atomic: if it fails or is cancelled, the old file stays.
void saveProject(const Project& project, const std::filesystem::path& path, const Progress& progress = {});

} // namespace sojourn
