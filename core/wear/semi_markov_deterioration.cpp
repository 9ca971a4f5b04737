#include "core/wear/semi_markov_deterioration.hpp"

#include "core/base/parallel.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace sojourn {
namespace {

using Share = AssetState::Share;

/// A law's stays, ready to be followed cell by cell.
class Stays {
public:
    explicit Stays(WearLaw wear) : wear_(std::move(wear)), entering_(wear_.states) {
        for (int grade = 0; grade < wear_.states; ++grade) {
            stays_.push_back(wear_.stay(grade));
        }
        for (std::size_t move = 0; move < wear_.moves.size(); ++move) {
            branches_.push_back(wear_.chance(move));
        }
    }

    /// Enough that a cell is short against the spread of every stay, as far as that can be afforded.
    [[nodiscard]] int cellsFor(double time) const {
        constexpr double cellsInSpread = 12;
        double spread = infinity;
        for (const std::optional<Stay>& stay : stays_) {
            spread = stay ? std::min(spread, stay->first / std::max(stay->second, 1 / stay->second)) : spread;
        }
        return static_cast<int>(std::clamp(std::ceil(cellsInSpread * time / spread), 2.0, 400.0));
    }

    void passCell(std::vector<Share>& shares, double width) {
        std::vector<double> leaving(stays_.size());
        double total = 0;
        double meanAge = 0;
        for (Share& share : shares) {
            const double staying = chanceOfStaying(share.grade, share.timeInGrade, width);
            total += share.chance;
            meanAge += share.chance * (share.age + width);
            leaving[share.grade] += share.chance * (1 - staying);
            share = {share.grade, share.chance * staying, share.age + width, share.timeInGrade + width};
        }
        // Part of what enters a grade leaves it again within the cell. Only moves back need further rounds.
        constexpr int mostRounds = 100;
        std::vector<double> entered(stays_.size());
        bool moving = true;
        for (int round = 0; round < mostRounds && std::exchange(moving, false); ++round) {
            for (int grade = 0; grade < wear_.states; ++grade) {
                const double mass = std::exchange(entering_[grade], 0);
                const double staying = mass > 0 ? chanceOfStaying(grade, 0, width / 2) : 1;
                entered[grade] += mass * staying;
                moving =
                    handOn(grade, std::exchange(leaving[grade], 0) + mass * (1 - staying)) > 1e-12 * total || moving;
            }
        }
        for (int grade = 0; grade < wear_.states; ++grade) {
            if (const double mass = entered[grade] + std::exchange(entering_[grade], 0); mass > 0) {
                shares.push_back({grade, mass, meanAge / total, width / 2});
            }
        }
    }

private:
    [[nodiscard]] double chanceOfStaying(int grade, double stayed, double longer) const {
        const std::optional<Stay>& stay = stays_[grade];
        if (!stay) {
            return 1;
        }
        const double after = std::pow((stayed + longer) / stay->first, stay->second);
        return std::isinf(after) ? 0 : std::exp(std::pow(stayed / stay->first, stay->second) - after);
    }

    /// Shares what leaves a grade among the next ones. Returns how much of it goes back, or to the same grade.
    double handOn(int grade, double mass) {
        double back = 0;
        for (std::size_t move = 0; move < wear_.moves.size() && mass > 0; ++move) {
            if (wear_.moves[move].from == grade) {
                entering_[wear_.moves[move].to] += mass * branches_[move];
                back += wear_.moves[move].to <= grade ? mass * branches_[move] : 0;
            }
        }
        return back;
    }

    WearLaw wear_;
    std::vector<std::optional<Stay>> stays_;
    std::vector<double> branches_;
    std::vector<double> entering_;
};

} // namespace

AssetState SemiMarkovDeterioration::ahead(AssetState asset, double time) const {
    if (time == 0) {
        return asset;
    }
    Stays stays(wear(asset.covariates));
    const int cells = stays.cellsFor(time);
    for (int cell = 0; cell < cells; ++cell) {
        stays.passCell(asset.shares, time / cells);
        if (std::ssize(asset.shares) > std::ptrdiff_t{2} * mostSharesInGrade * grades()) {
            asset.merge(&Share::timeInGrade, mostSharesInGrade);
        }
    }
    asset.merge(&Share::timeInGrade, mostSharesInGrade);
    return asset;
}

/// One asset is followed from new through all the ages, and tells how long those found in a grade have been there.
AssetState SemiMarkovDeterioration::found(std::vector<Found> assets, std::vector<double> covariates) const {
    AssetState byAge{{}};
    for (const Found& asset : assets) {
        byAge.shares.push_back({asset.grade, asset.count, asset.age});
    }
    byAge.merge(&Share::age, mostSharesInGrade);
    std::sort(byAge.shares.begin(), byAge.shares.end(), [](const Share& a, const Share& b) { return a.age < b.age; });

    AssetState all{{}, covariates};
    AssetState fromNew{.covariates = std::move(covariates)};
    double age = 0;
    for (const Share& group : byAge.shares) {
        fromNew = ahead(std::move(fromNew), group.age - age);
        age = group.age;
        std::vector<double> reading(grades());
        reading[group.grade] = 1;
        AssetState these = fromNew;
        if (!(takeReading(these, reading) > 0)) {
            // The law makes this grade all but impossible at this age.
            these.shares = {{group.grade, 1, age, std::max(0.0, age - usualAgeAtEntry(group.grade))}};
        }
        for (const Share& share : these.shares) {
            all.shares.push_back({share.grade, share.chance * group.chance, age, share.timeInGrade});
        }
    }
    all.merge(&Share::timeInGrade, mostSharesInGrade);
    return all;
}

/// Assets whose rates are within half a per cent of the same values share a lattice.
std::vector<Outlook> SemiMarkovDeterioration::outlooks(std::span<const LastSeen> assets,
                                                       const CovariatesOf& covariatesOf, double within,
                                                       const Progress& progress) const {
    constexpr double rounding = 0.01;
    const WearLaw typical = wear();
    std::map<std::vector<double>, std::vector<std::size_t>> kinds;
    for (std::size_t asset = 0; asset < assets.size(); ++asset) {
        std::vector<double> logA = wear(covariatesOf(asset)).logA;
        for (std::size_t move = 0; move < logA.size(); ++move) {
            if (std::isfinite(logA[move])) {
                logA[move] = typical.logA[move] + rounding * std::round((logA[move] - typical.logA[move]) / rounding);
            }
        }
        kinds[logA].push_back(asset);
    }
    const std::vector<std::pair<std::vector<double>, std::vector<std::size_t>>> listed(kinds.begin(), kinds.end());
    std::vector<Outlook> outlooks(assets.size());
    parallelFor(listed.size(), 1, progress, [&](std::size_t kind, std::size_t) {
        WearLaw law = typical;
        law.logA = listed[kind].first;
        LastSeen furthest;
        for (const std::size_t asset : listed[kind].second) {
            furthest = {0, std::max(furthest.age, assets[asset].age), std::max(furthest.since, assets[asset].since)};
        }
        const WeibullOutlooks lattice(law, furthest, within);
        for (const std::size_t asset : listed[kind].second) {
            outlooks[asset] = lattice.of(assets[asset]);
        }
    });
    return outlooks;
}

} // namespace sojourn
