#include "core/wear/history_filter.hpp"

#include "core/records/histories/history_parts.hpp"
#include "core/wear/recorded_work.hpp"
#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn {

namespace {

/// A reading with a smaller chance than this counts as one that the law cannot explain.
constexpr double leastChance = 1e-11;

double normalise(std::vector<double>& chances) {
    const double total = std::accumulate(chances.begin(), chances.end(), 0.0);
    std::for_each(chances.begin(), chances.end(), [&](double& chance) { chance /= total > 0 ? total : 1; });
    return total;
}

/// Each step's share of the mean stay in its band. Within a band, steps lead only to the next.
std::vector<double> dwellingOf(const WearSteps& steps, const std::vector<int>& entries) {
    std::vector<double> leaving(steps.count(), 1e-300);
    std::vector<double> onward(steps.count());
    for (std::size_t move = 0; move < steps.chain.moves.size(); ++move) {
        const auto [from, to] = steps.chain.moves[move];
        leaving[from] += std::exp(steps.chain.logA[move]);
        onward[from] += to == from + 1 ? std::exp(steps.chain.logA[move]) : 0;
    }
    std::vector<double> shares;
    for (std::size_t band = 0; band + 1 < entries.size(); ++band) {
        std::vector<double> times{1};
        for (int step = entries[band] + 1; step < entries[band + 1]; ++step) {
            times.push_back(times.back() * onward[step - 1] / leaving[step]);
        }
        normalise(times);
        shares.insert(shares.end(), times.begin(), times.end());
    }
    return shares;
}

} // namespace

HistoryFilter::HistoryFilter(const Deterioration& deterioration, const Histories& histories)
    : deterioration_(deterioration), histories_(histories), first_(deterioration.grading().first) {
    const WearSteps& steps = deterioration.steps();
    for (int step = 0; step <= steps.count(); ++step) {
        if (step == steps.count() || deterioration.bandOf(step) == std::ssize(entries_)) {
            entries_.push_back(step);
        }
    }
    dwelling_ = dwellingOf(steps, entries_);
    if (first_.empty()) {
        first_.assign(entries_.size() - 1, 1);
        for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
            ++first_[deterioration.grading().bandRead(histories, histories.first[asset])];
        }
    }
    for (const WorkResults& results : workResultsOf(histories, deterioration.grading())) {
        work_.push_back(effectOf(results));
    }
}

HistoryFilter::Kind& HistoryFilter::kindAt(std::size_t inspection) {
    constexpr std::size_t mostKinds = 500;
    const std::vector<double> covariates = covariatesAt(histories_, inspection);
    std::vector<double> key = covariates;
    // Many steps take long to set up, so assets whose rates agree to half a per cent share them.
    if (!key.empty() && deterioration_.steps().count() > 2 * deterioration_.grades() &&
        !deterioration_.grading().fine) {
        key = deterioration_.wear(covariates).logA;
        std::for_each(key.begin(), key.end(), [](double& logRate) { logRate = std::round(200 * logRate); });
    }
    if (const auto known = kinds_.find(key); known != kinds_.end()) {
        return known->second;
    }
    if (kinds_.size() == mostKinds) {
        kinds_.clear();
    }
    WearSteps steps = deterioration_.steps(covariates);
    const Passages wear(steps.chain);
    WearLaw repaired = steps.chain;
    const Matrix& repairs = deterioration_.grading().repairs;
    for (int step = 0; step < steps.count(); ++step) {
        for (int to = 0; to < repairs.columns(); ++to) {
            if (const double rate = repairs(deterioration_.bandOf(step), to); rate > 0) {
                repaired.moves.push_back({step, entries_[to]});
                repaired.logA.push_back(std::log(rate));
                repaired.b.push_back(1);
            }
        }
    }
    std::vector<double> lives = steps.count() > steps.grades() ? steps.livesLeft() : std::vector<double>();
    return kinds_
        .emplace(std::move(key), Kind{std::move(steps), wear, repairs.rows() > 0 ? Passages(std::move(repaired)) : wear,
                                      std::move(lives)})
        .first->second;
}

void HistoryFilter::advance(Passages& passages, Belief& belief, double time) {
    passages.advance(belief.chances, belief.age, time - belief.time);
    belief.age += time - belief.time;
    belief.time = time;
}

double HistoryFilter::likelihood(int step, int band) const {
    const Grading& grading = deterioration_.grading();
    return grading.misreads() ? grading.seenAs(deterioration_.bandOf(step), band)
                              : static_cast<double>(deterioration_.bandOf(step) == band);
}

bool HistoryFilter::takeReading(Belief& belief, std::size_t inspection) const {
    const int band = deterioration_.grading().bandRead(histories_, inspection);
    for (int step = 0; step < std::ssize(belief.chances); ++step) {
        belief.chances[step] *= likelihood(step, band);
    }
    return normalise(belief.chances) > leastChance;
}

/// From one reading alone: at the start of a band, or else wherever in it assets are usually found.
void HistoryFilter::start(Belief& belief, std::size_t inspection, bool afresh) const {
    belief.time = histories_.time[inspection];
    belief.age = histories_.timesAreAges         ? belief.time
                 : deterioration_.steps().ages() ? deterioration_.usualAgeAtEntry(histories_.state[inspection])
                                                 : 0;
    belief.chances.resize(dwelling_.size());
    for (int step = 0; step < std::ssize(dwelling_); ++step) {
        const int band = deterioration_.bandOf(step);
        belief.chances[step] =
            (first_[band] + 1e-6) * (afresh ? static_cast<double>(step == entries_[band]) : dwelling_[step]);
    }
    if (!takeReading(belief, inspection)) {
        std::fill(belief.chances.begin(), belief.chances.end(), 0);
        belief.chances[entries_[deterioration_.grading().bandRead(histories_, inspection)]] = 1;
    }
}

