#include "core/decide/search/optimise.hpp"

#include "core/base/text.hpp"
#include "core/decide/search/grid.hpp"
#include "core/numerics/roots.hpp"
#include "core/project/changes.hpp"

#include <fmt/core.h>

#include <cmath>
#include <functional>

namespace sojourn {
namespace {

void check(const Project& project, const Search& search) {
    if (search.vary.empty()) {
        throw Error({}, "No parameter is chosen for the search.", "Choose at least one to vary.");
    }
    variedParameters(project, namesOf(search.vary));
    for (const Varied& varied : search.vary) {
        Steps::between(varied.name, varied.bounds, 1);
    }
    if (search.maxStops && !(*search.maxStops >= 0)) {
        throw Error({}, fmt::format("The limit on stops cannot be {}.", formatNumber(*search.maxStops)),
                    "Give a number of 0 or more.");
    }
    if (search.maxUnavailability && !(*search.maxUnavailability >= 0 && *search.maxUnavailability <= 1)) {
        throw Error({},
                    fmt::format("The limit on unavailability cannot be {}.", formatNumber(*search.maxUnavailability)),
                    "Give a share of the time from 0 to 1, such as 0.05 for 5 %.");
    }
}

Changes changesTo(const Search& search, std::span<const double> values) {
    Changes changes;
    for (std::size_t i = 0; i < values.size(); ++i) {
        changes.set.push_back({search.vary[i].name, values[i]});
    }
    return changes;
}

[[noreturn]] void refuse(const Project& project, const Search& search, const Leaders& leaders) {
    if (const auto& nearest = leaders.mostAvailable()) {
        std::vector<std::string> settings;
        for (const NamedValue& setting : changesTo(search, nearest->values).set) {
            settings.push_back(fmt::format("{} = {}", setting.name, formatNumber(setting.value.number())));
        }
        if (search.maxStops) {
            throw Error::cannotBeMet(
                {},
                fmt::format("No values within the bounds keep the stops at or below {}{}. The nearest found are {} "
                            "stops and an unavailability of {}, at {}.",
                            formatNumber(*search.maxStops),
                            search.maxUnavailability ? " and meet the limit on unavailability" : "",
                            formatNumber(nearest->score.stops), formatPercent(nearest->score.unavailability),
                            listed(settings)),
                "Raise the limit or widen the bounds.");
        }
        throw Error::cannotBeMet(
            {},
            fmt::format("No values within the bounds keep the unavailability at or below {}. The lowest found "
                        "is {} ({}), at {}.",
                        formatNumber(search.maxUnavailability.value_or(0), 6),
                        formatNumber(nearest->score.unavailability, 6), formatPercent(nearest->score.unavailability),
                        listed(settings)),
            "Raise the limit or widen the bounds.");
    }
    std::vector<double> lows;
    for (const Varied& varied : search.vary) {
        lows.push_back(search.isWhole(lows.size()) ? std::ceil(varied.bounds.low) : varied.bounds.low);
    }
    std::string reason;
    try {
        CompiledModel model(withChanges(project, changesTo(search, lows)));
        if (!model.possible()) {
            throw Error(model.problems());
        }
    } catch (const Error& error) {
        reason = " At the low bounds, " + error.problems().front().message();
    }
    throw Error({}, "The model is impossible at all the values tried." + reason, "Change the bounds.");
}

/// The farthest value towards `limit` that is still near the best: ever longer strides, then halving.
double lastNear(const std::function<bool(double)>& near, double from, double limit, bool whole) {
    const auto rounded = [&](double value) { return whole ? std::round(value) : value; };
    const double unit = whole ? 1 : std::abs(limit - from) * 1e-5;
    double good = from;
    double bad = undefined;
    for (double stride = unit; good != limit && std::isnan(bad); stride *= 1.5) {
        const double next =
            rounded(std::abs(limit - good) <= stride ? limit : good + std::copysign(stride, limit - from));
        (near(next) ? good : bad) = next;
    }
    return findBoundary(near, {good, bad}, {.relative = whole ? 0 : 1e-7, .whole = whole, .mostSteps = 60}).inside;
}

BestValue describe(Scorer& scorer, const Search& search, const Candidate& best, std::size_t axis) {
    const bool whole = search.isWhole(axis);
    const Range bounds = whole ? wholeBounds(search.vary[axis]) : search.vary[axis].bounds;
    const double value = best.values[axis];
    std::vector<double> values = best.values;
    const auto near = [&](double tried) {
        values[axis] = tried;
        const Score score = scorer.at(values);
        return search.allows(score) &&
               (score.loss == best.score.loss || score.loss <= best.score.loss + 0.01 * std::abs(best.score.loss));
    };
    BestValue described{.name = search.vary[axis].name, .value = value};
    if (bounds.low < bounds.high && (value == bounds.low || value == bounds.high)) {
        described.bound = value == bounds.low ? BestValue::Bound::Low : BestValue::Bound::High;
    }
    described.nearBest = {lastNear(near, value, bounds.low, whole), lastNear(near, value, bounds.high, whole)};
    return described;
}

/// A continuous search may stop a hair short of a bound that is at least as good.
Candidate snappedToBounds(Scorer& scorer, const Search& search, Candidate best) {
    for (std::size_t axis = 0; axis < best.values.size(); ++axis) {
        const Range bounds = search.vary[axis].bounds;
        for (const double bound : {bounds.low, bounds.high}) {
            Candidate moved = best;
            moved.values[axis] = bound;
            if (!search.isWhole(axis) && std::abs(best.values[axis] - bound) < 1e-4 * (bounds.high - bounds.low) &&
                search.allows(moved.score = scorer.at(moved.values)) &&
                moved.score.loss <= best.score.loss + 1e-10 * std::abs(best.score.loss)) {
                best = std::move(moved);
            }
        }
    }
    return best;
}

} // namespace

Changes Optimum::changes() const {
    Changes all;
    for (const BestValue& best : values) {
        all.set.push_back({best.name, best.value});
    }
    return all;
}

Optimum optimise(const Project& project, const Search& search, const Progress& progress) {
    check(project, search);
    const Leaders leaders =
        search.whole ? searchWholeNumbers(project, search, progress) : searchWithCounts(project, search, progress);
    if (!leaders.best()) {
        refuse(project, search, leaders);
    }
    Scorer scorer(project, variedParameters(project, namesOf(search.vary)), search.objective, progress);
    const Candidate best = search.whole ? *leaders.best() : snappedToBounds(scorer, search, *leaders.best());
    Optimum optimum{.tried = leaders.tried(), .efficient = leaders.efficient()};
    for (std::size_t axis = 0; axis < search.vary.size(); ++axis) {
        progress.check();
        optimum.values.push_back(describe(scorer, search, best, axis));
    }
    optimum.solution = solve(withChanges(project, optimum.changes()), Detail::WithLife, progress.silent());
    return optimum;
}

} // namespace sojourn
