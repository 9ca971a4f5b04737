#include "core/fit/inspections/law_fit.hpp"

#include "core/base/text.hpp"
#include "core/fit/inspections/law_coordinates.hpp"

#include <fmt/core.h>

#include "core/fit/inspections/fit_steps.hpp"
#include "core/fit/inspections/histories/history_fit.hpp"
#include <algorithm>
#include <cmath>
#include <utility>

namespace sojourn {
namespace {

using namespace laws;

class Fitter {
public:
    Fitter(const Panel& panel, LawFit& fit, std::vector<Prior> priors)
        : panel_(panel), fit_(fit), priors_(std::move(priors)), asset_(fit.typicalAsset()) {
        for (const GradeMove& move : panel.moves) {
            alive_.push_back(judged(move.from) || couldBeTaken(move));
        }
        if (traits_.coefficients == Sharing::AllMoves) {
            alive_.assign(alive_.size(), std::find(alive_.begin(), alive_.end(), true) != alive_.end());
        }
    }

    void run(const Progress& progress) {
        Peak peak = search(progress.part(0, 0.8));
        if (dropVanishedMoves(peak)) {
            peak = search(progress.part(0.8, 0.9));
        }
        fit_.logLikelihood = peak.summit.height - logPrior(peak.coordinates, peak.summit.point);
        if (onGrid()) {
            refine(peak, progress.part(0.9, 1));
        }
        // Each time known to the moment contributes a density, which was in the scaled time.
        const auto densities = std::count_if(panel_.pairs.begin(), panel_.pairs.end(),
                                             [&](const Pair& pair) { return panel_.endsExactly(pair); });
        fit_.logLikelihood -= static_cast<double>(densities) * std::log(panel_.timeScale);
        fit_.converged = peak.summit.converged;
        fit_.peak = std::make_shared<const Peak>(std::move(peak));
    }

private:
    [[nodiscard]] bool judged(int state) const {
        return std::any_of(priors_.begin(), priors_.end(), [&](const Prior& prior) { return prior.state == state; });
    }

    [[nodiscard]] bool couldBeTaken(const GradeMove& move) const {
        for (int from = 0; from < panel_.states; ++from) {
            for (int to = 0; to < panel_.states; ++to) {
                if (panel_.counts[from][to] > 0 && pattern_.leads(from, move.from) && pattern_.leads(move.to, to)) {
                    return true;
                }
            }
        }
        return false;
    }

    [[nodiscard]] double logPrior(const LawCoordinates& coordinates, std::span<const double> point,
                                  std::span<double> gradient = {}) const {
        return logPriorOf(
            priors_, [&](std::span<const double> at) { return coordinates.wear(at, asset_); }, point, gradient);
    }

    [[nodiscard]] Likelihood likelihoodOf(const LawCoordinates& coordinates, int fineness,
                                          const Progress& progress) const {
        const std::vector<GradeMove> moves = coordinates.aliveMoves();
        return traits_.semiMarkov() ? weibullLikelihood(panel_, moves, fineness, progress)
                                    : markovLikelihood(panel_, fit_.law, moves, fineness, progress);
    }

    [[nodiscard]] Height heightOf(const LawCoordinates& coordinates, int fineness, const Progress& progress) const {
        return [this, &coordinates, likelihood = likelihoodOf(coordinates, fineness, progress)](
                   std::span<const double> point, std::span<double> gradient) {
            const Numbers numbers = coordinates.numbers(point);
            Numbers slopes(panel_.moves.size(), panel_.effects.size());
            const double value = likelihood(numbers, slopes);
            coordinates.pullBack(numbers, slopes, gradient);
            return value + logPrior(coordinates, point, gradient);
        };
    }

    [[nodiscard]] bool onGrid() const { return traits_.ownClocks() || traits_.semiMarkov(); }

