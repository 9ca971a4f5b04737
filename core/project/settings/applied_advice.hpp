#pragma once

#include "core/project/project.hpp"

namespace sojourn {

class Fields;
class JsonWriter;
struct Rename;

/// A recommendation that has been applied, with the practice that it replaced.
struct AppliedAdvice {
    static constexpr std::string_view key = "applied";
    Changes advice;
    Changes replaced;
    UnknownKeys unknown;

    bool operator==(const AppliedAdvice&) const = default;
};

void readSection(Fields& fields, AppliedAdvice& applied);
void writeSection(JsonWriter& json, const AppliedAdvice& applied);
void followRename(AppliedAdvice& applied, const Rename& rename);

/// Applies the changes, and keeps what they replace. After several in a row, that is the practice before the first.
void applyAdvice(Project& project, const Changes& changes);
/// The project with that practice back in it. Nothing unless the advice still stands as it was applied.
std::optional<Project> beforeAdvice(const Project& project);

} // namespace sojourn
