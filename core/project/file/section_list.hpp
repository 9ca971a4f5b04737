#pragma once

#include "core/project/sections.hpp"

namespace sojourn {

class Fields;
class JsonWriter;

/// One thing in a project has a new name. A section that refers to such things by name has a
/// function `followRename(Section&, const Rename&)`.
struct Rename {
    enum class Kind { Parameter, State };
    Kind kind;
    std::string from;
    std::string to;

    void follow(Kind kindOfName, std::string& name) const {
        if (kindOfName == kind && name == from) {
            name = to;
        }
    }
};

void readSections(Fields& project, Sections& sections);
void writeSections(JsonWriter& json, const Sections& sections);
void renameInSections(Sections& sections, const Rename& rename);

} // namespace sojourn