    [[nodiscard]] Summit climbFrom(const LawCoordinates& coordinates, std::span<const Coordinate> start, int fineness,
                                   const Progress& progress) const {
        return climb(heightOf(coordinates, fineness, progress),
                     onGrid() ? heightOf(coordinates, 2 * fineness, progress) : Height(), start, progress);
    }

    [[nodiscard]] Peak search(const Progress& progress) const {
        const LawCoordinates coordinates(panel_, fit_.law, alive_);
        return {coordinates, climbFrom(coordinates, coordinates.list(), 1, progress)};
    }

    /// A rate whose maximum is at 0 only drifts there on a logarithmic scale. Such moves are set to 0.
    bool dropVanishedMoves(const Peak& peak) {
        if (peak.summit.blind.empty() || traits_.coefficients == Sharing::AllMoves ||
            !std::isfinite(peak.summit.height)) {
            return false;
        }
        const Likelihood likelihood = likelihoodOf(peak.coordinates, 1, {});
        Numbers numbers = peak.coordinates.numbers(peak.summit.point);
        Numbers slopes = numbers;
        const double reached = likelihood(numbers, slopes);
        bool dropped = false;
        for (std::size_t move = 0; move < alive_.size(); ++move) {
            Numbers without = numbers;
            without.logA[move] -= 100;
            if (alive_[move] && !judged(panel_.moves[move].from) && likelihood(without, slopes) > reached - 1e-4) {
                numbers = without;
                alive_[move] = false;
                dropped = true;
            }
        }
        return dropped;
    }

    /// Doubles the grid until the likelihood settles.
    void refine(Peak& peak, const Progress& progress) {
        const double tolerance = 0.01 + 2e-6 * static_cast<double>(panel_.pairs.size());
        const int finest = traits_.semiMarkov() ? 8 : 32;
        for (int fineness = 2; std::isfinite(fit_.logLikelihood); fineness *= 2) {
            const Numbers numbers = peak.coordinates.numbers(peak.summit.point);
            Numbers slopes = numbers;
            const double finer = likelihoodOf(peak.coordinates, fineness, progress)(numbers, slopes);
            const double change = std::abs(finer - std::exchange(fit_.logLikelihood, finer));
            if (change < tolerance) {
                return;
            }
            if (fineness == finest || (fineness > 2 && !peak.summit.blind.empty())) {
                fit_.warnings.push_back(fmt::format(
                    "The log-likelihood is accurate only to about {}: some stays are very short, or very regular, "
                    "beside the time between inspections.",
                    formatNumber(change, 1)));
                return;
            }
            std::vector<Coordinate> start = peak.coordinates.list();
            for (std::size_t i = 0; i < start.size(); ++i) {
                start[i].start = peak.summit.point[i];
            }
            peak.summit = climbFrom(peak.coordinates, start, fineness, progress);
            fit_.logLikelihood = peak.summit.height - logPrior(peak.coordinates, peak.summit.point);
        }
    }

    const Panel& panel_;
    Pattern pattern_{panel_.states, panel_.moves};
    LawFit& fit_;
    const LawTraits& traits_ = traitsOf(fit_.law);
    std::vector<Prior> priors_;
    std::vector<double> asset_;
    std::vector<bool> alive_;
};

} // namespace

LawFit fitLaw(const Histories& histories, Law law, const LawOptions& options, const Progress& progress,
              bool cutHistories) {
    const bool workInStays = traitsOf(law).semiMarkov() && !histories.work.empty();
    if (options.misreads() || options.repairs || workInStays) {
        return fitHistories(histories, formOf(histories, law, options), progress);
    }
    const Panel panel =
        panelOf(histories, options, traitsOf(law).needsAges(), cutHistories || traitsOf(law).semiMarkov());
    LawFit fit;
    fit.law = law;
    describeRecords(fit, histories, panel);
    Fitter(panel, fit, priorsOf(fit, options)).run(progress);
    fit.grading.exact = panel.exact;
    finishFit(fit, histories, options);
    return fit;
}

} // namespace sojourn
