#pragma once

#include "core/base/numbers.hpp"
#include "ui/widgets/list_description.hpp"

#include <string>
#include <vector>

namespace sojourn::ui {

/// Describes a vector of structs in the project's settings to a table.
template <class Item>
class ItemList {
public:
    using Items = std::vector<Item>;
    using Column = ListDescription::Column;
    using Choices = std::function<std::vector<std::string>(const Project&)>;

    /// `read` may give a default, which becomes the user's own at its first edit.
    ItemList(std::function<Items(const Project&)> read, std::function<void(Project&, Items)> write)
        : read_(std::move(read)), write_(std::move(write)) {}

    template <class Section>
    explicit ItemList(Items Section::*member)
        : ItemList([member](const Project& project) { return project.sections.get<Section>().*member; },
                   [member](Project& project, Items items) {
                       project.sections.edit<Section>([&](Section& section) { section.*member = std::move(items); });
                   }) {}

    /// `set` may throw an Error.
    [[nodiscard]] Column column(const QString& title, std::function<std::string(const Project&, const Item&)> text,
                                std::function<void(const Project&, Item&, const std::string&)> set,
                                Choices choices = {}) const {
        Column made{title,
                    [read = read_, text](const Project& project, std::size_t row) {
                        const Items items = read(project);
                        return row < items.size() ? text(project, items[row]) : std::string();
                    },
                    [self = *this, set](Project& project, std::size_t row, const std::string& typed) {
                        self.edit(project, [&](Items& items) { set(project, items.at(row), typed); });
                    }};
        if (choices) {
            made.choices = [choices](const Project& project, std::size_t) { return choices(project); };
        }
        return made;
    }

    [[nodiscard]] Column text(const QString& title, std::string Item::*member, Choices choices = {}) const {
        return column(
            title, [member](const Project&, const Item& item) { return item.*member; },
            [member](const Project&, Item& item, const std::string& typed) { item.*member = typed; },
            std::move(choices));
    }

    /// With a quantity, its cells take units.
    [[nodiscard]] Column number(const QString& title, double Item::*member,
                                std::function<Quantity(const Project&)> quantity = {}) const {
        return column(
            title, [member](const Project&, const Item& item) { return formatForEditing(item.*member); },
            [member, quantity](const Project& project, Item& item, const std::string& typed) {
                item.*member = numberInCell(typed, quantity ? quantity(project) : Quantity());
            });
    }

    /// `fresh` makes the item of a new row.
    [[nodiscard]] ListDescription describe(
        const QString& name, std::vector<Column> columns,
        std::function<Item(const Project&)> fresh = [](const Project&) { return Item(); }) const {
        return {.name = name,
                .count = [read = read_](const Project& project) { return read(project).size(); },
                .columns = std::move(columns),
                .append =
                    [self = *this, fresh](Project& project) {
                        self.edit(project, [&](Items& items) { items.push_back(fresh(project)); });
                    },
                .remove =
                    [self = *this](Project& project, const std::vector<std::size_t>& rows) {
                        self.edit(project, [&](Items& items) { removeAt(items, rows); });
                    }};
    }

private:
    void edit(Project& project, const std::function<void(Items&)>& change) const {
        Items items = read_(project);
        change(items);
        write_(project, std::move(items));
    }

    std::function<Items(const Project&)> read_;
    std::function<void(Project&, Items)> write_;
};

} // namespace sojourn::ui
