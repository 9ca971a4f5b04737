#include "core/fit/inspections/histories/back_test.hpp"

#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/records/histories/history_parts.hpp"
#include "core/records/histories/register.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/values.hpp"
#include "core/wear/history_filter.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <map>

namespace sojourn {

namespace {

constexpr double leastPredictions = 50;
constexpr std::array calibrationLimits{0.0, 0.01, 0.03, 0.1, 0.2, 0.4, 0.7, 1.0};

/// Times within about a minute of the cut count as earlier, whatever the arithmetic of dates leaves.
bool isEarlier(const Histories& histories, const Cut& cut, std::size_t asset, std::size_t inspection) {
    return momentOf(histories, asset, histories.time[inspection]) <=
           cut.moment + (histories.dayAtZero.empty() ? 0 : 1e-3);
}

struct Prediction {
    std::size_t inspection;
    std::vector<double> chances;
};

void addTo(BackTest::Tally& tally, std::span<const double> chances, int found) {
    tally.expected.resize(chances.size());
    tally.found.resize(chances.size());
    std::transform(chances.begin(), chances.end(), tally.expected.begin(), tally.expected.begin(), std::plus());
    ++tally.found[found];
    ++tally.count;
}

/// For each asset of the earlier part.
std::vector<std::vector<Prediction>> predictionsOf(const Histories& histories, const HistoriesPart& earlier,
                                                   const Deterioration& deterioration, bool allowForRemoval,
                                                   const Progress& progress) {
    const Matrix read = deterioration.gradesRead();
    const HistoryFilter prototype(deterioration, earlier.histories);
    const double gap = allowForRemoval && !deterioration.grading().exact.empty() ? usualGap(histories) : 0;
    std::vector<std::vector<Prediction>> predictions(earlier.assets.size());
    parallelFor(predictions.size(), 500, progress, [&](std::size_t begin, std::size_t end) {
        HistoryFilter filter = prototype;
        for (std::size_t own = begin; own < end; ++own) {
            const std::size_t asset = earlier.assets[own];
            const std::size_t last = earlier.histories.first[own + 1] - 1;
            Belief belief = filter.follow(own);
            for (std::size_t i = histories.first[asset] + last + 1 - earlier.histories.first[own];
                 i < histories.first[asset + 1]; ++i) {
                // A dated failure came before some inspection, at which it would have been read.
                const double time = deterioration.grading().isDatedEntry(histories, i)
                                        ? std::max(histories.time[i], histories.time[i - 1] + gap)
                                        : histories.time[i];
                HistoryFilter::advance(filter.kindAt(last).history, belief, std::max(time, belief.time));
                const std::vector<double>& chances =
                    predictions[own].emplace_back(Prediction{i, belief.chances * read}).chances;
                for (int step = 0; step < read.rows() && allowForRemoval && chances.back() < 1 - 1e-9; ++step) {
                    belief.chances[step] *= (1 - read.row(step).back()) / (1 - chances.back());
                }
            }
        }
    });
    return predictions;
}

} // namespace

Cut cutOf(const Histories& histories, const std::string& text) {
    const std::optional<double> number = parseNumber(trimmed(text));
    const bool dated = !histories.dayAtZero.empty();
    if (number && (!dated || (isCalendarYear(*number) && *number == std::floor(*number)))) {
        return {dated ? dayOfYear(*number + 1) - 2e-3 : *number, formatExact(*number)};
    }
    const std::optional<WrittenDate> date = dated ? writtenDate(text) : std::nullopt;
    if (const std::optional<double> day = date && date->order ? date->day(*date->order) : std::nullopt) {
        return {std::floor(*day) + 1 - 2e-3, isoDate(std::floor(*day))};
    }
    throw Error(Place::option("--cut"), fmt::format("{} does not say where to divide the records.", inQuotes(text)),
                dated ? "Give a year such as 2015, or a date such as 2015-06-30."
                      : "The records have no dates, so give a time such as 25.");
}

std::optional<Cut> usualCut(const Histories& histories) {
    std::vector<double> moments;
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        for (std::size_t i = histories.first[asset] + 1; i < histories.first[asset + 1]; ++i) {
            if (!histories.isAdded(i - 1)) {
                moments.push_back(momentOf(histories, asset, histories.time[i]));
            }
        }
    }
    std::sort(moments.begin(), moments.end());
    const auto count = static_cast<double>(moments.size());
    if (count < 3 * leastPredictions) {
        return std::nullopt;
    }
    const double middle = moments[moments.size() * 11 / 20];
    std::vector<std::string> choices{formatExact(roundToDigits(middle, 2)), formatExact(middle)};
    if (!histories.dayAtZero.empty()) {
        const double year = std::floor(yearOfDay(middle + 1e-3));
        choices = {formatExact(year), formatExact(year - 1), isoDate(std::floor(middle + 1e-3))};
    }
    for (const std::string& text : choices) {
        const Cut cut = cutOf(histories, text);
        const auto later =
            static_cast<double>(moments.end() - std::upper_bound(moments.begin(), moments.end(), cut.moment));
        if (later > 0.2 * count && later < 0.7 * count) {
            return cut;
        }
    }
    return std::nullopt;
}

Histories earlierPart(const Histories& histories, const Cut& cut) {
    return partOf(histories, [&](std::size_t asset, std::size_t i) { return isEarlier(histories, cut, asset, i); })
        .histories;
}

