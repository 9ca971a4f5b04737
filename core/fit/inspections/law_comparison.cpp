#include "core/fit/inspections/law_comparison.hpp"

#include <boost/math/special_functions/gamma.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

constexpr std::array<std::pair<Law, Law>, 5> nested{{{Law::Constant, Law::PerState},
                                                     {Law::Constant, Law::Power},
                                                     {Law::PerState, Law::PowerPerState},
                                                     {Law::Power, Law::PowerPerState},
                                                     {Law::PerState, Law::Weibull}}};

void addTests(LawComparison& comparison) {
    const std::vector<LawScore>& scores = comparison.scores;
    for (const auto& pair : nested) {
        const auto simpler = std::find_if(scores.begin(), scores.end(), [&](auto& s) { return s.law == pair.first; });
        const auto richer = std::find_if(scores.begin(), scores.end(), [&](auto& s) { return s.law == pair.second; });
        if (simpler == scores.end() || richer == scores.end() || richer->freeParameters == simpler->freeParameters ||
            !std::isfinite(richer->logLikelihood - simpler->logLikelihood)) {
            continue;
        }
        LawTest test{pair.first, pair.second, std::max(0.0, 2 * (richer->logLikelihood - simpler->logLikelihood)),
                     richer->freeParameters - simpler->freeParameters};
        test.pValue = boost::math::gamma_q(test.degrees / 2.0, test.statistic / 2);
        comparison.tests.push_back(test);
    }
}

} // namespace

const LawFit* LawComparison::find(Law law) const {
    const auto found = std::find_if(fits.begin(), fits.end(), [&](const LawFit& fit) { return fit.law == law; });
    return found == fits.end() ? nullptr : &*found;
}

LawComparison compareLaws(const Histories& histories, LawOptions options, const Progress& progress) {
    constexpr std::array<double, allLaws.size() + 1> shareOfWork{0, 0.02, 0.04, 0.08, 0.3, 0.9};
    options.judgements.clear();
    LawComparison comparison;
    for (std::size_t i = 0; i < allLaws.size(); ++i) {
        try {
            comparison.fits.push_back(
                fitLaw(histories, allLaws.at(i), options, progress.part(shareOfWork.at(i), shareOfWork.at(i + 1))));
        } catch (const Error& error) {
            if (!needsAges(allLaws.at(i))) {
                throw;
            }
            comparison.warnings.push_back(
                fmt::format("{} cannot be fitted. {}", lawTitle(allLaws.at(i)), error.problems().front().reason()));
        }
    }
    // Likelihoods compare only on the same pairs, and the last law may use fewer than the others.
    comparison.pairs = comparison.fits.back().pairs;
    double lowest = infinity;
    for (const LawFit& fit : comparison.fits) {
        const LawFit same =
            fit.pairs == comparison.pairs ? fit : fitLaw(histories, fit.law, options, progress.part(0.9, 1), true);
        comparison.scores.push_back({fit.law, same.logLikelihood, same.freeParameters, same.aic(), fit.sound()});
        if (fit.sound() && same.aic() < lowest - 1e-6) {
            lowest = same.aic();
            comparison.best = fit.law;
        }
    }
    addTests(comparison);
    return comparison;
}

} // namespace sojourn
