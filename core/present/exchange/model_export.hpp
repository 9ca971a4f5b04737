#pragma once

#include "core/base/progress.hpp"
#include "core/project/project.hpp"

#include <filesystem>

namespace sojourn {

struct Exported {
    std::vector<std::string> files;
    /// What the files cannot hold.
    std::vector<std::string> warnings;
};

/// Writes the model's numbers as a matrix if the name ends in .csv or .xlsx, or as PRISM's explicit files if it
/// ends in .tra, with a .lab beside that. Throws an Error for another name, or rates that change with age.
Exported exportModel(const Project& project, const std::filesystem::path& path, const Progress& progress = {});

} // namespace sojourn
