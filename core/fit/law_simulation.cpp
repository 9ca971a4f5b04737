#include "core/fit/law_simulation.hpp"

#include "core/base/parallel.hpp"
#include "core/base/random.hpp"
#include "core/fit/panel.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sojourn {
namespace {

/// A simulated asset.
struct Particle {
    int state = 0;
    double entered = 0;
};

/// Moves on to the next entry after `now`, if there is one by `until`. Each move runs its own race, and is
/// taken when a·t^b has grown by a unit exponential; so the law may change from one inspection to the next.
bool stepOn(Particle& particle, const WearLaw& wear, double now, double until, Random& random) {
    const double origin = wear.law == Law::Weibull ? particle.entered : needsAges(wear.law) ? 0 : now;
    Particle next{-1, until};
    for (std::size_t move = 0; move < wear.moves.size(); ++move) {
        if (wear.moves[move].from == particle.state) {
            const double growth = -std::log(random.uniform()) * std::exp(-wear.logA[move]);
            const double time = origin + std::pow(std::pow(now - origin, wear.b[move]) + growth, 1 / wear.b[move]);
            next = time < next.entered ? Particle{wear.moves[move].to, std::max(time, now)} : next;
        }
    }
    particle = next.state < 0 ? particle : next;
    return next.state >= 0;
}

Particle movedOn(Particle particle, const WearLaw& wear, double now, double until, Random& random) {
    while (stepOn(particle, wear, now, until, random)) {
        now = particle.entered;
    }
    return particle;
}

/// An asset found in a state at a time. Only the Weibull law needs to know since when, and draws it from new.
Particle foundIn(int state, double time, const WearLaw& wear, int tries, Random& random) {
    for (; wear.law == Law::Weibull && time > 0 && tries > 0; --tries) {
        if (const Particle particle = movedOn({}, wear, 0, time, random); particle.state == state) {
            return particle;
        }
    }
    return {state, state == 0 ? 0 : time * random.uniform()};
}

/// The law at each inspection, worked out again only when the covariates change.
class LawAtInspection {
public:
    LawAtInspection(const Histories& histories, WearOfAsset wearOf)
        : histories_(histories), wearOf_(std::move(wearOf)) {}

    const WearLaw& operator()(std::size_t inspection) {
        bool changed = wear_.moves.empty();
        for (std::size_t i = 0; i < values_.size(); ++i) {
            const double value = histories_.covariates[i].values[inspection];
            changed = std::exchange(values_[i], value) != value || changed;
        }
        if (changed) {
            wear_ = wearOf_(values_);
        }
        return wear_;
    }

private:
    const Histories& histories_;
    WearOfAsset wearOf_;
    std::vector<double> values_ = std::vector<double>(histories_.covariates.size());
    WearLaw wear_;
};

WearOfAsset lawsOf(const LawFit& fit) {
    return [&fit](std::span<const double> asset) { return wearOf(fit, asset); };
}

std::vector<bool> exactStates(const Histories& histories, std::span<const std::string> names) {
    std::vector<bool> exact(histories.states.size());
    for (const std::string& name : names) {
        exact[laws::gradeNamed(histories.states, name, "--exact")] = true;
    }
    return exact;
}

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

/// Tallies each inspection of some assets with a particle filter.
class Tally {
public:
    Tally(const Histories& histories, const LawFit& fit, const LawOptions& options)
        : histories_(histories), fit_(fit), pattern_(static_cast<int>(fit.states.size()), fit.moves),
          exact_(exactStates(histories, options.exact)), lawAt_(histories, lawsOf(fit)) {
        std::vector<double> ages;
        for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
            for (std::size_t i = histories.first[asset] + 1; i < histories.first[asset + 1]; ++i) {
                ages.push_back(histories.time[i] - originOf(asset));
                if (!endsExactly(i)) {
                    gaps_.push_back(histories.time[i] - histories.time[i - 1]);
                }
            }
        }
        std::sort(gaps_.begin(), gaps_.end());
        const auto old = ages.begin() + static_cast<std::ptrdiff_t>(ages.size() * 98 / 100);
        std::nth_element(ages.begin(), old, ages.end());
        width_ = roundStepUp(std::max(*old, 1e-100) / (ages.size() > 500 ? 12 : 6));
        const std::vector<double> none(fit.states.size());
        for (double band = 0; bands.empty() || bands.back().to < *old; ++band) {
            bands.push_back({band * width_, (band + 1) * width_, 0, none, none});
        }
    }

