#include "core/present/state_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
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
               : fmt::format(" Only the {} most likely of {} states are shown.", shown, formatWhole(chain.size()));
}

Table matrixTable(std::string title, const std::vector<std::string>& names, const Matrix& matrix, Cell::Style style) {
    const bool numbered = names.size() > 6;
    Table table{std::move(title), {"From"}};
    for (int from = 0; from < matrix.rows(); ++from) {
        table.columns.push_back(numbered ? fmt::format("To {}", from + 1) : "To " + names[from]);
        std::vector<Cell> row{numbered ? fmt::format("{}. {}", from + 1, names[from]) : names[from]};
        for (const double value : matrix.row(from)) {
            row.push_back(value == 0 ? Cell::whole(0) : Cell(value, style));
        }
        table.rows.push_back(std::move(row));
    }
    return table;
}

} // namespace sojourn
