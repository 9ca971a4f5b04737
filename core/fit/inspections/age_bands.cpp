#include "core/fit/inspections/age_bands.hpp"

#include "core/fit/inspections/inspection_laws.hpp"
#include "core/fit/inspections/panel.hpp"

#include "core/wear/history_filter.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

/// Tallies each inspection of some assets.
class BandTally {
public:
    BandTally(const Histories& histories, const LawFit& fit, const LawOptions& options)
        : histories_(histories), exact_(laws::exactStates(histories, options.exact)),
          deterioration_(deteriorationOf(fit)), read_(deterioration_->gradesRead()),
          filter_(*deterioration_, histories) {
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

    void add(std::size_t asset) {
        Random random(1, asset);
        filter_.follow(asset, [&](std::size_t i, const Belief* before, const Belief&) {
            if (before == nullptr || i == histories_.first[asset]) {
                return;
            }
            Belief planned = *before;
            HistoryFilter::advance(filter_.kindAt(i - 1).history, planned, plannedEnd(i, random));
            AgeBand& band = bandAt(planned.time - originOf(asset));
            ++band.inspections;
            ++band.observed[histories_.state[i]];
            const std::vector<double> chances = planned.chances * read_;
            std::transform(chances.begin(), chances.end(), band.expected.begin(), band.expected.begin(), std::plus());
        });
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
    std::vector<bool> exact_;
    std::shared_ptr<const Deterioration> deterioration_;
    Matrix read_;
    HistoryFilter filter_;
    std::vector<double> gaps_;
    double width_ = 1;
};

} // namespace

std::vector<AgeBand> observedAndExpected(const Histories& histories, const LawFit& fit, const LawOptions& options,
                                         const Progress& progress) {
    constexpr std::size_t mostInspections = 50'000;
    const std::size_t stride = 1 + fit.pairs / mostInspections;
    BandTally tally(histories, fit, options);
    for (std::size_t asset = 0; asset < histories.assets.size(); asset += stride) {
        progress.report(static_cast<double>(asset) / static_cast<double>(histories.assets.size()));
        tally.add(asset);
    }
    std::erase_if(tally.bands, [](const AgeBand& band) { return band.inspections == 0; });
    return tally.bands;
}

} // namespace sojourn
