#include "core/numerics/summit.hpp"

#include "core/base/numbers.hpp"
#include "core/numerics/box_search.hpp"

#include <Eigen/Eigenvalues>

#include <algorithm>
#include <cmath>
#include <memory>

namespace sojourn::laws {
namespace {

using Curvature = Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>;

/// With less information than this, a 95 % interval would span twelve orders of magnitude.
constexpr double leastInformation = 0.02;
/// A Newton step that promises less than this is the last.
constexpr double smallGain = 1e-4;

class Climber {
public:
    Climber(const Height& height, const Height& finer, std::span<const Coordinate> coordinates,
            const Progress& progress)
        : height_(height), finer_(finer), coordinates_(coordinates), size_(static_cast<int>(coordinates.size())),
          progress_(progress), trial_(size_), trialSlope_(size_), slope_(size_) {
        std::transform(coordinates.begin(), coordinates.end(), trial_.begin(),
                       [](const Coordinate& own) { return std::clamp(own.start, own.low, own.high); });
        best_.point = trial_;
        best_.height = -infinity;
    }

    Summit runRoughly() {
        search(2e-3);
        return best_;
    }

    Summit run(bool quick) {
        const double enough = quick ? 50 * smallGain : smallGain;
        search(quick ? smallGain : smallGain / 10);
        best_.covariance = Matrix(size_, size_);
        constexpr int mostSteps = 15;
        Eigen::MatrixXd observed;
        for (int step = 0; step < mostSteps && std::isfinite(best_.height); ++step) {
            observed = information(quick);
            if (!observed.allFinite()) {
                best_.converged = false;
                break;
            }
            const Curvature curvature(observed);
            const double before = best_.height;
            const double promised = newtonStep(curvature);
            best_.converged = promised < 100 * enough;
            if (promised < enough || best_.height - before < enough / 100) {
                break;
            }
        }
        if (best_.converged) {
            describe(observed);
        }
        return best_;
    }

private:
    double heightAtTrial() {
        progress_.report(1 - 30.0 / (30 + ++evaluations_));
        const double value = height_(trial_, trialSlope_);
        return std::isfinite(value + dot(trialSlope_, trialSlope_)) ? value : -infinity;
    }

    /// The same, and keeps the trial if it is the best so far.
    double visitTrial() {
        const double value = heightAtTrial();
        if (value > best_.height) {
            best_.height = value;
            best_.point = trial_;
            slope_ = trialSlope_;
        }
        return value;
    }

    [[nodiscard]] double scale(int i) const { return std::sqrt(coordinates_[i].information); }

    /// In coordinates scaled so that the identity is a fair first guess at the curvature.
    void search(double leastGain) {
        BoxSearch box{.tolerance = 0, .mostEvaluations = 200 + 20 * size_, .leastGain = leastGain};
        std::vector<double> start;
        for (int i = 0; i < size_; ++i) {
            start.push_back(trial_[i] * scale(i));
            box.low.push_back(coordinates_[i].low * scale(i));
            box.high.push_back(coordinates_[i].high * scale(i));
        }
        box.run(BoxSearch::Method::Slsqp, start, [&](std::span<const double> scaled, std::span<double> gradient) {
            for (int i = 0; i < size_; ++i) {
                trial_[i] = scaled[i] / scale(i);
            }
            const double value = visitTrial();
            for (int i = 0; i < std::ssize(gradient); ++i) {
                gradient[i] = std::isfinite(value) ? -trialSlope_[i] / scale(i) : 0;
            }
            return -value;
        });
    }

    [[nodiscard]] bool atBound(int i) const {
        return best_.point[i] < coordinates_[i].low + 1e-6 || best_.point[i] > coordinates_[i].high - 1e-6;
    }

    /// By differences of the gradient. A coordinate at a bound has none.
    Eigen::MatrixXd information(bool oneSided) {
        const double step = oneSided ? 1e-5 : 1e-4;
        Eigen::MatrixXd observed = Eigen::MatrixXd::Zero(size_, size_);
        for (int i = 0; i < size_; ++i) {
            for (const int sign : {-1, 1}) {
                trial_ = best_.point;
                trial_[i] += sign * step;
                trialSlope_ = slope_;
                const bool possible = atBound(i) || (oneSided && sign < 0) || std::isfinite(heightAtTrial());
                for (int j = 0; j < size_ && !atBound(i); ++j) {
                    const double part = !possible    ? undefined
                                        : atBound(j) ? 0
                                                     : sign * trialSlope_[j] / ((oneSided ? 2 : 4) * step);
                    observed(i, j) -= part;
                    observed(j, i) -= part;
                }
            }
        }
        return observed;
    }

