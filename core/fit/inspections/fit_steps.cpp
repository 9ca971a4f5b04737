#include "core/fit/inspections/fit_steps.hpp"

#include "core/base/text.hpp"
#include "core/fit/inspections/law_coordinates.hpp"
#include "core/numerics/confidence.hpp"
#include "core/wear/law_traits.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn::laws {

namespace {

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

void warnOfUnknowns(LawFit& fit) {
    if (!fit.converged) {
        fit.warnings.push_back(fmt::format("The fit did not converge, so {} cannot be trusted. Try a simpler law, "
                                           "fewer covariates or transitions, or merging grades that are seldom seen.",
                                           listed(fit.undetermined(), "and", 4)));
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

void warnOfLeftOut(LawFit& fit, const LawOptions& options) {
    if (fit.improvements > 0) {
        fit.warnings.push_back(fmt::format(
            "{} of inspections left out, as the possible transitions cannot produce {}: a repair, or a grading error.",
            counted(fit.improvements, "pair", "pairs"), fit.improvements == 1 ? "it" : "them"));
    }
    if (50 * fit.improvements > fit.pairs + fit.improvements + fit.afterCut) {
        fit.warnings.back() +=
            fmt::format(" With so many, the rest are biased: errors for the worse are kept, so wear looks too fast. "
                        "Allow for {}unrecorded repairs{}, or let the best model be chosen{}.",
                        options.misreads() ? "" : "misgrading" + optionHint("--misgrading") + " and ",
                        optionHint("--repairs"), optionHint("--model best"));
    }
    if (fit.afterCut > 0) {
        fit.warnings.push_back(fmt::format("{} left out too, as a whole history ends at its first improvement.",
                                           counted(fit.afterCut, "later pair", "later pairs")));
    }
}

} // namespace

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

double logPriorOf(std::span<const Prior> priors, const std::function<WearLaw(std::span<const double>)>& wearAt,
                  std::span<const double> point, std::span<double> gradient) {
    if (priors.empty()) {
        return 0;
    }
    const auto at = [&](std::span<const double> where) {
        const WearLaw wear = wearAt(where);
        double sum = 0;
        for (const Prior& prior : priors) {
            sum -=
                std::pow((std::log(wear.meanStay(prior.state, prior.fromAge)) - prior.mean) / prior.deviation, 2) / 2;
        }
        return sum;
    };
    constexpr double step = 1e-4;
    for (std::size_t i = 0; i < gradient.size(); ++i) {
        std::vector<double> near(point.begin(), point.end());
        for (const int sign : {-1, 1}) {
            near[i] = point[i] + sign * step;
            gradient[i] += sign * at(near) / (2 * step);
        }
    }
    return at(point);
}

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
}

void finishFit(LawFit& fit, const Histories& histories, const LawOptions& options) {
    static_cast<LawEstimates&>(fit) = estimatesFor(fit, std::vector<double>(fit.covariates.size()));
    fit.meanStays = meanStaysFor(fit);
    fit.meanLife = meanLifeFor(fit);
    warnOfLeftOut(fit, options);
    warnOfUnknowns(fit);
    if (options.exact.empty() && failuresLookDated(histories)) {
        fit.warnings.push_back(
            fmt::format("Readings of {} come much sooner after the one before than other readings do, as if failures "
                        "were dated to the day. "
                        "The last rate is then too high: say that this grade is known to the moment{}.",
                        inQuotes(fit.states.back()), optionHint("--exact")));
    }
}

bool failuresLookDated(const Histories& histories) {
    // A test of ranks (Mann and Whitney), within each grade before, since worse assets are often inspected sooner.
    constexpr std::size_t mostAssets = 20'000;
    const int failed = static_cast<int>(histories.states.size()) - 1;
    std::vector<std::array<std::vector<double>, 2>> gaps(failed + 1);
    for (std::size_t asset = 0; asset < histories.assets.size(); asset += 1 + histories.assets.size() / mostAssets) {
        for (std::size_t i = histories.first[asset] + 1; i < histories.first[asset + 1]; ++i) {
            if (histories.time[i - 1] != 0 || !histories.timesAreAges) {
                gaps[histories.state[i - 1]]
                    .at(histories.state[i] == failed ? 1 : 0)
                    .push_back(histories.time[i] - histories.time[i - 1]);
            }
        }
    }
    double sooner = 0;
    double count = 0;
    double variance = 0;
    for (int grade = 0; grade < failed; ++grade) {
        auto& [others, failures] = gaps[grade];
        std::sort(others.begin(), others.end());
        const auto known = static_cast<double>(others.size());
        for (std::size_t i = 0; i < failures.size() && known > 0; ++i) {
            const auto [low, high] = std::equal_range(others.begin(), others.end(), failures[i]);
            sooner += static_cast<double>((others.end() - low) + (others.end() - high)) / (2 * known);
            variance += (1 + static_cast<double>(failures.size()) / known) / 12;
            ++count;
        }
    }
    return sooner > 0.65 * count && sooner - count / 2 > 3.5 * std::sqrt(variance);
}

} // namespace sojourn::laws
