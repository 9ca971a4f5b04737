#include "core/fit/inspections/law_simulation.hpp"

#include "core/base/parallel.hpp"
#include "core/fit/inspections/inspection_laws.hpp"

#include "core/fit/inspections/histories/best_model.hpp"
#include "core/fit/inspections/law_coordinates.hpp"
#include "core/records/histories/history_parts.hpp"
#include "core/records/histories/register.hpp"
#include "core/wear/history_filter.hpp"
#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn {
namespace {

using namespace laws;

Recovery recoveryOf(const LawParameter& truth, std::span<const LawParameter> estimates) {
    Recovery recovery{truth};
    std::vector<double> values;
    for (const LawParameter& estimate : estimates) {
        if (estimate.determined) {
            values.push_back(estimate.value);
            recovery.covered += estimate.low <= truth.value && truth.value <= estimate.high ? 1 : 0;
        }
    }
    std::sort(values.begin(), values.end());
    const auto quantile = [&](double share) {
        const double position = share * static_cast<double>(values.size() - 1);
        return std::lerp(values[static_cast<std::size_t>(position)],
                         values[static_cast<std::size_t>(std::ceil(position))], position - std::floor(position));
    };
    recovery.determined = static_cast<int>(values.size());
    if (!values.empty()) {
        recovery.low = quantile(0.05);
        recovery.median = quantile(0.5);
        recovery.high = quantile(0.95);
    }
    return recovery;
}

int drawFrom(std::span<const double> chances, Random& random) {
    double left = random.uniform() * std::accumulate(chances.begin(), chances.end(), 0.0);
    return static_cast<int>(
        std::find_if(chances.begin(), chances.end() - 1, [&](double chance) { return (left -= chance) <= 0; }) -
        chances.begin());
}

/// The same inspections and recorded work, with true steps and readings drawn. Where nothing is expected of a reading,
/// the step is drawn from what the real one says.
Histories simulateHistories(const Histories& schedule, const Deterioration& deterioration, std::uint64_t seed,
                            const Progress& progress) {
    const Grading& grading = deterioration.grading();
    const int failed = deterioration.grades() - 1;
    const bool removed = endAtFailure(schedule);
    const double usual = usualGap(schedule);
    Histories records = schedule;
    std::vector<bool> kept(schedule.time.size(), true);
    HistoryFilter filter(deterioration, schedule);
    for (std::size_t asset = 0; asset < schedule.assets.size(); ++asset) {
        progress.report(static_cast<double>(asset) / static_cast<double>(schedule.assets.size()));
        Random random(seed, asset);
        Belief truth;
        bool gone = false;
        const auto settle = [&] {
            const int step = drawFrom(truth.chances, random);
            std::fill(truth.chances.begin(), truth.chances.end(), 0);
            truth.chances[step] = 1;
            return step;
        };
        filter.follow(asset, [&](std::size_t i, const Belief* before, const Belief& after) {
            kept[i] = !gone;
            if (before == nullptr || truth.chances.empty()) {
                truth = before != nullptr ? *before : after;
            }
            // A dated failure ends its gap early, so the gap is drawn in short pieces.
            const bool dated = !grading.exact.empty() && grading.exact.back();
            const double end = dated && removed && i > schedule.first[asset] && grading.isDatedEntry(schedule, i)
                                   ? std::max(after.time, truth.time + usual)
                                   : after.time;
            int step = settle();
            for (int left = dated ? 40 : 1;
                 left > 0 && end > truth.time && !(dated && removed && deterioration.steps().gradeOf[step] == failed);
                 --left) {
                HistoryFilter::advance(filter.kindAt(std::max(i, schedule.first[asset] + 1) - 1).history, truth,
                                       std::lerp(truth.time, end, 1.0 / left));
                step = settle();
            }
            const int band = grading.misreads() ? drawFrom(grading.seenAs.row(deterioration.bandOf(step)), random)
                                                : deterioration.bandOf(step);
            records.time[i] = truth.time;
            records.state[i] = grading.fine ? grading.fine->gradeOf[band] : band;
            if (grading.fine) {
                records.measurement[i] = grading.fine->measurementIn(band);
            }
            gone = gone || (removed && records.state[i] == failed);
        });
    }
    return partOf(records, [&](std::size_t, std::size_t i) { return kept[i]; }).histories;
}

} // namespace

