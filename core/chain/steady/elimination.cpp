#include "core/chain/steady/elimination.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>

#include <algorithm>
#include <array>
#include <numeric>
#include <type_traits>
#include <utility>

namespace sojourn {
namespace {

/// Doubles between these keep all their digits, with room for a sum.
constexpr double tiny = 1e-290;
constexpr double huge = 1e290;

/// Approximate minimum degree, which keeps the fill small.
std::vector<int> fillReducingOrder(const Graph& shape, Elimination::Use use) {
    const int size = shape.size();
    std::vector<int> order(size);
    std::iota(order.rbegin(), order.rend(), 0);
    if (size <= (use == Elimination::Use::Once ? 32 : 5)) {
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

Elimination::Elimination(const Graph& shape, int last, Use use)
    : size_(shape.size()), order_(fillReducingOrder(shape, use)), place_(size_), parent_(size_, -1) {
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
    constexpr double mostCounted = 1e8;
    upper_.first.assign(size_ + 1, 0);
    lower_.first.assign(size_ + 1, 0);
    forEachFill([&](int i, int k) {
        ++lower_.first[i + 1];
        operations_ += 2 * ++upper_.first[k + 1] - 1;
        entries_ += 2;
        return entries_ < mostCounted;
    });
}

void Elimination::findPattern() {
    for (Graph* factor : {&upper_, &lower_}) {
        std::partial_sum(factor->first.begin(), factor->first.end(), factor->first.begin());
        factor->to.resize(factor->first.back());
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
    const auto length = [&](int k) { return upper_.first[k + 1] - upper_.first[k]; };
    constexpr int shortRow = 8;
    panelEnd_.resize(size_);
    for (int k = size_ - 1; k >= 0; --k) {
        const bool joins = length(k) > shortRow && parent_[k] == k + 1 && length(k) == length(k + 1) + 1;
        panelEnd_[k] = joins ? panelEnd_[k + 1] : k;
    }
}

/// Takes the present row's rates to `count` places of one panel, the first at `entry` of `lower_`, and
/// passes them on to later places. Their rows end alike, so the sums are dense and scattered only once.
template <class Number>
void Elimination::passOn(Factors<Number>& factors, int entry, int count) const {
    const int first = lower_.to[entry];
    const int last = first + count - 1;
    const int length = upper_.first[last + 1] - upper_.first[last];
    const int* const later = upper_.to.data() + upper_.first[last];
    Number* const row = factors.row.data();
    Number* const rate = factors.rate.data() + entry;
    for (int k = 0; k < count; ++k) {
        const Number own = rate[k] = std::exchange(row[first + k], Number());
        const Number* const chance = factors.chance.data() + upper_.first[first + k];
        for (int j = k + 1; j < count; ++j) {
            row[first + j] += own * chance[j - k - 1];
        }
    }
    const auto ending = [&](int k) { return factors.chance.data() + upper_.first[first + k + 1] - length; };
    Number* const gathered = factors.gathered.data();
    for (int k = 0; k < count; k += 4) {
        std::array<Number, 4> by{};
        std::array<const Number*, 4> of{};
        for (int part = 0; part < 4; ++part) {
            by[part] = k + part < count ? rate[k + part] : Number();
            of[part] = ending(std::min(k + part, count - 1));
        }
        const auto sumAt = [&](int j) {
            return gathered[j] + ((by[0] * of[0][j] + by[1] * of[1][j]) + (by[2] * of[2][j] + by[3] * of[3][j]));
        };
        // Two at a time, both read before either is written, so that the compiler can use vector instructions.
        int j = 0;
        for (; j + 1 < length; j += 2) {
            const Number even = sumAt(j);
            const Number odd = sumAt(j + 1);
            gathered[j] = even;
            gathered[j + 1] = odd;
        }
        if (j < length) {
            gathered[j] = sumAt(j);
        }
    }
    for (int j = 0; j < length; ++j) {
        row[later[j]] += std::exchange(gathered[j], Number());
    }
}

/// Passes on all of row i's rates to earlier places, and adds to `exit` what reaches one. False if a double underflows.
template <class Number>
inline bool Elimination::reduceRow(Factors<Number>& factors, int i, Number& exit) const {
    constexpr int narrowestPanel = 3;
    Number* const row = factors.row.data();
    const int* const later = upper_.to.data();
    const Number* const chance = factors.chance.data();
    int passed = 0;
    for (int entry = lower_.first[i], last = lower_.first[i + 1]; entry < last; ++entry) {
        const int k = lower_.to[entry];
        if (entry >= passed && panelEnd_[k] > k && std::min(panelEnd_[k], i - 1) - k + 1 >= narrowestPanel) {
            passed = entry + std::min(panelEnd_[k], i - 1) - k + 1;
            passOn(factors, entry, passed - entry);
        }
        const Number rate =
            entry < passed ? factors.rate[entry] : factors.rate[entry] = std::exchange(row[k], Number());
        if (!(rate > 0)) {
            continue;
        }
        if (std::is_same_v<Number, double> && Number(tiny) > rate * factors.leastChance[k]) {
            return false;
        }
        exit += rate * factors.exitChance[k];
        for (int on = upper_.first[k], end = entry < passed ? on : upper_.first[k + 1]; on < end; ++on) {
            row[later[on]] += rate * chance[on];
        }
    }
    return true;
}

template <class Number>
Elimination::Outcome Elimination::factorIn(Factors<Number>& factors, const Graph& graph, std::span<const double> exits,
                                           const Progress& progress) const {
    constexpr bool plain = std::is_same_v<Number, double>;
    if (factors.total.empty()) {
        factors.chance.resize(upper_.to.size());
        factors.rate.resize(lower_.to.size());
        for (auto* list : {&factors.total, &factors.exitChance, &factors.leastChance, &factors.gathered}) {
            list->resize(size_);
        }
    }
    factors.row.assign(size_, Number());
    Number* const row = factors.row.data();
    for (int i = 0; i < size_; ++i) {
        if (i % 64 == 63) {
            progress.report(2 * lower_.first[i] / std::max(entries_, 1.0));
        }
        const int node = order_[i];
        for (int edge = graph.first[node]; edge < graph.first[node + 1]; ++edge) {
            row[place_[graph.to[edge]]] += graph.rate[edge];
        }
        Number exit = exits.empty() ? 0 : exits[node];
        if (!reduceRow(factors, i, exit)) {
            return Outcome::Underflow;
        }
        row[i] = 0;
        Number total = exit;
        Number least = exit > 0 ? exit : huge;
        for (int on = upper_.first[i]; on < upper_.first[i + 1]; ++on) {
            const Number rate = row[upper_.to[on]];
            total += rate;
            least = rate > 0 && least > rate ? rate : least;
        }
        factors.total[i] = total;
        if (!(total > 0)) {
            return exits.empty() && i == size_ - 1 ? Outcome::Done : Outcome::Stuck;
        }
        const Number inverse = 1 / total;
        factors.leastChance[i] = least * inverse;
        if (plain && (Number(tiny) > total || Number(tiny) > factors.leastChance[i])) {
            return Outcome::Underflow;
        }
        factors.exitChance[i] = exit * inverse;
        for (int on = upper_.first[i]; on < upper_.first[i + 1]; ++on) {
            factors.chance[on] = std::exchange(row[upper_.to[on]], Number()) * inverse;
        }
    }
    return Outcome::Done;
}

bool Elimination::factor(const Graph& graph, std::span<const double> exits, const Progress& progress) {
    if (panelEnd_.empty()) {
        findPattern();
    }
    const Outcome outcome = factorIn(plain_, graph, exits, progress);
    isWide_ = outcome == Outcome::Underflow;
    if (isWide_) {
        plain_ = {};
    }
    return (isWide_ ? factorIn(wide_, graph, exits, progress) : outcome) == Outcome::Done;
}

/// False if the weights, which begin with 1 for the last place, are doubles and may have left their range.
template <class Number, class Weight>
bool Elimination::sharesIn(const Factors<Number>& factors, std::vector<Weight>& weights,
                           std::vector<double>& result) const {
    constexpr bool plain = std::is_same_v<Weight, double>;
    weights.assign(size_, Weight());
    Weight sum = 0;
    for (int i = size_ - 1; i >= 0; --i) {
        const Weight inflow = weights[i];
        const Weight weight = weights[i] = i == size_ - 1 ? 1 : inflow / factors.total[i];
        if (plain && i < size_ - 1 && !(inflow > tiny && weight > tiny && Weight(huge) > weight)) {
            return false;
        }
        sum += weight;
        for (int entry = lower_.first[i]; entry < lower_.first[i + 1]; ++entry) {
            weights[lower_.to[entry]] += weight * factors.rate[entry];
        }
    }
    result.resize(size_);
    const Weight inverse = 1 / sum;
    for (int i = 0; i < size_; ++i) {
        result[order_[i]] = static_cast<double>(weights[i] * inverse);
    }
    return true;
}

void Elimination::shares(std::vector<double>& result) {
    if (isWide_ || !sharesIn(plain_, plain_.row, result)) {
        withFactors([&](const auto& factors) { return sharesIn(factors, wide_.row, result); });
    }
}

std::vector<double> Elimination::totalsUntilExit(std::span<const double> rates) const {
    return withFactors([&](const auto& factors) {
        std::vector<Wide> earned(size_);
        for (int i = 0; i < size_; ++i) {
            Wide sum = rates[order_[i]];
            for (int entry = lower_.first[i]; entry < lower_.first[i + 1]; ++entry) {
                if (factors.rate[entry] > 0) {
                    sum += factors.rate[entry] * earned[lower_.to[entry]];
                }
            }
            earned[i] = sum / factors.total[i];
        }
        std::vector<double> totals(size_);
        for (int i = size_ - 1; i >= 0; --i) {
            for (int on = upper_.first[i]; on < upper_.first[i + 1]; ++on) {
                if (factors.chance[on] > 0) {
                    earned[i] += factors.chance[on] * earned[upper_.to[on]];
                }
            }
            totals[order_[i]] = static_cast<double>(earned[i]);
        }
        return totals;
    });
}

std::vector<double> Elimination::timeSpent(std::span<const double> start) const {
    const std::vector<Wide> times = wideTimeSpent(start);
    return {times.begin(), times.end()};
}

std::vector<Wide> Elimination::wideTimeSpent(std::span<const double> start) const {
    return withFactors([&](const auto& factors) {
        std::vector<Wide> arriving(size_);
        for (int i = 0; i < size_; ++i) {
            arriving[i] += start[order_[i]];
            for (int on = upper_.first[i]; on < upper_.first[i + 1]; ++on) {
                arriving[upper_.to[on]] += arriving[i] * factors.chance[on];
            }
        }
        std::vector<Wide> times(size_);
        for (int i = size_ - 1; i >= 0; --i) {
            const Wide time = times[order_[i]] = arriving[i] / factors.total[i];
            for (int entry = lower_.first[i]; entry < lower_.first[i + 1]; ++entry) {
                arriving[lower_.to[entry]] += time * factors.rate[entry];
            }
        }
        return times;
    });
}

} // namespace sojourn
