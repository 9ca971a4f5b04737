#pragma once

#include "core/chain/chain.hpp"
#include "core/wear/law_traits.hpp"

#include <functional>
#include <span>

namespace sojourn {

/// "One rate", "Weibull stays".
std::string lawTitle(Law law);

/// A possible transition between two states of a scale.
struct GradeMove {
    int from = 0;
    int to = 0;
    auto operator<=>(const GradeMove&) const = default;
};

/// Whether two moves have one value of a parameter between them.
bool shareValue(Sharing sharing, const GradeMove& one, const GradeMove& other);

/// A law in numbers, for one kind of asset. Move m has the rate a·b·t^(b−1), where t is the age or,
/// under the Weibull law, the time since the state was entered. There, a state's moves share one b.
struct WearLaw {
    Law law = Law::PerState;
    int states = 0;
    /// Sorted.
    std::vector<GradeMove> moves;
    /// The logarithm of a, as a itself can be out of range in a small unit of time; −∞ for a rate of 0.
    std::vector<double> logA;
    std::vector<double> b;

    /// The mean length of a stay that begins at this age; infinite in a state that is never left.
    [[nodiscard]] double meanStay(int state, double age) const;
    /// Under the Weibull law: the stay in a state that can be left, and the chance that it ends by a move.
    [[nodiscard]] std::optional<Stay> stay(int state) const;
    [[nodiscard]] double chance(std::size_t move) const;
};

/// Gives the law for an asset with these values of the covariates; none means a typical asset.
using WearOfAsset = std::function<WearLaw(std::span<const double>)>;

/// Each grade as a state and a condition.
std::shared_ptr<const Labels> gradeLabels(const std::vector<std::string>& grades);
/// The law of a chain that is only wear, with rates, rates that age, or Weibull stays.
WearLaw wearLawOf(const Chain& wear);
/// The law as a model that starts in the first state and fails in the last, for Course, Life and Walker.
Chain chainOf(const WearLaw& wear, const std::vector<std::string>& states);

} // namespace sojourn
