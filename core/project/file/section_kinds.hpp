#pragma once

#include "core/project/file/fields.hpp"
#include "core/project/file/section_list.hpp"

#include <span>

namespace sojourn {

/// What becomes of a section when a new fit replaces the model and its parameters.
enum class Refit {
    /// It names parameters, or comes with the fit.
    Replaces,
    Outlives
};

/// One kind of section, whatever its type.
struct SectionKind {
    std::string_view key;
    Refit refit;
    void (*read)(Fields& fields, Sections& sections);
    /// Nothing, if the section is at its default.
    void (*write)(JsonWriter& json, const Sections& sections);
    void (*rename)(Sections& sections, const Rename& rename);
    void (*copy)(const Sections& from, Sections& to);
};

template <class Section>
SectionKind sectionKind(Refit refit) {
    const auto read = [](Fields& fields, Sections& sections) {
        Section section;
        readSection(fields, section);
        section.unknown = fields.unknown();
        sections.set(std::move(section));
    };
    const auto write = [](JsonWriter& json, const Sections& sections) {
        const auto members = [&] {
            writeSection(json, sections.get<Section>());
            writeUnknown(json, sections.get<Section>().unknown);
        };
        if (sections.has<Section>()) {
            json.key(Section::key).object(members, JsonWriter::Layout::Lines);
        }
    };
    const auto follow = []([[maybe_unused]] Sections& sections, [[maybe_unused]] const Rename& rename) {
        if constexpr (requires(Section & section) { followRename(section, rename); }) {
            sections.edit<Section>([&](Section& section) { followRename(section, rename); });
        }
    };
    return {Section::key, refit,  read,
            write,        follow, [](const Sections& from, Sections& to) { to.set(from.get<Section>()); }};
}

/// The settings of every analysis. It is defined beside their table, in core/present/analyses.cpp, so that an
/// analysis is registered once; nothing else in this folder knows what they are.
std::span<const SectionKind> sectionKinds();

} // namespace sojourn
