#include "core/maintain/legs.hpp"

#include "core/numerics/exponential.hpp"
#include "core/wear/passages.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {

namespace {

constexpr int mostAges = 1500;

Legs::Leg joined(const Legs::Leg& first, const Legs::Leg& second) {
    Legs::Leg both{first.reached * second.reached, first.reached * second.gains};
    both.gains.add(first.gains);
    return both;
}

} // namespace

Legs::Legs(WearSteps steps, std::vector<double> times, bool hiddenFailure, double discount, double usualLife)
    : steps_(std::move(steps)), times_(std::move(times)), discount_(discount),
      inService_(steps_.firstFailed() + (hiddenFailure ? 1 : 0)),
      onlyWorsens_(std::all_of(steps_.chain.moves.begin(), steps_.chain.moves.end(),
                               [](const GradeMove& move) { return move.to > move.from; })),
      cells_(times_.size()) {
    if (steps_.ages()) {
        chooseLattice(usualLife);
    }
}

/// The longest cell of which every interval is a multiple, if that is not too short.
void Legs::chooseLattice(double usualLife) {
    // Treatments keep the age, so an asset may far outlive its usual life.
    const double horizon = std::max(5 * usualLife, 2 * times_.back());
    const auto errorOf = [&](double cell) {
        double most = 0;
        for (const double time : times_) {
            most = std::max(most, std::abs(std::max(1.0, std::round(time / cell)) * cell / time - 1));
        }
        return most;
    };
    cell_ = std::max(times_.front(), horizon / mostAges);
    for (int parts = 2; errorOf(cell_) > 1e-9 && times_.front() / parts >= horizon / mostAges; ++parts) {
        cell_ = errorOf(times_.front() / parts) < errorOf(cell_) ? times_.front() / parts : cell_;
    }
    rounding_ = errorOf(cell_);
    lastAge_ = static_cast<int>(std::ceil(horizon / cell_));
    std::transform(times_.begin(), times_.end(), cells_.begin(),
                   [&](double time) { return std::max(1, static_cast<int>(std::lround(time / cell_))); });
}

/// With each move at its mean rate over the stretch. Discounting is one more way out of every step.
Legs::Leg Legs::between(double start, double end) const {
    const int failed = steps_.firstFailed();
    const WearLaw& chain = steps_.chain;
    std::vector<std::vector<std::pair<int, double>>> out(inService_ + 1);
    std::vector<double> failing(inService_);
    for (std::size_t move = 0; move < chain.moves.size(); ++move) {
        if (const auto [from, to] = chain.moves[move]; from < failed) {
            const double rate = std::min(1e50, std::exp(chain.logA[move] + chain.b[move] * std::log(end)) *
                                                   growthOf(chain.b[move], start / end, 1) / (end - start));
            out[from].emplace_back(std::min(to, failed), rate);
            failing[from] += to >= failed ? rate : 0;
        }
    }
    Graph graph;
    for (int step = 0; step <= inService_; ++step) {
        for (const auto& [to, rate] : out[step]) {
            graph.add(to, rate);
        }
        graph.add(inService_, step < inService_ ? discount_ : 0);
        graph.endRow();
    }
    const Passage passage = passageOver(graph, end - start);
    Leg leg{Matrix(inService_, inService_), Matrix(inService_, steps_.grades() + 1)};
    for (int from = 0; from < inService_; ++from) {
        for (int to = 0; to < inService_; ++to) {
            // Products of chances that are all but 0 would be slow.
            leg.reached(from, to) = passage.at(from, to) > 1e-100 ? passage.at(from, to) : 0;
            leg.gains(from, steps_.gradeOf[to]) += passage.spent(from, to);
            leg.gains(from, steps_.grades()) += passage.spent(from, to) * failing[to];
        }
    }
    return leg;
}

/// The legs of an interval, from those of the one before.
std::vector<Legs::Leg> Legs::extended(int interval) const {
    if (lastAge_ == 0) {
        const double length = times_[interval] - (interval > 0 ? times_[interval - 1] : 0);
        if (std::abs(length - linkLength_) > 1e-9 * length) {
            links_ = {between(0, linkLength_ = length)};
        }
        return {interval > 0 ? joined(legs_.back().front(), links_.front()) : links_.front()};
    }
    for (int age = static_cast<int>(links_.size()); age <= lastAge_; ++age) {
        const std::vector<double> ends = piecesOfAge(age * cell_, cell_, 96);
        Leg leg = between(ends[0], ends[1]);
        for (std::size_t piece = 2; piece < ends.size(); ++piece) {
            leg = joined(leg, between(ends[piece - 1], ends[piece]));
        }
        links_.push_back(std::move(leg));
    }
    std::vector<Leg> legs = interval > 0 ? legs_.back() : links_;
    for (int age = 0; age <= lastAge_; ++age) {
        for (int cell = interval > 0 ? cells_[interval - 1] : 1; cell < cells_[interval]; ++cell) {
            legs[age] = joined(legs[age], links_[std::min(lastAge_, age + cell)]);
        }
    }
    return legs;
}

const std::vector<Legs::Leg>& Legs::over(int interval) const {
    const std::scoped_lock lock(mutex_);
    while (std::ssize(legs_) <= interval) {
        legs_.push_back(extended(static_cast<int>(legs_.size())));
    }
    return legs_[interval];
}

} // namespace sojourn
