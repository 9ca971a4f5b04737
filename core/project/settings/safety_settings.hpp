#pragma once

#include "core/project/sections.hpp"
#include <string>

namespace sojourn {

class Fields;
class JsonWriter;
struct Rename;

/// Marks a model as a safety function in low demand: its unavailability is the chance of failing on demand.
struct SafetySettings {
    static constexpr std::string_view key = "safety";
    /// The parameter that is the time between proof tests.
    std::string test;
    UnknownKeys unknown;

    bool operator==(const SafetySettings&) const = default;
};

void readSection(Fields& fields, SafetySettings& settings);
void writeSection(JsonWriter& json, const SafetySettings& settings);
void followRename(SafetySettings& settings, const Rename& rename);

} // namespace sojourn
