#include "core/chain/transient/general_course.hpp"

#include "core/chain/steady/classes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn {
namespace {

void checkSize(std::size_t count, std::size_t limit, std::string_view what) {
    if (count > limit) {
        throw Error::cannotBeMet(
            {},
            fmt::format("Predictions with rates that change with age, or with stays that are not exponential, "
                        "have a limit of {} {}.",
                        formatWhole(static_cast<double>(limit)), what),
            "Merge states that behave alike, or simulate the model.");
    }
}

} // namespace

bool remembersEntry(const Chain& chain, int state) {
    bool leaves = false;
    chain.moves.forEachMove(state, [&](int, double) { leaves = true; });
    return leaves && chain.phases.empty() && chain.stays[state] &&
           chain.stays[state]->distribution != Distribution::Exponential;
}

GeneralCourse::GeneralCourse(const Chain& chain, const Outset& outset, const std::optional<StayLeft>& left,
                             Accuracy accuracy, Progress progress)
    : chain_(chain), outset_(outset), tolerance_(accuracy == Accuracy::Full ? 2e-8 : 2e-5), ages_(chain.ages()),
      progress_(std::move(progress)), modestWork_(accuracy == Accuracy::Full ? 1e8 : 2e6), now_(chain.size()),
      spent_(chain.size()) {
    checkSize(chain.size(), 5000, "states");
    setUpNodes(accuracy);
    const Classes classes = findClasses(chain_.moves);
    classes_.resize(classes.count);
    solvers_.resize(classes.count);
    for (int state = 0; state < chain.size(); ++state) {
        classOf_.push_back(classes.count - 1 - classes.of[state]);
        placeInClass_.push_back(static_cast<int>(classes_[classOf_[state]].size()));
        classes_[classOf_[state]].push_back(state);
        checkSize(classes_[classOf_[state]].size(), 200, "states that all lead to each other");
    }
    flowWeights_.resize(chain_.moves.rate.size());
    if (left && nodes_[outset.state].remembers) {
        now_[outset.state] = 1;
        firstStay_ = left->smooth;
        for (const StayLeft::Ending& ending : left->endings) {
            scheduleEnding(outset.state, ending.chance, ending.time);
        }
    } else {
        std::vector<double> lumps(chain.size());
        lumps[outset.state] = 1;
        enter(lumps);
        cost_ = 0;
    }
}

void GeneralCourse::setUpNodes(Accuracy accuracy) {
    nodes_.resize(chain_.size());
    neverLeft_.assign(chain_.size(), true);
    const TimerGroups groups(chain_);
    for (int state = 0; state < chain_.size(); ++state) {
        Node& node = nodes_[state];
        node.remembers = remembersEntry(chain_, state);
        const auto rates =
            std::span(chain_.moves.rate)
                .subspan(chain_.moves.first[state], chain_.moves.first[state + 1] - chain_.moves.first[state]);
        const double total = std::accumulate(rates.begin(), rates.end(), 0.0);
        neverLeft_[state] = total == 0;
        for (std::size_t i = 0; i < rates.size(); ++i) {
            const double exponent = chain_.exponent.empty() ? 1 : chain_.exponent[chain_.moves.first[state] + i];
            length_ = std::min(length_, std::pow(rates[i], -1 / exponent));
            rates[i] /= node.remembers ? total : 1;
        }
        if (node.remembers) {
            node.stay = SurvivalTable(*chain_.stays[state], accuracy);
            node.fixed = chain_.stays[state]->distribution == Distribution::Fixed;
        }
    }
    for (int group = 0; group < static_cast<int>(groups.groups.size()); ++group) {
        if (groups.groups[group].rate(chain_) > 0) {
            for (const int state : groups.groups[group].states) {
                nodes_[state].timer = static_cast<int>(timers_.size());
            }
            timers_.emplace_back(chain_, groups, group, accuracy, progress_);
            longestStep_ = std::min(longestStep_, timers_.back().interval());
        }
        for (const int edge : groups.groups[group].timerEdges) {
            chain_.moves.rate[edge] = 0;
        }
    }
    // No step is longer than the shortest interval, so all that fires in it is known beforehand.
    length_ = timers_.empty() ? std::clamp(length_, 1e-100, 1e100) / 4 : longestStep_ / 16;
}

GeneralCourse::Jump& GeneralCourse::jumpAt(double time) {
    const auto near = jumps_.lower_bound(time * (1 - sameInstant));
    Jump& jump = near != jumps_.end() && near->first <= time * (1 + sameInstant) ? near->second : jumps_[time];
    jump.leaves.resize(nodes_.size());
    jump.enters.resize(nodes_.size());
    return jump;
}

void GeneralCourse::scheduleEnding(int state, double mass, double time) {
    nodes_[state].held += mass;
    nodes_[state].lumps.push_back({time, mass});
    Jump& jump = jumpAt(time);
    jump.leaves[state] += mass;
    chain_.moves.forEachMove(state, [&](int target, double chance) { jump.enters[target] += mass * chance; });
}

