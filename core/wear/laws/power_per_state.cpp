#include "core/wear/law_traits.hpp"

namespace sojourn {

/// Each move has a rate a·b·t^(b−1) of its own at the age t: a Markov chain that is not homogeneous in time.
LawTraits traitsOfPowerPerState() {
    return {.title = "A power law per grade",
            .inSentence = "a power law per grade",
            .claim = "the pace of wear changes with age, and differs between grades",
            .clock = WearClock::Age,
            .exponents = Sharing::OwnMove,
            .includes = {Law::PerState, Law::Power}};
}

} // namespace sojourn
