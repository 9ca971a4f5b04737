#pragma once

#include "core/project/project.hpp"

/// What a plain number stands for, read from its label and from its use in the model.
namespace sojourn {

/// The shape of a stay, or the exponent of a rate that changes with age.
bool isShape(const Project& project, std::size_t parameter);

/// The number of units, crew members or spares of a system.
bool isCountOfSystem(const Project& project, std::size_t parameter);
/// Whether only whole numbers make sense: it is one of those, its label says so, as "Repair crews" and "Number of
/// pumps" do, or it is a whole number with a range of three or more whole numbers, and no shape.
bool isCount(const Project& project, std::size_t parameter);

} // namespace sojourn
