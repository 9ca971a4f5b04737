#pragma once

#include "core/base/text.hpp"
#include "core/project/project.hpp"
#include <functional>

/// Edits that touch several places of a project at once, and keep them in step. They accept a
/// model with mistakes in it. One that throws an Error may leave the project part-changed.
namespace sojourn {

/// Every number or formula that the user wrote.
void forEachValue(Project& project, const std::function<void(Value&)>& visit);

/// These refuse an empty or taken name, and carry the new one into everything that refers to the old.
void renameState(Project& project, std::size_t state, const std::string& name);
void renameParameter(Project& project, std::size_t parameter, const std::string& name);
void renameAction(Project& project, std::size_t action, const std::string& name);

/// Each of these adds one with an unused name, and returns its position.
std::size_t addState(Project& project, std::optional<Position> position = {});
std::size_t addParameter(Project& project);
std::size_t addAction(Project& project, const std::string& state);
/// With a rate or a probability, whichever its state is left by.
std::size_t addTransition(Project& project, const std::string& from, const std::string& to);

/// `positions` are in rising order. Transitions, actions and rules that need what is removed go with it.
void removeStates(Project& project, const std::vector<std::size_t>& positions);
void removeActions(Project& project, const std::vector<std::size_t>& positions);
/// Scenarios forget these parameters. A formula that uses one is left for the user to mend.
void removeParameters(Project& project, const std::vector<std::size_t>& positions);

/// Marks the values that are still those of a template, so that a report can say that they are made up.
void markPlaceholders(Project& project, const Project& madeUp);

Transition::Kind kindLeaving(const Project& project, const std::string& state);
/// These turn the transitions concerned into rates or probabilities, as is now needed, keeping their numbers.
void setDuration(Project& project, std::size_t state, std::optional<Duration> duration);
void setTimeKind(Project& project, TimeKind time);

/// Some states, with their actions, the transitions among them and the parameters that those use.
Project fragmentOf(const Project& project, const std::vector<std::size_t>& states);
/// Adds a fragment, moved by `offset`. States get new names where theirs are taken; a parameter is
/// added only if the project has none of its name. Returns the positions of the new states.
std::vector<std::size_t> insertFragment(Project& project, Project fragment, Position offset);

/// Throws an Error if the name is empty, or an item other than that at `index` has it.
template <class Items>
void checkNewName(const Items& items, std::size_t index, const std::string& name, std::string_view subject) {
    if (trimmed(name).empty()) {
        throw Error({}, "A " + std::string(subject) + " needs a name.", "Type one.");
    }
    if (const auto other = findNamed(items, name); other && *other != index) {
        throw Error({}, "There is already a " + std::string(subject) + " named " + inQuotes(name) + ".",
                    "Choose another name.");
    }
}

/// Removes the items at these positions, which are in rising order.
template <class Item>
void removeAt(std::vector<Item>& items, const std::vector<std::size_t>& positions) {
    std::size_t kept = 0;
    auto next = positions.begin();
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (next != positions.end() && *next == i) {
            ++next;
        } else if (kept++ != i) {
            items[kept - 1] = std::move(items[i]);
        }
    }
    items.resize(kept);
}

} // namespace sojourn
