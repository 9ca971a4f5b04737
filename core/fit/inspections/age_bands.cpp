#include "core/fit/inspections/age_bands.hpp"

#include "core/fit/inspections/inspection_laws.hpp"
#include "core/fit/inspections/panel.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

using namespace laws;

/// Tallies each inspection of some assets with a particle filter.
class BandTally {
public:
    BandTally(const Histories& histories, const LawFit& fit, const LawOptions& options)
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
            const LifeSampler& sampler = lawAt_.sampler(i - 1);
            const int found = histories_.state[i];
            const double start = histories_.time[i - 1];
            if (!pattern_.leads(histories_.state[i - 1], found)) {
                if (traitsOf(fit_.law).semiMarkov()) {
                    return;
                }
                particles_.clear();
                continue;
            }
            for (std::size_t k = 0; k < (draws + 7) / 8 && (particles_.empty() || i == first + 1); ++k) {
                particles_.push_back(sampler.foundIn(histories_.state[i - 1], start, 20, random));
            }
            const double end = plannedEnd(i, random);
            AgeBand& band = bandAt(end - originOf(asset));
            ++band.inspections;
            ++band.observed[found];
            std::vector<Particle> matching;
            for (std::size_t draw = 0; draw < draws; ++draw) {
                const Particle particle = sampler.movedOn(particles_[draw % particles_.size()], start, end, random);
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
    Pattern pattern_;
    std::vector<bool> exact_;
    LawAtInspection lawAt_;
    std::vector<double> gaps_;
    double width_ = 1;
    std::vector<Particle> particles_;
};

} // namespace

std::vector<AgeBand> observedAndExpected(const Histories& histories, const LawFit& fit, const LawOptions& options,
                                         const Progress& progress) {
    constexpr std::size_t mostInspections = 50'000;
    const std::size_t stride = 1 + fit.pairs / mostInspections;
    const std::size_t draws = std::clamp<std::size_t>(500'000 * stride / fit.pairs, 64, 400);
    BandTally tally(histories, fit, options);
    for (std::size_t asset = 0; asset < histories.assets.size(); asset += stride) {
        progress.report(static_cast<double>(asset) / static_cast<double>(histories.assets.size()));
        tally.add(asset, draws);
    }
    std::erase_if(tally.bands, [](const AgeBand& band) { return band.inspections == 0; });
    return tally.bands;
}

} // namespace sojourn
