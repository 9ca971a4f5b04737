#include "core/fit/inspections/histories/law_back_test.hpp"

#include "core/records/histories/history_parts.hpp"
#include "core/wear/history_filter.hpp"
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

Deterioration withRepairsTimes(const Deterioration& deterioration, double factor) {
    Grading grading = deterioration.grading();
    grading.repairs.add(deterioration.grading().repairs, factor - 1);
    return deterioration.with(std::move(grading));
}

/// Repairs follow the budget, so their recent pace foretells more than their average. Returns that pace over the
/// fitted one, by the likelihood of the later readings; 1 unless they show a clear difference.
double recentPaceOfRepairs(const Histories& histories, const Deterioration& deterioration, const Progress& progress) {
    constexpr double clearGain = 4;
    const std::optional<Cut> cut = usualCut(histories);
    if (!cut || !deterioration.grading().hasRepairs()) {
        return 1;
    }
    const Histories sample = sampleOf(histories, 5000);
    const auto loss = [&](double logFactor) {
        progress.check();
        const Deterioration paced = withRepairsTimes(deterioration, std::exp(logFactor));
        const Matrix read = paced.gradesRead();
        HistoryFilter filter(paced, sample);
        double sum = 0;
        for (std::size_t asset = 0; asset < sample.assets.size(); ++asset) {
            filter.follow(asset, [&](std::size_t i, const Belief* before, const Belief&) {
                if (before != nullptr && momentOf(sample, asset, sample.time[i]) > cut->moment) {
                    sum -= std::log((before->chances * read)[sample.state[i]]);
                }
            });
        }
        return sum;
    };
    std::uintmax_t mostSteps = 10;
    const auto [logFactor, least] = boost::math::tools::brent_find_minima(loss, -1.5, 1.5, 6, mostSteps);
    return loss(0) - least > clearGain ? std::exp(logFactor) : 1;
}

} // namespace

BackTests backTest(const Histories& histories, const LawSettings& settings, const Cut& cut, const Progress& progress) {
    const auto earlier = std::make_shared<const Histories>(earlierPart(histories, cut));
    const auto refuse = [&](std::string_view what, std::string remedy) {
        return Error::cannotBeMet(Place::option("--cut"), fmt::format("{} up to {}.", what, cut.text),
                                  std::move(remedy));
    };
    if (earlier->time.size() == earlier->assets.size()) {
        throw refuse("No asset was inspected twice", "Divide the records later, so that there is something to fit.");
    }
    LawSettings anyAsset = settings;
    anyAsset.asset.clear();
    BackTests tests{.fit = studyLaws(earlier, anyAsset, progress.part(0, 0.9)).fit};
    const std::shared_ptr<const Deterioration> fitted = deteriorationOf(tests.fit);
    tests.paceOfRepairs = tests.fit.choice ? recentPaceOfRepairs(*earlier, *fitted, progress) : 1;
    const Deterioration deterioration = withRepairsTimes(*fitted, tests.paceOfRepairs);
    tests.plain = predictLater(histories, cut, deterioration, false, progress.part(0.9, 1));
    if (tests.plain.all.count == 0) {
        throw refuse("No later inspection is of an asset that was seen",
                     "Divide the records earlier, so that there is something to predict.");
    }
    if (endAtFailure(histories)) {
        tests.givenInService = predictLater(histories, cut, deterioration, true, progress.silent());
    }
    return tests;
}

} // namespace sojourn
