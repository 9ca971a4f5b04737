#include "core/decide/search/sweep.hpp"

#include "core/base/parallel.hpp"

#include "core/chain/compile/compiled_model.hpp"
#include <algorithm>

namespace sojourn {
namespace {

PointSolver plainSolver(Detail detail, const Progress& progress) {
    return [detail, progress = progress.silent()](CompiledModel& model, SweepPoint& point) {
        point.solution = solve(model, detail, progress);
    };
}

void solvePoint(CompiledModel& model, const Grid& grid, const PointSolver& solver, SweepPoint& point) {
    for (std::size_t axis = 0; axis < point.values.size(); ++axis) {
        model.set(grid.parameters()[axis], point.values[axis]);
    }
    if (!model.possible()) {
        point.error = model.problems().front().message();
        return;
    }
    try {
        solver(model, point);
        const std::vector<std::string> warnings = model.warnings();
        point.solution->warnings.insert(point.solution->warnings.begin(), warnings.begin(), warnings.end());
    } catch (const Error& error) {
        point.solution.reset();
        point.errorKind = error.kind();
        point.error = error.problems().front().message();
    }
}

} // namespace

void sweep(const Project& project, const Grid& grid, const Progress& progress,
           const std::function<void(SweepPoint&&)>& take, const std::function<PointSolver()>& makeSolver) {
    constexpr std::size_t statesHeld = 200'000;
    const std::size_t batch =
        std::max<std::size_t>(4, statesHeld / std::max<std::size_t>(workloadOf(project).states, 20));
    const auto total = static_cast<double>(grid.size());
    for (std::size_t first = 0; first < grid.size(); first += batch) {
        std::vector<SweepPoint> points(std::min(batch, grid.size() - first));
        const Progress part =
            progress.part(static_cast<double>(first) / total, static_cast<double>(first + points.size()) / total);
        parallelForWithWorkers(points.size(), std::clamp<std::size_t>(batch / 200, 1, 32), part, [&]() -> BlockWork {
            return [&, model = std::make_shared<CompiledModel>(project),
                    solver = makeSolver ? makeSolver() : plainSolver(Detail::WithLife, progress)](std::size_t begin,
                                                                                                  std::size_t end) {
                for (std::size_t i = begin; i < end; ++i) {
                    points[i].values = grid.values(first + i);
                    solvePoint(*model, grid, solver, points[i]);
                }
            };
        });
        for (SweepPoint& point : points) {
            take(std::move(point));
        }
    }
}

std::vector<SweepPoint> sweepPoints(const Project& project, const Grid& grid, const Progress& progress) {
    std::vector<SweepPoint> points;
    sweep(
        project, grid, progress,
        [&](SweepPoint&& point) {
            if (point.errorKind == ErrorKind::Numerical) {
                throw Error::numerical({}, "The calculation failed at one of the values tried. " + point.error,
                                       "Narrow the range.");
            }
            points.push_back(std::move(point));
        },
        [&] { return plainSolver(Detail::Headline, progress); });
    return points;
}

} // namespace sojourn
