#include "core/answer/state_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace sojourn {

std::vector<int> mainStates(std::span<const double> weights, std::size_t most) {
    std::vector<int> states(weights.size());
    std::iota(states.begin(), states.end(), 0);
    std::stable_sort(states.begin(), states.end(), [&](int a, int b) { return weights[a] > weights[b]; });
    states.resize(std::min(states.size(), most));
    std::sort(states.begin(), states.end());
    return states;
}

std::string onlyMainStates(std::size_t shown, const Chain& chain) {
    return static_cast<int>(shown) == chain.size()
               ? ""
               : fmt::format("Only the {} most likely of {} states are shown.", shown, formatWhole(chain.size()));
}

std::vector<int> stateColours(std::span<const Role> roles) {
    constexpr std::array inService{2, 0, 1, 4, 5, 6, 7};
    constexpr int hues = 8;
    std::vector<int> colours;
    int failed = 0;
    for (const Role role : roles) {
        const std::size_t others = colours.size() - failed;
        colours.push_back(role == Role::Failed ? colour::of(role) + hues * failed++
                                               : inService.at(others % inService.size()) +
                                                     hues * static_cast<int>(others / inService.size()));
    }
    return colours;
}

std::vector<int> conditionColours(const Chain& chain) {
    std::vector<Role> roles(chain.labels->conditions.size(), Role::Operating);
    for (int state = 0; state < chain.size(); ++state) {
        if (chain.roles[state] == Role::Failed) {
            roles[chain.labels->conditionOf[state]] = Role::Failed;
        }
    }
    return stateColours(roles);
}

std::vector<int> gradeColours(std::size_t grades) {
    std::vector<Role> roles(grades - 1, Role::Operating);
    roles.push_back(Role::Failed);
    return stateColours(roles);
}

Series stateLine(std::string name, int colour, bool steps) {
    return {.name = std::move(name),
            .style = colour < 8 ? Series::Style::Line : Series::Style::Dashed,
            .colour = colour,
            .steps = steps};
}

Table matrixTable(std::string title, const std::vector<std::string>& names, const Matrix& matrix, Cell::Style style) {
    const bool numbered = names.size() > 6;
    Table table{std::move(title), {"From"}};
    for (int from = 0; from < matrix.rows(); ++from) {
        table.columns.push_back(numbered ? fmt::format("To {}", from + 1) : "To " + names[from]);
        std::vector<Cell> row{numbered ? fmt::format("{}. {}", from + 1, names[from]) : names[from]};
        for (const double value : matrix.row(from)) {
            row.push_back(value == 0 && style != Cell::Style::Chance ? Cell::whole(0) : Cell(value, style));
        }
        table.rows.push_back(std::move(row));
    }
    return table;
}

} // namespace sojourn
