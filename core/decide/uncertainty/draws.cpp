#include "core/decide/uncertainty/draws.hpp"

#include "core/base/parallel.hpp"
#include "core/base/random.hpp"
#include "core/project/formulas.hpp"
#include "core/project/settings/uncertainty_settings.hpp"

#include <boost/math/special_functions/erf.hpp>
#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/project/parameter_uses.hpp"
#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace sojourn {
namespace {

constexpr double mostValues = 50'000'000;
constexpr std::size_t mostParameters = 2000;

double normalQuantile(double chance) {
    namespace policies = boost::math::policies;
    return -std::numbers::sqrt2 *
           boost::math::erfc_inv(2 * chance, policies::policy<policies::promote_double<false>>());
}

/// A parameter that is normal on its logarithm, on its logit or, for a number that may be negative, as it is.
class Spread {
public:
    Spread(const Parameter& parameter, const Range& interval)
        : logit_(parameter.kind == ParameterKind::Probability),
          plain_(parameter.kind == ParameterKind::Number && interval.low <= 0) {
        if (interval.low > interval.high || (!plain_ && interval.low <= 0) || (logit_ && interval.high >= 1)) {
            throw Error(
                Place::parameter(parameter.name),
                fmt::format("Its interval is {} to {}.", formatNumber(interval.low), formatNumber(interval.high)),
                logit_ ? "Give the lower end first, and keep both above 0 and below 1."
                       : "Give the lower end first, and keep it above 0.");
        }
        centre_ = (scaled(interval.low) + scaled(interval.high)) / 2;
        deviation_ = (scaled(interval.high) - centre_) / normalQuantile(0.975);
    }

    [[nodiscard]] double at(double normal) const {
        const double value = centre_ + deviation_ * normal;
        if (plain_) {
            return value;
        }
        return logit_ ? 1 / (1 + std::exp(-value)) : std::exp(value);
    }

private:
    [[nodiscard]] double scaled(double value) const {
        return plain_ ? value : std::log(logit_ ? value / (1 - value) : value);
    }

    bool logit_;
    bool plain_;
    double centre_ = 0;
    double deviation_ = 0;
};

[[noreturn]] void refuseCorrelations(const std::string& parameter) {
    throw Error(Place::parameter(parameter), "Its correlations with the other inputs cannot all hold.",
                "Keep each from -1 to 1, and weaken those that contradict each other.");
}

/// Cholesky's lower triangle, allowing correlations of exactly 1. Those of a parameter without an interval are idle.
Matrix correlationRoot(const Project& project, const std::vector<std::string>& names) {
    const int size = static_cast<int>(names.size());
    const auto position = [&](const std::string& name) {
        return static_cast<int>(std::find(names.begin(), names.end(), name) - names.begin());
    };
    Matrix root = Matrix::identity(size);
    for (const Correlation& correlation : project.sections.get<UncertaintySettings>().correlations) {
        const int first = position(correlation.first);
        const int second = position(correlation.second);
        if (first < size && second < size && first != second) {
            root(std::max(first, second), std::min(first, second)) = correlation.value;
        }
    }
    for (int row = 0; row < size; ++row) {
        int first = 0; // Zeros at the start of a row stay zeros.
        for (; root(row, first) == 0; ++first) {}
        for (int column = first; column <= row; ++column) {
            const double rest = root(row, column) - dot(root.row(row).first(column), root.row(column).first(column));
            const bool diagonal = column == row;
            if (diagonal ? rest < -1e-6 : root(column, column) == 0 && std::abs(rest) > 1e-4) {
                refuseCorrelations(names[row]);
            }
            if (diagonal) {
                root(row, row) = rest > 1e-10 ? std::sqrt(rest) : 0;
            } else {
                root(row, column) = root(column, column) > 0 ? rest / root(column, column) : 0;
            }
        }
    }
    return root;
}

/// Equal values share their mean rank. The ranks are counted from the middle one.
std::vector<double> ranksOf(const std::vector<double>& values) {
    std::vector<std::size_t> order(values.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return values[a] < values[b]; });
    std::vector<double> ranks(values.size());
    for (std::size_t begin = 0, end = 0; begin < order.size(); begin = end) {
        while (end < order.size() && values[order[end]] == values[order[begin]]) {
            ++end;
        }
        for (std::size_t i = begin; i < end; ++i) {
            ranks[order[i]] = (static_cast<double>(begin + end) - static_cast<double>(order.size())) / 2;
        }
    }
    return ranks;
}

} // namespace

bool hasIntervals(const Project& project) {
    return std::any_of(project.parameters.begin(), project.parameters.end(),
                       [](const Parameter& parameter) { return parameter.interval.has_value(); });
}

Range intervalWith(const Project& project, std::size_t parameter, double Range::*end, double value) {
    const Parameter& own = project.parameters[parameter];
    Range interval = own.interval.value_or(Range());
    if (!own.interval) {
        const double centre = writtenValues(project)[parameter];
        const Spread half(own, {std::min(centre, value), std::max(centre, value)});
        // The centre is one end of that half, so the far end of the whole is three times as far from its middle.
        const double other = roundToDigits(half.at((value < centre ? 3 : -3) * normalQuantile(0.975)), 4);
        interval = {other, other};
    }
    interval.*end = value;
    if (interval.low > interval.high) {
        std::swap(interval.low, interval.high);
    }
    [[maybe_unused]] const Spread checked(own, interval);
    return interval;
}

