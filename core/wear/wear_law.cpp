#include "core/wear/wear_law.hpp"

#include "core/base/numbers.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn {
namespace {

/// The logarithm of the sum of a over the moves out of a state.
double logTotal(const WearLaw& wear, int state) {
    double total = -infinity;
    for (std::size_t move = 0; move < wear.moves.size(); ++move) {
        if (wear.moves[move].from == state && wear.logA[move] > -infinity) {
            total = std::max(total, wear.logA[move]) + std::log1p(std::exp(-std::abs(total - wear.logA[move])));
        }
    }
    return total;
}

/// The integral of the rates out of a state, from an age for a length of time.
double hazardOver(const WearLaw& wear, int state, double age, double length) {
    double hazard = 0;
    for (std::size_t move = 0; move < wear.moves.size(); ++move) {
        if (wear.moves[move].from == state && wear.logA[move] > -infinity) {
            const double b = wear.b[move];
            const double recent = age > 0 ? -std::expm1(-b * std::log1p(length / age)) : 1;
            hazard += std::exp(wear.logA[move] + b * std::log(age + length)) * recent;
        }
    }
    return hazard;
}

} // namespace

std::string lawTitle(Law law) {
    return std::string(traitsOf(law).title);
}

bool shareValue(Sharing sharing, const GradeMove& one, const GradeMove& other) {
    return sharing == Sharing::AllMoves ||
           (one.from == other.from && (sharing == Sharing::SameGrade || one.to == other.to));
}

std::optional<Stay> WearLaw::stay(int state) const {
    for (std::size_t move = 0; move < moves.size(); ++move) {
        if (moves[move].from == state && logA[move] > -infinity) {
            return Stay{Distribution::Weibull, std::exp(-logTotal(*this, state) / b[move]), b[move]};
        }
    }
    return std::nullopt;
}

double WearLaw::chance(std::size_t move) const {
    return logA[move] > -infinity ? std::exp(logA[move] - logTotal(*this, moves[move].from)) : 0;
}

double WearLaw::meanStay(int state, double age) const {
    const std::optional<Stay> own = stay(state);
    if (!own) {
        return infinity;
    }
    if (!traitsOf(law).byAge()) {
        return own->mean();
    }
    // The trapezium rule in the logarithm of the length converges geometrically, and is smooth in a and b.
    double length = std::clamp(own->first, 1e-200, 1e200);
    while (length > 1e-290 && hazardOver(*this, state, age, length) > 1e-7) {
        length /= 8;
    }
    constexpr double step = 1.0 / 16;
    double sum = length / std::expm1(step);
    for (double survival = 1; survival > 1e-40 && length < 1e290; length *= std::exp(step)) {
        survival = std::exp(-hazardOver(*this, state, age, length));
        sum += survival * length;
    }
    return sum * step;
}

WearLaw wearLawOf(const Chain& wear) {
    WearLaw law{wear.hasGeneralStays() ? Law::Weibull : wear.ages() ? Law::PowerPerState : Law::PerState, wear.size()};
    const Graph& graph = wear.moves;
    for (int from = 0; from < wear.size(); ++from) {
        std::vector<int> edges(graph.first[from + 1] - graph.first[from]);
        std::iota(edges.begin(), edges.end(), graph.first[from]);
        std::stable_sort(edges.begin(), edges.end(), [&](int a, int b) { return graph.to[a] < graph.to[b]; });
        const std::optional<Stay>& stay = wear.stays[from];
        for (const int edge : edges) {
            if (stay && stay->distribution == Distribution::Weibull) {
                law.logA.push_back(std::log(graph.rate[edge] / graph.totalRate(from)) -
                                   stay->second * std::log(stay->first));
                law.b.push_back(stay->second);
            } else {
                law.logA.push_back(std::log(graph.rate[edge]));
                law.b.push_back(wear.exponent.empty() ? 1 : wear.exponent[edge]);
            }
            law.moves.push_back({from, graph.to[edge]});
        }
    }
    return law;
}

std::shared_ptr<const Labels> gradeLabels(const std::vector<std::string>& grades) {
    Labels labels{.states = grades, .conditions = grades, .conditionOf = std::vector<int>(grades.size())};
    std::iota(labels.conditionOf.begin(), labels.conditionOf.end(), 0);
    return std::make_shared<const Labels>(std::move(labels));
}

Chain chainOf(const WearLaw& wear, const std::vector<std::string>& states) {
    Chain chain{.labels = gradeLabels(states)};
    chain.roles.assign(states.size(), Role::Operating);
    chain.roles.back() = Role::Failed;
    chain.entryCost.resize(states.size());
    chain.costRate.resize(states.size());
    for (int state = 0; state < wear.states; ++state) {
        const std::optional<Stay> stay = traitsOf(wear.law).semiMarkov() ? wear.stay(state) : std::nullopt;
        chain.stays.push_back(stay);
        for (std::size_t move = 0; move < wear.moves.size(); ++move) {
            if (wear.moves[move].from == state) {
                chain.moves.add(wear.moves[move].to,
                                stay ? wear.chance(move) / stay->mean() : std::exp(wear.logA[move]));
            }
        }
        chain.moves.endRow();
    }
    if (traitsOf(wear.law).byAge()) {
        chain.exponent = wear.b;
    }
    return chain;
}

} // namespace sojourn
