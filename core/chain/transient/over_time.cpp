#include "core/chain/transient/over_time.hpp"

#include "core/chain/transient/dense_course.hpp"
#include "core/numerics/exponential.hpp"
#include "core/numerics/roots.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

Matrix power(Matrix step, double count, const Progress& progress) {
    Matrix result = Matrix::identity(step.rows());
    // NOLINTNEXTLINE(clang-analyzer-security.FloatLoopCounter): halving is exact, and no integer holds every count.
    for (; count >= 1; count = std::floor(count / 2)) {
        progress.check();
        if (std::fmod(count, 2) == 1) {
            result = result * step;
        }
        step = step * step;
        step.normaliseRows();
    }
    return result;
}

/// `valuesIn` is given the chain, and each of its phases.
template <class ValuesIn>
double averageOf(Chain chain, const ValuesIn& valuesIn, double until, Accuracy accuracy, const Progress& progress) {
    const auto charge = [&](Chain& numbers) {
        numbers.entryCost.assign(numbers.size(), 0);
        numbers.costRate = valuesIn(numbers);
    };
    charge(chain);
    std::ranges::for_each(chain.phases, charge, &ChainPhase::numbers);
    return courseOf(chain, {chain.start}, accuracy, progress)->at(until).cost / until;
}

} // namespace

void checkTime(const Chain& chain, double time) {
    if (!(time >= 0 && time < infinity) || (chain.discrete() && time != std::floor(time))) {
        throw Error(Place::option("time"), fmt::format("There is no matrix for the time {}.", formatNumber(time, 10)),
                    chain.discrete() ? "Give a whole number of steps, 0 or more." : "Give 0 or more.");
    }
}

Matrix matrixAt(const Chain& chain, double time, Accuracy accuracy, const Progress& progress) {
    checkTime(chain, time);
    if (chain.size() > mostDenseStates) {
        throw Error::cannotBeMet({},
                                 fmt::format("A full matrix has a limit of {} states.", formatWhole(mostDenseStates)),
                                 "Predict from one state instead.");
    }
    if (chain.isMarkov()) {
        return chain.discrete() ? power(stepMatrix(chain), time, progress)
                                : passageOver(chain.moves, time, progress).at;
    }
    Matrix matrix(chain.size(), chain.size());
    for (int from = 0; from < chain.size(); ++from) {
        progress.report(static_cast<double>(from) / chain.size());
        const Moment moment = courseOf(chain, {from}, accuracy, progress)->at(time);
        std::copy(moment.states.begin(), moment.states.end(), matrix.row(from).begin());
    }
    return matrix;
}

double distanceBetween(std::span<const double> first, std::span<const double> second) {
    double sum = 0;
    for (std::size_t state = 0; state < first.size(); ++state) {
        sum += std::abs(first[state] - second[state]);
    }
    return sum / 2;
}

double longestStay(const Chain& chain) {
    double longest = cycleLength(chain);
    for (int state = 0; state < chain.size(); ++state) {
        const int timer = chain.fixedTimerEdge(state);
        const double rate = std::max(chain.moves.leavingRate(state), timer < 0 ? 0 : chain.moves.rate[timer]);
        longest = std::max(longest, rate > 0 ? 1 / rate : 0);
    }
    return longest > 0 ? longest : 1;
}

double timeToSettle(const Chain& chain, Course& course, std::span<const double> shares, double distance,
                    const Progress& progress) {
    if (!(distance >= 1e-9 && distance < 1)) {
        throw Error(Place::option("within"), fmt::format("The distance cannot be {}.", formatNumber(distance)),
                    "Give one from 1e-9 up to 1, such as 1%.");
    }
    const auto isFar = [&](double time) {
        progress.check();
        return distanceBetween(course.at(time).states, shares) > distance;
    };
    // A Markov chain never moves away from its long run. With calendars or other stays the chances swing,
    // so they have to be near at many times from `time` to twice that.
    const bool swings = chain.hasFixedTimers() || chain.hasGeneralStays() || !chain.phases.empty();
    const auto lastFar = [&](double time) {
        double last = isFar(time) ? time : -1;
        for (int sample = 1; swings && sample <= 64; ++sample) {
            const double later = time * (1 + std::fmod(sample * 0.6180339887498949, 1));
            last = later > last && isFar(later) ? later : last;
        }
        return last;
    };
    const double fastest = fastestRate(chain.moves);
    const double stay = longestStay(chain);
    const double longest = swings ? 1000 * stay : chain.discrete() ? 0x1p53 : 1e300;
    double low = isFar(0) ? 0 : -1;
    double high = chain.discrete() || fastest == 0 ? 1 : 1 / fastest;
    // A calendar can carry the chances away again long after a start that was near.
    for (int quiet = 0; quiet < (swings ? 3 : 1) || (swings && high < 2 * stay); high *= 2) {
        if (high > longest || course.reachTowards(2 * high) < 2 * high) {
            if (quiet == 0) {
                return infinity;
            }
            break;
        }
        const double last = lastFar(high);
        quiet = last < 0 ? quiet + 1 : 0;
        low = std::max(low, last);
    }
    if (low < 0) {
        return 0;
    }
    if (swings) {
        high = std::max(1.01 * low, 1e-6 / fastest);
        for (; isFar(high); high *= 1.01) {
            low = high;
        }
    }
    return findBoundary(isFar, {low, high}, {.relative = 1e-7, .whole = chain.discrete()}).outside;
}

double averageUntil(Chain chain, std::vector<double> values, // NOLINT(performance-unnecessary-value-param): released.
                    double until, Accuracy accuracy, const Progress& progress) {
    return averageOf(
        std::move(chain), [&](const Chain&) { return values; }, until, accuracy, progress);
}

double averageRewardUntil(const Chain& chain, std::size_t reward, double until, Accuracy accuracy,
                          const Progress& progress) {
    return averageOf(
        chain, [&](const Chain& numbers) { return numbers.rewards[reward]; }, until, accuracy, progress);
}

} // namespace sojourn