void GeneralCourse::enter(std::span<const double> lumps) {
    const double smallest = 0.1 * tolerance_ * std::clamp(100 * stillMoving(), 1e-4, 1.0);
    std::vector<std::vector<double>> started(timers_.size());
    for (int state = 0; state < chain_.size(); ++state) {
        Node& node = nodes_[state];
        const bool tooSmall = (node.fixed || node.timer >= 0) && std::abs(lumps[state]) < smallest;
        const double mass = tooSmall ? 0 : lumps[state];
        node.crumbs += lumps[state] - mass;
        now_[state] += mass;
        cost_ += mass * chain_.entryCost[state];
        if (node.timer >= 0) {
            started[node.timer].push_back(mass);
        } else if (node.fixed && mass != 0) {
            scheduleEnding(state, mass, time_ + node.stay.end());
        } else if (node.remembers && mass != 0) {
            node.inflow.addLump(time_, mass);
        }
    }
    for (std::size_t index = 0; index < timers_.size(); ++index) {
        if (dot(started[index], started[index]) > 0) {
            Firing& timer = timers_[index];
            const std::vector<double> fired = timer.fired(started[index], outset_.age + time_);
            Jump& jump = jumpAt(time_ + timer.interval());
            for (std::size_t i = 0; i < fired.size(); ++i) {
                jump.leaves[timer.states()[i]] += fired[i];
                jump.enters[timer.targets()[i]] += fired[i];
            }
        }
    }
}

void GeneralCourse::jump() {
    const Jump due = std::move(jumps_.extract(jumps_.begin()).mapped());
    for (int state = 0; state < chain_.size(); ++state) {
        now_[state] -= due.leaves[state];
        nodes_[state].held -= nodes_[state].fixed ? due.leaves[state] : 0;
    }
    enter(due.enters);
}

double GeneralCourse::stillMoving() const {
    double sum = 0;
    for (int state = 0; state < chain_.size(); ++state) {
        sum += neverLeft_[state] ? 0 : std::abs(now_[state]) + std::abs(nodes_[state].crumbs);
    }
    return sum;
}

void GeneralCourse::advance() {
    constexpr std::size_t mostNumbers = 60'000'000;
    if ((history_.size() * 2 * radau::nodeCount + jumps_.size() * 2) * (nodes_.size() + 2) > mostNumbers ||
        time_ > 1e250) {
        throw Error::cannotBeMet(
            {}, fmt::format("This model can be followed to a time limit of about {}.", formatNumber(time_, 2)),
            "Ask for an earlier time, use random timers, or simulate the model.");
    }
    const double nextJump = jumps_.empty() ? infinity : jumps_.begin()->first;
    for (;;) {
        progress_.check();
        const bool meetsJump = time_ + length_ * (1 + 1e-6) >= nextJump;
        const double length = meetsJump ? nextJump - time_ : length_;
        const double error = attempt(length);
        // Twice the step has about 2⁵ times the error.
        if (!(error <= 1) && length > 1e-11 * time_ + 1e-200) {
            const double shorter = length * (error < 100 ? 0.5 : error < 1e4 ? 0.25 : 0.0625);
            length_ = std::ldexp(length_, std::ilogb(shorter / length_ * (1 + 1e-9)));
            continue;
        }
        if (!(error < 1e5)) {
            throw Error::numerical(
                {}, fmt::format("The prediction lost its accuracy at the time {}.", formatNumber(time_, 3)),
                "Look for a shape or an exponent far from 1, or ask for an earlier time.");
        }
        accept(length);
        if (length > 0.9 * length_) {
            length_ = std::min(longestStep_, length_ * (error < 5e-4 ? 4 : error < 0.025 ? 2 : 1));
        }
        time_ = meetsJump ? nextJump : time_ + length;
        if (meetsJump) {
            jump();
        }
        return;
    }
}

double GeneralCourse::reachTowards(double time) {
    // Survival under ageing has no exponential tail to go by.
    while (!ages_ && time_ <= time && stillMoving() > 1e-18) {
        if (work_ > modestWork_) {
            return time_ * (1 - 8 * sameInstant);
        }
        advance();
    }
    return time;
}

Moment GeneralCourse::at(double time) {
    const double justAfter = time * (1 + 4 * sameInstant);
    while (time_ <= justAfter && stillMoving() > 1e-18) {
        advance();
    }
    Moment moment{now_, cost_ + dot(now_, chain_.costRate) * (time - time_)};
    if (time_ > justAfter) {
        const std::size_t step = std::upper_bound(starts_.begin(), starts_.end(), justAfter) - starts_.begin() - 1;
        const double end = step + 1 < starts_.size() ? starts_[step + 1] : time_;
        const radau::Weights weights =
            radau::interpolation(std::max(0.0, (time - starts_[step]) / (end - starts_[step])));
        const bool atStart = time <= starts_[step];
        const auto value = [&](const radau::Weights& column) { return atStart ? column[0] : dot(weights, column); };
        std::transform(history_[step].begin(), history_[step].end() - 1, moment.states.begin(), value);
        moment.cost = value(history_[step].back());
    }
    for (double& chance : moment.states) {
        chance = std::clamp(chance, 0.0, 1.0);
    }
    return moment;
}

StayLeft GeneralCourse::stayLeft(const Outset& found, Accuracy accuracy) {
    at(found.age);
    const Node& node = nodes_[found.state];
    StayLeft left{.age = found.age};
    double total = node.inflow.staying(node.stay, found.age, 0, work_);
    const double justAfter = found.age * (1 + 4 * sameInstant);
    for (const StayLeft::Ending& lump : node.lumps) {
        if (lump.time > justAfter && lump.time - node.stay.end() <= justAfter) {
            left.endings.push_back({lump.time - found.age, lump.chance});
            total += lump.chance;
        }
    }
    for (StayLeft::Ending& ending : left.endings) {
        ending.chance /= total;
    }
    const auto survival = [&](double ahead) {
        progress_.check();
        return node.inflow.staying(node.stay, found.age, ahead, work_) / total;
    };
    left.smooth = SurvivalTable(survival, chain_.stays[found.state]->mean() / 8, accuracy);
    return left;
}

} // namespace sojourn
