#pragma once

#include "core/answer/answer.hpp"
#include "core/chain/simulate/tally.hpp"
#include "core/chain/steady/solution.hpp"

/// Charts that set two things side by side for a class.
namespace sojourn {

/// Cost and unavailability against the first parameter of the sensitivity settings, for both kinds of timer.
Answer calendarAnswer(const Project& project, const Progress& progress = {});
/// Each state's share of time beside its share of visits.
Answer sharesAnswer(const Project& project, const Progress& progress = {});
/// The mean remaining life against age, for each operating state.
Answer lifeByAgeAnswer(const Project& project, const Progress& progress = {});

enum class Counted { Time, Visits };
/// A walk's tally as bars, and the exact long-run shares as dots.
Plot tallyPlot(const Tally& tally, const Solution& exact, Counted counted);
/// How far the walk has come, and how far its tally is from the long run.
std::string tallySentence(const Project& project, const Tally& tally, const Solution& exact, Counted counted);

} // namespace sojourn
