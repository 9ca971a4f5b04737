#pragma once

#include "core/wear/wear_law.hpp"

#include <type_traits>

/// New code asks traitsOf. In a constant expression, these know only the first five laws.
namespace sojourn {

/// Whether the law has exponents or shapes, and so needs the assets' ages.
constexpr bool needsAges(Law law) {
    return std::is_constant_evaluated() ? law != Law::Constant && law != Law::PerState : traitsOf(law).needsAges();
}

/// Whether one rate, or one power law, serves every transition.
constexpr bool sameForAllStates(Law law) {
    return std::is_constant_evaluated() ? law == Law::Constant || law == Law::Power
                                        : traitsOf(law).coefficients == Sharing::AllMoves;
}

} // namespace sojourn
