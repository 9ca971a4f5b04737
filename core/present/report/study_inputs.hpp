#pragma once

#include "core/answer/table.hpp"
#include "core/project/project.hpp"

namespace sojourn {

/// Something that a study's advice rests on.
struct StudyInput {
    enum class Origin { User, Placeholder, Sojourn, Fit };
    /// A parameter's name, or for any other input a key with a colon in it.
    std::string key;
    std::string label;
    /// With its unit.
    std::string value;
    Origin origin = Origin::User;
    std::string source;
};

/// Whether the study's advice comes from its model or system, rather than from records or a typed life.
bool restsOnModel(const Project& project);
/// Whether a budget, or a target in its place, has been entered.
bool hasBudget(const Project& project);
/// Whether it has that, and all else that a work programme needs.
bool hasProgramme(const Project& project);

/// It solves and fits nothing.
std::vector<StudyInput> studyInputs(const Project& project);
void setSource(Project& project, const std::string& key, const std::string& source);
Table inputsTable(const std::vector<StudyInput>& inputs);
/// Names the inputs that are still a template's, if there are any.
std::optional<std::string> warningOfPlaceholders(const std::vector<StudyInput>& inputs);

} // namespace sojourn
