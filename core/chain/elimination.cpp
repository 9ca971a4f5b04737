#include "core/chain/elimination.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>

#include <algorithm>
#include <numeric>
#include <utility>

namespace sojourn {
namespace {

/// Approximate minimum degree, which keeps the fill small.
std::vector<int> fillReducingOrder(const Graph& shape) {
    const int size = shape.size();
    std::vector<int> order(size);
    std::iota(order.rbegin(), order.rend(), 0);
    if (size <= 5) {
        return order;
    }
    std::vector<Eigen::Triplet<char>> entries;
    entries.reserve(shape.to.size() + size);
    for (int node = 0; node < size; ++node) {
        entries.emplace_back(node, node, 1);
        for (int edge = shape.first[node]; edge < shape.first[node + 1]; ++edge) {
            entries.emplace_back(std::max(node, shape.to[edge]), std::min(node, shape.to[edge]), 1);
        }
    }
    Eigen::SparseMatrix<char> pattern(size, size);
    pattern.setFromTriplets(entries.begin(), entries.end(), [](char, char) { return char{1}; });
    Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int> permutation;
    Eigen::AMDOrdering<int>()(pattern.selfadjointView<Eigen::Lower>(), permutation);
    std::copy_n(permutation.indices().data(), size, order.begin());
    return order;
}

} // namespace

/// Calls `visit(i, k)` for every k < i that will be linked with i, rows in order. These are the
/// places on the paths of the elimination tree from i's neighbours up to i. Stops at `false`.
template <class Visit>
void Elimination::forEachFill(const Visit& visit) const {
    std::vector<int> seenBy(size_, -1);
    for (int i = 0; i < size_; ++i) {
        seenBy[i] = i;
        for (int edge = earlierNeighbours_.first[i]; edge < earlierNeighbours_.first[i + 1]; ++edge) {
            for (int k = earlierNeighbours_.to[edge]; seenBy[k] != i; k = parent_[k]) {
                seenBy[k] = i;
                if (!visit(i, k)) {
                    return;
                }
            }
        }
    }
}

Elimination::Elimination(const Graph& shape, int last)
    : size_(shape.size()), order_(fillReducingOrder(shape)), place_(size_), parent_(size_, -1) {
    std::stable_partition(order_.begin(), order_.end(), [last](int node) { return node != last; });
    for (int place = 0; place < size_; ++place) {
        place_[order_[place]] = place;
    }
    const auto forEachPair = [&](const auto& visit) {
        for (int node = 0; node < size_; ++node) {
            for (int edge = shape.first[node]; edge < shape.first[node + 1]; ++edge) {
                visit(std::max(place_[node], place_[shape.to[edge]]), std::min(place_[node], place_[shape.to[edge]]));
            }
        }
    };
    std::vector<int>& first = earlierNeighbours_.first;
    first.assign(size_ + 1, 0);
    forEachPair([&](int later, int) { ++first[later]; });
    std::partial_sum(first.begin(), first.end(), first.begin());
    earlierNeighbours_.to.resize(first.back());
    forEachPair([&](int later, int earlier) { earlierNeighbours_.to[--first[later]] = earlier; });

    std::vector<int> ancestor(size_, -1);
    for (int i = 0; i < size_; ++i) {
        for (int edge = first[i]; edge < first[i + 1]; ++edge) {
            for (int k = earlierNeighbours_.to[edge]; k >= 0 && k < i; k = std::exchange(ancestor[k], i)) {
                if (ancestor[k] < 0) {
                    parent_[k] = i;
                }
            }
        }
    }

    // Counting stops where the factors could no longer be held anyway.
    constexpr double mostCounted = 2e8;
    upper_.first.assign(size_ + 1, 0);
    lower_.first.assign(size_ + 1, 0);
    forEachFill([&](int i, int k) {
        ++lower_.first[i + 1];
        operations_ += 2 * ++upper_.first[k + 1] - 1;
        entries_ += 2;
        return entries_ < mostCounted;
    });
}

void Elimination::allocate() {
    for (Graph* factor : {&upper_, &lower_}) {
        std::partial_sum(factor->first.begin(), factor->first.end(), factor->first.begin());
        factor->to.resize(factor->first.back());
        factor->rate.resize(factor->first.back());
    }
    std::vector<int> next = upper_.first;
    forEachFill([&](int i, int k) {
        upper_.to[next[k]++] = i;
        return true;
    });
    next = lower_.first;
    for (int k = 0; k < size_; ++k) {
        for (int entry = upper_.first[k]; entry < upper_.first[k + 1]; ++entry) {
            lower_.to[next[upper_.to[entry]]++] = k;
        }
    }
    total_.resize(size_);
    exitChance_.resize(size_);
    work_.resize(size_);
}

bool Elimination::factor(const Graph& graph, std::span<const double> exits, const Progress& progress) {
    if (total_.empty()) {
        allocate();
    }
    std::fill(work_.begin(), work_.end(), 0.0);
    double* const row = work_.data();
    const int* const later = upper_.to.data();
    double* const chance = upper_.rate.data();
    for (int i = 0; i < size_; ++i) {
        if (i % 64 == 63) {
            progress.report(2 * lower_.first[i] / std::max(entries_, 1.0));
        }
        const int node = order_[i];
        for (int edge = graph.first[node]; edge < graph.first[node + 1]; ++edge) {
            row[place_[graph.to[edge]]] += graph.rate[edge];
        }
        double exit = exits.empty() ? 0 : exits[node];
        for (int entry = lower_.first[i]; entry < lower_.first[i + 1]; ++entry) {
            const int k = lower_.to[entry];
            const double rate = lower_.rate[entry] = std::exchange(row[k], 0.0);
            if (rate > 0) {
                exit += rate * exitChance_[k];
                for (int on = upper_.first[k], end = upper_.first[k + 1]; on < end; ++on) {
                    row[later[on]] += rate * chance[on];
                }
            }
        }
        row[i] = 0;
        double total = exit;
        for (int on = upper_.first[i]; on < upper_.first[i + 1]; ++on) {
            total += row[later[on]];
        }
        total_[i] = total;
        if (!(total > 1e-305)) {
            return exits.empty() && i == size_ - 1;
        }
        const double inverse = 1 / total;
        exitChance_[i] = exit * inverse;
        for (int on = upper_.first[i]; on < upper_.first[i + 1]; ++on) {
            chance[on] = std::exchange(row[later[on]], 0.0) * inverse;
        }
    }
    return true;
}

void Elimination::shares(std::vector<double>& result) {
    constexpr double large = 1e100;
    std::fill(work_.begin(), work_.end(), 0.0);
    double sum = 0;
    for (int i = size_ - 1; i >= 0; --i) {
        if (work_[i] > large * total_[i]) {
            // This node outweighs all so far by so much that the weights could overflow.
            const double scale = total_[i] / work_[i];
            std::for_each(work_.begin(), work_.end(), [scale](double& weight) { weight *= scale; });
            work_[i] = total_[i];
            sum *= scale;
        }
        const double weight = work_[i] = i == size_ - 1 ? 1 : work_[i] / total_[i];
        sum += weight;
        for (int entry = lower_.first[i]; entry < lower_.first[i + 1]; ++entry) {
            work_[lower_.to[entry]] += weight * lower_.rate[entry];
        }
    }
    result.resize(size_);
    const double inverse = 1 / sum;
    for (int i = 0; i < size_; ++i) {
        result[order_[i]] = work_[i] * inverse;
    }
}

std::vector<double> Elimination::totalsUntilExit(std::span<const double> rates) const {
    std::vector<double> earned(size_);
    for (int i = 0; i < size_; ++i) {
        double sum = rates[order_[i]];
        lower_.forEachMove(i, [&](int k, double rate) { sum += rate * earned[k]; });
        earned[i] = sum / total_[i];
    }
    std::vector<double> totals(size_);
    for (int i = size_ - 1; i >= 0; --i) {
        upper_.forEachMove(i, [&](int j, double chance) { earned[i] += chance * earned[j]; });
        totals[order_[i]] = earned[i];
    }
    return totals;
}

std::vector<double> Elimination::timeSpent(std::span<const double> start) const {
    std::vector<double> arriving(size_);
    for (int i = 0; i < size_; ++i) {
        arriving[i] += start[order_[i]];
        upper_.forEachMove(i, [&](int j, double chance) { arriving[j] += arriving[i] * chance; });
    }
    std::vector<double> times(size_);
    for (int i = size_ - 1; i >= 0; --i) {
        const double time = times[order_[i]] = arriving[i] / total_[i];
        lower_.forEachMove(i, [&](int k, double rate) { arriving[k] += time * rate; });
    }
    return times;
}

} // namespace sojourn
