#include "core/decide/policy/next_inspection.hpp"

#include "core/chain/life/life.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sojourn {
namespace {

Unwatched unwatchedFrom(const Chain& chain, int state, double risk, const Progress& progress) {
    Life life(chain, {state}, Accuracy::Chart, progress);
    const double reached = life.quantile(risk);
    return {life.mean(), chain.discrete() ? std::max(0.0, reached - 1) : reached};
}

/// Adds a working state that is left as `state` is in the chain `acting`, and never entered again.
Chain withFirstStay(Chain chain, const Chain& acting, int state) {
    for (int edge = acting.moves.first[state]; edge < acting.moves.first[state + 1]; ++edge) {
        chain.moves.add(acting.moves.to[edge], acting.moves.rate[edge]);
        if (!acting.exponent.empty()) {
            chain.exponent.resize(chain.moves.to.size(), acting.exponent[edge]);
        }
    }
    chain.moves.endRow();
    chain.timer.clear();
    chain.roles.push_back(Role::Operating);
    chain.stays.push_back(acting.stays[state]);
    chain.entryCost.push_back(0);
    chain.costRate.push_back(0);
    chain.rewards.clear();
    auto labels = std::make_shared<Labels>(*chain.labels);
    labels->states.push_back(acting.labels->states[state]);
    labels->conditionOf.push_back(acting.labels->conditionOf[state]);
    chain.labels = std::move(labels);
    return chain;
}

} // namespace

Chain unwatchedChain(const Decisions& decisions) {
    return withoutInspections(decisions.under(decisions.leavingAlone()));
}

std::vector<NextInspection> nextInspections(const Decisions& decisions, const Policy& policy,
                                            std::span<const int> states, double risk, const Progress& progress) {
    if (!(risk > 0 && risk < 1)) {
        throw Error(Place::option("risk"),
                    fmt::format("The chance of failing before the next inspection cannot be {}.", formatNumber(risk)),
                    "Give a chance between 0 and 1, such as 0.1 for 10 %.");
    }
    const Policy alone = decisions.leavingAlone();
    const Chain unwatched = unwatchedChain(decisions);
    const Chain acting = withoutInspections(decisions.under(policy));
    std::vector<NextInspection> found;
    for (const int state : states) {
        NextInspection next{state, unwatchedFrom(unwatched, state, risk, progress)};
        const bool acts = policy[state] != alone[state] || unwatched.roles[state] == Role::Failed;
        next.afterAction =
            acts ? unwatchedFrom(withFirstStay(unwatched, acting, state), unwatched.size(), risk, progress)
                 : next.leftAlone;
        found.push_back(next);
        progress.report(static_cast<double>(found.size()) / static_cast<double>(states.size()));
    }
    return found;
}

} // namespace sojourn
