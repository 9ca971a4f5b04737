#include "core/fit/curves/averages_fit.hpp"

#include "core/base/numbers.hpp"
#include "core/base/parallel.hpp"
#include "core/base/random.hpp"
#include "core/base/text.hpp"
#include "core/numerics/box_search.hpp"
#include "core/records/values/grades.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn {
namespace {

constexpr int mostAveragedGrades = 20;
constexpr double mostSteps = 5000;
constexpr std::size_t mostMeans = 20'000;

/// The steps before an age, and how far it is on towards the next.
std::pair<std::size_t, double> stepsTo(double age, double step) {
    const double whole = std::floor(age / step + 1e-9);
    const double rest = age / step - whole;
    return {static_cast<std::size_t>(whole), rest < 1e-9 ? 0 : rest};
}

/// The search moves numbers from 0 to 1, so that every point is a valid matrix: for each grade, the
/// chance of going further than each later grade, given that the asset gets at least that far.
class Mismatch {
public:
    Mismatch(const AveragesFit& fit, int grades)
        : fit_(fit), grades_(grades), steps_(static_cast<int>(stepsTo(fit.grades.points.back().x, fit.step).first) + 1),
          matrix_(grades, grades), shares_(steps_ + 1, grades), expected_(static_cast<std::size_t>(steps_) + 1) {}

    [[nodiscard]] const Matrix& matrix() const { return matrix_; }
    [[nodiscard]] const std::vector<double>& expected() const { return expected_; }

    /// The sum of sqrt(residual² + softness²), which rounds off the kinks of the sum of absolute residuals.
    double operator()(std::span<const double> point, double softness, std::span<double> gradient = {}) {
        runForwards(point);
        pull_.assign(expected_.size(), 0);
        double sum = 0;
        for (const Measurement& mean : fit_.grades.points) {
            const auto [step, rest] = stepsTo(mean.x, fit_.step);
            const double residual = (1 - rest) * expected_[step] + rest * expected_[step + 1] - mean.y;
            const double size = std::sqrt(residual * residual + softness * softness);
            sum += size;
            pull_[step] += size > 0 ? (1 - rest) * residual / size : 0;
            pull_[step + 1] += size > 0 ? rest * residual / size : 0;
        }
        if (!gradient.empty()) {
            runBackwards(point, gradient);
        }
        return sum;
    }

private:
    void runForwards(std::span<const double> point) {
        std::size_t next = 0;
        for (int from = 0; from < grades_; ++from) {
            double reach = 1;
            for (int to = from; to < grades_; ++to) {
                const double further = to + 1 < grades_ ? point[next++] : 0;
                matrix_(from, to) = reach * (1 - further);
                reach *= further;
            }
        }
        shares_(0, 0) = 1;
        expected_[0] = 1;
        for (int step = 1; step <= steps_; ++step) {
            double expected = 0;
            for (int to = 0; to < grades_; ++to) {
                double share = 0;
                for (int from = 0; from <= to; ++from) {
                    share += shares_(step - 1, from) * matrix_(from, to);
                }
                shares_(step, to) = share < 1e-100 ? 0 : share;
                expected += share * (to + 1);
            }
            expected_[static_cast<std::size_t>(step)] = expected;
        }
    }

    /// The adjoint of runForwards: `worth` is the derivative by each grade's share at a step.
    void runBackwards(std::span<const double> point, std::span<double> gradient) const {
        Matrix byChance(grades_, grades_);
        Matrix worth(1, grades_);
        for (int step = steps_; step >= 1; --step) {
            for (int from = 0; from < grades_; ++from) {
                double sum = pull_[static_cast<std::size_t>(step)] * (from + 1);
                for (int to = from; to < grades_; ++to) {
                    sum += matrix_(from, to) * worth(0, to);
                }
                worth(0, from) = sum;
                for (int earlier = 0; earlier <= from; ++earlier) {
                    byChance(earlier, from) += shares_(step - 1, earlier) * sum;
                }
            }
        }
        std::size_t first = 0;
        for (int from = 0; from + 1 < grades_; first += static_cast<std::size_t>(grades_ - ++from)) {
            double beyond = byChance(from, grades_ - 1);
            for (int to = grades_ - 2; to >= from; --to) {
                const std::size_t at = first + static_cast<std::size_t>(to - from);
                const double reach = std::accumulate(&point[first], &point[at], 1.0, std::multiplies());
                gradient[at] = reach * (beyond - byChance(from, to));
                beyond = point[at] * beyond + (1 - point[at]) * byChance(from, to);
            }
        }
    }

