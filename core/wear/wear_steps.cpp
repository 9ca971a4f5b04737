#include "core/wear/wear_steps.hpp"

#include "core/numerics/graph.hpp"
#include "core/numerics/matrix.hpp"
#include "core/wear/law_traits.hpp"
#include "core/wear/outlook.hpp"
#include "core/wear/weibull_steps.hpp"
#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn {

namespace {

/// The work of a plan grows with the cube of their number.
constexpr int mostStepsInAll = 320;

WearSteps gradesAsSteps(WearLaw wear) {
    std::vector<int> grades(wear.states);
    std::iota(grades.begin(), grades.end(), 0);
    return {std::move(wear), std::move(grades)};
}

WearSteps weibullAsSteps(const WearLaw& wear, const std::vector<StaySteps>& stays) {
    WearSteps steps{{Law::PerState}};
    for (int grade = 0; grade < wear.states; ++grade) {
        steps.gradeOf.insert(steps.gradeOf.end(), stays[grade].exit.size(), grade);
    }
    WearLaw& chain = steps.chain;
    chain.states = static_cast<int>(steps.gradeOf.size());
    const auto add = [&](int from, int to, double rate) {
        chain.moves.push_back({from, to});
        chain.logA.push_back(std::log(rate));
    };
    for (int grade = 0; grade < wear.states; ++grade) {
        const std::optional<Stay> stay = wear.stay(grade);
        std::vector<std::pair<int, double>> branches;
        for (std::size_t move = 0; move < wear.moves.size(); ++move) {
            if (wear.moves[move].from == grade) {
                branches.emplace_back(steps.entry(wear.moves[move].to), wear.chance(move));
            }
        }
        const StaySteps& own = stays[grade];
        for (int i = 0, step = steps.entry(grade); stay && i < std::ssize(own.exit); ++i, ++step) {
            if (i + 1 < std::ssize(own.exit)) {
                add(step, step + 1, own.onward[i] / stay->first);
            }
            for (const auto& [to, chance] : branches) {
                add(step, to, chance * own.exit[i] / stay->first);
            }
        }
    }
    chain.b.assign(chain.moves.size(), 1);
    return steps;
}

} // namespace

int WearSteps::entry(int grade) const {
    return static_cast<int>(std::lower_bound(gradeOf.begin(), gradeOf.end(), grade) - gradeOf.begin());
}

bool WearSteps::ages() const {
    return std::any_of(chain.b.begin(), chain.b.end(), [](double b) { return b != 1; });
}

std::vector<double> WearSteps::byGrade(std::span<const double> chances) const {
    std::vector<double> sums(grades());
    for (int step = 0; step < count(); ++step) {
        sums[gradeOf[step]] += chances[step];
    }
    return sums;
}

std::vector<double> WearSteps::livesLeft() const {
    // Steps are eliminated from the last to the first. Only positive numbers are added, and wear that never goes back
    // leaves nothing to pass on.
    const int working = firstFailed();
    Matrix rates(working, working + 1);
    for (std::size_t move = 0; move < chain.moves.size(); ++move) {
        if (chain.moves[move].from < working) {
            rates(chain.moves[move].from, std::min(chain.moves[move].to, working)) += std::exp(chain.logA[move]);
        }
    }
    std::vector<double> time(working, 1);
    std::vector<double> leaving(working);
    for (int step = working - 1; step >= 0; --step) {
        const std::span<const double> out = rates.row(step);
        leaving[step] = std::accumulate(out.begin(), out.begin() + step, out[working]);
        for (int earlier = 0; earlier < step; ++earlier) {
            if (const double in = rates(earlier, step); in > 0) {
                time[earlier] += in * time[step] / leaving[step];
                for (int to = 0; to < step && leaving[step] > 0; ++to) {
                    rates(earlier, to) += in * out[to] / leaving[step];
                }
                rates(earlier, working) += leaving[step] > 0 ? in * out[working] / leaving[step] : 0;
            }
        }
    }
    std::vector<double> lives(count());
    for (int step = 0; step < working; ++step) {
        for (int to = 0; to < step; ++to) {
            time[step] += rates(step, to) > 0 ? rates(step, to) * lives[to] : 0;
        }
        lives[step] = time[step] / leaving[step];
    }
    return lives;
}

StepsOfAsset stepsOfLaws(WearOfAsset wearOf, int mostStepsInGrade) {
    const WearLaw typical = wearOf({});
    if (!traitsOf(typical.law).semiMarkov()) {
        return [wearOf = std::move(wearOf)](std::span<const double> asset) { return gradesAsSteps(wearOf(asset)); };
    }
    // Covariates change only the scales.
    std::vector<StaySteps> stays;
    for (int grade = 0; grade < typical.states; ++grade) {
        const std::optional<Stay> stay = typical.stay(grade);
        stays.push_back(closeWeibullSteps(stay ? stay->second : 1,
                                          std::clamp(mostStepsInAll / (typical.states - 1), 8, mostStepsInGrade)));
    }
    return [wearOf = std::move(wearOf), stays](std::span<const double> asset) {
        return weibullAsSteps(wearOf(asset), stays);
    };
}

double meanLifeOf(const WearLaw& wear) {
    WearLaw rates = wear;
    for (std::size_t move = 0; move < wear.moves.size() && traitsOf(wear.law).semiMarkov(); ++move) {
        rates.logA[move] = std::log(wear.chance(move) / wear.meanStay(wear.moves[move].from, 0));
        rates.b[move] = 1;
    }
    const WearSteps steps = gradesAsSteps(std::move(rates));
    const std::optional<Stay> first = wear.stay(0);
    return steps.ages() && first ? MarkovOutlooks().of(wear, {}, first->first / 100).remainingLife
                                 : steps.livesLeft().front();
}

} // namespace sojourn
