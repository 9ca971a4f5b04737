#pragma once

#include "core/base/progress.hpp"
#include "core/numerics/graph.hpp"
#include "core/numerics/wide.hpp"

namespace sojourn {

/// Gaussian elimination on a graph of rates without any subtraction (Grassmann, Taksar and Heyman):
/// a node's total rate is summed from its remaining edges, never taken as a difference. Every
/// result therefore has a small relative error, however small the result is. Where a double would
/// underflow, the work is done again in Wide numbers.
///
/// The order and the fill are fixed once, from the graph's shape. Factoring it with other rates
/// then allocates nothing.
class Elimination {
public:
    /// A small graph repays the search for a good order only if it is factored often.
    enum class Use { Once, Often };

    /// `last` is a node to keep to the end, or -1. This only counts the work; nothing large is allocated.
    Elimination(const Graph& shape, int last, Use use = Use::Once);

    /// The numbers that the factors will hold, and the multiplications that `factor` will take.
    [[nodiscard]] double entries() const { return entries_; }
    [[nodiscard]] double operations() const { return operations_; }

    /// `graph` has the same shape as before. `exits` is each node's rate out of the graph, or empty
    /// for none. False if a node before the last has no way on, to an exit or to the last node.
    bool factor(const Graph& graph, std::span<const double> exits, const Progress& progress);

    /// Without exits: each node's long-run share.
    void shares(std::vector<double>& result);
    /// With exits: from each node, the expected total until the exit of something earned at `rates`.
    [[nodiscard]] std::vector<double> totalsUntilExit(std::span<const double> rates) const;
    /// With exits: the expected time in each node, for a start spread as `start`.
    [[nodiscard]] std::vector<double> timeSpent(std::span<const double> start) const;
    /// The same, where those times may overflow.
    [[nodiscard]] std::vector<Wide> wideTimeSpent(std::span<const double> start) const;

private:
    enum class Outcome { Done, Stuck, Underflow };

    template <class Number>
    struct Factors {
        /// Along `upper_`: the chances of going on from a place to later ones.
        std::vector<Number> chance;
        /// Along `lower_`: the rates from a place to each earlier one, at the time that was eliminated.
        std::vector<Number> rate;
        std::vector<Number> total;
        std::vector<Number> exitChance;
        /// Each place's least chance above 0, which tells when a product would underflow.
        std::vector<Number> leastChance;
        std::vector<Number> row;
        std::vector<Number> gathered;
    };

    template <class Visit>
    void forEachFill(const Visit& visit) const;
    void findPattern();
    template <class Number>
    Outcome factorIn(Factors<Number>& factors, const Graph& graph, std::span<const double> exits,
                     const Progress& progress) const;
    template <class Number>
    void passOn(Factors<Number>& factors, int entry, int count) const;
    template <class Number>
    bool reduceRow(Factors<Number>& factors, int i, Number& exit) const;
    template <class Number, class Weight>
    bool sharesIn(const Factors<Number>& factors, std::vector<Weight>& weights, std::vector<double>& result) const;
    template <class Work>
    auto withFactors(const Work& work) const {
        return isWide_ ? work(wide_) : work(plain_);
    }

    int size_;
    /// Nodes in the order of elimination, and each node's place in it. All below is by place.
    std::vector<int> order_;
    std::vector<int> place_;
    /// For each place, the earlier ones that it has an edge to or from.
    Graph earlierNeighbours_;
    std::vector<int> parent_;
    double entries_ = 0;
    double operations_ = 0;

    /// The later and the earlier places that each is linked with, without rates.
    Graph upper_;
    Graph lower_;
    /// A panel is a run of places that lead to each other and to the same later ones. For each place, its panel's last.
    std::vector<int> panelEnd_;
    Factors<double> plain_;
    Factors<Wide> wide_;
    bool isWide_ = false;
};

} // namespace sojourn
