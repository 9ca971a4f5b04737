#include "core/present/fit/lifetime_answer.hpp"

#include "core/answer/survival_plot.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>

#include "core/present/fit/life_plots.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

std::string nameOf(const LifeDistribution& one) {
    return capitalised(one.name());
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
                                   static_cast<int>(fit.fits[i].family())});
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

Answer withoutFailures(const LifetimeFit& fit) {
    const LifeDistribution bound = fit.toUse();
    return {
        "Lifetimes",
        fmt::format("With 95 % confidence the Weibull scale is at least {}, and the B10 life at least {}.",
                    formatTime(bound.parameters[0].estimate, fit.unit), formatTime(bound.quantile(0.1), fit.unit)),
        {fmt::format(
            "None of {} has failed, so the life has only a lower bound. That rests wholly on the shape you gave, {}.",
            counted(fit.running, "unit", "units"), formatNumber(bound.parameters[1].estimate))},
        fit.warnings};
}

/// The best first.
std::vector<LifeDistribution> determinedOf(const LifetimeFit& fit) {
    std::vector<LifeDistribution> lives;
    for (std::size_t i = 0; i < fit.fits.size(); ++i) {
        lives.insert(i == fit.best ? lives.begin() : lives.end(), fit.fits[i].determined ? 1 : 0, fit.fits[i]);
    }
    return lives;
}

} // namespace

Answer fitAnswer(const LifetimeFit& fit) {
    if (fit.failures == 0) {
        return withoutFailures(fit);
    }
    const LifeDistribution& best = fit.fits[fit.best];
    const std::string unit = plural(fit.unit);
    Answer answer{
        .title = "Lifetimes",
        .sentence = fmt::format("{} one asset in ten fails by {} (B10), and half by {}.",
                                fit.fits.size() > 1 ? "The " + best.name() + " distribution fits best:"
                                                    : "Under the " + best.name() + " distribution,",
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
    const LifeDistribution* weibull = fit.find(LifeFamily::Weibull);
    if (weibull != nullptr) {
        answer.notes.push_back(shapeInWords(weibull->parameters[1]));
    }
    if (fit.scaleAtLeast) {
        answer.notes.push_back("With 95 % confidence the scale is at least " + formatTime(*fit.scaleAtLeast, fit.unit) +
                               ".");
    }
    if (fit.betweenLooks > 0) {
        answer.notes.push_back(counted(fit.betweenLooks, "failure is", "failures are") +
                               " fitted as lying between two ages, and drawn at the later one.");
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
    answer.blocks = {survivalOf(fit), hazardPlot(determinedOf(fit), roundEndUp(fit.oldest), fit.unit), ranking,
                     parameters};
    if (weibull != nullptr) {
        answer.blocks.insert(answer.blocks.begin() + 1, weibullPlot(fit, *weibull));
    }
    return answer;
}

} // namespace sojourn
