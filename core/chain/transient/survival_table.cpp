#include "core/chain/transient/survival_table.hpp"

#include "core/numerics/gamma.hpp"
#include "core/numerics/roots.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sojourn {
namespace {

using radau::stages;

/// Gauss's five points on 0 to 1, which are exact to degree 9.
constexpr std::array gaussPoints{0.046910077030668004, 0.23076534494715845, 0.5, 0.76923465505284155,
                                 0.953089922969332};
constexpr std::array gaussWeights{0.11846344252809454, 0.23931433524968324, 0.28444444444444444, 0.23931433524968324,
                                  0.11846344252809454};

/// c₀ + c₁x + ... + c₄x⁴, grouped so that few products wait for each other (Estrin).
inline double quartic(const std::array<double, 5>& c, double x) {
    const double square = x * x;
    return (c[0] + c[1] * x) + square * ((c[2] + c[3] * x) + square * c[4]);
}

double risenAt(const Rise& rise, double x) {
    return x * quartic(rise, x);
}

} // namespace

double staySurvival(const Stay& stay, double time) {
    switch (stay.distribution) {
    case Distribution::Fixed: return time < stay.first ? 1 : 0;
    case Distribution::Weibull: return std::exp(-std::pow(time / stay.first, stay.second));
    case Distribution::Gamma: return gammaSurvival(stay.second, time / stay.first);
    case Distribution::Lognormal:
        return std::erfc((std::log(time) - stay.first) / stay.second / std::numbers::sqrt2) / 2;
    default: return std::exp(-time / stay.first);
    }
}

Rise riseThrough(const radau::Weights& values) {
    // Newton's divided differences, then multiplied out.
    radau::Weights differences = values;
    for (int order = 1; order <= stages; ++order) {
        for (int i = stages; i >= order; --i) {
            differences[i] = (differences[i] - differences[i - 1]) / (radau::nodes[i] - radau::nodes[i - order]);
        }
    }
    for (int node = stages - 1; node > 0; --node) {
        for (int i = node; i < stages; ++i) {
            differences[i] -= radau::nodes[node] * differences[i + 1];
        }
    }
    Rise rise{};
    std::copy(differences.begin() + 1, differences.end(), rise.begin());
    return rise;
}

Rise firstPart(Rise rise, double part) {
    double power = 1;
    for (double& coefficient : rise) {
        coefficient *= power *= part;
    }
    return rise;
}

SurvivalTable::SurvivalTable(const std::function<double(double)>& survival, double scale, Accuracy accuracy) {
    const double negligible = accuracy == Accuracy::Full ? 1e-15 : 1e-12;
    for (double until = scale; until < 1e300 && survival(end()) > negligible; until *= 2) {
        cover(survival, until, accuracy == Accuracy::Full ? 2e-9 : 1e-6);
    }
}

SurvivalTable::SurvivalTable(const Stay& stay, Accuracy accuracy) {
    if (stay.distribution == Distribution::Fixed) {
        pieces_ = {{0, 1 / stay.first, 1, {}}};
        ends_ = {stay.first};
    } else {
        const double scale = stay.distribution == Distribution::Lognormal ? std::exp(stay.first) : stay.first;
        *this = SurvivalTable([&](double time) { return staySurvival(stay, time); }, scale, accuracy);
    }
}

void SurvivalTable::cover(const std::function<double(double)>& survival, double until, double tolerance) {
    constexpr std::size_t mostPieces = 5000;
    const double start = end();
    radau::Weights values{};
    for (int node = 0; node < radau::nodeCount; ++node) {
        values[node] = survival(start + radau::nodes[node] * (until - start));
    }
    // Both tails keep a few digits of their own.
    const double allowed = tolerance * std::clamp(100 * std::min(values.front(), 1 - values.back()), 1e-5, 1.0);
    if (std::abs(dot(radau::roughness(), values)) > allowed && until - start > 1e-12 * start + 1e-200 &&
        pieces_.size() < mostPieces) {
        cover(survival, (start + until) / 2, tolerance);
        cover(survival, until, tolerance);
    } else {
        pieces_.push_back({start, 1 / (until - start), values.front(), riseThrough(values)});
        ends_.push_back(until);
    }
}

