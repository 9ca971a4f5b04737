#include "core/fit/inspections/likelihood/weibull_filter.hpp"

#include "core/base/numbers.hpp"
#include "core/numerics/tape.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sojourn::laws {
namespace {

/// Follows one asset from new, carrying the distribution of the time at which it entered its present
/// state. Each window in which it may have moved is cut into cells, and entries sit at their middles.
class Filter {
public:
    Filter(const WeibullPanel& data, const Numbers& numbers)
        : data_(data), panel_(data.panel), numbers_(numbers), stays_(panel_.states), shares_(panel_.moves.size()),
          work_(panel_.states) {}

    /// Returns the log-likelihood with `fineness` times the usual cells, and adds its gradient; both times `weight`.
    double add(std::span<const Pair> pairs, int fineness, double weight, Numbers& gradient) {
        tape_.clear();
        rates_.clear();
        profile_ = -1;
        fineness_ = fineness;
        for (int state = 0; state < panel_.states; ++state) {
            const auto& exits = data_.exits[state];
            stays_[state].logShape = tape_.fresh(exits.empty() ? 0 : numbers_.logB[exits.front()]);
            stays_[state].shape = std::exp(stays_[state].logShape.value);
        }
        cohorts_.assign(1, {tape_.fresh(1), 0});
        const Pair& first = pairs.front();
        if (first.start > 0 && data_.pattern.leads(0, first.from)) {
            pass({0, first.from, first.profile, 1, 0, first.start});
        }
        const Traced given = total();
        logScale_ = 0;
        for (const Pair& pair : pairs) {
            pass(pair);
        }
        const Traced whole = total();
        Traced result = tape_.fresh(std::log(whole.value / given.value) + logScale_);
        if (!std::isfinite(result.value)) {
            return undefined;
        }
        tape_.link(result, whole, weight / whole.value);
        tape_.link(result, given, -weight / given.value);
        const std::vector<double>& slopes = tape_.slopesOf(result);
        for (int state = 0; state < panel_.states; ++state) {
            if (!data_.exits[state].empty()) {
                gradient.logB[data_.exits[state].front()] += slopes[stays_[state].logShape.id];
            }
        }
        for (const Rate& rate : rates_) {
            gradient.logA[rate.move] += slopes[rate.logRate.id];
            gradient.addEffect(rate.move, panel_.profile(rate.profile), slopes[rate.logRate.id]);
        }
        return weight * result.value;
    }

private:
    /// The cumulative hazard after a time d in the state is rate·d^shape.
    struct StayLaw {
        Traced logRate;
        Traced logShape;
        double rate = 0;
        double shape = 1;
    };
    struct Rate {
        std::size_t move;
        int profile;
        Traced logRate;
    };
    struct Cohort {
        Traced mass;
        double entered;
    };
    /// For one state in one window, by cell or by the number of cells since entry.
    struct Cells {
        std::vector<Traced> entering, leaving, leavesAfter, staysAfter;
        Traced pending;
    };
    /// A cumulative hazard, and its slope with respect to log(shape).
    struct Hazard {
        double value = 0;
        double slope = 0;
    };

    static Hazard hazardAt(const StayLaw& stay, double time) {
        if (time <= 0) {
            return {};
        }
        const double exponent = stay.shape * std::log(time);
        const double value = stay.rate * std::exp(exponent);
        return {value, value * exponent};
    }

    void useProfile(int profile) {
        if (std::exchange(profile_, profile) == profile) {
            return;
        }
        for (int state = 0; state < panel_.states; ++state) {
            StayLaw& stay = stays_[state];
            const std::size_t first = rates_.size();
            stay.rate = 0;
            for (const std::size_t move : data_.exits[state]) {
                rates_.push_back(
                    {move, profile, tape_.fresh(numbers_.logA[move] + numbers_.effect(move, panel_.profile(profile)))});
                stay.rate += std::exp(rates_.back().logRate.value);
            }
            stay.logRate = tape_.fresh();
            const auto own = std::span(rates_).subspan(first);
            for (const Rate& rate : own) {
                tape_.link(stay.logRate, rate.logRate, std::exp(rate.logRate.value) / stay.rate);
            }
            for (const Rate& rate : own) {
                Traced& share = shares_[rate.move] = tape_.fresh(std::exp(rate.logRate.value) / stay.rate);
                tape_.link(share, rate.logRate, share.value);
                tape_.link(share, stay.logRate, -share.value);
            }
        }
    }

    Traced total() {
        Traced sum = tape_.fresh();
        for (const Cohort& cohort : cohorts_) {
            tape_.add(sum, cohort.mass);
        }
        return sum;
    }

    std::span<Traced> zeros(std::vector<Traced>& list, int count) {
        list.resize(count);
        std::generate(list.begin(), list.end(), [&] { return tape_.fresh(); });
        return list;
    }

