#pragma once

#include "core/project/project.hpp"

namespace sojourn {

// Edits of a project's system that keep its tables, its structure and its parameters in step.

/// A new project with no components yet.
Project emptyPlant();

/// It goes in series with all the rest.
void addComponent(Project& project);
void addCrew(Project& project);
/// These refuse an empty or taken name, and carry the new one into the structure and the parameters' labels.
void renameComponent(Project& project, std::size_t component, const std::string& name);
void renameCrew(Project& project, std::size_t crew, const std::string& name);
/// `positions` are in rising order. Parameters that only these used go with them.
void removeComponents(Project& project, const std::vector<std::size_t>& positions);
void removeCrews(Project& project, const std::vector<std::size_t>& positions);
/// A crew that is not there yet is added.
void assignCrew(Project& project, std::size_t component, const std::string& crew);

/// A place in `works`: the position in each list on the way down.
using WorksPath = std::vector<std::size_t>;

/// Whether this is one block of the diagram: a name, or a list of just one.
bool isBlock(const Works& works);
/// How many of a component's units its first block needs: "all", a number or a formula. Empty if it has no block, or
/// its units vote with others.
std::string unitsNeeded(const System& system, const std::string& component);
/// For all its blocks; it gets one if it has none. Nothing means all the units.
void setUnitsNeeded(System& system, const std::string& component, const std::optional<Value>& needed);

/// Takes blocks from where they are, and joins them in the place of the first. A list whose blocks are all chosen moves
/// as a whole; into a vote, only a series does.
void joinBlocks(System& system, const std::vector<WorksPath>& blocks, Works::Kind kind, const Value& atLeast = 1);
/// How many branches a vote among these blocks would have.
int votesAmong(System system, const std::vector<WorksPath>& blocks);
/// Takes blocks out of their branches, and puts them in series with all the rest.
void separateBlocks(System& system, const std::vector<WorksPath>& blocks);
void removeBlocks(System& system, const std::vector<WorksPath>& blocks);
/// Another block for a component, in series with all the rest.
void appendBlock(System& system, const std::string& component);

} // namespace sojourn
