#pragma once

#include "core/fit/inspections/histories/back_test.hpp"
#include "core/fit/inspections/histories/history_form.hpp"
#include "core/fit/inspections/law_fit.hpp"

namespace sojourn {

/// How the best model was chosen.
struct ModelChoice {
    struct Candidate {
        HistoryForm form;
        /// On the inspections after the cut, fitted to those before; undefined if it was not tested.
        double brier = undefined;
        /// For a typical asset.
        double meanLife = undefined;
        /// It predicts about as well as the best.
        bool close = false;
    };

    /// In the order tried.
    std::vector<Candidate> candidates;
    std::size_t chosen = 0;
    /// What was chosen and why, a sentence each.
    std::vector<std::string> reasons;
    /// The fits of the other close candidates whose mean life the records determine.
    std::vector<LawFit> rivals;
    /// That of the chosen model. It flatters a little, since it helped to choose.
    std::optional<BackTest> holdOut;
};

/// "Weibull stays, with misgrading and unrecorded repairs".
std::string describeForm(const HistoryForm& form);

/// Chooses the law, misgrading, repairs, dated failures, whether to count from new, and finer bands of a measurement.
///
/// Each candidate is fitted to the earlier part of the records, and scored on the later. Of those that predict about as
/// well as the best, a fine scale is preferred, and then the lowest BIC (Schwarz 1978, Annals of Statistics 6). Large
/// records are sampled for the choice. The options' own misgrading and repairs are kept if they ask for any, and their
/// judgements are not used. Throws an Error as fitLaw does.
LawFit fitBestModel(const Histories& histories, const LawOptions& options = {}, const Progress& progress = {});

/// The same model as a fit's, on other records or with other judgements.
LawFit fitLike(const LawFit& fit, const Histories& histories, const LawOptions& options, const Progress& progress = {});

} // namespace sojourn
