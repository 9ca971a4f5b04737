#include "core/chain/transient/dense_course.hpp"

#include "core/chain/transient/sparse_course.hpp"
#include "core/numerics/exponential.hpp"

#include "core/chain/transient/ladder.hpp"
#include <cmath>

namespace sojourn {
namespace {

class DenseCourse final : public Course {
public:
    DenseCourse(const Chain& chain, int from, const Progress& progress)
        : ladder_(chain.discrete() ? Ladder({stepMatrix(chain), costFlows(chain)}, progress)
                                   : Ladder(chain.moves, costFlows(chain), progress)),
          first_{std::vector<double>(chain.size()), 0} {
        first_.states[from] = 1;
    }

    Moment at(double time) override {
        Moment moment = first_;
        ladder_.advance(moment, time);
        return moment;
    }

private:
    Ladder ladder_;
    Moment first_;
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