    const AveragesFit& fit_;
    int grades_;
    int steps_;
    Matrix matrix_;
    Matrix shares_;
    std::vector<double> expected_;
    /// The derivative by the expected grade at each step.
    std::vector<double> pull_;
};

struct Found {
    double error = 0;
    std::vector<double> point;
};

Found searchFrom(std::size_t start, const AveragesFit& fit, int grades, const Progress& progress) {
    Random random(1, start);
    const double leaving = std::min(1.0, 2 * grades * fit.step / fit.grades.points.back().x);
    const double skipping = start % 2 == 0 ? 0.2 : 1;
    std::vector<double> point;
    for (int from = 0; from < grades; ++from) {
        for (int to = from; to + 1 < grades; ++to) {
            point.push_back(random.uniform() * (to == from ? leaving : skipping));
        }
    }
    Mismatch mismatch(fit, grades);
    const BoxSearch box{.low = std::vector<double>(point.size(), 0),
                        .high = std::vector<double>(point.size(), 1),
                        .tolerance = 1e-12,
                        .mostEvaluations = 200};
    // Much smoothing leads every start to one valley, so the starts differ in how much they begin with.
    double softness = std::pow(0.1, 1 + start % 3);
    for (auto digits = 1 + start % 3; digits <= 8; ++digits) {
        progress.check();
        box.run(BoxSearch::Method::Lbfgs, point,
                [&](std::span<const double> at, std::span<double> slope) { return mismatch(at, softness, slope); });
        softness /= 10;
    }
    return {mismatch(point, 0), point};
}

void checkAges(const AveragesFit& fit) {
    const std::vector<Measurement>& means = fit.grades.points;
    if (means.front().x < 0 || !(means.back().x > 0)) {
        throw Error(Place::cell(0, fit.grades.xName), "Ages must not be below 0, and some must be above it.",
                    "Give each mean grade's time since new.");
    }
    if (means.back().x / fit.step > mostSteps) {
        throw Error(Place::option("--step"),
                    fmt::format("The ages run to more than the limit of {} steps.", formatWhole(mostSteps)),
                    "Make the step longer.");
    }
    if (means.size() > mostMeans) {
        throw Error({}, fmt::format("There are more than the limit of {} mean grades.", formatWhole(mostMeans)),
                    "Average them in bins of age.")
            .mendedBy({"--bin"});
    }
}

void warnOfDoubts(AveragesFit& fit, const std::vector<Found>& found, Mismatch& mismatch) {
    double widest = 0;
    for (const Found& other : found) {
        if (mismatch(other.point, 0) <= fit.error * 1.01 + 1e-4) {
            for (std::size_t i = 0; i < fit.matrix.values().size(); ++i) {
                widest = std::max(widest, std::abs(mismatch.matrix().values()[i] - fit.matrix.values()[i]));
            }
        }
    }
    if (widest > 0.05) {
        fit.warnings.push_back(
            fmt::format("Mean grades do not settle the matrix: another one fits within 1 % and differs "
                        "by {} in one chance. Inspections of single assets would say more.",
                        formatNumber(widest, 2)));
    }
    if (std::any_of(fit.grades.points.begin(), fit.grades.points.end(),
                    [&](const Measurement& mean) { return stepsTo(mean.x, fit.step).second > 0; })) {
        fit.warnings.emplace_back("Some ages are not a whole number of steps; their expected grade is interpolated.");
    }
}

} // namespace

double AveragesFit::expectedAt(double age) const {
    const auto [steps, rest] = stepsTo(age, step);
    return (1 - rest) * expected.at(steps) + rest * expected.at(steps + 1);
}

int gradeCount(const RecordChoices& choices) {
    const auto implied = static_cast<int>(choices.bands.empty() ? choices.states.size() : choices.bands.size() + 1);
    if (implied > 0 && choices.grades > 0 && implied != choices.grades) {
        throw Error(Place::option("--grades"),
                    fmt::format("The {} {} grades, not {}.", choices.bands.empty() ? "scale has" : "bands make",
                                implied, choices.grades),
                    "Make them agree, or leave out the number of grades.");
    }
    const int grades = std::max(implied, choices.grades);
    if (grades < 2 || grades > mostAveragedGrades) {
        throw Error(Place::option("--grades"), "The number of grades is not given, or is outside the limit.",
                    fmt::format("Give from 2 to {} grades, or the limits between them.", mostAveragedGrades))
            .mendedBy({"--bands"});
    }
    return grades;
}

AveragesFit fitAverages(Measurements grades, const RecordChoices& choices, const Progress& progress) {
    const int count = gradeCount(choices);
    AveragesFit fit{.states = choices.states,
                    .step = choices.step.value_or(choices.bin.value_or(0)),
                    .unit = choices.unit,
                    .warnings = grades.notes.warnings};
    if (!(fit.step > 0)) {
        throw Error(Place::option("--step"), "The length of a step is not given, or is not above 0.",
                    "Give the time between one decision and the next.");
    }
    if (choices.bin || !choices.bands.empty()) {
        grades.points = binned(grades.points, choices.bin.value_or(fit.step), BinAge::End);
    }
    fit.grades = std::move(grades);
    checkAges(fit);
    fit.states = gradeNames(choices.states, static_cast<std::size_t>(count));

    const double work =
        fit.grades.points.back().x / fit.step * count * count + 8.0 * static_cast<double>(fit.grades.points.size());
    std::vector<Found> found(static_cast<std::size_t>(std::clamp(3e5 / work, 12.0, 96.0)));
    parallelFor(found.size(), 1, progress,
                [&](std::size_t start, std::size_t) { found[start] = searchFrom(start, fit, count, progress); });
    const Found& best =
        *std::min_element(found.begin(), found.end(), [](const Found& a, const Found& b) { return a.error < b.error; });
    std::vector<double> point = best.point;
    std::replace_if(
        point.begin(), point.end(), [](double chance) { return chance < 1e-10; }, 0);
    Mismatch mismatch(fit, count);
    fit.error = mismatch(point, 0);
    fit.matrix = mismatch.matrix();
    fit.expected = mismatch.expected();
    warnOfDoubts(fit, found, mismatch);
    return fit;
}

} // namespace sojourn
