#pragma once

#include "core/base/numbers.hpp"
#include "core/records/histories/measurements.hpp"

#include <functional>

namespace sojourn {

enum class CurveFamily { Linear, Quadratic, Cubic, Power, PowerLog, Exponential, Gaussian, Fourier, Sines, Quartic };

template <>
struct Keywords<CurveFamily> {
    static constexpr std::array<std::string_view, 10> words{"linear",      "quadratic", "cubic",   "power", "power-log",
                                                            "exponential", "gaussian",  "fourier", "sines", "quartic"};
};

inline constexpr int mostCurveTerms = 8;

struct Coefficient {
    std::string name;
    double value = 0;
};

struct WearCurve {
    CurveFamily family = CurveFamily::Linear;
    /// Such as "a·x^b".
    std::string formula;
    std::vector<Coefficient> coefficients;
    std::function<double(double)> at;
    /// For `power-log`, `r2` is on the logarithms. `rmse` is the root of the mean squared residual.
    double r2 = undefined;
    double rmse = undefined;
    /// Akaike's criterion, corrected for small samples; infinite if the points are too few for it.
    double aic = infinity;
    /// Whether it only rises or only falls over the ages measured.
    bool monotone = true;
    /// The first age at which it reaches the limit; undefined if there is none, or it does not.
    double reaches = undefined;
};

/// How a covariate, such as the temperature, speeds wear up: each unit above its mean multiplies the age by e^slope.
struct Acceleration {
    std::string name;
    double mean = 0;
    Range seen;
    double slope = 0;
    double error = undefined;
};

struct CurveFit {
    Measurements measurements;
    /// What was fitted: the measurements, or their means in bins.
    std::vector<Measurement> points;
    std::optional<double> limit;
    /// Best first, by `aic`.
    std::vector<WearCurve> curves;
    /// Those of the reading too.
    std::vector<std::string> warnings;
    /// With these, every age is the one that gives the same wear at the covariates' means.
    std::vector<Acceleration> covariates;
    /// The choice `bands`, and the age at which steadiest() reaches each.
    std::vector<double> limitsOfGrades;
    std::vector<double> agesAtLimits;
    TimeUnit unit = TimeUnit::Year;

    /// The best of the curves that run one way.
    [[nodiscard]] const WearCurve& steadiest() const;
};

/// Least squares for every family that the points can determine, with the choices `bin`, `limit` and `terms`.
CurveFit fitCurves(Measurements measurements, const RecordChoices& choices, const Progress& progress = {});

} // namespace sojourn