    /// Adds to `sum` the mass times a chance, whose slopes are given.
    void addTerm(Traced& sum, const Traced& mass, const StayLaw& stay, double chance, double byRate, double byShape) {
        tape_.add(sum, mass, chance);
        tape_.link(sum, stay.logRate, mass.value * byRate);
        tape_.link(sum, stay.logShape, mass.value * byShape);
    }

    /// A mass has stayed for `elapsed`. Adds what leaves it in each cell to `leaving`, and what is left at
    /// each cell's end to `staying`; either may be empty. Cells end at `firstEnd` and then every `width`.
    void follow(const Traced& mass, const StayLaw& stay, double elapsed, double firstEnd, double width,
                std::span<Traced> leaving, std::span<Traced> staying) {
        const Hazard origin = hazardAt(stay, elapsed);
        Hazard before;
        double survival = 1;
        for (std::size_t cell = 0; cell < std::max(leaving.size(), staying.size()) && survival > 0; ++cell) {
            const Hazard whole = hazardAt(stay, firstEnd + static_cast<double>(cell) * width);
            const Hazard after{whole.value - origin.value, whole.slope - origin.slope};
            const double rise = after.value - before.value;
            const double left = rise < 0.01 ? -survival * std::expm1(-rise) : 0;
            const double remains = rise < 0.01 ? survival - left : survival * std::exp(-rise);
            if (!leaving.empty()) {
                addTerm(leaving[cell], mass, stay, rise < 0.01 ? left : survival - remains,
                        remains * after.value - survival * before.value,
                        remains * after.slope - survival * before.slope);
            }
            if (!staying.empty()) {
                addTerm(staying[cell], mass, stay, remains, -remains * after.value, -remains * after.slope);
            }
            before = after;
            survival = remains;
        }
    }

    /// Carries the cohorts to the window's end, as far as they do not move.
    void keepStaying(const Pair& window) {
        for (Cohort& cohort : cohorts_) {
            Traced rest = tape_.fresh();
            follow(cohort.mass, stays_[window.from], window.start - cohort.entered, window.end - cohort.entered, 0, {},
                   {&rest, 1});
            cohort.mass = rest;
        }
    }

    /// Whether what leaves the state can still end the window as it was seen to end.
    [[nodiscard]] bool leadsOn(int state, const Pair& window) const {
        return state != window.to || data_.pattern.recurs(state);
    }

    /// Hands what leaves a state in a cell to the next states, where part of it moves on in the same cell.
    void handOn(int from, const Traced& mass, int cell, const Pair& window, double least) {
        for (const std::size_t move : data_.exits[from]) {
            const int to = panel_.moves[move].to;
            if (!data_.pattern.leads(to, window.to)) {
                continue;
            }
            Traced& pending = work_[to].pending;
            if (pending.id < 0) {
                pending = tape_.fresh();
            }
            tape_.addProduct(work_[to].entering[cell], mass, shares_[move]);
            if (leadsOn(to, window) && mass.value > least) {
                tape_.addProduct(pending, mass, shares_[move]);
            }
        }
    }

    void settleCell(int cell, const Pair& window) {
        double moving = 0;
        for (const int state : onRoute_) {
            Cells& own = work_[state];
            own.pending = {0, -1};
            for (int earlier = 0; earlier < cell && !own.leavesAfter.empty(); ++earlier) {
                tape_.addProduct(own.leaving[cell], own.entering[earlier], own.leavesAfter[cell - earlier]);
            }
            moving += own.leaving[cell].value;
        }
        for (const int state : onRoute_) {
            if (work_[state].leaving[cell].value > 0) {
                handOn(state, work_[state].leaving[cell], cell, window, 0);
            }
        }
        constexpr int mostRounds = 200;
        bool more = true;
        for (int round = 0; round < mostRounds && std::exchange(more, false); ++round) {
            for (const int state : onRoute_) {
                if (const Traced entered = std::exchange(work_[state].pending, {0, -1}); entered.value > 0) {
                    Traced leaves = tape_.fresh();
                    tape_.addProduct(leaves, entered, work_[state].leavesAfter[0]);
                    handOn(state, leaves, cell, window, round == 0 ? 0 : 1e-12 * moving);
                    more = true;
                }
            }
        }
    }

