#include "core/chain/transient/calendar_course.hpp"

#include "core/chain/steady/timer_groups.hpp"
#include "core/numerics/radau.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <functional>
#include <map>

namespace sojourn {
namespace {

using radau::nodeCount;
using radau::stages;

/// A jump that carries less is left to the smooth part.
constexpr double smallestJump = 1e-15;

class CalendarCourse final : public Course {
public:
    CalendarCourse(const Chain& chain, int from, Accuracy accuracy, Progress progress)
        : chain_(chain), timers_(chain), size_(chain.size()), width_(2 * size_ + 1),
          tolerance_(accuracy == Accuracy::Full ? 3e-9 : 1e-5), progress_(std::move(progress)), now_(width_),
          stageValues_(static_cast<std::size_t>(nodeCount) * width_) {
        for (int group = 0; group < static_cast<int>(timers_.groups.size()); ++group) {
            const TimerGroup& own = timers_.groups[group];
            if (own.rate(chain_) > 0) {
                running_.push_back({group, 1 / own.rate(chain_), timers_.untilFiring(chain_, group, progress_).at});
                longestStep_ = std::min(longestStep_, running_.back().interval);
            }
        }
        for (const TimerGroup& group : timers_.groups) {
            for (const int edge : group.timerEdges) {
                chain_.moves.rate[edge] = 0;
            }
        }
        costFlows_ = costFlows(chain_);
        now_[from] = 1;
        std::vector<double> entered(size_);
        entered[from] = 1;
        scheduleJumps(entered);
    }

    Moment at(double time) override {
        const double justAfter = time * (1 + 4 * sameInstant);
        while (time_ <= justAfter) {
            advance();
        }
        const std::size_t step = stepAt(justAfter);
        const auto value = interpolator(step, time);
        Moment moment{std::vector<double>(size_), value(width_ - 1)};
        for (int state = 0; state < size_; ++state) {
            moment.states[state] = std::clamp(value(state), 0.0, 1.0);
        }
        return moment;
    }

    [[nodiscard]] double reach() const override {
        constexpr double modestSteps = 20'000;
        return modestSteps * longestStep_ * std::min(1.0, 20.0 / size_);
    }

    /// Short stays between the timers need far shorter steps than `reach` reckons with.
    double reachTowards(double time) override {
        constexpr std::size_t modestNumbers = 20'000'000;
        time = std::min(time, reach());
        while (time_ <= time && history_.size() * stageValues_.size() < modestNumbers) {
            advance();
        }
        return time_ > time ? time : starts_.back();
    }

private:
    struct Running {
        int group;
        double interval;
        Matrix atFiring;
    };

    [[nodiscard]] std::size_t stepAt(double time) const {
        return static_cast<std::size_t>(std::upper_bound(starts_.begin() + 1, starts_.end(), time) - starts_.begin()) -
               1;
    }

    /// A function from a column of the history to its value at `time`.
    [[nodiscard]] auto interpolator(std::size_t step, double time) const -> std::function<double(int)> {
        const double end = step + 1 < starts_.size() ? starts_[step + 1] : time_;
        const radau::Weights weights =
            radau::interpolation(std::clamp((time - starts_[step]) / (end - starts_[step]), 0.0, 1.0));
        return
            [this, weights, values = history_[step].data()](int column) { return combine(weights, values + column); };
    }

    [[nodiscard]] double combine(const radau::Weights& weights, const double* first) const {
        double sum = 0;
        for (int node = 0; node < nodeCount; ++node) {
            sum += weights[node] * first[static_cast<std::ptrdiff_t>(node) * width_];
        }
        return sum;
    }

    /// Fires what is left of `entered` (by the group's states): takes it from its states and gives
    /// it to their targets, in a row laid out as the history's.
    void fire(const Running& timer, std::span<const double> entered, std::span<double> row) const {
        const TimerGroup& group = timers_.groups[timer.group];
        for (int j = 0; j < static_cast<int>(entered.size()); ++j) {
            double mass = 0;
            for (int i = 0; i < static_cast<int>(entered.size()); ++i) {
                mass += entered[i] * timer.atFiring(i, j);
            }
            const int target = chain_.moves.to[group.timerEdges[j]];
            row[group.states[j]] -= mass;
            row[target] += mass;
            row[size_ + target] += mass;
            row[width_ - 1] += mass * chain_.entryCost[target];
        }
    }

