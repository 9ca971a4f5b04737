#include "core/chain/steady/multilevel.hpp"

#include "core/base/random.hpp"
#include "core/numerics/matrix.hpp"

#include <algorithm>
#include <cfenv>
#include <deque>
#include <numeric>
#include <type_traits>

namespace sojourn {
namespace {

template <class Number>
struct Level {
    Inflows<Number> inflows;
    std::vector<Number> weight;
    std::vector<Number> leaving;
    /// Each node's group and each edge's edge on the next level; -1 for an edge within a group.
    std::vector<int> group;
    std::vector<int> groupEdge;
    /// Each node's part of its group's weight.
    std::vector<Number> part;

    [[nodiscard]] int size() const { return inflows.size(); }

    void sumLeaving() {
        leaving.assign(size(), Number());
        for (std::size_t edge = 0; edge < inflows.from.size(); ++edge) {
            leaving[inflows.from[edge]] += inflows.rate[edge];
        }
    }

    /// Makes each node's outflow equal to its inflow in turn, but for a share `kept` of its old weight.
    void sweep(bool forwards, double kept) {
        for (int i = 0; i < size(); ++i) {
            const int node = forwards ? i : size() - 1 - i;
            Number inflow = 0;
            for (int edge = inflows.first[node]; edge < inflows.first[node + 1]; ++edge) {
                inflow += weight[inflows.from[edge]] * inflows.rate[edge];
            }
            weight[node] = kept * weight[node] + (1 - kept) * inflow / leaving[node];
        }
    }

    /// Elimination without subtraction, on a full matrix.
    void solveDirectly() {
        const int count = size();
        std::vector<Number> rates(static_cast<std::size_t>(count) * count);
        for (int node = 0; node < count; ++node) {
            for (int edge = inflows.first[node]; edge < inflows.first[node + 1]; ++edge) {
                rates[inflows.from[edge] * count + node] += inflows.rate[edge];
            }
        }
        for (int k = count - 1; k > 0; --k) {
            const Number total = std::accumulate(&rates[k * count], &rates[k * count + k], Number());
            for (int i = 0; i < k; ++i) {
                const Number by = rates[i * count + k] = rates[i * count + k] / total;
                for (int j = 0; j < k; ++j) {
                    rates[i * count + j] += by * rates[k * count + j];
                }
            }
        }
        for (int k = 0; k < count; ++k) {
            weight[k] = k == 0 ? 1 : 0;
            for (int i = 0; i < k; ++i) {
                weight[k] += weight[i] * rates[i * count + k];
            }
        }
    }

    /// Pairs each node with a free one that gives it much of its inflow, or else puts it with the one that gives most.
    int formGroups() {
        group.assign(size(), -1);
        int count = 0;
        for (int node = 0; node < size(); ++node) {
            if (group[node] >= 0) {
                continue;
            }
            int best = -1;
            Number most = 0;
            for (int edge = inflows.first[node]; edge < inflows.first[node + 1]; ++edge) {
                const int source = inflows.from[edge];
                const Number claim = weight[source] * inflows.rate[edge] * (group[source] < 0 ? 3 : 1);
                if (best < 0 || claim > most) {
                    best = source;
                    most = claim;
                }
            }
            group[node] = group[best] = group[best] < 0 ? count++ : group[best];
        }
        return count;
    }

    /// The level of the groups, with its numbers still to be filled in.
    Level merged() {
        const int count = formGroups();
        std::vector<int> members(size());
        std::iota(members.begin(), members.end(), 0);
        std::stable_sort(members.begin(), members.end(), [&](int a, int b) { return group[a] < group[b]; });
        Level next;
        groupEdge.assign(inflows.from.size(), -1);
        std::vector<int> edgeFrom(count, -1);
        auto member = members.begin();
        for (int own = 0; own < count; ++own) {
            for (; member != members.end() && group[*member] == own; ++member) {
                for (int edge = inflows.first[*member]; edge < inflows.first[*member + 1]; ++edge) {
                    if (const int source = group[inflows.from[edge]]; source != own) {
                        if (edgeFrom[source] < next.inflows.first.back()) {
                            edgeFrom[source] = static_cast<int>(next.inflows.from.size());
                            next.inflows.add(source, 0);
                        }
                        groupEdge[edge] = edgeFrom[source];
                    }
                }
            }
            next.inflows.endRow();
        }
        return next;
    }

