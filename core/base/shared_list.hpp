#pragma once

#include <initializer_list>
#include <memory>
#include <vector>

namespace sojourn {

/// A list whose copies share their items until one is edited. It makes a snapshot of a project
/// with a million transitions as cheap as one with ten.
template <class T>
class SharedList {
public:
    SharedList() = default;
    SharedList(std::vector<T> items) : items_(std::make_shared<std::vector<T>>(std::move(items))) {}
    SharedList(std::initializer_list<T> items) : SharedList(std::vector<T>(items)) {}

    [[nodiscard]] const std::vector<T>& items() const {
        static const std::vector<T> none;
        return items_ ? *items_ : none;
    }
    [[nodiscard]] auto begin() const { return items().begin(); }
    [[nodiscard]] auto end() const { return items().end(); }
    [[nodiscard]] std::size_t size() const { return items().size(); }
    [[nodiscard]] bool empty() const { return items().empty(); }
    const T& operator[](std::size_t index) const { return items()[index]; }

    /// The items to change. Do not keep the reference while the list is copied.
    std::vector<T>& edit() {
        if (items_.use_count() != 1) {
            items_ = std::make_shared<std::vector<T>>(items());
        }
        return *items_;
    }

    bool operator==(const SharedList& other) const { return items_ == other.items_ || items() == other.items(); }

private:
    std::shared_ptr<std::vector<T>> items_;
};

} // namespace sojourn
