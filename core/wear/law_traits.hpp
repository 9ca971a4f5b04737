#pragma once

#include "core/project/settings/records/law_settings.hpp"

#include <string_view>
#include <vector>

namespace sojourn {

/// The t in a law's rates a·b·t^(b−1). It settles which likelihood fits the law, and which Deterioration follows it.
enum class WearClock {
    /// The rates are constant: b is 1.
    None,
    Age,
    TimeInGrade
};

/// Which moves between grades have one value of a parameter between them.
enum class Sharing { AllMoves, SameGrade, OwnMove };

/// All that differs between laws of wear. Other code asks these, never which law it has.
struct LawTraits {
    /// "One rate", and the same as it reads within a sentence.
    std::string_view title;
    std::string_view inSentence;
    /// What the law says of wear that the simpler ones do not, to follow "because".
    std::string_view claim;
    WearClock clock = WearClock::None;
    /// Of a: AllMoves or OwnMove. On the time in a grade it must be OwnMove.
    Sharing coefficients = Sharing::OwnMove;
    /// Of b. On the time in a grade, the moves out of one grade must share it.
    Sharing exponents = Sharing::AllMoves;
    /// The simpler laws that are special cases of it, and so can be tested against it.
    std::vector<Law> includes;

    [[nodiscard]] bool needsAges() const { return clock != WearClock::None; }
    /// Whether each stay has a Weibull distribution, so that whole histories count, not only pairs of inspections.
    [[nodiscard]] bool semiMarkov() const { return clock == WearClock::TimeInGrade; }
    /// Whether a mean stay depends on the age at which it begins.
    [[nodiscard]] bool byAge() const { return clock == WearClock::Age; }
    /// Whether rates keep no fixed proportion as the asset ages.
    [[nodiscard]] bool ownClocks() const { return byAge() && exponents != Sharing::AllMoves; }
};

const LawTraits& traitsOf(Law law);

#define SOJOURN_DECLARE_TRAITS(name, word) LawTraits traitsOf##name();
SOJOURN_LAWS(SOJOURN_DECLARE_TRAITS)
#undef SOJOURN_DECLARE_TRAITS

} // namespace sojourn
