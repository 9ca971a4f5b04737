#include "core/project/matrix_editing.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/project/editing.hpp"
#include "core/project/notation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

auto inCell(const Project& project, std::size_t from, std::size_t to, const std::string& action) {
    return [from = project.model.states[from].name, to = project.model.states[to].name,
            action](const Transition& transition) {
        return transition.from == from && transition.to == to && transition.action == action;
    };
}

/// The first row and the first column hold the same names, in any order.
bool hasNames(const TextRows& cells) {
    if (cells.size() < 3 || cells[0].size() != cells.size()) {
        return false;
    }
    std::vector<std::string> across(cells[0].begin() + 1, cells[0].end());
    std::vector<std::string> down;
    for (std::size_t row = 1; row < cells.size(); ++row) {
        down.push_back(cells[row].empty() ? "" : cells[row][0]);
    }
    // A symmetric matrix of numbers also has its first row in its first column. Grades are whole numbers, though.
    const bool numbers = std::all_of(across.begin(), across.end(),
                                     [](const std::string& text) { return text.empty() || parseTypedNumber(text); });
    const bool grades =
        !parseTypedNumber(cells[0][0]) && !cells[1].empty() && cells[1].size() > 1 && !cells[1][1].empty();
    std::sort(across.begin(), across.end());
    std::sort(down.begin(), down.end());
    return across == down && !across.front().empty() &&
           std::adjacent_find(across.begin(), across.end()) == across.end() && (!numbers || grades);
}

std::size_t stateCalled(Project& project, const std::string& name) {
    if (const auto known = findNamed(project.model.states, name)) {
        return *known;
    }
    const std::size_t added = addState(project);
    project.model.states.edit()[added].name = name;
    return added;
}

bool sumsToOne(const TextRows& cells, std::size_t skipped) {
    std::vector<double> rows(cells.size());
    std::vector<double> columns(cells.size());
    for (std::size_t row = skipped; row < cells.size(); ++row) {
        for (std::size_t column = skipped; column < std::min(cells[row].size(), cells.size()); ++column) {
            const double value = parseTypedNumber(cells[row][column]).value_or(0);
            rows[row] += value;
            columns[column] += value;
        }
    }
    const auto allOne = [&](const std::vector<double>& sums) {
        return std::all_of(sums.begin() + static_cast<std::ptrdiff_t>(skipped), sums.end(),
                           [](double sum) { return std::abs(sum - 1) < 0.05; });
    };
    return allOne(rows) || allOne(columns);
}

} // namespace

std::string matrixCell(const Project& project, std::size_t from, std::size_t to, const std::string& action) {
    const auto matches = inCell(project, from, to, action);
    std::vector<std::string> terms;
    for (const Transition& transition : project.model.transitions) {
        if (matches(transition)) {
            terms.push_back(writeAmount(transition));
        }
    }
    return joined(terms, " + ");
}

void setMatrixCell(Project& project, std::size_t from, std::size_t to, const std::string& action,
                   std::string_view text) {
    const auto matches = inCell(project, from, to, action);
    std::vector<Transition>& transitions = project.model.transitions.edit();
    auto first = std::find_if(transitions.begin(), transitions.end(), matches);
    if (first == transitions.end()) {
        const std::string& name = project.model.states[from].name;
        first = transitions.insert(
            first,
            {.from = name, .to = project.model.states[to].name, .kind = kindLeaving(project, name), .action = action});
    }
    parseAmount(text, *first);
    const Value& amount = first->amount;
    const bool diagonal =
        from == to && first->kind == Transition::Kind::Rate && amount.isNumber() && amount.number() < 0;
    transitions.erase(std::remove_if(first + (amount == Value(0) || diagonal ? 0 : 1), transitions.end(), matches),
                      transitions.end());
}

void pasteMatrix(Project& project, const TextRows& cells, std::size_t top, std::size_t left,
                 const std::string& action) {
    constexpr std::size_t mostStates = 100;
    if (cells.size() > mostStates + 1 ||
        std::any_of(cells.begin(), cells.end(), [](const auto& row) { return row.size() > mostStates + 1; })) {
        throw Error({}, fmt::format("A pasted matrix has a limit of {} states.", mostStates),
                    "Save it as a file, and import that.");
    }
    const std::size_t skipped = hasNames(cells) ? 1 : 0;
    if (project.model.transitions.empty() && cells.size() > 1 && sumsToOne(cells, skipped)) {
        project.model.time = TimeKind::Discrete;
    }
    const auto stateAt = [&](std::size_t position, const std::string& name) {
        while (skipped == 0 && position >= project.model.states.size()) {
            addState(project);
        }
        return skipped == 0 ? position : stateCalled(project, name);
    };
    for (std::size_t row = skipped; row < cells.size(); ++row) {
        stateAt(top + row, cells[row].empty() ? "" : cells[row][0]);
    }
    for (std::size_t row = skipped; row < cells.size(); ++row) {
        const std::size_t width = skipped == 0 ? cells[row].size() : cells[0].size();
        for (std::size_t column = skipped; column < width; ++column) {
            const std::size_t from = stateAt(top + row, cells[row][0]);
            const std::size_t to = stateAt(left + column, skipped == 0 ? "" : cells[0][column]);
            setMatrixCell(project, from, to, action, column < cells[row].size() ? cells[row][column] : "");
        }
    }
}

} // namespace sojourn
