#pragma once

#include "app/cli/command.hpp"
#include "core/project/settings/records/law_settings.hpp"

namespace sojourn::cli {

/// --allow, --exact, --per-transition, --lasts and --for, after the command's own options.
std::vector<Option> withLawOptions(std::vector<Option> own);

/// The words of all the laws, for the help of --model.
std::string lawWords();
/// The law that --model names; nothing for "all", which is the default.
std::optional<Law> lawOf(const Arguments& arguments);
/// What those options say, as the section that keeps it in a project.
LawSettings lawSettingsOf(const Arguments& arguments);

} // namespace sojourn::cli
