#include "core/wear/law_traits.hpp"

namespace sojourn {

/// Every move has the same constant rate, so the grade counts the events of a Poisson process.
LawTraits traitsOfConstant() {
    return {.title = "One rate",
            .inSentence = "one rate",
            .claim = "the records show no clear difference between grades and no clear effect of age",
            .coefficients = Sharing::AllMoves};
}

} // namespace sojourn
