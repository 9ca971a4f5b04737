#pragma once

#include "core/numerics/graph.hpp"
#include "core/project/project.hpp"
#include "core/records/tables/sheet.hpp"

#include <filesystem>

namespace sojourn {

/// A model as another program wrote it: numbers between states, which may be rates or probabilities.
struct StateMatrix {
    struct Label {
        std::string name;
        std::vector<int> states;
    };

    std::string title;
    std::vector<std::string> states;
    /// The entries that are not 0. One on the diagonal may be negative.
    Graph entries;
    int start = 0;
    std::vector<Label> labels;
    /// If the file says which it is.
    std::optional<TimeKind> time;
    /// In a spreadsheet a diagonal of rates only balances its row. In PRISM it is a transition.
    bool diagonalBalances = true;
    std::vector<std::string> warnings;
};

/// State names stand in the first row and column, in any order; empty cells are 0. A square of numbers alone takes the
/// names above it, or 1, 2, ...
StateMatrix readStateMatrix(Sheet sheet, const ReadingChoices& choices = {});

/// A matrix, or PRISM's explicit files if the name ends in .tra. Without `labels`, a .lab file beside that is read.
StateMatrix loadStateMatrix(const std::filesystem::path& path, std::filesystem::path labels = {},
                            const ReadingChoices& choices = {}, const Progress& progress = {});

} // namespace sojourn