    void handDown(Level& next) {
        next.weight.assign(next.size(), Number());
        for (int node = 0; node < size(); ++node) {
            next.weight[group[node]] += weight[node];
        }
        part.resize(size());
        for (int node = 0; node < size(); ++node) {
            part[node] = weight[node] / next.weight[group[node]];
        }
        std::fill(next.inflows.rate.begin(), next.inflows.rate.end(), Number());
        for (std::size_t edge = 0; edge < groupEdge.size(); ++edge) {
            if (groupEdge[edge] >= 0) {
                next.inflows.rate[groupEdge[edge]] += part[inflows.from[edge]] * inflows.rate[edge];
            }
        }
        next.sumLeaving();
    }
};

/// Anderson's acceleration of u → u + change: the combination of the steps so far that leaves the least change.
class Acceleration {
public:
    /// What to add to the result of a step that made `change`.
    std::vector<double> correction(const std::vector<double>& change) {
        if (!lastChange_.empty()) {
            Direction direction{change, change};
            add(direction.change, lastChange_, -1);
            add(direction.result, lastCorrection_, 1);
            const double before = dot(direction.change, direction.change);
            for (const Direction& known : directions_) {
                const double along = dot(known.change, direction.change) / known.square;
                add(direction.change, known.change, -along);
                add(direction.result, known.result, -along);
            }
            direction.square = dot(direction.change, direction.change);
            if (direction.square > 1e-14 * before) {
                directions_.push_back(std::move(direction));
            }
        }
        lastChange_ = change;
        lastCorrection_.assign(change.size(), 0);
        for (const Direction& known : directions_) {
            add(lastCorrection_, known.result, -dot(known.change, change) / known.square);
        }
        return lastCorrection_;
    }

private:
    struct Direction {
        std::vector<double> change;
        std::vector<double> result;
        double square = 0;
    };
    static void add(std::vector<double>& to, const std::vector<double>& other, double factor) {
        for (std::size_t i = 0; i < to.size(); ++i) {
            to[i] += factor * other[i];
        }
    }

    std::vector<Direction> directions_;
    std::vector<double> lastChange_;
    std::vector<double> lastCorrection_;
};

double largest(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0,
                           [](double most, double value) { return std::abs(value) <= most ? most : std::abs(value); });
}

template <class Number>
class Multilevel {
public:
    Multilevel(Inflows<Number> inflows, const Progress& progress) : progress_(progress) {
        Level<Number>& top = levels_.emplace_back();
        top.inflows = std::move(inflows);
        top.weight.assign(top.size(), 1);
        top.sumLeaving();
    }

    std::vector<Number> shares() {
        constexpr double agreement = 1e-9;
        if (!converge(progress_.part(0, 0.5))) {
            return {};
        }
        // An exchange too slow to show in one cycle would keep whatever balance it started with.
        std::vector<Number>& weight = levels_.front().weight;
        const std::vector<Number> first = weight;
        Random random(1, 0);
        for (Number& own : weight) {
            own = own * (1 + 0.1 * random.uniform());
        }
        return converge(progress_.part(0.5, 1)) && largest(logRatios(weight, first)) < agreement
                   ? first
                   : std::vector<Number>();
    }

private:
    static std::vector<double> logRatios(const std::vector<Number>& now, const std::vector<Number>& before) {
        using std::log;
        std::vector<double> ratios(now.size());
        for (std::size_t node = 0; node < now.size(); ++node) {
            ratios[node] = log(now[node] / before[node]);
        }
        return ratios;
    }

