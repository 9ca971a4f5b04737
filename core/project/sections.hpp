#pragma once

#include "core/base/shared_list.hpp"

#include <map>
#include <memory>
#include <string>
#include <string_view>

namespace sojourn {

/// A key of the file that this release does not know, kept so that it survives a load and save.
struct UnknownKey {
    std::string key;
    std::string json;
    bool operator==(const UnknownKey&) const = default;
};
using UnknownKeys = SharedList<UnknownKey>;

/// The optional parts of a project, such as the settings of a page. Each is a struct of its own
/// with `static constexpr std::string_view key`, an `operator==`, and the functions `readSection` and
/// `writeSection`; core/present/analyses.cpp lists them.
/// A part at its default value is not saved.
class Sections {
public:
    template <class Section>
    [[nodiscard]] const Section& get() const {
        static const Section absent{};
        const auto found = parts_.find(Section::key);
        return found == parts_.end() ? absent : *static_cast<const Section*>(found->second.content.get());
    }

    template <class Section>
    [[nodiscard]] bool has() const {
        return parts_.contains(Section::key);
    }

    template <class Section>
    void set(Section section) {
        if (section == Section{}) {
            parts_.erase(Section::key);
            return;
        }
        parts_[Section::key] = {std::make_shared<const Section>(std::move(section)), [](const void* a, const void* b) {
                                    return *static_cast<const Section*>(a) == *static_cast<const Section*>(b);
                                }};
    }

    /// Calls `change` with a copy of the section and keeps the result.
    template <class Section, class Change>
    void edit(const Change& change) {
        Section section = get<Section>();
        change(section);
        set(std::move(section));
    }

    bool operator==(const Sections&) const = default;

private:
    struct Part {
        std::shared_ptr<const void> content;
        bool (*equal)(const void*, const void*) = nullptr;
        bool operator==(const Part& other) const {
            return content == other.content || equal(content.get(), other.content.get());
        }
    };
    std::map<std::string_view, Part> parts_;
};

} // namespace sojourn