    /// `entered` has come into its states at this instant.
    void scheduleJumps(std::span<const double> entered) {
        for (const Running& timer : running_) {
            std::vector<double> own;
            for (const int state : timers_.groups[timer.group].states) {
                own.push_back(entered[state]);
            }
            const double mass = *std::max_element(own.begin(), own.end());
            if (mass > smallestJump) {
                const double due = time_ + timer.interval;
                const auto near = jumps_.lower_bound(due * (1 - sameInstant));
                const bool merges = near != jumps_.end() && near->first <= due * (1 + sameInstant);
                std::vector<double>& jump = merges ? near->second : jumps_[due];
                jump.resize(width_);
                fire(timer, own, jump);
            } else {
                for (const int state : timers_.groups[timer.group].states) {
                    now_[size_ + state] += entered[state];
                }
            }
        }
    }

    /// Adds to `row` the effect of all smooth firings up to `time`.
    void addFiringsUpTo(double time, std::span<double> row) {
        for (const Running& timer : running_) {
            const double then = time - timer.interval;
            if (then <= 0 || starts_.empty()) {
                continue;
            }
            const std::size_t step = stepAt(then);
            const double end = step + 1 < starts_.size() ? starts_[step + 1] : time_;
            const radau::Weights weights = radau::interpolation((then - starts_[step]) / (end - starts_[step]));
            entered_.clear();
            for (const int state : timers_.groups[timer.group].states) {
                entered_.push_back(combine(weights, history_[step].data() + size_ + state));
            }
            fire(timer, entered_, row);
        }
    }

    /// The inverse of the collocation equations I − h·(Aᵀ ⊗ Q), for row vectors.
    const Matrix& solverFor(double length) {
        const auto near = solvers_.lower_bound(length * (1 - 1e-10));
        if (near != solvers_.end() && near->first <= length * (1 + 1e-10)) {
            return near->second;
        }
        constexpr std::size_t mostNumbersKept = 10'000'000;
        if (solvers_.size() * stages * size_ * stages * size_ > mostNumbersKept) {
            solvers_.clear();
        }
        Matrix equations = Matrix::identity(stages * size_);
        for (int state = 0; state < size_; ++state) {
            chain_.moves.forEachMove(state, [&](int target, double rate) {
                for (int i = 0; i < stages && target != state; ++i) {
                    for (int j = 0; j < stages; ++j) {
                        const double weight = length * radau::integration()(i, j) * rate;
                        equations(j * size_ + state, i * size_ + target) -= weight;
                        equations(j * size_ + state, i * size_ + state) += weight;
                    }
                }
            });
        }
        return solvers_.emplace(length, inverse(equations)).first->second;
    }

    std::span<double> node(int index) {
        return std::span(stageValues_).subspan(static_cast<std::size_t>(index) * width_, width_);
    }

