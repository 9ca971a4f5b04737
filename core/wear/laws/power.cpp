#include "core/wear/law_traits.hpp"

namespace sojourn {

/// Every move has the rate a·b·t^(b−1) at the age t, so the grade counts the events of a power-law process.
LawTraits traitsOfPower() {
    return {.title = "One power law",
            .inSentence = "one power law",
            .claim = "the pace of wear changes with age, alike in all grades",
            .clock = WearClock::Age,
            .coefficients = Sharing::AllMoves,
            .includes = {Law::Constant}};
}

} // namespace sojourn
