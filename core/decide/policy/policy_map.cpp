#include "core/decide/policy/policy_map.hpp"

#include "core/base/parallel.hpp"
#include "core/numerics/roots.hpp"
#include "core/project/traits.hpp"

#include <cmath>

namespace sojourn {
namespace {

/// Finds the best policy at one set of values after another. One object serves one thread.
class Explorer {
public:
    Explorer(const Project& project, const PolicyGoal& goal, const Progress& progress)
        : project_(project), goal_(goal), progress_(progress.silent()), model_(project) {}

    void set(std::size_t parameter, double value) { model_.set(parameter, value); }

    std::optional<MixedPolicy> best() {
        progress_.check();
        if (!model_.possible()) {
            return std::nullopt;
        }
        try {
            MixedPolicy found = choosePolicy(Decisions(project_, model_), goal_, last_, progress_);
            last_ = found.policy;
            return found;
        } catch (const Error& error) {
            error.rethrowIfNumerical();
            return std::nullopt;
        }
    }

private:
    const Project& project_;
    const PolicyGoal& goal_;
    Progress progress_;
    CompiledModel model_;
    Policy last_;
};

Leeway walk(Explorer& explorer, std::size_t parameter, const MixedPolicy& present, Range way, int strides) {
    Leeway leeway{.value = way.low};
    const auto holdsAt = [&](double value) {
        explorer.set(parameter, value);
        const std::optional<MixedPolicy> found = explorer.best();
        if (found && sameActions(*found, present)) {
            leeway.value = value;
            return true;
        }
        leeway.end = found ? Leeway::End::Changes : Leeway::End::Impossible;
        leeway.beyond = found.value_or(MixedPolicy());
        return false;
    };
    // The strides grow, because a near change matters more than a far one.
    const double bend = std::log(std::abs(way.high - way.low) > 2 * std::max(1.0, std::abs(way.low)) ? 1e4 : 10);
    double bad = undefined;
    for (int stride = 1; stride <= strides && std::isnan(bad); ++stride) {
        const double share = stride == strides ? 1 : std::expm1(bend * stride / strides) / std::expm1(bend);
        const double value = std::lerp(way.low, way.high, share);
        bad = holdsAt(value) ? undefined : value;
    }
    bad = findBoundary(holdsAt, {leeway.value, bad}, {.relative = 1e-7, .mostSteps = std::min(strides, 40)}).outside;
    // What changes only at 0 itself has no threshold above 0 to report.
    leeway.value = bad == 0 ? 0 : leeway.value;
    return leeway;
}

} // namespace

PointSolver policySolver(const Project& project, const PolicyGoal& goal, const Progress& progress) {
    return [&project, goal, progress = progress.silent(), last = Policy()](CompiledModel& model,
                                                                           SweepPoint& point) mutable {
        const Decisions decisions(project, model);
        const Chosen chosen = choosePolicy(decisions, goal, last, progress);
        last = chosen.policy;
        point.policy = namedPolicy(decisions, goal, chosen);
        point.solution = solveChosen(decisions, chosen, progress);
    };
}

std::vector<std::optional<MixedPolicy>> mapPolicies(const Project& project, const PolicyGoal& goal, const Grid& grid,
                                                    const Progress& progress) {
    std::vector<std::optional<MixedPolicy>> policies(grid.size());
    const std::size_t block = std::min<std::size_t>(grid.axes().back().count, 1 + grid.size() / 16);
    parallelForWithWorkers(grid.size(), block, progress, [&]() -> BlockWork {
        return [&, explorer = std::make_shared<Explorer>(project, goal, progress)](std::size_t begin, std::size_t end) {
            for (std::size_t point = begin; point < end; ++point) {
                const std::vector<double> values = grid.values(point);
                for (std::size_t axis = 0; axis < values.size(); ++axis) {
                    explorer->set(grid.parameters()[axis], values[axis]);
                }
                policies[point] = explorer->best();
            }
        };
    });
    return policies;
}

bool sameActions(const MixedPolicy& one, const MixedPolicy& other) {
    if (!one.mix || !other.mix) {
        return !one.mix && !other.mix && one.policy == other.policy;
    }
    return std::minmax(one.policy, one.mix->other) == std::minmax(other.policy, other.mix->other);
}

std::array<Leeway, 2> leewayOf(const Project& project, const PolicyGoal& goal, std::size_t parameter, int strides,
                               const Progress& progress) {
    const double value = writtenValues(project)[parameter];
    const Range useful = usefulRange(project, parameter, value);
    const double far = std::max({1000 * std::abs(value), std::abs(useful.low), std::abs(useful.high)});
    const bool chance = project.parameters[parameter].kind == ParameterKind::Probability;
    Explorer explorer(project, goal, progress);
    const MixedPolicy present = explorer.best().value_or(MixedPolicy());
    return {walk(explorer, parameter, present, {value, std::min(value, useful.low) < 0 ? -far : 0}, strides),
            walk(explorer, parameter, present, {value, chance ? 1 : far}, strides)};
}

} // namespace sojourn
