#include "core/chain/transient/dense_course.hpp"

#include "core/chain/transient/sparse_course.hpp"
#include "core/numerics/exponential.hpp"

#include <cmath>

namespace sojourn {
namespace {

class DenseCourse final : public Course {
public:
    DenseCourse(const Chain& chain, int from, Progress progress)
        : moves_(chain.moves), costFlows_(costFlows(chain)), from_(from), discrete_(chain.discrete()),
          rate_(fastestRate(moves_)), progress_(std::move(progress)) {
        if (discrete_) {
            rungs_.push_back({stepMatrix(chain), costFlows_});
        } else {
            // A power of two, so that taking the rungs' lengths off a time is exact.
            shortest_ = rate_ > 0 ? std::ldexp(1.0, -std::ilogb(rate_) - 1) : 1;
            const Passage passage = passageOver(moves_, shortest_, progress_);
            rungs_.push_back({passage.at, passage.spent * costFlows_});
        }
    }

    Moment at(double time) override {
        Moment moment{std::vector<double>(moves_.size()), 0};
        moment.states[from_] = 1;
        while (time >= shortest_) {
            const int level = std::ilogb(time) - std::ilogb(shortest_);
            const Rung& rung = rungAt(level);
            moment.cost += dot(moment.states, rung.cost);
            moment.states = moment.states * rung.at;
            time -= std::ldexp(shortest_, level);
        }
        if (time > 0 && !discrete_) {
            std::vector<double> spent(moves_.size());
            advanceBriefly(moves_, rate_, time, moment.states, spent);
            moment.cost += dot(spent, costFlows_);
        }
        return moment;
    }

private:
    struct Rung {
        Matrix at;
        std::vector<double> cost;
    };

    const Rung& rungAt(int level) {
        constexpr std::size_t mostNumbers = 100'000'000;
        while (static_cast<int>(rungs_.size()) <= level) {
            progress_.check();
            const Rung& half = rungs_.back();
            if (rungs_.size() * half.at.values().size() > mostNumbers) {
                throw Error::cannotBeMet(
                    {}, "This time is so long, for a model of this size, that it is past the memory limit.",
                    "Ask for a shorter time, or use the long run.");
            }
            Rung whole{half.at * half.at, half.at * half.cost};
            whole.at.normaliseRows();
            for (std::size_t state = 0; state < whole.cost.size(); ++state) {
                whole.cost[state] += half.cost[state];
            }
            rungs_.push_back(std::move(whole));
        }
        return rungs_[level];
    }

    Graph moves_;
    std::vector<double> costFlows_;
    int from_;
    bool discrete_;
    double rate_;
    double shortest_ = 1;
    Progress progress_;
    std::vector<Rung> rungs_;
};

/// For a chain of middling size: sparse steps, until they have cost as much as the matrices would.
class SparseThenDense final : public Course {
public:
    SparseThenDense(const Chain& chain, int from, const Progress& progress)
        : chain_(chain), from_(from), progress_(progress),
          course_(sparseCourse(chain, from, progress, 2 * std::pow(chain.size(), 3))) {}

    Moment at(double time) override {
        if (chain_) {
            try {
                return course_->at(time);
            } catch (const Error& error) {
                error.rethrowIfNumerical();
                course_ = std::make_unique<DenseCourse>(*chain_, from_, progress_);
                chain_.reset();
            }
        }
        return course_->at(time);
    }

private:
    /// Kept until the change of method.
    std::optional<Chain> chain_;
    int from_;
    Progress progress_;
    std::unique_ptr<Course> course_;
};

} // namespace

Matrix stepMatrix(const Chain& chain) {
    Matrix matrix(chain.size(), chain.size());
    for (int state = 0; state < chain.size(); ++state) {
        chain.moves.forEachMove(state, [&](int target, double chance) { matrix(state, target) += chance; });
        if (chain.moves.leavingRate(state) == 0) {
            matrix(state, state) = 1;
        }
    }
    return matrix;
}

std::unique_ptr<Course> denseCourse(const Chain& chain, int from, const Progress& progress) {
    constexpr int alwaysDense = 200;
    if (chain.size() > mostDenseStates) {
        return sparseCourse(chain, from, progress);
    }
    if (chain.size() > alwaysDense) {
        return std::make_unique<SparseThenDense>(chain, from, progress);
    }
    return std::make_unique<DenseCourse>(chain, from, progress);
}

} // namespace sojourn