    /// Fills work_ with the entries into each state in each cell of the window.
    void spreadEntries(const Pair& window, int cells, double width) {
        const Traced one = tape_.fresh(1);
        onRoute_.clear();
        for (int state = 0; state < panel_.states; ++state) {
            if (!data_.pattern.between(window.from, state, window.to)) {
                continue;
            }
            onRoute_.push_back(state);
            Cells& own = work_[state];
            const bool passes = leadsOn(state, window) && (state != window.from || data_.pattern.recurs(state));
            zeros(own.entering, cells);
            zeros(own.leaving, cells);
            follow(one, stays_[state], 0, width / 2, width, zeros(own.leavesAfter, passes ? cells : 0),
                   zeros(own.staysAfter, state == window.to ? cells : 0));
        }
        for (const Cohort& cohort : cohorts_) {
            const double elapsed = window.start - cohort.entered;
            follow(cohort.mass, stays_[window.from], elapsed, elapsed + width, width, work_[window.from].leaving, {});
        }
        for (int cell = 0; cell < cells; ++cell) {
            settleCell(cell, window);
        }
    }

    /// The density of entering the window's last state at its very end.
    Traced arrivalDensity(const Pair& window, int cells, double width) {
        const Traced one = tape_.fresh(1 / width);
        Traced density = tape_.fresh();
        for (const int state : onRoute_) {
            const auto& exits = data_.exits[state];
            const auto move = std::find_if(exits.begin(), exits.end(),
                                           [&](std::size_t m) { return panel_.moves[m].to == window.to; });
            if (move == exits.end()) {
                continue;
            }
            Traced leaving = tape_.fresh();
            // Entries are spread evenly over their cells here, as the hazard may be infinite at 0.
            Cells& own = work_[state];
            follow(one, stays_[state], 0, width, width, zeros(own.leavesAfter, cells), {});
            for (int cell = 0; cell < cells; ++cell) {
                tape_.addProduct(leaving, own.entering[cell], own.leavesAfter[cells - 1 - cell]);
            }
            if (state == window.from) {
                keepStaying(window);
                for (const Cohort& cohort : cohorts_) {
                    const double elapsed = window.end - cohort.entered;
                    const Hazard hazard = hazardAt(stays_[state], elapsed);
                    const double factor = stays_[state].shape / elapsed;
                    addTerm(leaving, cohort.mass, stays_[state], factor * hazard.value, factor * hazard.value,
                            factor * (hazard.value + hazard.slope));
                }
            }
            tape_.addProduct(density, leaving, shares_[*move]);
        }
        return density;
    }

    /// Drops cohorts that no longer matter, and keeps a long history from underflowing.
    void tidy() {
        double sum = 0;
        for (const Cohort& cohort : cohorts_) {
            sum += cohort.mass.value;
        }
        std::erase_if(cohorts_, [&](const Cohort& cohort) { return cohort.mass.value < 1e-30 * sum; });
        if (sum < 1e-50 && sum > 1e-300) {
            logScale_ += std::log(sum);
            for (Cohort& cohort : cohorts_) {
                const Traced small = std::exchange(cohort.mass, tape_.fresh());
                tape_.add(cohort.mass, small, 1 / sum);
            }
        }
    }

    void pass(const Pair& window) {
        useProfile(window.profile);
        if (window.from == window.to && !data_.pattern.recurs(window.from)) {
            keepStaying(window);
            return;
        }
        const double length = window.end - window.start;
        const int cells = fineness_ * std::clamp(static_cast<int>(5.37 * length / data_.typicalWindow), 4, 24);
        const double width = length / cells;
        spreadEntries(window, cells, width);
        if (panel_.endsExactly(window)) {
            const Traced density = arrivalDensity(window, cells, width);
            cohorts_.assign(1, {density, window.end});
        } else {
            if (window.from != window.to) {
                cohorts_.clear();
            }
            keepStaying(window);
            const Cells& last = work_[window.to];
            for (int cell = 0; cell < cells; ++cell) {
                cohorts_.push_back({tape_.fresh(), window.start + (cell + 0.5) * width});
                tape_.addProduct(cohorts_.back().mass, last.entering[cell], last.staysAfter[cells - 1 - cell]);
            }
        }
        tidy();
    }

    const WeibullPanel& data_;
    const Panel& panel_;
    const Numbers& numbers_;
    Tape tape_;
    int fineness_ = 1;
    int profile_ = -1;
    double logScale_ = 0;
    std::vector<StayLaw> stays_;
    std::vector<Traced> shares_;
    std::vector<Rate> rates_;
    std::vector<Cohort> cohorts_;
    std::vector<Cells> work_;
    std::vector<int> onRoute_;
};

} // namespace

double sumOfHistories(const WeibullPanel& data, std::span<const History> histories, const Numbers& numbers,
                      Numbers& gradient, const Progress& progress) {
    Filter filter(data, numbers);
    double sum = 0;
    for (auto history = histories.begin(); history != histories.end() && std::isfinite(sum); ++history) {
        progress.check();
        // The error falls with the square of the cells' width, so two grids cancel most of it.
        sum += filter.add(history->pairs, 2 * data.fineness, history->weight * 4.0 / 3, gradient);
        sum += filter.add(history->pairs, data.fineness, -history->weight / 3.0, gradient);
    }
    return sum;
}

} // namespace sojourn::laws
