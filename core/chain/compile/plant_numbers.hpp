#pragma once

#include "core/chain/plant.hpp"
#include "core/project/formulas.hpp"

namespace sojourn {

struct PlantNumbers {
    Plant plant;
    /// Values that cannot be. The plant is of use only if there are none.
    std::vector<Problem> problems;
    std::vector<std::string> warnings;
};

/// Throws an Error with every mistake in a system's names.
void checkNames(const System& system);
/// At the formulas' present values, for a system whose names are right. Throws an Error if a formula cannot be read.
PlantNumbers plantNumbers(const System& system, Formulas& formulas);
/// A number or a formula at the formulas' present values. Throws an Error at `place` if it cannot be read.
double numberOf(const Value& value, Formulas& formulas, const Place& place);

} // namespace sojourn