    void add(std::size_t asset, std::size_t draws) {
        Random random(1, asset);
        const std::size_t first = histories_.first[asset];
        particles_.clear();
        for (std::size_t i = first + 1; i < histories_.first[asset + 1]; ++i) {
            const WearLaw& wear = lawAt_(i - 1);
            const int found = histories_.state[i];
            const double start = histories_.time[i - 1];
            if (!pattern_.leads(histories_.state[i - 1], found)) {
                if (fit_.law == Law::Weibull) {
                    return;
                }
                particles_.clear();
                continue;
            }
            for (std::size_t k = 0; k < (draws + 7) / 8 && (particles_.empty() || i == first + 1); ++k) {
                particles_.push_back(foundIn(histories_.state[i - 1], start, wear, 20, random));
            }
            const double end = plannedEnd(i, random);
            AgeBand& band = bandAt(end - originOf(asset));
            ++band.inspections;
            ++band.observed[found];
            std::vector<Particle> matching;
            for (std::size_t draw = 0; draw < draws; ++draw) {
                const Particle particle = movedOn(particles_[draw % particles_.size()], wear, start, end, random);
                band.expected[particle.state] += 1 / static_cast<double>(draws);
                if (particle.state == found && !endsExactly(i)) {
                    matching.push_back(particle);
                }
            }
            if (matching.empty()) {
                const double entered = std::lerp(start, histories_.time[i], endsExactly(i) ? 1 : random.uniform());
                matching.push_back(particles_.front().state == found ? particles_.front() : Particle{found, entered});
            }
            particles_ = std::move(matching);
        }
    }

    std::vector<AgeBand> bands;

private:
    [[nodiscard]] double originOf(std::size_t asset) const {
        return histories_.timesAreAges ? 0 : histories_.time[histories_.first[asset]];
    }
    [[nodiscard]] bool endsExactly(std::size_t i) const {
        return exact_[histories_.state[i]] && histories_.state[i] != histories_.state[i - 1];
    }
    /// An entry known to the moment came before some planned inspection, which is drawn from the others' gaps.
    double plannedEnd(std::size_t i, Random& random) const {
        const auto longer = std::lower_bound(gaps_.begin(), gaps_.end(), histories_.time[i] - histories_.time[i - 1]);
        if (!endsExactly(i) || longer == gaps_.end()) {
            return histories_.time[i];
        }
        return histories_.time[i - 1] +
               longer[static_cast<std::ptrdiff_t>(random.uniform() * static_cast<double>(gaps_.end() - longer))];
    }
    AgeBand& bandAt(double age) {
        const double last = static_cast<double>(bands.size()) - 1;
        AgeBand& band = bands[static_cast<std::size_t>(std::clamp(std::ceil(age / width_ - 1e-9) - 1, 0.0, last))];
        band.to = std::max(band.to, age);
        return band;
    }

    const Histories& histories_;
    const LawFit& fit_;
    laws::Pattern pattern_;
    std::vector<bool> exact_;
    LawAtInspection lawAt_;
    std::vector<double> gaps_;
    double width_ = 1;
    std::vector<Particle> particles_;
};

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
        Particle particle = foundIn(schedule.state[first], schedule.time[first], lawAt(first), 2000, random);
        record(schedule.time[first], particle.state, first);
        const auto ended = [&](const WearLaw& wear) {
            return records.state.back() == wear.states - 1 && wear.moves.back().from != wear.states - 1;
        };
        for (std::size_t i = first + 1; i < schedule.first[asset + 1] && !ended(lawAt(i - 1)); ++i) {
            const WearLaw& wear = lawAt(i - 1);
            for (double now = schedule.time[i - 1]; stepOn(particle, wear, now, schedule.time[i], random);) {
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
    return simulateRecords(schedule, lawsOf(fit), options.exact, seed, progress);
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
        const LawEstimates again = estimatesFor(fitLaw(records, fit.law, options, progress.silent()), asset);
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

std::vector<AgeBand> observedAndExpected(const Histories& histories, const LawFit& fit, const LawOptions& options,
                                         const Progress& progress) {
    constexpr std::size_t mostInspections = 50'000;
    const std::size_t stride = 1 + fit.pairs / mostInspections;
    const std::size_t draws = std::clamp<std::size_t>(500'000 * stride / fit.pairs, 64, 400);
    Tally tally(histories, fit, options);
    for (std::size_t asset = 0; asset < histories.assets.size(); asset += stride) {
        progress.report(static_cast<double>(asset) / static_cast<double>(histories.assets.size()));
        tally.add(asset, draws);
    }
    std::erase_if(tally.bands, [](const AgeBand& band) { return band.inspections == 0; });
    return tally.bands;
}

} // namespace sojourn
