#include "core/fit/inspections/law_comparison.hpp"

#include "core/numerics/gamma.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

void addTests(LawComparison& comparison) {
    for (const LawScore& richer : comparison.scores) {
        const std::vector<Law>& included = traitsOf(richer.law).includes;
        for (const LawScore& simpler : comparison.scores) {
            const double gain = richer.logLikelihood - simpler.logLikelihood;
            if (std::count(included.begin(), included.end(), simpler.law) > 0 &&
                richer.freeParameters != simpler.freeParameters && std::isfinite(gain)) {
                LawTest test{simpler.law, richer.law, std::max(0.0, 2 * gain),
                             richer.freeParameters - simpler.freeParameters};
                test.pValue = gammaSurvival(test.degrees / 2.0, test.statistic / 2);
                comparison.tests.push_back(test);
            }
        }
    }
}

/// Roughly how long a fit takes, for the progress shown.
double workOf(Law law) {
    return traitsOf(law).semiMarkov() ? 30 : traitsOf(law).ownClocks() ? 10 : 1;
}

} // namespace

const LawFit* LawComparison::find(Law law) const {
    const auto found = std::find_if(fits.begin(), fits.end(), [&](const LawFit& fit) { return fit.law == law; });
    return found == fits.end() ? nullptr : &*found;
}

LawComparison compareLaws(const Histories& histories, LawOptions options, const Progress& progress) {
    options.judgements.clear();
    double allWork = 0;
    for (const Law law : allLaws) {
        allWork += workOf(law) / 0.9;
    }
    LawComparison comparison;
    double done = 0;
    for (const Law law : allLaws) {
        const Progress part = progress.part(done / allWork, (done + workOf(law)) / allWork);
        done += workOf(law);
        try {
            comparison.fits.push_back(fitLaw(histories, law, options, part));
        } catch (const Error& error) {
            if (!traitsOf(law).needsAges()) {
                throw;
            }
            comparison.warnings.push_back(
                fmt::format("{} cannot be fitted. {}", lawTitle(law), error.problems().front().forReader()));
        }
    }
    // Likelihoods compare only on the same pairs, and a law of whole histories may use fewer than the others.
    comparison.pairs =
        std::min_element(comparison.fits.begin(), comparison.fits.end(), [](const LawFit& a, const LawFit& b) {
            return a.pairs < b.pairs;
        })->pairs;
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
