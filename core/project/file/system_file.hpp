#pragma once

#include "core/project/file/fields.hpp"

namespace sojourn {

/// The members of `system`, and of one of a model's `phases`.
System readSystem(Fields& fields);
void writeSystem(JsonWriter& json, const System& system);
Phase readPhase(Fields& fields, int index);
void writePhase(JsonWriter& json, const Phase& phase);

} // namespace sojourn
