#include "core/chain/steady/renewals.hpp"

#include <numeric>

namespace sojourn {

Renewals::Renewals(const Chain& chain, Progress progress)
    : chain_(chain), progress_(std::move(progress)), timers_(chain), known_(timers_.groups.size()),
      spells_(timers_.groups.size()) {
    update();
}

const Renewals::Spells& Renewals::spellsOf(int group) {
    const TimerGroup& own = timers_.groups[group];
    const Graph& moves = chain_.moves;
    key_.clear();
    for (const int state : own.states) {
        key_.insert(key_.end(), moves.rate.begin() + moves.first[state], moves.rate.begin() + moves.first[state + 1]);
    }
    auto& known = known_[group];
    if (const auto found = known.find(key_); found != known.end()) {
        return found->second;
    }
    const int size = static_cast<int>(own.states.size());
    constexpr std::size_t mostNumbersKept = 100'000;
    if (known.size() * size * size > mostNumbersKept) {
        known.clear();
    }
    // A timer that is off leaves each state to itself.
    Spells spells{Matrix::identity(size), Matrix(size, size)};
    if (own.rate(chain_) > 0) {
        const Passage passage = timers_.untilFiring(chain_, group, progress_);
        for (int i = 0; i < size; ++i) {
            const auto spent = passage.spent.row(i).first(size);
            const double length = std::accumulate(spent.begin(), spent.end(), 0.0);
            for (int j = 0; j < size; ++j) {
                spells.spent(i, j) = spent[j] / length;
                spells.fired(i, j) = passage.at(i, j) / length;
            }
        }
    }
    return known.emplace(key_, std::move(spells)).first->second;
}

void Renewals::addRow(int state) {
    const Graph& moves = chain_.moves;
    const int group = timers_.groupOf[state];
    if (group < 0) {
        for (int edge = moves.first[state]; edge < moves.first[state + 1]; ++edge) {
            graph_.add(moves.to[edge], moves.rate[edge]);
        }
        return;
    }
    const TimerGroup& own = timers_.groups[group];
    const Spells& spells = *spells_[group];
    const int i = timers_.position[state];
    const bool running = own.rate(chain_) > 0;
    for (int j = 0; j < static_cast<int>(own.states.size()); ++j) {
        for (int edge = moves.first[own.states[j]]; edge < moves.first[own.states[j] + 1]; ++edge) {
            const int target = moves.to[edge];
            if (edge == own.timerEdges[j]) {
                graph_.add(target, spells.fired(i, j));
            } else if (timers_.groupOf[target] != group) {
                graph_.add(target, spells.spent(i, j) * moves.rate[edge]);
            } else if (i == j) {
                graph_.add(target, running ? 0 : moves.rate[edge]);
            }
        }
    }
}

void Renewals::update() {
    if (timers_.groups.empty()) {
        return;
    }
    for (std::size_t group = 0; group < spells_.size(); ++group) {
        spells_[group] = &spellsOf(static_cast<int>(group));
    }
    graph_.clear();
    for (int state = 0; state < chain_.size(); ++state) {
        addRow(state);
        graph_.endRow();
    }
}

void Renewals::spread(std::span<const double> nodeShares, std::vector<double>& shares,
                      std::vector<double>& flows) const {
    const auto mixed = [&](const TimerGroup& group, const Matrix& spells, int j) {
        double sum = 0;
        for (int i = 0; i < spells.rows(); ++i) {
            sum += nodeShares[group.states[i]] * spells(i, j);
        }
        return sum;
    };
    const Graph& moves = chain_.moves;
    shares.resize(chain_.size());
    flows.resize(moves.rate.size());
    for (int state = 0; state < chain_.size(); ++state) {
        const int group = timers_.groups.empty() ? -1 : timers_.groupOf[state];
        const double share = shares[state] =
            group < 0 ? nodeShares[state]
                      : mixed(timers_.groups[group], spells_[group]->spent, timers_.position[state]);
        for (int edge = moves.first[state]; edge < moves.first[state + 1]; ++edge) {
            flows[edge] = share * moves.rate[edge];
        }
        if (group >= 0) {
            const int j = timers_.position[state];
            flows[timers_.groups[group].timerEdges[j]] = mixed(timers_.groups[group], spells_[group]->fired, j);
        }
    }
}

std::vector<double> Renewals::gather(std::span<const double> rates) const {
    std::vector<double> gathered(rates.begin(), rates.end());
    for (std::size_t group = 0; group < spells_.size(); ++group) {
        const std::vector<int>& states = timers_.groups[group].states;
        for (int i = 0; i < static_cast<int>(states.size()); ++i) {
            gathered[states[i]] = 0;
            for (int j = 0; j < static_cast<int>(states.size()); ++j) {
                gathered[states[i]] += spells_[group]->spent(i, j) * rates[states[j]];
            }
        }
    }
    return gathered;
}

} // namespace sojourn