    /// Fills stageValues_ for a step of this length and returns an estimate of its error.
    double attempt(double length) {
        std::vector<double> base(width_);
        addFiringsUpTo(time_, base);
        std::copy(now_.begin(), now_.end(), node(0).begin());
        std::vector<double> known;
        known.reserve(static_cast<std::size_t>(stages) * size_);
        for (int i = 1; i < nodeCount; ++i) {
            const std::span<double> row = node(i);
            std::fill(row.begin(), row.end(), 0.0);
            addFiringsUpTo(time_ + radau::nodes[i] * length, row);
            for (int column = 0; column < width_; ++column) {
                row[column] = now_[column] + (row[column] - base[column]);
            }
            known.insert(known.end(), row.begin(), row.begin() + size_);
        }
        const std::vector<double> states = known * solverFor(length);
        const Matrix& integration = radau::integration();
        for (int state = 0; state < size_; ++state) {
            std::array<double, stages> spent{};
            for (int i = 0; i < stages; ++i) {
                for (int j = 0; j < stages; ++j) {
                    spent[i] += length * integration(i, j) * states[j * size_ + state];
                }
                node(i + 1)[state] = states[i * size_ + state];
                node(i + 1)[width_ - 1] += spent[i] * costFlows_[state];
            }
            chain_.moves.forEachMove(state, [&](int target, double rate) {
                for (int i = 0; i < stages && timers_.groupOf[target] != timers_.groupOf[state]; ++i) {
                    node(i + 1)[size_ + target] += spent[i] * rate;
                }
            });
        }
        double error = 0;
        for (int column = 0; column < 2 * size_; ++column) {
            if (column < size_ || timers_.groupOf[column - size_] >= 0) {
                const double noise = 1e-14 * std::abs(now_[column]);
                error = std::max(error, std::abs(combine(radau::roughness(), &stageValues_[column])) - noise);
            }
        }
        return error;
    }

    void advance() {
        constexpr std::size_t mostNumbers = 60'000'000;
        constexpr int finestLevel = 44;
        progress_.check();
        if (history_.size() * stageValues_.size() > mostNumbers) {
            throw Error::cannotBeMet(
                {},
                fmt::format("With fixed timers, this model can be followed to a time limit of about {}.",
                            formatNumber(time_, 2)),
                "Ask for an earlier time, or use the long run.");
        }
        const double nextJump = jumps_.empty() ? infinity : jumps_.begin()->first;
        for (;;) {
            const double full = std::ldexp(longestStep_, -level_);
            const bool meetsJump = time_ + full * (1 + 1e-6) >= nextJump;
            const double length = meetsJump ? nextJump - time_ : full;
            const double error = attempt(length);
            if (error > tolerance_ && level_ < finestLevel && length > 1e-11 * time_) {
                level_ = std::max(level_, std::ilogb(longestStep_ / length)) + (error > 1000 * tolerance_ ? 2 : 1);
                continue;
            }
            // Twice the step has about 2⁵ times the error.
            level_ -= error < tolerance_ / 40 && level_ > 0 && length > 0.9 * full ? 1 : 0;
            starts_.push_back(time_);
            history_.push_back(stageValues_);
            std::copy_n(node(stages).begin(), width_, now_.begin());
            time_ = meetsJump ? nextJump : time_ + length;
            if (meetsJump) {
                jump();
            }
            return;
        }
    }

    void jump() {
        const std::vector<double> change = std::move(jumps_.extract(jumps_.begin()).mapped());
        for (int state = 0; state < size_; ++state) {
            now_[state] += change[state];
        }
        now_[width_ - 1] += change[width_ - 1];
        scheduleJumps(std::span(change).subspan(size_, size_));
    }

    /// With its timers' rates at 0.
    Chain chain_;
    TimerGroups timers_;
    std::vector<Running> running_;
    std::vector<double> costFlows_;
    int size_;
    /// A row holds each state's chance, then the mass that has started a timer there smoothly, then the cost.
    int width_;
    double tolerance_;
    Progress progress_;

    /// No step is longer than the shortest interval, so all that fires in it is known beforehand.
    double longestStep_ = infinity;
    int level_ = 4;
    double time_ = 0;
    std::vector<double> now_;
    std::map<double, std::vector<double>> jumps_;
    std::vector<double> starts_;
    /// For each step, a row at each node.
    std::deque<std::vector<double>> history_;

    std::map<double, Matrix> solvers_;
    std::vector<double> stageValues_;
    std::vector<double> entered_;
};

} // namespace

std::unique_ptr<Course> calendarCourse(const Chain& chain, int from, Accuracy accuracy, const Progress& progress) {
    constexpr int mostStates = 200;
    if (chain.size() > mostStates) {
        throw Error::cannotBeMet({},
                                 fmt::format("Predictions with fixed timers have a limit of {} states.", mostStates),
                                 "Use random timers, or simulate the model.");
    }
    return std::make_unique<CalendarCourse>(chain, from, accuracy, progress);
}

} // namespace sojourn
