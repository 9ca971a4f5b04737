#include "core/fit/inspections/law_fit.hpp"

#include "core/base/text.hpp"
#include "core/fit/inspections/law_coordinates.hpp"
#include "core/numerics/confidence.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace sojourn {
namespace {

using namespace laws;

/// A normal prior on the logarithm of a mean stay.
struct Prior {
    int state;
    double fromAge;
    double mean;
    double deviation;
};

/// For each state with a way out, the mean age in the middle of the pairs in which it was entered.
std::vector<MeanStay> staysToReport(const Panel& panel, bool ages) {
    const Pattern pattern(panel.states, panel.moves);
    std::vector<MeanStay> stays;
    for (const GradeMove& move : panel.moves) {
        if (!stays.empty() && stays.back().state == move.from) {
            continue;
        }
        double sum = 0;
        double count = 0;
        for (std::size_t i = 0; i < panel.pairs.size() && ages; ++i) {
            const Pair& pair = panel.pairs[i];
            if (pair.from != move.from && pair.from != pair.to && pattern.between(pair.from, move.from, pair.to)) {
                sum += (pair.start + pair.end) / 2;
                ++count;
            }
        }
        const double age = move.from == 0 || !ages ? 0 : panel.timeScale * (count > 0 ? sum / count : 1);
        stays.push_back({{}, move.from, age});
    }
    return stays;
}

std::vector<Prior> priorsOf(const LawFit& fit, const LawOptions& options) {
    std::vector<Prior> priors;
    for (const Judgement& judgement : options.judgements) {
        const int state = gradeNamed(fit.states, judgement.state, "--lasts");
        const auto stay = std::find_if(fit.meanStays.begin(), fit.meanStays.end(),
                                       [&](const MeanStay& own) { return own.state == state; });
        if (stay == fit.meanStays.end()) {
            throw Error(Place::option("--lasts"), fmt::format("Grade {} is never left.", inQuotes(fit.states[state])),
                        "Give judgements only on grades that have a transition out.");
        }
        if (!(judgement.low > 0 && judgement.high > judgement.low && judgement.high < infinity)) {
            throw Error(Place::option("--lasts"),
                        fmt::format("Grade {} cannot last from {} to {}.", inQuotes(fit.states[state]),
                                    formatNumber(judgement.low), formatNumber(judgement.high)),
                        "Give a shortest time above 0, and a longest time above that.");
        }
        priors.push_back({state, stay->fromAge, (std::log(judgement.low) + std::log(judgement.high)) / 2,
                          std::log(judgement.high / judgement.low) / (2 * z95)});
    }
    return priors;
}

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

    [[nodiscard]] double logPrior(const LawCoordinates& coordinates, std::span<const double> point) const {
        double sum = 0;
        for (const Prior& prior : priors_) {
            const double stay = coordinates.wear(point, asset_).meanStay(prior.state, prior.fromAge);
            sum -= std::pow((std::log(stay) - prior.mean) / prior.deviation, 2) / 2;
        }
        return sum;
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
            constexpr double step = 1e-4;
            for (std::size_t i = 0; i < point.size() && !priors_.empty(); ++i) {
                std::vector<double> near(point.begin(), point.end());
                for (const int sign : {-1, 1}) {
                    near[i] = point[i] + sign * step;
                    gradient[i] += sign * logPrior(coordinates, near) / (2 * step);
                }
            }
            return value + logPrior(coordinates, point);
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

void describeRecords(LawFit& fit, const Histories& histories, const Panel& panel) {
    fit.states = histories.states;
    fit.unit = histories.unit;
    fit.moves = panel.moves;
    fit.pairs = panel.pairs.size();
    fit.improvements = panel.improvements;
    fit.afterCut = panel.afterCut;
    fit.counts = panel.counts;
    for (const Covariate& covariate : histories.covariates) {
        fit.covariates.push_back({covariate.name, covariate.levels});
    }
    for (const Effect& effect : panel.effects) {
        fit.covariates[effect.covariate].typical = effect.level < 0 ? effect.mean : 0;
    }
    fit.meanStays = staysToReport(panel, traitsOf(fit.law).byAge());
    fit.freeParameters =
        static_cast<int>(LawCoordinates(panel, fit.law, std::vector<bool>(panel.moves.size(), true)).list().size());
    if (fit.improvements > 0) {
        fit.warnings.push_back(
            fmt::format("{} of inspections left out, as the possible transitions cannot produce {}: a repair, or a "
                        "grading error.",
                        counted(fit.improvements, "pair", "pairs"), fit.improvements == 1 ? "it" : "them"));
    }
    if (fit.afterCut > 0) {
        fit.warnings.push_back(
            fmt::format("{} left out too, as a whole history ends at its first improvement or recorded work.",
                        counted(fit.afterCut, "later pair", "later pairs")));
    }
}

void warnOfUnknowns(LawFit& fit) {
    if (!fit.converged) {
        fit.warnings.push_back(fmt::format("The fit did not converge, so {} cannot be trusted. Try a simpler law, "
                                           "fewer covariates or transitions, or merging grades that are seldom seen.",
                                           listed(fit.undetermined())));
        return;
    }
    const WearLaw wear = wearOf(fit);
    std::vector<std::string> unseen;
    for (std::size_t move = 0; move < fit.moves.size(); ++move) {
        if (wear.logA[move] == -infinity) {
            unseen.push_back(fit.states[fit.moves[move].from] + ">" + fit.states[fit.moves[move].to]);
        }
    }
    if (!unseen.empty()) {
        fit.warnings.push_back(fmt::format("The records show no sign of {}, so {} rate 0. Add records of older "
                                           "assets or an expert's judgement of how long the grade lasts, or leave out "
                                           "a transition that cannot happen.",
                                           listed(unseen), unseen.size() == 1 ? "it gets" : "they get"));
    }
    std::vector<std::string> loose;
    for (const LawParameter& parameter : fit.parameters) {
        if (!parameter.determined && parameter.value > 0 &&
            parameter.value < (parameter.kind == LawParameter::Kind::Chance ? 1 : infinity)) {
            loose.push_back(parameter.name);
        }
    }
    if (!loose.empty()) {
        fit.warnings.push_back(
            fmt::format("The records cannot determine {}. Try a simpler law, fewer covariates or "
                        "transitions, merging grades that are seldom seen, or an expert's judgement.",
                        listed(loose)));
    }
}

} // namespace

LawFit fitLaw(const Histories& histories, Law law, const LawOptions& options, const Progress& progress,
              bool cutHistories) {
    const Panel panel =
        panelOf(histories, options, traitsOf(law).needsAges(), cutHistories || traitsOf(law).semiMarkov());
    LawFit fit;
    fit.law = law;
    describeRecords(fit, histories, panel);
    Fitter(panel, fit, priorsOf(fit, options)).run(progress);
    static_cast<LawEstimates&>(fit) = estimatesFor(fit, std::vector<double>(fit.covariates.size()));
    fit.meanStays = meanStaysFor(fit);
    warnOfUnknowns(fit);
    return fit;
}

} // namespace sojourn
