#include "core/base/text.hpp"
#include "core/fit/inspections/law_coordinates.hpp"
#include "core/fit/inspections/law_fit.hpp"
#include "core/numerics/confidence.hpp"
#include "core/records/values/names.hpp"

#include <fmt/core.h>

#include "core/fit/inspections/histories/best_model.hpp"
#include "core/fit/inspections/histories/history_model.hpp"
#include <Eigen/Eigenvalues>
#include <algorithm>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <numbers>

namespace sojourn {
namespace {

using Kind = LawParameter::Kind;

/// Several things that depend on a point, each on the scale on which its error is about normal.
using Quantities = std::function<std::vector<double>(std::span<const double>)>;

/// A row for each quantity, by central differences.
Matrix jacobian(const Quantities& quantities, std::size_t count, std::vector<double> point, double step = 1e-5) {
    Matrix slopes(static_cast<int>(count), static_cast<int>(point.size()));
    for (int column = 0; column < slopes.columns(); ++column) {
        const double middle = point[column];
        for (const int sign : {-1, 1}) {
            point[column] = middle + sign * step;
            const std::vector<double> values = quantities(point);
            for (int row = 0; row < slopes.rows(); ++row) {
                slopes(row, column) += sign * values[row] / (2 * step);
            }
        }
        point[column] = middle;
    }
    return slopes;
}

double covarianceOf(const laws::Summit& summit, std::span<const double> first, std::span<const double> second) {
    return dot(first * summit.covariance, second);
}

/// The delta method, from a logarithm or a logit.
Uncertain uncertain(const laws::Summit& summit, double linked, std::span<const double> slopes, bool logit) {
    const auto back = [&](double x) { return logit ? 1 / (1 + std::exp(-x)) : std::exp(x); };
    Uncertain estimate{.value = back(linked), .determined = std::isfinite(linked) && summit.determines(slopes)};
    if (estimate.determined) {
        const double deviation = std::sqrt(covarianceOf(summit, slopes, slopes));
        estimate.se = deviation * estimate.value * (logit ? 1 - estimate.value : 1);
        estimate.low = back(linked - z95 * deviation);
        estimate.high = back(linked + z95 * deviation);
    }
    return estimate;
}

/// The parameters with their names, but no values.
std::vector<LawParameter> parametersOf(const LawFit& fit) {
    std::vector<LawParameter> list;
    const auto add = [&](Kind kind, std::string name, std::string label, std::size_t move, std::size_t effect = 0) {
        list.push_back({{}, kind, std::move(name), std::move(label), move, effect});
    };
    const auto arrow = [&](std::size_t m) { return fit.states[fit.moves[m].from] + ">" + fit.states[fit.moves[m].to]; };
    const auto way = [&](std::size_t m) {
        return fmt::format(" from {} to {}", fit.states[fit.moves[m].from], fit.states[fit.moves[m].to]);
    };
    const LawTraits& traits = traitsOf(fit.law);
    for (std::size_t move = 0; move < fit.moves.size(); ++move) {
        const std::string& from = fit.states[fit.moves[move].from];
        // One for all the moves that share it, named after them unless that is every move.
        const auto addShared = [&](Sharing sharing, Kind kind, const std::string& word, const std::string& label) {
            if (move > 0 && shareValue(sharing, fit.moves[move - 1], fit.moves[move])) {
                return;
            }
            switch (sharing) {
            case Sharing::AllMoves: return add(kind, word, label, move);
            case Sharing::SameGrade: return add(kind, from + " " + word, label + " in " + from, move);
            case Sharing::OwnMove: return add(kind, arrow(move) + " " + word, label + way(move), move);
            }
        };
        if (traits.semiMarkov()) {
            addShared(Sharing::SameGrade, Kind::Scale, "scale", "Scale of the stay");
            addShared(traits.exponents, Kind::Shape, "shape", "Shape of the stay");
            const auto alongside = [&](const GradeMove& other) { return other.from == fit.moves[move].from; };
            if (std::count_if(fit.moves.begin(), fit.moves.end(), alongside) > 1) {
                addShared(Sharing::OwnMove, Kind::Chance, "probability", "Chance of going");
            }
        } else if (traits.byAge()) {
            addShared(traits.coefficients, Kind::Coefficient, "a", "Coefficient a");
            addShared(traits.exponents, Kind::Exponent, "b", "Exponent b");
        } else if (traits.coefficients == Sharing::AllMoves) {
            addShared(Sharing::AllMoves, Kind::Rate, "rate", "Rate of wear");
        } else {
            add(Kind::Rate, arrow(move), "Rate" + way(move), move);
        }
    }
    const laws::LawCoordinates& coordinates = fit.peak->coordinates;
    const bool each = coordinates.perTransition();
    for (std::size_t effect = 0; effect < coordinates.effects().size(); ++effect) {
        const laws::Effect& own = coordinates.effects()[effect];
        const FittedCovariate& covariate = fit.covariates[own.covariate];
        const std::string label = own.level < 0 ? "Multiplier for each unit of " + covariate.name
                                                : fmt::format("Multiplier for {} {} against {}", covariate.name,
                                                              covariate.levels[own.level], covariate.levels[0]);
        for (std::size_t move = 0; move < (each ? fit.moves.size() : 1); ++move) {
            add(Kind::Multiplier, each ? arrow(move) + " " + own.name : own.name,
                each ? label + "," + way(move) : label, move, effect);
        }
    }
    return list;
}

double linkedValue(const LawParameter& parameter, const WearLaw& wear) {
    const std::optional<Stay> stay = wear.stay(wear.moves[parameter.move].from);
    switch (parameter.kind) {
    case Kind::Exponent: return wear.logA[parameter.move] > -infinity ? std::log(wear.b[parameter.move]) : undefined;
    case Kind::Scale: return stay ? std::log(stay->first) : infinity;
    case Kind::Shape: return stay ? std::log(stay->second) : undefined;
    case Kind::Chance: return std::log(wear.chance(parameter.move)) - std::log1p(-wear.chance(parameter.move));
    default: return wear.logA[parameter.move];
    }
}

std::vector<double> orTypical(const LawFit& fit, std::span<const double> asset) {
    return asset.empty() ? fit.typicalAsset() : std::vector(asset.begin(), asset.end());
}

std::shared_ptr<const Deterioration> deteriorationAt(const LawFit& fit, const std::vector<double>& point,
                                                     Grading grading, std::span<const double> asset) {
    const auto orUsual = [usual = orTypical(fit, asset)](std::span<const double> covariates) {
        return covariates.empty() ? usual : std::vector(covariates.begin(), covariates.end());
    };
    StepsOfAsset steps;
    if (grading.fine) {
        steps = [=, model = fit.peak->histories](std::span<const double> covariates) {
            return model->fineSteps(point, orUsual(covariates));
        };
    }
    return std::make_shared<const Deterioration>(
        [=, peak = fit.peak](std::span<const double> covariates) { return peak->wear(point, orUsual(covariates)); },
        std::move(grading), std::move(steps));
}

/// Widens an interval to hold that of a rival model.
void span(Uncertain& estimate, const Uncertain& rival) {
    if (estimate.determined && rival.determined) {
        estimate.low = std::min(estimate.low, rival.low);
        estimate.high = std::max(estimate.high, rival.high);
    }
}

} // namespace

std::vector<std::string> LawFit::undetermined() const {
    std::vector<std::string> names;
    for (const LawParameter& parameter : parameters) {
        if (!parameter.determined) {
            names.push_back(parameter.name);
        }
    }
    return names;
}

std::vector<double> LawFit::typicalAsset() const {
    std::vector<double> asset;
    for (const FittedCovariate& covariate : covariates) {
        asset.push_back(covariate.typical);
    }
    return asset;
}

WearLaw wearOf(const LawFit& fit, std::span<const double> asset) {
    return fit.peak->wear(fit.peak->summit.point, orTypical(fit, asset));
}

WearOfAsset lawsOf(const LawFit& fit) {
    return [&fit](std::span<const double> asset) { return wearOf(fit, asset); };
}

std::shared_ptr<const Deterioration> deteriorationOf(const LawFit& fit, std::span<const double> asset) {
    return deteriorationAt(fit, fit.peak->summit.point, fit.grading, asset);
}

std::shared_ptr<const Deterioration> drawnDeterioration(const LawFit& fit, std::span<const double> asset,
                                                        std::uint64_t draw) {
    // Every other draw is of the chosen model, and the rivals take turns in between.
    const std::size_t rivals = fit.choice ? fit.choice->rivals.size() : 0;
    const LawFit& own = rivals > 0 && draw % 2 == 1 ? fit.choice->rivals[draw / 2 % rivals] : fit;
    const laws::Summit& summit = own.peak->summit;
    std::vector<double> point = summit.point;
    const auto size = static_cast<Eigen::Index>(point.size());
    if (size > 0 && summit.converged) {
        const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> axes(
            Eigen::Map<const Eigen::MatrixXd>(summit.covariance.values().data(), size, size));
        Random random(1, draw);
        boost::random::normal_distribution<double> normal;
        for (Eigen::Index axis = 0; axis < size; ++axis) {
            // Along a direction that is all but flat, the normal distribution would reach far beyond any likely value.
            const double deviation = std::sqrt(std::clamp(axes.eigenvalues()(axis), 0.0, 1.0));
            Eigen::Map<Eigen::VectorXd>(point.data(), size) +=
                deviation * normal(random) * axes.eigenvectors().col(axis);
        }
    }
    return deteriorationAt(own, point, own.peak->histories ? own.peak->histories->grading(point) : own.grading,
                           orTypical(fit, asset));
}

LawEstimates estimatesFor(const LawFit& fit, std::span<const double> asset) {
    const laws::Peak& peak = *fit.peak;
    const std::vector<double> covariates = orTypical(fit, asset);
    std::vector<LawParameter> parameters = parametersOf(fit);
    const Quantities linked = [&](std::span<const double> point) {
        const WearLaw wear = peak.wear(point, covariates);
        std::vector<double> values;
        for (const LawParameter& parameter : parameters) {
            values.push_back(parameter.kind == Kind::Multiplier
                                 ? peak.coordinates.logMultiplier(point, parameter.move, parameter.effect)
                                 : linkedValue(parameter, wear));
        }
        return values;
    };
    const std::vector<double> values = linked(peak.summit.point);
    const Matrix slopes = jacobian(linked, values.size(), peak.summit.point);
    Matrix covariance(slopes.rows(), slopes.rows());
    for (int i = 0; i < slopes.rows(); ++i) {
        LawParameter& parameter = parameters[i];
        static_cast<Uncertain&>(parameter) =
            uncertain(peak.summit, values[i], slopes.row(i), parameter.kind == Kind::Chance);
        for (int j = 0; j <= i && parameter.determined; ++j) {
            covariance(i, j) = covariance(j, i) =
                parameters[j].determined ? covarianceOf(peak.summit, slopes.row(i), slopes.row(j)) : 0;
        }
        if (parameter.determined &&
            (parameter.kind == Kind::Exponent || parameter.kind == Kind::Shape || parameter.kind == Kind::Multiplier)) {
            parameter.pValue = std::erfc(std::abs(values[i]) / std::sqrt(covariance(i, i)) / std::numbers::sqrt2);
        }
    }
    return {std::move(parameters), std::move(covariance)};
}

std::vector<MeanStay> meanStaysFor(const LawFit& fit, std::span<const double> asset) {
    const laws::Peak& peak = *fit.peak;
    const std::vector<double> covariates = orTypical(fit, asset);
    std::vector<MeanStay> stays = fit.meanStays;
    const Quantities logStays = [&](std::span<const double> point) {
        const WearLaw wear = peak.wear(point, covariates);
        std::vector<double> values;
        for (const MeanStay& stay : stays) {
            values.push_back(std::log(wear.meanStay(stay.state, stay.fromAge)));
        }
        return values;
    };
    const std::vector<double> values = logStays(peak.summit.point);
    const Matrix slopes = jacobian(logStays, values.size(), peak.summit.point);
    for (int i = 0; i < slopes.rows(); ++i) {
        static_cast<Uncertain&>(stays[i]) = uncertain(peak.summit, values[i], slopes.row(i), false);
    }
    for (std::size_t rival = 0; fit.choice && rival < fit.choice->rivals.size(); ++rival) {
        const std::vector<MeanStay> others = meanStaysFor(fit.choice->rivals[rival], covariates);
        for (std::size_t i = 0; i < stays.size(); ++i) {
            span(stays[i], others[i]);
        }
    }
    return stays;
}

Uncertain meanLifeFor(const LawFit& fit, std::span<const double> asset) {
    const laws::Peak& peak = *fit.peak;
    const std::vector<double> covariates = orTypical(fit, asset);
    const Quantities logLife = [&](std::span<const double> point) {
        return std::vector{std::log(meanLifeOf(peak.wear(point, covariates)))};
    };
    // Under ageing the life is integrated in steps that adapt, which a very short difference would feel.
    const Matrix slopes = jacobian(logLife, 1, peak.summit.point, traitsOf(fit.law).byAge() ? 0.02 : 1e-5);
    Uncertain life = uncertain(peak.summit, logLife(peak.summit.point).front(), slopes.row(0), false);
    for (std::size_t rival = 0; fit.choice && rival < fit.choice->rivals.size(); ++rival) {
        span(life, meanLifeFor(fit.choice->rivals[rival], covariates));
    }
    return life;
}

std::vector<double> assetWith(const LawFit& fit, std::span<const std::string> values) {
    const Place place = Place::option("--for");
    std::vector<double> asset = fit.typicalAsset();
    for (const std::string_view text : values) {
        const std::size_t sign = std::min(text.find('='), text.size());
        const std::size_t index =
            findName(namesOf(fit.covariates), trimmed(text.substr(0, sign))).value_or(asset.size());
        if (index == asset.size() || sign == text.size()) {
            throw Error(place, fmt::format("{} does not give a value to a covariate of this fit.", inQuotes(text)),
                        asset.empty()
                            ? "Add the column as a covariate first."
                            : fmt::format("Write NAME=VALUE, with {}.", listedInQuotes(namesOf(fit.covariates), "or")));
        }
        const std::vector<std::string>& levels = fit.covariates[index].levels;
        const std::string_view value = trimmed(text.substr(sign + 1));
        const std::size_t level = findName(levels, value).value_or(levels.size());
        if (levels.empty() ? !parseNumber(value) : level == levels.size()) {
            throw Error(place, fmt::format("{} cannot be {}.", inQuotes(fit.covariates[index].name), inQuotes(value)),
                        levels.empty() ? "Give a number." : didYouMean(value, levels));
        }
        asset[index] = levels.empty() ? *parseNumber(value) : static_cast<double>(level);
    }
    return asset;
}

std::string describeAsset(const LawFit& fit, std::span<const double> asset) {
    const std::vector<double> values = orTypical(fit, asset);
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const FittedCovariate& covariate = fit.covariates[i];
        parts.push_back(covariate.name + " " +
                        (covariate.levels.empty() ? formatNumber(values[i])
                                                  : covariate.levels[static_cast<std::size_t>(values[i])]));
    }
    return parts.empty() ? "" : listed(parts);
}

} // namespace sojourn