Draws drawParameters(const Project& project, int count, std::uint64_t seed) {
    Draws draws;
    std::vector<std::string> names;
    std::vector<Spread> spreads;
    for (std::size_t i = 0; i < project.parameters.size(); ++i) {
        if (const Parameter& parameter = project.parameters[i]; parameter.interval) {
            if (isCountOfSystem(project, i)) {
                throw Error(Place::parameter(parameter.name, static_cast<int>(i)),
                            "A count of units, members or spares cannot be drawn from an interval.",
                            "Clear its interval, and compare the numbers as scenarios.");
            }
            draws.parameters.push_back(i);
            names.push_back(parameter.name);
            spreads.emplace_back(parameter, *parameter.interval);
        }
    }
    const int size = static_cast<int>(names.size());
    if (count < UncertaintySettings::fewestDraws || count > UncertaintySettings::mostDraws ||
        names.size() > mostParameters || static_cast<double>(count) * size > mostValues) {
        throw Error({}, fmt::format("{} draws of {} inputs were asked for.", formatWhole(count), size),
                    fmt::format("The limits are 2 to {} draws, {} inputs and {} values in all.",
                                formatWhole(UncertaintySettings::mostDraws), mostParameters, formatWhole(mostValues)));
    }
    const Matrix root = correlationRoot(project, names);
    draws.values = Matrix(count, size);
    for (int column = 0; column < size; ++column) {
        Random random(seed, column);
        for (int draw = 0; draw < count; ++draw) {
            draws.values(draw, column) = normalQuantile(std::min((draw + random.uniform()) / count, 1 - 1e-16));
            std::swap(draws.values(draw, column), draws.values(static_cast<int>(random() % (draw + 1)), column));
        }
    }
    // The part of each of the root's rows that is not 0; for an independent parameter, only its diagonal.
    std::vector<std::span<const double>> weights;
    for (int row = 0; row < size; ++row) {
        const std::span<const double> all = root.row(row).first(row + 1);
        weights.emplace_back(std::find_if(all.begin(), all.end(), [](double weight) { return weight != 0; }),
                             all.end());
    }
    for (int draw = 0; draw < count; ++draw) {
        const std::span<double> row = draws.values.row(draw);
        // From the last, as each uses only the independent normals up to its own.
        for (int column = size - 1; column >= 0; --column) {
            row[column] = spreads[column].at(dot(weights[column], row.first(column + 1).last(weights[column].size())));
        }
    }
    return draws;
}

Matrix measureDraws(const Project& project, const Draws& draws, int width,
                    const std::function<Measure(CompiledModel&)>& makeMeasure, const Progress& progress) {
    Matrix results(draws.count(), width);
    std::fill(results.values().begin(), results.values().end(), undefined);
    parallelForWithWorkers(draws.count(), 25, progress, [&]() -> BlockWork {
        const auto model = std::make_shared<CompiledModel>(project);
        return [&, model, measure = makeMeasure(*model)](std::size_t begin, std::size_t end) {
            for (int draw = static_cast<int>(begin); draw < static_cast<int>(end); ++draw) {
                for (int column = 0; column < draws.values.columns(); ++column) {
                    if (project.parameters[draws.parameters[column]].interval) {
                        model->set(draws.parameters[column], draws.values(draw, column));
                    }
                }
                if (model->possible()) {
                    measure(results.row(draw));
                }
            }
        };
    });
    return results;
}

Band bandOf(const Matrix& results, int column) {
    std::vector<double> values;
    for (int row = 0; row < results.rows(); ++row) {
        if (!std::isnan(results(row, column))) {
            values.push_back(results(row, column));
        }
    }
    if (values.empty()) {
        return {};
    }
    std::sort(values.begin(), values.end());
    const auto quantile = [&](double chance) {
        const auto count = static_cast<double>(values.size());
        const double place = std::clamp(chance * count - 0.5, 0.0, count - 1);
        const double below = values[static_cast<std::size_t>(place)];
        const double above = values[static_cast<std::size_t>(std::ceil(place))];
        return below == above ? below : below + (above - below) * (place - std::floor(place));
    };
    return {quantile(0.025), quantile(0.5), quantile(0.975)};
}

double rankCorrelation(const Matrix& first, int firstColumn, const Matrix& second, int secondColumn) {
    std::vector<double> x;
    std::vector<double> y;
    for (int row = 0; row < first.rows(); ++row) {
        if (!std::isnan(first(row, firstColumn)) && !std::isnan(second(row, secondColumn))) {
            x.push_back(first(row, firstColumn));
            y.push_back(second(row, secondColumn));
        }
    }
    x = ranksOf(x);
    y = ranksOf(y);
    const double scale = std::sqrt(dot(x, x) * dot(y, y));
    return scale > 0 ? dot(x, y) / scale : 0;
}

std::vector<std::string> valuesOutsideIntervals(const Project& project) {
    const std::vector<double> values = writtenValues(project);
    std::vector<std::string> sentences;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const std::optional<Range>& interval = project.parameters[i].interval;
        if (interval && (values[i] < interval->low || values[i] > interval->high)) {
            sentences.push_back(fmt::format(
                "{} is {}, outside its interval of {} to {}. The bands follow the interval, so change that too.",
                inQuotes(project.parameters[i].title()), formatNumber(values[i]), formatNumber(interval->low),
                formatNumber(interval->high)));
        }
    }
    return sentences;
}

} // namespace sojourn
