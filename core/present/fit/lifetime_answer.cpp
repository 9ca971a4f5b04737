#include "core/present/fit/lifetime_answer.hpp"

#include "core/answer/survival_plot.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

std::string nameOf(const LifeDistribution& one) {
    return capitalised(std::string(keyword(one.distribution)));
}

Plot survivalOf(const LifetimeFit& fit) {
    const LifeDistribution& best = fit.fits[fit.best];
    const double until = roundEndUp(std::clamp(best.quantile(0.95), fit.oldest, 2 * fit.oldest));
    Plot plot{"Share still working",
              {.title = withUnit("Age", plural(fit.unit)), .low = 0, .high = until},
              chanceAxis("Still working")};
    Series records{"Records (Kaplan-Meier)", Series::Style::Line, colour::ink, {0}, {1}};
    Series band{"95 % interval", Series::Style::Band, colour::faint, {0}, {1}, {1}};
    const auto stepTo = [&](double age, const SurvivalStep& step) {
        records.add(age, step.survival);
        band.add(age, step.high);
        band.low.push_back(step.low);
    };
    SurvivalStep last;
    for (const SurvivalStep& step : fit.kaplanMeier) {
        // Steps too small to see are drawn together.
        if (last.survival - step.survival > 5e-4 || &step == &fit.kaplanMeier.back()) {
            stepTo(step.age, last);
            stepTo(step.age, last = step);
        }
    }
    stepTo(fit.oldest, last);
    plot.series = {band, records};
    for (std::size_t i = 0; i < fit.fits.size(); ++i) {
        if (fit.fits[i].determined) {
            plot.series.push_back({nameOf(fit.fits[i]), i == fit.best ? Series::Style::Line : Series::Style::Dashed,
                                   static_cast<int>(i)});
            for (const double age : evenTimes(until, false)) {
                plot.series.back().add(age, fit.fits[i].survival(age));
            }
        }
    }
    for (const auto& [share, label] : {std::pair{0.1, "B10"}, {0.5, "Median"}}) {
        if (best.quantile(share) <= until) {
            plot.markers.push_back({Marker::Kind::Note, best.quantile(share), 1 - share, label});
        }
    }
    plot.wide = true;
    return plot;
}

} // namespace

Answer fitAnswer(const LifetimeFit& fit) {
    const LifeDistribution& best = fit.fits[fit.best];
    const std::string unit = plural(fit.unit);
    Answer answer{
        .title = "Lifetimes",
        .sentence = fmt::format("The {} distribution fits best: one asset in ten fails by {} (B10), and half by {}.",
                                best.distribution == Distribution::Weibull ? "Weibull" : keyword(best.distribution),
                                formatTime(best.quantile(0.1), fit.unit), formatTime(best.quantile(0.5), fit.unit)),
        .notes = {fmt::format("The records hold {} and {} still running{}.",
                              counted(fit.failures, "failure", "failures"), counted(fit.running, "asset", "assets"),
                              fit.lateEntries == 0 ? ""
                                                   : "; " + counted(fit.lateEntries, "was", "were") +
                                                         " already in service when observation began")},
        .warnings = fit.warnings};
    if (best.quantile(0.5) > fit.oldest) {
        answer.notes.push_back(
            fmt::format("The median lies beyond the oldest age seen, {}, so it rests on the shape of "
                        "the distribution.",
                        formatTime(fit.oldest, fit.unit)));
    }
    Table ranking{"The distributions compared",
                  {"Distribution", "Log-likelihood", "AIC", "Behind the best", withUnit("B10", unit),
                   withUnit("Median", unit), withUnit("Mean", unit)},
                  {},
                  "A lower AIC is better. The records can hardly tell apart two that differ by less than 2.",
                  {fit.best}};
    Table parameters{"Parameters", {"Distribution", "Parameter", "Estimate", "95 % from", "95 % to"}};
    for (const LifeDistribution& one : fit.fits) {
        ranking.rows.push_back({nameOf(one), one.logLikelihood, one.aic,
                                Cell::input(std::round((one.aic - best.aic) * 10) / 10), one.quantile(0.1),
                                one.quantile(0.5), one.mean()});
        for (const LifeParameter& parameter : one.parameters) {
            const std::string its = parameter.name == "rate"    ? perUnit(fit.unit)
                                    : parameter.name == "scale" ? unit
                                                                : "";
            parameters.rows.push_back(
                {nameOf(one), withUnit(parameter.name, its), parameter.estimate, parameter.low, parameter.high});
        }
    }
    answer.blocks = {survivalOf(fit), ranking, parameters};
    return answer;
}

} // namespace sojourn
