#pragma once

#include "core/answer/answer.hpp"
#include "core/study/planning.hpp"

namespace sojourn {

/// To three digits, with millions in words.
std::string amountInWords(double value, const Project& units);
/// "50 million CAD a year".
std::string budgetInWords(const Programme& programme, const Project& units);

/// The sentence, condition and spending by year, and at most so many of the jobs.
Answer programmeSummary(const Programme& programme, const Project& units, std::size_t mostJobs);

/// What could change the study's programme: the doubts about its wear, its date and its sizes.
std::vector<std::string> warningsOfProgramme(const Study& study, const Progress& progress = {});

/// For the study's own settings, with every job and the price of the work that is decided.
Answer programmeAnswer(const Study& study, const Progress& progress = {});

/// For the budget meeting: several budgets, worst first and doing nothing side by side.
Answer budgetsAnswer(const Study& study, const Progress& progress = {});

enum class MapColour { Condition, Risk, YearOfWork };

/// For a register with positions.
Plot programmeMap(const Programme& programme, MapColour colour);
/// The assets where they stand, over the list of jobs.
Answer mapAnswer(const Study& study, MapColour colour, const Progress& progress = {});

/// The programme with its first jobs, the budgets and a map.
Answer programmeChapter(const Study& study, const Progress& progress = {});

} // namespace sojourn
