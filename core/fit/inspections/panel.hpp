#pragma once

#include "core/records/histories/histories.hpp"
#include "core/wear/wear_law.hpp"

#include <algorithm>
#include <cstdint>
#include <span>

/// The workings of fits to inspections. core/fit/inspections/law_fit.hpp is the way in.
namespace sojourn::laws {

/// Which states lead to which, along some moves.
class Pattern {
public:
    Pattern(int states, std::span<const GradeMove> moves);

    [[nodiscard]] bool leads(int from, int to) const { return hops(from, to) >= 0; }
    /// The fewest moves that lead there; −1 if none do.
    [[nodiscard]] int hops(int from, int to) const { return hops_[from * states_ + to]; }
    [[nodiscard]] bool between(int from, int state, int to) const { return leads(from, state) && leads(state, to); }
    /// Whether the state can be entered again once left.
    [[nodiscard]] bool recurs(int state) const { return recurs_[state]; }

private:
    int states_;
    std::vector<int> hops_;
    std::vector<bool> recurs_;
};

/// One number that multiplies rates: a numeric covariate, or whether a covariate has a level.
struct Effect {
    /// "Load" or "Site=inland".
    std::string name;
    int covariate = 0;
    /// −1 for a number.
    int level = -1;
    double mean = 0;
    double spread = 1;

    /// The standardised number, from the covariate's value.
    [[nodiscard]] double of(double value) const {
        return ((level < 0 ? value : static_cast<double>(value == level)) - mean) / spread;
    }
};

/// Two consecutive inspections of an asset.
struct Pair {
    int from = 0;
    int to = 0;
    /// Its row of Panel::profiles.
    int profile = 0;
    /// How many such pairs there are.
    int weight = 1;
    double start = 0;
    double end = 0;
};

/// The pairs of inspections that a fit uses, in the order of the records.
struct Panel {
    int states = 0;
    std::vector<GradeMove> moves;
    std::vector<bool> exact;
    bool perTransition = false;

    std::vector<Effect> effects;
    /// The distinct rows of standardised effects, one after the other.
    std::vector<double> profiles;

    /// Times are divided by `timeScale`: the mean age, or for a law without ages the mean gap.
    double timeScale = 1;
    double meanGap = 1;
    std::vector<Pair> pairs;
    /// Unbroken runs of pairs: run r is firstOfRun[r] up to firstOfRun[r + 1].
    std::vector<std::size_t> firstOfRun;
    /// For each pair, the position of its first inspection in the Histories.
    std::vector<std::uint32_t> inspection;

    std::vector<std::vector<std::size_t>> counts;
    /// Pairs that the moves cannot produce, and those after one in a history that is cut there.
    std::size_t improvements = 0;
    std::size_t afterCut = 0;

    [[nodiscard]] std::size_t positionOf(const GradeMove& move) const {
        return std::find(moves.begin(), moves.end(), move) - moves.begin();
    }
    [[nodiscard]] bool endsExactly(const Pair& pair) const { return exact[pair.to] && pair.from != pair.to; }
    [[nodiscard]] std::span<const double> profile(int row) const {
        return std::span(profiles).subspan(row * effects.size(), effects.size());
    }
};

/// The position of a state on the scale, whatever the case and outer spaces. Throws an Error at the option.
int gradeNamed(const std::vector<std::string>& states, std::string_view name, const std::string& option);

/// The same for a pair of them, written "A>B".
GradeMove moveNamed(const std::vector<std::string>& states, std::string_view text, const std::string& option);

/// With `cut`, each history ends before its first pair that is left out.
/// Throws an Error if the options do not suit the scale, or if there is nothing to fit.
Panel panelOf(const Histories& histories, const LawOptions& options, bool useAges, bool cut);

} // namespace sojourn::laws