    /// A ridge that is flat in truth has a trace of curvature on a grid, and another on a finer one.
    bool comesFromTheGrid(const Eigen::MatrixXd& observed, const double* direction, double curvature) {
        double ifIndependent = 0;
        for (int i = 0; i < size_; ++i) {
            ifIndependent += direction[i] * direction[i] * observed(i, i);
        }
        if (!finer_ || curvature > 0.05 * ifIndependent) {
            return false;
        }
        constexpr double step = 1e-3;
        double onFiner = 0;
        for (const int sign : {-1, 1}) {
            for (int i = 0; i < size_; ++i) {
                trial_[i] = best_.point[i] + sign * step * direction[i];
            }
            finer_(trial_, trialSlope_);
            onFiner -= sign * dot(trialSlope_, std::span(direction, size_)) / (2 * step);
        }
        return !(std::abs(onFiner - curvature) < curvature / 2);
    }

    void describe(const Eigen::MatrixXd& observed) {
        const Curvature curvature(observed);
        const double noise = 1e-7 * curvature.eigenvalues()(size_ - 1);
        for (int k = 0; k < size_; ++k) {
            const double* direction = curvature.eigenvectors().col(k).data();
            if (curvature.eigenvalues()(k) < leastInformation + noise ||
                comesFromTheGrid(observed, direction, curvature.eigenvalues()(k))) {
                best_.blind.emplace_back(direction, direction + size_);
                continue;
            }
            for (int i = 0; i < size_; ++i) {
                for (int j = 0; j < size_; ++j) {
                    best_.covariance(i, j) += direction[i] * direction[j] / curvature.eigenvalues()(k);
                }
            }
        }
    }

    /// Returns the gain that the step promised.
    double newtonStep(const Curvature& curvature) {
        std::vector<double> slope = slope_;
        for (int i = 0; i < size_; ++i) {
            const bool outwards = (slope[i] > 0) == (2 * best_.point[i] > coordinates_[i].low + coordinates_[i].high);
            slope[i] = atBound(i) && outwards ? 0 : slope[i];
        }
        std::vector<double> step(size_);
        for (int k = 0; k < size_; ++k) {
            const std::span direction(curvature.eigenvectors().col(k).data(), size_);
            const double length =
                std::clamp(dot(direction, slope) / std::max(std::abs(curvature.eigenvalues()(k)), 1e-6), -2.0, 2.0);
            for (int i = 0; i < size_; ++i) {
                step[i] += length * direction[i];
            }
        }
        const double promised = dot(step, slope) / 2;
        const std::vector<double> from = best_.point;
        const double before = best_.height;
        for (double share = 1; share > (promised < smallGain ? 0.5 : 1e-3) && best_.height == before; share /= 3) {
            for (int i = 0; i < size_; ++i) {
                trial_[i] = std::clamp(from[i] + share * step[i], coordinates_[i].low, coordinates_[i].high);
            }
            visitTrial();
        }
        return promised;
    }

    const Height& height_;
    const Height& finer_;
    std::span<const Coordinate> coordinates_;
    int size_;
    const Progress& progress_;
    int evaluations_ = 0;
    std::vector<double> trial_;
    std::vector<double> trialSlope_;
    Summit best_;
    std::vector<double> slope_;
};

} // namespace

bool Summit::determines(std::span<const double> gradient) const {
    const double length = std::sqrt(dot(gradient, gradient));
    return converged && std::isfinite(length) && std::all_of(blind.begin(), blind.end(), [&](const auto& direction) {
               return std::abs(dot(direction, gradient)) <= 0.05 * length;
           });
}

Summit climb(const Height& height, const Height& finer, std::span<const Coordinate> coordinates,
             const Progress& progress) {
    if (coordinates.empty()) {
        return {.height = height({}, {}), .converged = true};
    }
    return Climber(height, finer, coordinates, progress).run(false);
}

Summit climbQuickly(const Height& height, std::span<const Coordinate> coordinates, bool withCovariance,
                    const Progress& progress) {
    const Height noFiner;
    Climber climber(height, noFiner, coordinates, progress);
    return withCovariance ? climber.run(true) : climber.runRoughly();
}

} // namespace sojourn::laws
