#pragma once

#include "app/cli/command.hpp"
#include "core/project/settings/records/law_settings.hpp"
#include "core/study/study.hpp"

namespace sojourn::cli {

/// The options of a fit to inspections, but for --model, after the command's own options.
std::vector<Option> withLawOptions(std::vector<Option> own);

/// The words of all the laws, for the help of --model.
std::string lawWords();
/// What those options and --model say, as the section that keeps it in a project.
LawSettings lawSettingsOf(const Arguments& arguments, const std::string& defaultModel = "all");

/// --wear, --size, --consequence, --latitude, --longitude, --date and --since, after the command's own options.
std::vector<Option> withAssetOptions(std::vector<Option> own);

/// The project in a file, with only its model of wear. Throws an Error at `option` if it has none.
Project wearProjectOf(const Call& call, const std::string& path, const std::string& option);

/// Puts what --treatments, --grade-cost and --interest say into the project. A grade's cost is multiplied by `perUnit`.
void addPrices(Project& project, const Arguments& arguments, TimeUnit unit, double perUnit = 1);

/// Of FILE's records, with the wear that --wear gives or that the options fit. The warnings of the reading go to the
/// output.
Study networkStudyOf(const Call& call, const std::string& defaultModel);

} // namespace sojourn::cli
