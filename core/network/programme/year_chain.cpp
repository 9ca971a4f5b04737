#include "core/network/programme/year_chain.hpp"

#include "core/wear/passages.hpp"
#include <Eigen/Core>
#include <algorithm>
#include <cmath>

namespace sojourn {

namespace {

using Rows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// While a choice is priced, a third column counts how often the asset is new again.
enum Column { OfSize, OfConsequence, OfNew, Parts };

} // namespace

YearChain::YearChain(WearSteps steps, const YearPrices& prices, double year, int ages)
    : steps_(std::move(steps)), prices_(prices) {
    const Passages passages(steps_.chain);
    for (int age = 0; age < (steps_.ages() ? ages : 1); ++age) {
        Matrix& wear = wear_.emplace_back(passages.over(age * year, year));
        // Products of chances that are all but 0 would be slow.
        std::replace_if(
            wear.values().begin(), wear.values().end(), [](double chance) { return chance < 1e-30; }, 0);
    }
}

Matrix YearChain::beforeReplacement(const Matrix& next, double factor) const {
    const int count = steps_.count();
    Matrix end(next.rows(), next.columns());
    for (int state = 0; state < states(); ++state) {
        const int later =
            isReplaced(state % count) ? 0 : std::min(state / count + 1, ages() - 1) * count + state % count;
        std::transform(next.row(later).begin(), next.row(later).end(), end.row(state).begin(),
                       [&](double value) { return factor * value; });
    }
    return end;
}

Matrix YearChain::beforeWear(const Matrix& end) const {
    const int count = steps_.count();
    Matrix start(end.rows(), end.columns());
    for (int age = 0; age < ages() && end.columns() > 0; ++age) {
        Eigen::Map<Rows>(start.row(age * count).data(), count, end.columns()).noalias() =
            Eigen::Map<const Rows>(wear_[age].values().data(), count, count) *
            Eigen::Map<const Rows>(end.row(age * count).data(), count, end.columns());
    }
    return start;
}

std::pair<int, double> YearChain::outcomeOf(int state, int treatment) const {
    const int step = state % steps_.count();
    const TreatmentEffect::Outcome* outcome =
        treatment < 0 ? nullptr : prices_.treatments[treatment].in(steps_.gradeOf[step]);
    return outcome == nullptr
               ? std::pair(state, 0.0)
               : std::pair((outcome->asNew ? 0 : state - step) + steps_.entry(outcome->to), outcome->success);
}

Matrix YearChain::beforeTreatment(const Matrix& after, int treatment) const {
    Matrix before = after;
    for (int state = 0; state < states(); ++state) {
        const auto [to, chance] = outcomeOf(state, treatment);
        for (int column = 0; column < after.columns() && chance > 0; ++column) {
            before(state, column) += chance * (after(to, column) - after(state, column));
        }
    }
    return before;
}

Matrix YearChain::costOfYear(const Matrix& next) const {
    Matrix end = beforeReplacement(next, discount());
    for (int state = 0; state < states(); ++state) {
        const int step = state % steps_.count();
        end(state, OfSize) += isReplaced(step) ? prices_.failure.value_or(0) : 0;
        end(state, OfConsequence) += prices_.gradeCosts[steps_.gradeOf[step]];
    }
    return beforeWear(end);
}

/// At one age, the cost before the job is the returned matrix times that after it, plus `fixed`.
Matrix YearChain::choiceAt(int age, std::span<const int> policy, Matrix& fixed) const {
    const int count = steps_.count();
    Matrix chances = Matrix::identity(count);
    fixed = Matrix(count, Parts);
    for (int step = 0, state = age * count; step < count; ++step, ++state) {
        const auto [to, chance] = outcomeOf(state, policy[state]);
        fixed(step, OfSize) = policy[state] < 0 ? 0 : prices_.treatments[policy[state]].stop.cost;
        chances(step, step) -= chance;
        (to < age * count ? fixed(step, OfNew) : chances(step, to - age * count)) += chance;
    }
    return chances;
}

void YearChain::evaluate(Endless& endless) const {
    const int count = steps_.count();
    // The cost at the end of a year's wear is `ending`, plus `carried` times that at the start of the next year.
    Matrix ending(count, Parts);
    Matrix carried(count, count);
    for (int step = 0; step < count; ++step) {
        ending(step, OfSize) = isReplaced(step) ? prices_.failure.value_or(0) : 0;
        ending(step, OfConsequence) = prices_.gradeCosts[steps_.gradeOf[step]];
        (isReplaced(step) ? ending(step, OfNew) : carried(step, step)) = discount();
    }
    std::vector<Matrix> before(ages());
    std::vector<Matrix> after(ages());
    for (int age = ages() - 1; age >= 0; --age) {
        Matrix fixed;
        const Matrix choice = choiceAt(age, endless.policy, fixed);
        Matrix end = carried * (age + 1 < ages() ? before[age + 1] : fixed);
        end.add(ending);
        after[age] = wear_[age] * end;
        if (age + 1 == ages()) {
            Matrix rest = Matrix::identity(count);
            rest.add(wear_[age] * (carried * choice), -1);
            after[age] = inverse(rest) * after[age];
        }
        before[age] = choice * after[age];
        before[age].add(fixed);
    }
    endless.before = endless.after = Matrix(states(), 2);
    for (const Column part : {OfSize, OfConsequence}) {
        const double asNew = after[0](0, part) / (1 - after[0](0, OfNew));
        for (int state = 0; state < states(); ++state) {
            const int age = state / count;
            endless.before(state, part) = before[age](state % count, part) + asNew * before[age](state % count, OfNew);
            endless.after(state, part) = after[age](state % count, part) + asNew * after[age](state % count, OfNew);
        }
    }
}

bool YearChain::improve(Endless& endless, double ratio) const {
    constexpr int mostRounds = 200;
    bool changed = endless.policy.empty();
    if (changed) {
        endless.policy.assign(states(), -1);
        evaluate(endless);
    }
    const auto costOf = [&](int state, int treatment) {
        const auto after = [&](int at) { return endless.after(at, OfSize) + ratio * endless.after(at, OfConsequence); };
        const auto [to, chance] = outcomeOf(state, treatment);
        return (treatment < 0 ? 0 : prices_.treatments[treatment].stop.cost) + after(state) +
               chance * (after(to) - after(state));
    };
    for (int round = 0; round < mostRounds; ++round) {
        bool better = false;
        for (int state = 0; state < states(); ++state) {
            double least = costOf(state, endless.policy[state]);
            for (int treatment = -1; treatment < std::ssize(prices_.treatments); ++treatment) {
                if (const double cost = costOf(state, treatment); cost < least - 1e-10 * std::abs(least)) {
                    least = cost;
                    endless.policy[state] = treatment;
                    better = true;
                }
            }
        }
        if (!better) {
            return changed;
        }
        changed = true;
        evaluate(endless);
    }
    throw Error::numerical({}, "The worth of an asset after the last year does not settle.",
                           "Try a higher rate of interest.");
}

} // namespace sojourn
