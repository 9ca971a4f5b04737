#include "core/chain/firing.hpp"

#include "core/chain/general_course.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn {

Firing::Firing(const Chain& chain, const TimerGroups& timers, int group, Accuracy accuracy, Progress progress)
    : interval_(1 / timers.groups[group].rate(chain)), states_(timers.groups[group].states), accuracy_(accuracy),
      progress_(std::move(progress)) {
    const int outside = static_cast<int>(states_.size());
    for (const int state : states_) {
        for (int edge = chain.moves.first[state]; edge < chain.moves.first[state + 1]; ++edge) {
            const int target = chain.moves.to[edge];
            if (chain.timer[edge] >= 0) {
                targets_.push_back(target);
                continue;
            }
            inside_.moves.add(timers.groupOf[target] == group ? timers.position[target] : outside,
                              chain.moves.rate[edge]);
            inside_.exponent.push_back(chain.exponent.empty() ? 1 : chain.exponent[edge]);
        }
        inside_.moves.endRow();
    }
    inside_.moves.endRow();
    inside_.roles.resize(outside + 1);
    inside_.stays.resize(outside + 1);
    inside_.entryCost.resize(outside + 1);
    inside_.costRate.resize(outside + 1);
    if (!inside_.ages()) {
        constant_ = timers.untilFiring(chain, group, progress_).at;
    }
}

Matrix Firing::passageFrom(double age) const {
    Matrix passage(inside_.size(), inside_.size());
    for (int from = 0; from + 1 < inside_.size(); ++from) {
        const Moment moment = GeneralCourse(inside_, {from, age}, std::nullopt, accuracy_, progress_).at(interval_);
        std::copy(moment.states.begin(), moment.states.end(), passage.row(from).begin());
    }
    return passage;
}

std::vector<double> Firing::fired(std::span<const double> started, double age) {
    std::vector<double> result(states_.size());
    const auto add = [&](const Matrix& passage, double weight) {
        for (int from = 0; from < static_cast<int>(result.size()); ++from) {
            for (int to = 0; to < static_cast<int>(result.size()); ++to) {
                result[to] += weight * started[from] * passage(from, to);
            }
        }
    };
    if (constant_.rows() > 0) {
        add(constant_, 1);
        return result;
    }
    const int perOctave = accuracy_ == Accuracy::Full ? 3 : 1;
    const int first = accuracy_ == Accuracy::Full ? -10 * perOctave : -4;
    const auto endOf = [&](int panel) {
        return panel < first ? 0 : interval_ * std::exp2(static_cast<double>(panel) / perOctave);
    };
    const int panel = age <= endOf(first) ? first : static_cast<int>(std::ceil(perOctave * std::log2(age / interval_)));
    const double low = endOf(panel - 1);
    const double width = endOf(panel) - low;
    if (!panels_.contains(panel)) {
        std::array<Matrix, radau::nodeCount> passages;
        for (int node = 0; node < radau::nodeCount; ++node) {
            passages[node] = passageFrom(low + radau::nodes[node] * width);
        }
        panels_.emplace(panel, std::move(passages));
    }
    const radau::Weights weights = radau::interpolation(std::max(0.0, (age - low) / width));
    const auto& passages = panels_.at(panel);
    for (int node = 0; node < radau::nodeCount; ++node) {
        add(passages[node], weights[node]);
    }
    return result;
}

} // namespace sojourn
