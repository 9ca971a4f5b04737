#include "core/chain/steady/solution.hpp"

#include "core/base/parallel.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/life/ageing_life.hpp"
#include "core/chain/steady/classes.hpp"
#include "core/chain/steady/first_passage.hpp"
#include "core/chain/systems/plant_solution.hpp"

namespace sojourn {
namespace {

/// Within each closed class, entries are shared out by how often they happen; the classes
/// themselves count by the chance of ending in them. A state that is never left is a class of its own.
std::vector<double> shareOfEntries(const Solution& solution) {
    std::vector<double> visits(solution.shares.size());
    // The other states have a share if fixed timers make the chance of leaving them too small for a double.
    std::vector<bool> open(visits.size(), true);
    std::vector<std::vector<int>> classes = solution.closedClasses;
    for (const std::vector<int>& states : classes) {
        for (const int state : states) {
            open[state] = false;
        }
    }
    classes.push_back(marked(open));
    for (const std::vector<int>& states : classes) {
        double chance = 0;
        double entries = 0;
        for (const int state : states) {
            chance += solution.shares[state];
            entries += solution.entries[state];
        }
        for (const int state : states) {
            visits[state] = entries > 0 ? chance * (solution.entries[state] / entries) : solution.shares[state];
        }
    }
    return visits;
}

void addLongRun(Solution& solution, const Chain& chain, const Progress& progress) {
    LongRun longRun = longRunOf(chain, progress);
    solution.entries = longRun.entries(chain);
    solution.time = longRun.time(chain);
    solution.cost = longRun.cost(chain);
    solution.stops = longRun.stopFrequency(chain);
    solution.mtbf = 1 / longRun.failureFrequency(chain);
    for (std::size_t reward = 0; reward < chain.rewards.size(); ++reward) {
        solution.rewards.push_back(longRun.reward(chain, reward));
    }
    solution.shares = std::move(longRun.shares);
    solution.visits = shareOfEntries(solution);
}

Solution withWarnings(Solution solution, const std::vector<std::string>& warnings) {
    solution.warnings.insert(solution.warnings.begin(), warnings.begin(), warnings.end());
    return solution;
}

} // namespace

Solution solve(const Chain& chain, const Progress& progress) {
    Solution solution{.labels = chain.labels, .roles = chain.roles, .start = chain.start};
    if (chain.discrete()) {
        solution.step = chain.step;
    }
    solution.closedClasses = (chain.phases.empty() ? findClasses(chain.moves) : findClasses(everyMove(chain))).closed;
    solution.hasLongRun = !chain.ages();
    FirstPassage failure;
    if (solution.hasLongRun) {
        // The two systems are solved at once where that repays a thread, and holding both takes little memory.
        const std::size_t edges = chain.moves.to.size();
        const bool atOnce = edges > 10'000 && edges < 500'000;
        parallelFor(2, atOnce ? 1 : 2, progress.silent(), [&](std::size_t begin, std::size_t end) {
            if (begin == 0) {
                addLongRun(solution, chain, progress.part(0, 0.5));
            }
            if (end == 2) {
                failure = timeToFailure(chain, progress.part(atOnce ? 0 : 0.5, 1));
            }
        });
    } else {
        for (const Role role : allRoles) {
            solution.time[role] = solution.cost[role] = undefined;
        }
        failure = timeToFailureFromNew(chain, progress);
    }
    solution.mttf = std::move(failure.time);
    solution.mttfOperating = std::move(failure.operatingTime);
    return solution;
}

Solution solve(CompiledModel& model, Detail detail, const Progress& progress) {
    return model.isSystem() ? solvePlant(model.plant(), detail, progress) : solve(model.chain(), progress);
}

Solution solve(const Project& project, Detail detail, const Progress& progress) {
    if (project.system) {
        CompiledModel model(project);
        return withWarnings(solve(model, detail, progress), model.warnings());
    }
    // The wiring is let go before solving, for a large model's sake.
    const Compiled compiled = compile(project);
    return withWarnings(solve(compiled.chain, progress), compiled.warnings);
}

Solution solve(const Project& project, const Progress& progress) {
    return solve(project, Detail::Headline, progress);
}

} // namespace sojourn
