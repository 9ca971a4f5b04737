#include "core/decide/search/scorer.hpp"

#include "core/chain/steady/first_passage.hpp"

namespace sojourn {

double objectiveValue(const Objective& objective, const Solution& solution) {
    switch (objective.kind) {
    case Objective::Kind::Availability: return solution.availability();
    case Objective::Kind::FailureProbability: return solution.time[Role::Failed];
    case Objective::Kind::TimeToFailure: return solution.life();
    case Objective::Kind::Stops: return solution.stops;
    case Objective::Kind::Reward:
        return solution.hasLongRun ? solution.rewards[objective.rewardIndex(solution.labels->rewards)] : undefined;
    case Objective::Kind::Cost: break;
    }
    return solution.cost.total();
}

double objectiveValue(const Objective& objective, double loss) {
    switch (objective.kind) {
    case Objective::Kind::Availability: return 1 - loss;
    case Objective::Kind::TimeToFailure:
    case Objective::Kind::Reward: return -loss;
    default: return loss;
    }
}

Scorer::Scorer(const Project& project, std::vector<std::size_t> parameters, Objective objective,
               const Progress& progress)
    : model_(project), parameters_(std::move(parameters)), objective_(std::move(objective)),
      progress_(progress.silent()), last_(parameters_.size(), undefined) {
    if (objective_.kind == Objective::Kind::Reward) {
        reward_ = objective_.rewardIndex(model_.labels().rewards);
    }
}

Score Scorer::at(std::span<const double> values) {
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (values[i] != last_[i]) {
            model_.set(parameters_[i], last_[i] = values[i]);
        }
    }
    if (!model_.possible()) {
        return {};
    }
    if (model_.isSystem()) {
        const bool life = objective_.kind == Objective::Kind::TimeToFailure;
        const Solution solution = solve(model_, life ? Detail::WithLife : Detail::Headline, progress_);
        return {life                                               ? -solution.life()
                : objective_.kind == Objective::Kind::Availability ? solution.unavailability()
                                                                   : objectiveValue(objective_, solution),
                solution.cost.total(), solution.unavailability(), solution.stops};
    }
    const Chain& chain = model_.chain();
    if (chain.ages()) {
        if (objective_.kind != Objective::Kind::TimeToFailure) {
            throw Error::cannotBeMet(
                {}, "Rates that change with age have no long run, so there is no long-run figure to search for.",
                "Search for the longest time to failure instead.");
        }
        return {.loss = -solve(chain, progress_).life()};
    }
    if (!longRuns_) {
        longRuns_.emplace(chain, progress_);
    }
    const LongRun& longRun = longRuns_->solve();
    const ByRole time = longRun.time(chain);
    Score score{.cost = longRun.cost(chain).total(),
                .unavailability = time.notOperating(),
                .stops = longRun.stopFrequency(chain)};
    switch (objective_.kind) {
    case Objective::Kind::Cost: score.loss = score.cost; break;
    case Objective::Kind::Stops: score.loss = score.stops; break;
    case Objective::Kind::Availability: score.loss = score.unavailability; break;
    case Objective::Kind::FailureProbability: score.loss = time[Role::Failed]; break;
    case Objective::Kind::TimeToFailure: score.loss = -timeToFailure(chain, progress_).time[chain.start]; break;
    case Objective::Kind::Reward: score.loss = -longRun.reward(chain, reward_); break;
    }
    return score;
}

} // namespace sojourn
