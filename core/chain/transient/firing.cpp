#include "core/chain/transient/firing.hpp"

#include "core/chain/transient/general_course.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

namespace sojourn {

Firing::Firing(const Chain& chain, const TimerGroups& timers, int group, Accuracy accuracy, Progress progress)
    : interval_(1 / timers.groups[group].rate(chain)), states_(timers.groups[group].states),
      inside_(timers.inside(chain, group)), accuracy_(accuracy), progress_(std::move(progress)) {
    for (const int edge : timers.groups[group].timerEdges) {
        targets_.push_back(chain.moves.to[edge]);
    }
    if (inside_.ages()) {
        inside_.firingTables = chain.firingTables;
        panels_ = sharedPanels();
    } else {
        constant_ = timers.untilFiring(chain, group, progress_).at;
    }
}

std::shared_ptr<FiringTables::Table> Firing::sharedPanels() const {
    constexpr std::size_t mostStates = 20;
    return inside_.firingTables && states_.size() <= mostStates
               ? inside_.firingTables->of(inside_, interval_, accuracy_ == Accuracy::Full)
               : std::make_shared<FiringTables::Table>();
}

const Firing::Panel& Firing::panelOver(double low, double width) const {
    std::unique_lock lock(panels_->mutex);
    if (const auto found = panels_->known.find(low); found != panels_->known.end()) {
        return found->second;
    }
    lock.unlock();
    Panel panel;
    for (int node = 0; node < radau::nodeCount; ++node) {
        panel[node] = passageFrom(low + radau::nodes[node] * width);
    }
    lock.lock();
    return panels_->known.try_emplace(low, std::move(panel)).first->second;
}

Matrix Firing::passageFrom(double age) const {
    Matrix passage(inside_.size(), inside_.size());
    for (int from = 0; from + 1 < inside_.size(); ++from) {
        const Moment moment = GeneralCourse(inside_, {from, age}, std::nullopt, accuracy_, progress_).at(interval_);
        std::copy(moment.states.begin(), moment.states.end(), passage.row(from).begin());
    }
    return passage;
}

std::vector<double> Firing::fired(std::span<const double> started, double age) const {
    std::vector<double> result(states_.size());
    const auto add = [&](const Matrix& passage, double weight) {
        for (int from = 0; from < static_cast<int>(result.size()); ++from) {
            for (int to = 0; to < static_cast<int>(result.size()); ++to) {
                result[to] += weight * started[from] * passage(from, to);
            }
        }
    };
    if (!panels_) {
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
    const radau::Weights weights = radau::interpolation(std::max(0.0, (age - low) / width));
    const Panel& passages = panelOver(low, width);
    for (int node = 0; node < radau::nodeCount; ++node) {
        add(passages[node], weights[node]);
    }
    return result;
}

} // namespace sojourn