    /// `edgesAbove` is the number of edges on the last level that was visited twice. Visiting a level
    /// twice only when it is much smaller keeps a cycle's work in proportion to the top level's.
    void cycle(std::size_t depth, std::size_t edgesAbove) {
        constexpr int fewNodes = 24;
        Level<Number>& level = levels_[depth];
        if (level.size() <= fewNodes) {
            level.solveDirectly();
            return;
        }
        level.sweep(true, kept_);
        if (depth + 1 == levels_.size()) {
            levels_.push_back(level.merged());
        }
        Level<Number>& next = levels_[depth + 1];
        level.handDown(next);
        const std::size_t edges = next.inflows.from.size();
        const bool twice = 3 * edges < edgesAbove && next.size() > fewNodes;
        for (int visit = 0; visit < (twice ? 2 : 1); ++visit) {
            cycle(depth + 1, twice ? edges : edgesAbove);
        }
        for (int node = 0; node < level.size(); ++node) {
            level.weight[node] = level.part[node] * next.weight[level.group[node]];
        }
        level.sweep(false, kept_);
    }

    /// One cycle from the top. Returns the logarithm of the factor by which each share changed.
    std::vector<double> improve() {
        std::vector<Number>& weight = levels_.front().weight;
        const auto normalise = [&] {
            const Number inverse = 1 / std::accumulate(weight.begin(), weight.end(), Number());
            for (Number& own : weight) {
                own = own * inverse;
            }
        };
        normalise();
        const std::vector<Number> before = weight;
        cycle(0, levels_.front().inflows.from.size());
        normalise();
        return logRatios(weight, before);
    }

    bool converge(const Progress& progress) {
        constexpr int mostCycles = 1000;
        constexpr int cyclesOfARound = 25;
        constexpr double settled = 1e-12;
        constexpr double near = 0.5;
        std::vector<Number>& weight = levels_.front().weight;
        Acceleration acceleration;
        for (int done = 1; done <= mostCycles; ++done) {
            // Undamped sweeps are quicker, but can go round in circles.
            kept_ = done > 2 * cyclesOfARound ? 0.2 : 0;
            const std::vector<double> change = improve();
            const double size = largest(change);
            if ((std::is_same_v<Number, double> && leftRange()) || !std::isfinite(size)) {
                return false;
            }
            if (size < settled * (1 + done / 10.0)) {
                return true;
            }
            progress.report(std::clamp(std::log(size) / std::log(settled), 0.0, 1.0));
            // Groups follow the flows, so they are formed again while those are far from right.
            if ((size > near && done <= cyclesOfARound) || done % cyclesOfARound == 0) {
                levels_.resize(1);
                acceleration = {};
                continue;
            }
            const std::vector<double> correction = acceleration.correction(change);
            if (!(largest(correction) < 20)) {
                acceleration = {};
                continue;
            }
            for (std::size_t node = 0; node < weight.size(); ++node) {
                weight[node] = weight[node] * std::exp(correction[node]);
            }
        }
        return false;
    }

    const Progress& progress_;
    /// A deque, so that adding a level leaves references to the others valid.
    std::deque<Level<Number>> levels_;
    double kept_ = 0;
};

} // namespace

bool leftRange() {
    return std::fetestexcept(FE_UNDERFLOW | FE_OVERFLOW) != 0;
}

void clearRangeFlags() {
    std::feclearexcept(FE_UNDERFLOW | FE_OVERFLOW);
}

template <class Number>
std::vector<Number> multilevelShares(Inflows<Number> inflows, const Progress& progress) {
    return Multilevel<Number>(std::move(inflows), progress).shares();
}

template std::vector<double> multilevelShares(Inflows<double>, const Progress&);
template std::vector<Wide> multilevelShares(Inflows<Wide>, const Progress&);

} // namespace sojourn
