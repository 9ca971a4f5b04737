#include "core/project/file/section_list.hpp"

#include "core/project/file/section_kinds.hpp"

#include <algorithm>
#include <array>

namespace sojourn {
namespace {

/// Format 1 wrote these in this order, and saving an old file again should not move them. Later sections follow.
constexpr std::array firstKeys{"analyse",     "simulate",    "sensitivity", "optimise",  "predict",
                               "report",      "best_policy", "plan",        "ranking",   "fleet",
                               "uncertainty", "teaching",    "records",     "fitted_to", "laws"};

std::vector<SectionKind> inFileOrder() {
    std::vector<SectionKind> kinds(sectionKinds().begin(), sectionKinds().end());
    std::stable_sort(kinds.begin(), kinds.end(), [](const SectionKind& a, const SectionKind& b) {
        return std::find(firstKeys.begin(), firstKeys.end(), a.key) <
               std::find(firstKeys.begin(), firstKeys.end(), b.key);
    });
    return kinds;
}

} // namespace

void readSections(Fields& project, Sections& sections) {
    for (const SectionKind& kind : inFileOrder()) {
        project.object(kind.key, [&](Fields& fields) { kind.read(fields, sections); });
    }
}

void writeSections(JsonWriter& json, const Sections& sections) {
    for (const SectionKind& kind : inFileOrder()) {
        kind.write(json, sections);
    }
}

void renameInSections(Sections& sections, const Rename& rename) {
    for (const SectionKind& kind : sectionKinds()) {
        kind.rename(sections, rename);
    }
}

} // namespace sojourn