Histories simulateRecords(const Histories& schedule, const WearOfAsset& wearOf, std::span<const std::string> exactNames,
                          std::uint64_t seed, const Progress& progress) {
    const std::vector<bool> exact = exactStates(schedule, exactNames);
    Histories records{schedule.states, schedule.unit, schedule.timesAreAges, schedule.assets, {0}, schedule.dayAtZero};
    for (const Covariate& covariate : schedule.covariates) {
        records.covariates.push_back({covariate.name, covariate.levels});
    }
    const auto record = [&](double time, int state, std::size_t inspection) {
        records.time.push_back(time);
        records.state.push_back(state);
        records.row.push_back(schedule.row[inspection]);
        for (std::size_t i = 0; i < records.covariates.size(); ++i) {
            records.covariates[i].values.push_back(schedule.covariates[i].values[inspection]);
        }
    };
    LawAtInspection lawAt(schedule, wearOf);
    for (std::size_t asset = 0; asset < schedule.assets.size(); ++asset) {
        progress.report(static_cast<double>(asset) / static_cast<double>(schedule.assets.size()));
        Random random(seed, asset);
        const std::size_t first = schedule.first[asset];
        Particle particle = lawAt.sampler(first).foundIn(schedule.state[first], schedule.time[first], 2000, random);
        record(schedule.time[first], particle.state, first);
        const auto ended = [&](const WearLaw& wear) {
            return records.state.back() == wear.states - 1 && wear.moves.back().from != wear.states - 1;
        };
        for (std::size_t i = first + 1; i < schedule.first[asset + 1] && !ended(lawAt(i - 1)); ++i) {
            const WearLaw& wear = lawAt(i - 1);
            const LifeSampler& sampler = lawAt.sampler(i - 1);
            for (double now = schedule.time[i - 1]; sampler.step(particle, now, schedule.time[i], random);) {
                now = particle.entered;
                if (exact[particle.state] && now > records.time.back()) {
                    record(now, particle.state, i - 1);
                }
            }
            if (!ended(wear)) {
                record(schedule.time[i], particle.state, i);
            }
        }
        records.first.push_back(records.time.size());
    }
    return records;
}

Histories simulateRecords(const Histories& schedule, const LawFit& fit, const LawOptions& options, std::uint64_t seed,
                          const Progress& progress) {
    return fit.peak->histories ? simulateHistories(schedule, *deteriorationOf(fit), seed, progress)
                               : simulateRecords(schedule, lawsOf(fit), options.exact, seed, progress);
}

Refits simulateAndRefit(const Histories& schedule, const LawFit& fit, LawOptions options, int count, std::uint64_t seed,
                        const Progress& progress) {
    options.judgements.clear();
    // At a typical asset, as the rate at 0 of a numeric covariate is an extrapolation.
    const std::vector<double> asset = fit.typicalAsset();
    const std::vector<LawParameter> truths = estimatesFor(fit, asset).parameters;
    std::vector estimates(truths.size(), std::vector<LawParameter>(count));
    parallelFor(count, 1, progress, [&](std::size_t run, std::size_t) {
        const Histories records = simulateRecords(schedule, fit, options, seed + run, progress.silent());
        const LawEstimates again = estimatesFor(fitLike(fit, records, options, progress.silent()), asset);
        for (std::size_t i = 0; i < truths.size(); ++i) {
            estimates[i][run] = again.parameters[i];
        }
    });
    Refits refits{count};
    for (std::size_t i = 0; i < truths.size(); ++i) {
        refits.parameters.push_back(recoveryOf(truths[i], estimates[i]));
    }
    return refits;
}

} // namespace sojourn