BackTest predictLater(const Histories& histories, const Cut& cut, const Deterioration& deterioration,
                      bool allowForRemoval, const Progress& progress) {
    const HistoriesPart earlier =
        partOf(histories, [&](std::size_t asset, std::size_t i) { return isEarlier(histories, cut, asset, i); });
    const std::vector<std::vector<Prediction>> predictions =
        predictionsOf(histories, earlier, deterioration, allowForRemoval, progress);
    const std::vector<double> none(histories.states.size());
    BackTest test{.cut = cut,
                  .grades = histories.states,
                  .dated = !histories.dayAtZero.empty(),
                  .all = {0, none, none},
                  .brier = 0,
                  .brierUnchanged = 0,
                  .allowsForRemoval = allowForRemoval,
                  .earlierFailures = 0};
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        bool failed = false;
        for (std::size_t i = histories.first[asset]; i < histories.first[asset + 1]; ++i) {
            failed = failed ||
                     (histories.state[i] + 1 == std::ssize(histories.states) && isEarlier(histories, cut, asset, i));
        }
        test.earlierFailures += failed ? 1 : 0;
    }
    for (std::size_t band = 1; band < calibrationLimits.size(); ++band) {
        test.calibration.push_back({{}, calibrationLimits.at(band - 1), calibrationLimits.at(band)});
    }
    const double width = roundStepUp(
        std::max((*std::max_element(histories.time.begin(), histories.time.end()) - cut.moment) / 12, 1e-9));
    std::map<double, BackTest::Period> periods;
    for (std::size_t own = 0; own < predictions.size(); ++own) {
        double& score = test.scoreOfAsset.emplace_back();
        for (const auto& [i, chances] : predictions[own]) {
            const int found = histories.state[i];
            score += dot(chances, chances) - 2 * chances[found] + 1;
            test.brierUnchanged += found == earlier.histories.state[earlier.histories.first[own + 1] - 1] ? 0 : 2;
            const double moment = momentOf(histories, earlier.assets[own], histories.time[i]);
            addTo(test.all, chances, found);
            addTo(periods[test.dated ? std::floor(yearOfDay(moment + 1e-3)) : width * std::floor(moment / width)],
                  chances, found);
            addTo(test.calibration[std::upper_bound(calibrationLimits.begin() + 1, calibrationLimits.end() - 1,
                                                    chances.back()) -
                                   calibrationLimits.begin() - 1],
                  chances, found);
        }
        test.brier += score;
    }
    test.brier /= test.all.count;
    test.brierUnchanged /= test.all.count;
    for (auto& [from, period] : periods) {
        period.from = from;
        test.periods.push_back(std::move(period));
    }
    std::erase_if(test.calibration, [](const BackTest::Band& band) { return band.count == 0; });
    return test;
}

bool BackTest::worseThanUnchanged() const {
    // Where nothing changed, no forecast can beat "as last seen"; one point in a hundred is no failure then.
    return brier > 1.02 * brierUnchanged + 0.005;
}

bool BackTest::lastGradeOffBy(double factor) const {
    // An asset's readings go together, so a count varies about twice as much as a Poisson one.
    const double expected = all.expected.back();
    const double found = all.found.back();
    return std::abs(expected - found) > 2 * std::sqrt(2 * std::max({expected, found, 1.0})) &&
           (expected > factor * found || found > factor * expected);
}

BackTest::Verdict BackTest::verdict() const {
    // A miss that the fit's own doubt can explain does not show the model to be wrong.
    const double expected = all.expected.back();
    const double variance =
        2 * std::max(expected, all.found.back()) + expected * expected / std::max(earlierFailures, 1.0);
    const bool unexplained = std::abs(expected - all.found.back()) > 2 * std::sqrt(variance);
    return all.count < leastPredictions                                   ? Verdict::TooFew
           : worseThanUnchanged() || (lastGradeOffBy(1.5) && unexplained) ? Verdict::Poor
           : lastGradeOffBy(1.15)                                         ? Verdict::Fair
                                                                          : Verdict::Good;
}

std::string verdictOf(const BackTest& test) {
    const std::string upTo = (test.dated ? "" : "time ") + test.cut.text;
    const std::string later =
        counted(static_cast<std::size_t>(test.all.count), "later inspection", "later inspections");
    if (test.verdict() == BackTest::Verdict::TooFew) {
        return fmt::format("The forecast could not be checked: the assets seen up to {} have only {}.", upTo, later);
    }
    const std::string& last = test.grades.back();
    const double gain = 1 - test.brier / test.brierUnchanged;
    constexpr std::array openings{"", "The forecast holds", "The forecast holds in part",
                                  "The forecast fails its back-test"};
    return fmt::format(
        "{}: fitted up to {}, it predicts {} {} than \"as last seen\", and expects {} readings of {} against {} found.",
        std::string(openings.at(static_cast<std::size_t>(test.verdict()))) +
            (test.verdict() == BackTest::Verdict::Poor && !test.worseThanUnchanged() ? " for the last grade" : ""),
        upTo, later,
        gain >= 0.005               ? formatPercent(gain, 2) + " better"
        : test.worseThanUnchanged() ? "worse"
                                    : "no better",
        formatWhole(test.all.expected.back()), parseNumber(last) ? "grade " + last : inQuotes(last),
        formatWhole(test.all.found.back()));
}

} // namespace sojourn
