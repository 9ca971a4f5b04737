#pragma once

#include "core/base/quantity.hpp"
#include "core/project/editing.hpp"

#include <QString>

#include <functional>

namespace sojourn::ui {

/// A list within the project, described so that one editable table can serve them all.
struct ListDescription {
    struct Column {
        QString title;
        std::function<std::string(const Project&, std::size_t row)> text;
        /// Takes what was typed or pasted, and may throw an Error. Without it the column is read-only.
        std::function<void(Project&, std::size_t row, const std::string&)> set;
        /// Offered while editing, if any.
        std::function<std::vector<std::string>(const Project&, std::size_t row)> choices;
        QString help;
        /// A cell that names a parameter shows its value, as a spreadsheet would.
        bool showsValues = false;
    };

    /// What the list holds, for the undo menu and screen readers, such as "findings".
    QString name;
    std::function<std::size_t(const Project&)> count;
    std::vector<Column> columns;
    /// Without these, rows cannot be added or removed. The rows to remove are in rising order.
    std::function<void(Project&)> append;
    std::function<void(Project&, const std::vector<std::size_t>&)> remove;
    /// Rows are marked with the problems whose place is of this kind.
    std::optional<Place::Kind> kind;
};

/// A number typed into a cell, in the quantity's unit. Throws an Error if it is none, or its unit does not suit.
double numberInCell(const std::string& text, const Quantity& quantity = {});

} // namespace sojourn::ui
