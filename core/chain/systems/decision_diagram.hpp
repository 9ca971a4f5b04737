#pragma once

#include "core/base/progress.hpp"
#include "core/chain/plant.hpp"

namespace sojourn {

/// A plant's structure as a multi-valued decision diagram. The parts are asked in turn how many of their units are
/// sound, and a node stands for all that is still open. So a part counts once, on however many paths it lies.
class DecisionDiagram {
public:
    /// At every level, these two nodes mean that the answer is known.
    static constexpr int working = 0;
    static constexpr int down = 1;

    /// `order` has every part once. Throws an Error if the structure is too tangled.
    DecisionDiagram(const Plant& plant, const std::vector<int>& order, const Progress& progress);

    [[nodiscard]] int root() const { return root_; }
    /// The number of nodes before the part at this position in the order is asked.
    [[nodiscard]] int width(std::size_t level) const {
        return level < levels_.size() ? static_cast<int>(levels_[level].next.size()) / levels_[level].answers : 2;
    }
    [[nodiscard]] int next(std::size_t level, int node, int sound) const {
        return levels_[level].next[node * levels_[level].answers + sound];
    }

private:
    struct Level {
        int answers = 0;
        std::vector<int> next;
    };
    std::vector<Level> levels_;
    int root_ = working;
};

} // namespace sojourn
