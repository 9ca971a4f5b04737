#include "core/decide/policy/policy_frontier.hpp"

#include "core/decide/policy/frequency_programme.hpp"
#include "core/decide/policy/policy_improvement.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <deque>

namespace sojourn {
namespace {

/// With the likelier policy first.
MixedPolicy mixOf(const Policy& one, const Policy& other, double chance, bool drawnOnce) {
    return chance <= 0.5 ? MixedPolicy{one, Mix{other, chance, drawnOnce}}
                         : MixedPolicy{other, Mix{one, 1 - chance, drawnOnce}};
}

} // namespace

Error unattainableLimit(double limit, double lowest) {
    return Error::cannotBeMet(
        Place::option("limit on failure"),
        fmt::format("No policy keeps the share of time failed at or below {} ({}). The lowest attainable is {} ({}).",
                    formatNumber(limit, 10), formatPercent(limit), formatNumber(lowest, 10), formatPercent(lowest)),
        "Raise the limit, or add an action that prevents more failures.");
}

Frontier::Frontier(const Decisions& decisions, const Objective& objective, const Progress& progress)
    : decisions_(decisions), progress_(progress.silent()), objective_(objective) {
    if (decisions.memoryless()) {
        process_ = processOf(decisions, {{objective, {Objective::Kind::FailureProbability}}}, progress_);
        losses_ = process_.criteria[0];
        failed_ = process_.criteria[1];
        last_ = policyByProgramme(process_, progress_);
    } else {
        trials_ = tryEveryPolicy(decisions, objective, progress_);
    }
}

Frontier::Corner Frontier::measure(Policy policy) {
    policy.resize(process_.size());
    const PolicyValues values(process_, policy, {}, progress_);
    policy.resize(decisions_.chain.size());
    const int start = decisions_.chain.start;
    return {std::move(policy), values.of(failed_).gain[start], values.of(losses_).gain[start]};
}

Frontier::Corner Frontier::best(Weights first, Weights second) {
    if (!trials_.empty()) {
        const auto weighed = [&](const Trial& trial) {
            return std::pair(roundToDigits(first.loss * trial.loss + first.failed * trial.failedShare, 12),
                             second.loss * trial.loss + second.failed * trial.failedShare);
        };
        const Trial& trial = *std::min_element(trials_.begin(), trials_.end(),
                                               [&](const Trial& a, const Trial& b) { return weighed(a) < weighed(b); });
        return {trial.policy, trial.failedShare, trial.loss};
    }
    for (std::size_t choice = 0; choice < losses_.size(); ++choice) {
        process_.criteria[0][choice] = first.loss * losses_[choice] + first.failed * failed_[choice];
        process_.criteria[1][choice] = second.loss * losses_[choice] + second.failed * failed_[choice];
    }
    last_ = improvePolicy(process_, last_, decisions_.present, progress_).policy;
    return measure(last_);
}

std::optional<Frontier::Corner> Frontier::between(const Corner& safe, const Corner& cheap) {
    const double price = (safe.loss - cheap.loss) / (cheap.failedShare - safe.failedShare);
    Corner found = best({1, price}, {0, 1});
    const double chord = safe.loss - price * (found.failedShare - safe.failedShare);
    const bool isNew = !meetsLimit(found.failedShare, safe.failedShare) &&
                       !meetsLimit(cheap.failedShare, found.failedShare) &&
                       found.loss < chord - 1e-11 * (std::abs(found.loss) + price * found.failedShare);
    return isNew ? std::optional(std::move(found)) : std::nullopt;
}

std::vector<Frontier::Corner> Frontier::corners(std::size_t most) {
    std::vector<Corner> found{best({1, 0}, {0, 1})};
    Corner safest = best({0, 1}, {1, 0});
    if (meetsLimit(found.front().failedShare, safest.failedShare)) {
        return found;
    }
    found.push_back(std::move(safest));
    for (std::deque<std::pair<std::size_t, std::size_t>> open{{1, 0}}; !open.empty() && found.size() < most;
         open.pop_front()) {
        const auto [safe, cheap] = open.front();
        if (std::optional<Corner> corner = between(found[safe], found[cheap])) {
            open.emplace_back(safe, found.size());
            open.emplace_back(found.size(), cheap);
            found.push_back(std::move(*corner));
        }
    }
    std::sort(found.begin(), found.end(),
              [](const Corner& a, const Corner& b) { return a.failedShare < b.failedShare; });
    return found;
}

/// Both policies are best at one price of failure, and so is any made of their actions. Two of those
/// that differ in one state lie on either side of the limit.
std::optional<MixedPolicy> Frontier::mixInOneState(Corner safe, Corner cheap, double limit, double loss) {
    if (!(safe.failedShare < limit && limit < cheap.failedShare)) {
        return std::nullopt;
    }
    for (;;) {
        std::vector<int> differing;
        for (int state = 0; state < decisions_.chain.size(); ++state) {
            if (safe.policy[state] != cheap.policy[state]) {
                differing.push_back(state);
            }
        }
        if (differing.size() <= 1) {
            break;
        }
        Policy halfway = safe.policy;
        for (const int state : std::span(differing).first(differing.size() / 2)) {
            halfway[state] = cheap.policy[state];
        }
        Corner middle = measure(std::move(halfway));
        (middle.failedShare <= limit ? safe : cheap) = std::move(middle);
    }
    // The odds of the way from one share to the other are a multiple of the odds of the action.
    const auto odds = [&](double share) { return (share - safe.failedShare) / (cheap.failedShare - share); };
    const auto figuresAt = [&](const MixedPolicy& mixed) {
        return trialOf({}, solveUnder(decisions_, mixed, progress_), objective_);
    };
    const double wanted = odds(limit) / odds(figuresAt(mixOf(safe.policy, cheap.policy, 0.5, false)).failedShare);
    const double chance = wanted / (1 + wanted);
    if (!(chance >= 0 && chance < 1)) {
        return std::nullopt;
    }
    const MixedPolicy mixed = chance == 0 ? MixedPolicy{safe.policy} : mixOf(safe.policy, cheap.policy, chance, false);
    const Trial figures = figuresAt(mixed);
    return figures.failedShare <= limit * (1 + 1e-9) && figures.loss <= loss + 1e-8 * std::abs(loss)
               ? std::optional(mixed)
               : std::nullopt;
}

MixedPolicy Frontier::within(double limit) {
    Corner cheap = best({1, 0}, {0, 1});
    if (meetsLimit(cheap.failedShare, limit)) {
        return {cheap.policy};
    }
    Corner safe = best({0, 1}, {1, 0});
    if (!meetsLimit(safe.failedShare, limit)) {
        throw unattainableLimit(limit, safe.failedShare);
    }
    while (!meetsLimit(limit, safe.failedShare)) {
        if (std::optional<Corner> corner = between(safe, cheap)) {
            (meetsLimit(corner->failedShare, limit) ? safe : cheap) = std::move(*corner);
            continue;
        }
        const double share = (limit - safe.failedShare) / (cheap.failedShare - safe.failedShare);
        const double price = (safe.loss - cheap.loss) / (cheap.failedShare - safe.failedShare);
        const double loss = std::lerp(safe.loss, cheap.loss, share);
        std::optional<MixedPolicy> mixed;
        if (trials_.empty()) {
            Corner safer = best({1, price}, {0, 1});
            mixed = mixInOneState(std::move(safer), best({1, price}, {0, -1}), limit, loss);
            mixed = mixed ? mixed : mixInOneState(safe, cheap, limit, loss);
        }
        // Where the two end in different closed classes, no chance on each entry lands between them.
        return mixed.value_or(mixOf(safe.policy, cheap.policy, share, true));
    }
    return {safe.policy};
}

} // namespace sojourn