double SurvivalTable::at(double time) const {
    const std::size_t piece = std::upper_bound(ends_.begin(), ends_.end(), time) - ends_.begin();
    if (piece == pieces_.size()) {
        return 0;
    }
    const Piece& own = pieces_[piece];
    return own.first + risenAt(own.rise, (time - own.start) * own.inverseWidth);
}

double SurvivalTable::integral() const {
    double sum = 0;
    for (std::size_t piece = 0; piece < pieces_.size(); ++piece) {
        double mean = pieces_[piece].first;
        for (int k = 0; k < stages; ++k) {
            mean += pieces_[piece].rise[k] / (k + 2);
        }
        sum += mean * (ends_[piece] - pieces_[piece].start);
    }
    return sum;
}

double SurvivalTable::timeAt(double level) const {
    return findBoundary([&](double time) { return at(time) > level; }, {0, end()}, {.mostSteps = 200}).outside;
}

double SurvivalTable::leftOf(const Rise& rise, double lag, double length) const {
    const Rise slope{rise[0], 2 * rise[1], 3 * rise[2], 4 * rise[3], 5 * rise[4]};
    const double inverseLength = 1 / length;
    double left = 0;
    // y runs back through the step, from its end.
    double from = 0;
    for (std::size_t piece = std::upper_bound(ends_.begin(), ends_.end(), lag) - ends_.begin();
         piece < pieces_.size() && from < 1; ++piece) {
        const Piece& own = pieces_[piece];
        const double to = std::min(1.0, (ends_[piece] - lag) * inverseLength);
        double sum = 0;
        for (std::size_t point = 0; point < gaussPoints.size(); ++point) {
            const double y = from + (to - from) * gaussPoints[point];
            const double x = (lag - own.start + y * length) * own.inverseWidth;
            sum += gaussWeights[point] * quartic(slope, 1 - y) * (own.first + x * quartic(own.rise, x));
        }
        left += (to - from) * sum;
        from = to;
    }
    return left;
}

void Inflow::addStep(double start, double length, const Rise& rise) {
    if (rise != Rise{}) {
        steps_.push_back({start, length, total_, rise});
        total_ += risenAt(rise, 1);
    }
}

double Inflow::upTo(double time) const {
    const auto after =
        std::partition_point(steps_.begin(), steps_.end(), [&](const Step& s) { return s.start < time; });
    if (after == steps_.begin()) {
        return 0;
    }
    const Step& step = *(after - 1);
    return step.before + risenAt(step.rise, std::min(1.0, (time - step.start) / step.length));
}

double Inflow::staying(const SurvivalTable& stay, double now, double ahead, double& work) const {
    double sum = 0;
    auto step = std::make_reverse_iterator(
        std::partition_point(steps_.begin(), steps_.end(), [&](const Step& s) { return s.start < now; }));
    for (; step != steps_.rend(); ++step, ++work) {
        const double sinceEnd = now - (step->start + step->length);
        if (ahead + sinceEnd >= stay.end()) {
            break;
        }
        // Only a part of the latest step may come before `now`.
        const double part = sinceEnd < 0 ? (now - step->start) / step->length : 1;
        sum += stay.leftOf(part < 1 ? firstPart(step->rise, part) : step->rise, ahead + std::max(sinceEnd, 0.0),
                           part * step->length);
    }
    for (auto lump = lumps_.rbegin(); lump != lumps_.rend() && now - lump->time + ahead < stay.end(); ++lump, ++work) {
        sum += lump->time <= now ? lump->mass * stay.at(now - lump->time + ahead) : 0;
    }
    return sum;
}

} // namespace sojourn
