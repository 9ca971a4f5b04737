#include "core/wear/law_traits.hpp"

namespace sojourn {

/// The stay in each grade has a Weibull distribution of its own: a semi-Markov process.
LawTraits traitsOfWeibull() {
    return {.title = "Weibull stays",
            .inSentence = "Weibull stays",
            .claim = "the chance of leaving a grade changes with the time spent in it",
            .clock = WearClock::TimeInGrade,
            .exponents = Sharing::SameGrade,
            .includes = {Law::PerState}};
}

} // namespace sojourn
