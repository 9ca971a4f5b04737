#include "core/wear/law_traits.hpp"

namespace sojourn {

/// Each move has a constant rate of its own: the Markov model of Kalbfleisch and Lawless (1985), "The analysis of
/// panel data under a Markov assumption", Journal of the American Statistical Association 80.
LawTraits traitsOfPerState() {
    return {.title = "A rate per grade",
            .inSentence = "a rate per grade",
            .claim = "grades last for different times",
            .includes = {Law::Constant}};
}

} // namespace sojourn