void HistoryFilter::applyWork(Belief& belief, const RecordedWork& job) const {
    std::vector<double> after(belief.chances.size());
    for (int step = 0; step < std::ssize(after); ++step) {
        const int band = deterioration_.bandOf(step);
        for (int to = 0; to <= band; ++to) {
            after[to == band && band > 0 ? step : entries_[to]] += belief.chances[step] * work_[job.kind](band, to);
        }
    }
    belief.chances = std::move(after);
}

/// From the inspection before, or from new.
void HistoryFilter::passTo(Belief& belief, std::size_t asset, std::size_t inspection) {
    Passages& passages = kindAt(std::max(inspection, histories_.first[asset] + 1) - 1).history;
    const double time = histories_.time[inspection];
    if (belief.chances.empty()) {
        belief = {passages.fromNew(0)};
    }
    if (const RecordedWork* job = workBefore(histories_, asset, inspection)) {
        advance(passages, belief, std::clamp(job->from, belief.time, time));
        applyWork(belief, *job);
    } else if (belief.time == 0 && belief.chances.front() == 1 && histories_.timesAreAges) {
        belief = {passages.fromNew(time), time, time};
    }
    advance(passages, belief, time);
}

Belief HistoryFilter::follow(std::size_t asset, const Visitor& visit) {
    const Grading& grading = deterioration_.grading();
    const std::size_t begin = histories_.first[asset];
    const std::size_t end = histories_.first[asset + 1];
    Belief belief;
    if (!visit && !grading.misreads() && entries_.size() == dwelling_.size() + 1) {
        start(belief, end - 1, false); // The last reading tells all.
        return belief;
    }
    const bool fromNew = grading.fromNew && histories_.timesAreAges;
    Belief before;
    for (std::size_t i = begin; i < end; ++i) {
        if (histories_.isAdded(i) && !fromNew && i + 1 < end) {
            continue;
        }
        bool expected = false;
        if (fromNew && histories_.time[i] == 0 && (grading.misreads() || histories_.state[i] == 0)) {
            belief = {kindAt(i).history.fromNew(0)};
        } else if (belief.chances.empty() && (!fromNew || histories_.time[i] <= 0)) {
            start(belief, i, fromNew);
        } else {
            passTo(belief, asset, i);
            before = visit ? belief : Belief();
            const bool explained = takeReading(belief, i);
            if (!explained || (i > begin && !grading.fine && grading.isDatedEntry(histories_, i))) {
                const double age = belief.age;
                start(belief, i, true);
                belief.age = age;
            }
            expected = explained && workBefore(histories_, asset, i) == nullptr;
        }
        if (visit && !histories_.isAdded(i)) {
            visit(i, expected ? &before : nullptr, belief);
        }
    }
    return belief;
}

Belief HistoryFilter::latest(std::size_t asset, double until, bool* worked) {
    Belief belief = follow(asset);
    const std::size_t last = histories_.first[asset + 1] - 1;
    // Work in the year of the last reading came before it, if the reading shows an improvement.
    const Grading& grading = deterioration_.grading();
    const int band = grading.bandRead(histories_, last);
    const bool improved = last == histories_.first[asset] || band < grading.bandRead(histories_, last - 1);
    for (const RecordedWork& job : workOn(histories_, asset)) {
        if (job.from <= until && (improved ? job.from : job.to) > histories_.time[last]) {
            advance(kindAt(last).wear, belief, std::max(job.from, belief.time));
            applyWork(belief, job);
            if (worked != nullptr) {
                *worked = true;
            }
        }
    }
    return belief;
}

std::vector<std::vector<double>> HistoryFilter::gradesInHindsight(std::size_t asset) {
    struct Visit {
        std::size_t inspection;
        bool linked;
        Belief after;
    };
    std::vector<Visit> visits;
    follow(asset, [&](std::size_t i, const Belief* before, const Belief& after) {
        visits.push_back({i, before != nullptr, after});
    });
    std::vector<std::vector<double>> grades(visits.size());
    // The chance of the later readings from each step.
    std::vector<double> later(dwelling_.size(), 1);
    for (std::size_t i = visits.size(); i-- > 0;) {
        const Visit& visit = visits[i];
        std::vector<double> chances = visit.after.chances;
        std::transform(chances.begin(), chances.end(), later.begin(), chances.begin(), std::multiplies());
        normalise(chances);
        grades[i] = deterioration_.steps().byGrade(chances);
        const int band = deterioration_.grading().bandRead(histories_, visit.inspection);
        for (int step = 0; step < std::ssize(later); ++step) {
            later[step] = visit.linked ? later[step] * likelihood(step, band) : 1;
        }
        if (i > 0 && visit.linked) {
            const Belief& earlier = visits[i - 1].after;
            later = kindAt(visit.inspection - 1).history.over(earlier.age, visit.after.time - earlier.time) * later;
            normalise(later);
        }
    }
    return grades;
}

} // namespace sojourn
