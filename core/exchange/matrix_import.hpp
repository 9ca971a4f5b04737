#pragma once

#include "core/exchange/state_matrix.hpp"

namespace sojourn {

/// What the file says, or else what its row sums show.
TimeKind likelyTime(const StateMatrix& matrix);
/// Whether the cells are whole numbers, some on the diagonal, that no row of probabilities has.
bool looksLikeCounts(const StateMatrix& matrix);
/// The labels and states that could count as failed, the likeliest first.
std::vector<std::string> failedCandidates(const StateMatrix& matrix);

struct ImportChoices {
    /// Names of states or labels.
    std::vector<std::string> failed;
    /// Without it, the likely one.
    std::optional<TimeKind> time;
    TimeUnit unit = TimeUnit::Year;
    /// The length of a step in discrete time.
    double step = 1;
    /// The cells count transitions from one step to the next.
    bool counts = false;
};

struct Imported {
    Project project;
    std::vector<std::string> warnings;
};

/// Throws an Error that names the state if the rows are neither probabilities nor rates.
Imported importedProject(const StateMatrix& matrix, const ImportChoices& choices);

/// The label under which export marks a role other than failed, and from which import restores it.
std::string roleLabel(Role role);

/// A label of no state, by which an export says that its numbers are rates although they look like probabilities.
inline constexpr std::string_view continuousLabel = "time_continuous";

} // namespace sojourn
