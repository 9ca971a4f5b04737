#pragma once

#include "core/fit/inspections/histories/history_likelihood.hpp"
#include "core/fit/inspections/law_fit.hpp"

namespace sojourn {

/// The form that a law and the options ask for. Throws an Error for a misreading that cannot be, or if the law needs
/// ages that the records lack.
HistoryForm formOf(const Histories& histories, Law law, const LawOptions& options);

/// Each grade as either neighbour, but for those that are never confused.
std::vector<GradeMove> neighboursOf(const std::vector<bool>& sure);

/// A search for the maximum likelihood of whole histories.
struct HistorySearch {
    std::shared_ptr<const laws::HistoryModel> model;
    laws::Summit summit;
    laws::HistoryScore score;
    std::size_t pairs = 0;
    std::size_t breaks = 0;
};

/// Roughly, and without judgements. It starts from `near` as far as that has the same coordinates. Weibull stays get
/// more steps until there are enough for their shapes.
HistorySearch searchHistories(const Histories& histories, HistoryForm form, const HistorySearch* near,
                              const Progress& progress);

/// The same model on other records of the same kind.
HistorySearch searchAgain(const Histories& histories, const HistorySearch& search, const Progress& progress);

/// What it says of wear and readings, for a typical asset and any other.
std::shared_ptr<const Deterioration> deteriorationOf(const HistorySearch& search, const Histories& histories);

/// The whole fit, with its intervals. Throws an Error as fitLaw does.
LawFit fitHistories(const Histories& histories, const HistoryForm& form, const Progress& progress = {},
                    const HistorySearch* near = nullptr);

} // namespace sojourn
