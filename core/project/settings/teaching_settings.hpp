#pragma once

#include "core/project/file/section_list.hpp"
#include "core/project/project.hpp"

namespace sojourn {

/// What a class is shown: a few sliders and one chart. What is left empty is chosen to suit the project.
struct Stage {
    static constexpr std::size_t leastSliders = 2;
    static constexpr std::size_t mostSliders = 4;

    /// Parameters, by name. A curve runs along the first, and a map over the first two.
    std::vector<std::string> sliders;
    /// The key of an analysis, and which of its charts, counted from 1.
    std::string analysis;
    int chart = 1;
    bool operator==(const Stage&) const = default;
};

struct Lesson {
    std::string question;
    Stage stage;
    std::string explanation;
    UnknownKeys unknown;
    bool operator==(const Lesson&) const = default;
};

struct TeachingSettings {
    static constexpr std::string_view key = "teaching";

    /// What presentation mode shows outside a lesson.
    Stage stage;
    std::vector<Lesson> lessons;
    UnknownKeys unknown;
    bool operator==(const TeachingSettings&) const = default;
};

void readSection(Fields& fields, TeachingSettings& settings);
void writeSection(JsonWriter& json, const TeachingSettings& settings);
void followRename(TeachingSettings& settings, const Rename& rename);

} // namespace sojourn
