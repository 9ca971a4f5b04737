#include "core/chain/transient/stay_left.hpp"

#include "core/base/text.hpp"
#include "core/chain/transient/general_course.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

/// Below this chance, the finest course no longer says when the state was entered.
constexpr double leastChance = 1e-10;

[[noreturn]] void refuse(const Chain& chain, const Outset& outset) {
    throw Error(Place::option("age"),
                fmt::format("An asset that was new in {} cannot be in {} at age {}.",
                            inQuotes(chain.labels->states[chain.start]), inQuotes(chain.labels->states[outset.state]),
                            formatNumber(outset.age)),
                "Check the state and the age, or give age 0 for an asset that has just entered the state.");
}

bool enteredOnlyWhenNew(const Chain& chain, int state) {
    bool entered = false;
    for (const int from : marked(reachableFrom(chain.moves, chain.start))) {
        chain.moves.forEachMove(from, [&](int target, double) { entered = entered || target == state; });
    }
    return state == chain.start && !entered;
}

/// For a stay that began at age 0, in closed form however unlikely it is to have lasted.
std::optional<StayLeft> leftSinceNew(const Stay& stay, double age, Accuracy accuracy) {
    if (stay.distribution == Distribution::Weibull) {
        const double hazard = std::pow(age / stay.first, stay.second);
        const auto survival = [&](double time) {
            return std::exp(-hazard * std::expm1(stay.second * std::log1p(time / age)));
        };
        if (hazard > 1 && hazard < 1e200) {
            return StayLeft{{}, SurvivalTable(survival, age / hazard / stay.second, accuracy), age};
        }
    }
    const double lasted = staySurvival(stay, age);
    if (stay.distribution == Distribution::Fixed || lasted < 1e-280) {
        return std::nullopt;
    }
    const auto survival = [&](double time) { return staySurvival(stay, age + time) / lasted; };
    return StayLeft{{}, SurvivalTable(survival, stay.mean() / 8, accuracy), age};
}

} // namespace

double StayLeft::mean() const {
    double sum = smooth.integral();
    for (const Ending& ending : endings) {
        sum += ending.chance * ending.time;
    }
    return sum;
}

double StayLeft::draw(Random& random) const {
    double level = random.uniform();
    for (const Ending& ending : endings) {
        if (level < ending.chance) {
            return ending.time;
        }
        level -= ending.chance;
    }
    return smooth.timeAt(level);
}

StaysLeft::StaysLeft(const Chain& chain, Accuracy accuracy, Progress progress)
    : chain_(chain), accuracy_(accuracy), progress_(std::move(progress)) {}

StaysLeft::~StaysLeft() = default;

GeneralCourse& StaysLeft::courseFromNew(bool fine) {
    std::unique_ptr<GeneralCourse>& course = courses_.at(fine ? 1 : 0);
    if (!course) {
        course = std::make_unique<GeneralCourse>(chain_, Outset{chain_.start}, std::nullopt,
                                                 fine ? Accuracy::Full : accuracy_, progress_);
        course->watchUnlikelyStates(fine);
    }
    return *course;
}

double StaysLeft::chance(const Outset& outset) {
    return courseFromNew(false).at(outset.age).states[outset.state];
}

double StaysLeft::nearestLikelyAge(const Outset& outset) {
    const auto likely = [&](double age) { return courseFromNew(true).at(age).states[outset.state] >= leastChance; };
    if (likely(outset.age)) {
        return outset.age;
    }
    // Fixed stays rule some ages out altogether.
    const bool hardLimits = std::any_of(chain_.stays.begin(), chain_.stays.end(), [](const auto& stay) {
        return stay && stay->distribution == Distribution::Fixed;
    });
    for (double factor = 1.02; factor < 1e9 && !hardLimits; factor *= std::min(factor, 1.05)) {
        for (const double age : {outset.age / factor, outset.age * factor}) {
            if (likely(age)) {
                return age;
            }
        }
    }
    refuse(chain_, outset);
}

std::optional<StayLeft> StaysLeft::at(const Outset& outset) {
    if (outset.age == 0 || !remembersEntry(chain_, outset.state)) {
        return std::nullopt;
    }
    if (!reachableFrom(chain_.moves, chain_.start)[outset.state]) {
        refuse(chain_, outset);
    }
    if (enteredOnlyWhenNew(chain_, outset.state)) {
        if (auto left = leftSinceNew(*chain_.stays[outset.state], outset.age, accuracy_)) {
            return left;
        }
    }
    if (chance(outset) > (accuracy_ == Accuracy::Full ? 1e-3 : 1e-2)) {
        return courseFromNew(false).stayLeft(outset, accuracy_);
    }
    return courseFromNew(true).stayLeft({outset.state, nearestLikelyAge(outset)}, accuracy_);
}

} // namespace sojourn
