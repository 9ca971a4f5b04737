#include "core/network/programme/schedule_costs.hpp"

#include "core/base/parallel.hpp"
#include "core/project/settings/records/programme_settings.hpp"
#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <numeric>

namespace sojourn {

namespace {

constexpr std::size_t mostAssets = 1'000'000;
constexpr std::size_t mostTreatments = 20;
/// Of assets times schedules, and of states times schedules.
constexpr double mostCosts = 4e8;
constexpr double mostColumns = 4e7;
constexpr std::size_t mostKinds = 256;
constexpr int mostAges = 400;
/// Where the grade does not tell all, assets whose consequence for a unit of size is this close share the best choice
/// after the last year. It is still priced for each, so the error is of second order.
constexpr double closeRatios = 1.08;

Schedules checkedSchedules(int years, int gap, std::size_t treatments) {
    if (years < 1 || years > ProgrammeSettings::mostYears || gap < 1) {
        throw Error({}, fmt::format("The programme has {} years, and {} between an asset's jobs.", years, gap),
                    fmt::format("Give 1 to {} years, and a gap of 1 or more.", ProgrammeSettings::mostYears));
    }
    if (treatments == 0 || treatments > mostTreatments) {
        throw Error::cannotBeMet({}, fmt::format("There are {} treatments.", treatments),
                                 fmt::format("Give 1 to {}.", mostTreatments));
    }
    return {years, gap, static_cast<int>(treatments)};
}

Matrix withColumns(const Matrix& matrix, int columns) {
    Matrix wider(matrix.rows(), columns);
    for (int row = 0; row < matrix.rows(); ++row) {
        std::ranges::copy(matrix.row(row), wider.row(row).begin());
    }
    return wider;
}

} // namespace

ScheduleCosts::ScheduleCosts(std::shared_ptr<const Register> assets, const Deterioration& deterioration,
                             const Today& today, YearPrices prices, double year, int years, int gap,
                             const Progress& progress)
    : assets_(std::move(assets)), today_(today), prices_(std::move(prices)),
      schedules_(checkedSchedules(years, gap, prices_.treatments.size())),
      chances_(static_cast<int>(count()), deterioration.steps().count()), ages_(count()) {
    viewAssets(deterioration, *assets_->histories, today, progress.part(0, 0.3), [&](const AssetToday& view) {
        std::ranges::copy(view.now.chances, chances_.row(static_cast<int>(view.asset)).begin());
        ages_[view.asset] = view.now.age / year;
    });
    findKinds(deterioration, year);
    check();

    std::vector<std::size_t> order(count());
    std::iota(order.begin(), order.end(), 0);
    const auto ratioOf = [&](std::size_t asset) { return consequenceOf(asset) / sizeOf(asset); };
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
        return std::tuple(kindOf_[a], ratioOf(a), a) < std::tuple(kindOf_[b], ratioOf(b), b);
    });
    struct Group {
        std::size_t begin;
        Matrix endless;
    };
    std::vector<Group> groups;
    YearChain::Endless endless;
    double settledUpTo = 0;
    for (std::size_t i = 0; i < order.size(); ++i) {
        if (i == 0 || kindOf_[order[i]] != kindOf_[order[i - 1]]) {
            endless = {};
        } else if (ratioOf(order[i]) <= settledUpTo) {
            continue;
        }
        progress.check();
        settledUpTo = ratioOf(order[i]) * (deterioration.memoryless() ? 1 : closeRatios);
        if (chains_[kindOf_[order[i]]].improve(endless, ratioOf(order[i]))) {
            groups.push_back({i, endless.before});
        }
    }

    changes_.resize(count() * schedules_.size());
    std::vector<double> idle(count());
    // A few large groups use the threads within themselves.
    parallelFor(groups.size(), groups.size() > 8 ? 1 : groups.size(), progress.part(0.4, 1),
                [&](std::size_t begin, std::size_t end) {
                    for (std::size_t group = begin; group < end; ++group) {
                        const std::size_t first = groups[group].begin;
                        const std::size_t last = group + 1 < groups.size() ? groups[group + 1].begin : order.size();
                        priceGroup(chains_[kindOf_[order[first]]], groups[group].endless,
                                   std::span(order).subspan(first, last - first), idle, progress.silent());
                    }
                });
    doNothing_ = std::accumulate(idle.begin(), idle.end(), 0.0);
}

void ScheduleCosts::check() const {
    if (!(prices_.interest > 0 && prices_.interest < 10) || !(prices_.failure.value_or(0) >= 0)) {
        throw Error({}, "A programme needs a rate of interest above 0, and a cost of failure of 0 or more.",
                    "Give a rate such as 0.04 or 4%.")
            .mendedBy({"--interest"});
    }
    if (count() > mostAssets) {
        throw Error::cannotBeMet({},
                                 fmt::format("The register is past the limit of {} assets.", formatWhole(mostAssets)),
                                 "Plan a part of it.")
            .mendedBy({"--where"});
    }
    if (1.0 * schedules_.size() * static_cast<double>(count()) > mostCosts ||
        1.0 * schedules_.size() * chains_.front().states() > mostColumns) {
        throw Error::cannotBeMet(
            {},
            fmt::format("Each of {} assets has {} ways to get its jobs, which is more than can be held.",
                        formatWhole(static_cast<double>(count())), formatWhole(schedules_.size())),
            "Take fewer years or treatments, or a longer gap between jobs.");
    }
}

/// Assets with the same rates are one kind. If that makes too many, rates count as the same within ever wider steps.
void ScheduleCosts::findKinds(const Deterioration& deterioration, double year) {
    std::map<std::vector<double>, int> distinct;
    kindOf_.resize(count());
    std::vector<std::vector<double>> covariates;
    for (std::size_t asset = 0; asset < count(); ++asset) {
        const auto [known, isNew] = distinct.try_emplace(assets_->covariates(asset), static_cast<int>(distinct.size()));
        covariates.insert(covariates.end(), isNew ? 1 : 0, known->first);
        kindOf_[asset] = known->second;
    }
    const std::size_t most = deterioration.memoryless() ? 16 * mostKinds : mostKinds / 4;
    std::vector<int> merged(covariates.size());
    std::vector<std::size_t> firsts;
    for (int halvings = 0; firsts.empty() || firsts.size() > most; ++halvings) {
        distinct.clear();
        firsts.clear();
        for (std::size_t kind = 0; kind < covariates.size(); ++kind) {
            std::vector<double> key = deterioration.wear(covariates[kind]).logA;
            std::for_each(key.begin(), key.end(), [&](double& logRate) {
                logRate = halvings == 0 ? logRate : std::round(std::ldexp(logRate, 10 - halvings));
            });
            const auto [known, isNew] = distinct.try_emplace(std::move(key), static_cast<int>(firsts.size()));
            firsts.insert(firsts.end(), isNew ? 1 : 0, kind);
            merged[kind] = known->second;
        }
    }
    std::for_each(kindOf_.begin(), kindOf_.end(), [&](int& kind) { kind = merged[kind]; });
    const double oldest = *std::max_element(ages_.begin(), ages_.end());
    const double life = deterioration.usualAgeAtEntry(deterioration.grades() - 1) / year;
    const int ages =
        static_cast<int>(std::min<double>(mostAges, std::max(oldest + schedules_.years() + life, 3 * life) + 2));
    for (const std::size_t kind : firsts) {
        chains_.emplace_back(deterioration.steps(covariates[kind]), prices_, year, ages);
    }
}

/// Two columns for each schedule. `idle` goes from the cost after the last year to that of doing nothing from today.
Matrix ScheduleCosts::changesOf(const YearChain& chain, Matrix& idle) const {
    Matrix changes(chain.states(), 2);
    int done = 1;
    for (int year = schedules_.years() - 1; year >= 0; --year) {
        idle = chain.costOfYear(idle);
        int end = done;
        while (end < schedules_.size() && schedules_[end].jobs[0].year == year) {
            ++end;
        }
        changes = withColumns(chain.beforeWear(chain.beforeReplacement(changes, chain.discount())), 2 * end);
        const int each = (end - done) / static_cast<int>(prices_.treatments.size());
        // Beside doing nothing, the second jobs that can follow this year's, which are the same for all treatments.
        Matrix after = withColumns(idle, 2 * each);
        for (int k = 1; k < each; ++k) {
            const int second = schedules_.find(schedules_[done + k].jobs[1]).value_or(0);
            for (int state = 0; state < chain.states(); ++state) {
                for (const int part : {0, 1}) {
                    after(state, 2 * k + part) = idle(state, part) + changes(state, 2 * second + part);
                }
            }
        }
        for (int treatment = 0; done < end; ++treatment, done += each) {
            const Matrix before = chain.beforeTreatment(after, treatment);
            for (int state = 0; state < chain.states(); ++state) {
                for (int column = 0; column < before.columns(); ++column) {
                    changes(state, 2 * done + column) = before(state, column) - idle(state, column % 2) +
                                                        (column % 2 == 0 ? prices_.treatments[treatment].stop.cost : 0);
                }
            }
        }
    }
    return changes;
}

void ScheduleCosts::expect(std::size_t asset, const Matrix& columns, std::vector<double>& means) const {
    const int count = chances_.columns();
    const int last = columns.rows() / count - 1;
    // An age between two whole ones counts partly as each.
    const double age = std::clamp(ages_[asset], 0.0, 1.0 * last);
    const int below = static_cast<int>(age);
    means.assign(columns.columns(), 0);
    for (const auto& [whole, share] : {std::pair{below, 1 - (age - below)}, {std::min(below + 1, last), age - below}}) {
        for (int step = 0; step < count; ++step) {
            if (const double chance = share * chances_(static_cast<int>(asset), step); chance > 1e-14) {
                Eigen::Map<Eigen::VectorXd>(means.data(), columns.columns()) +=
                    chance *
                    Eigen::Map<const Eigen::VectorXd>(columns.row(whole * count + step).data(), columns.columns());
            }
        }
    }
}

void ScheduleCosts::priceGroup(const YearChain& chain, const Matrix& endless, std::span<const std::size_t> members,
                               std::span<double> idle, const Progress& progress) {
    Matrix nothing = endless;
    const Matrix changes = changesOf(chain, nothing);
    parallelFor(members.size(), 2000, progress, [&](std::size_t begin, std::size_t end) {
        std::vector<double> means;
        for (const std::size_t asset : members.subspan(begin, end - begin)) {
            const auto costAt = [&](std::size_t schedule) {
                return sizeOf(asset) * means[2 * schedule] + consequenceOf(asset) * means[2 * schedule + 1];
            };
            expect(asset, nothing, means);
            idle[asset] = costAt(0);
            expect(asset, changes, means);
            for (std::size_t schedule = 0; 2 * schedule < means.size(); ++schedule) {
                changes_[asset * schedules_.size() + schedule] = static_cast<float>(costAt(schedule));
            }
        }
    });
}

/// A column for each grade: today, then at the end of each year.
Matrix ScheduleCosts::gradesUnder(const YearChain& chain, const Schedule& schedule) const {
    Matrix chances(chain.states(), (schedules_.years() + 1) * grades());
    const auto mark = [&](int year) {
        for (int state = 0; state < chain.states(); ++state) {
            chances(state, year * grades() + chain.steps().gradeOf[state % chain.steps().count()]) = 1;
        }
    };
    for (int year = schedules_.years() - 1; year >= 0; --year) {
        chances = chain.beforeReplacement(chances, 1);
        mark(year + 1);
        chances = chain.beforeWear(chances);
        for (const PlannedJob& job : schedule.jobs) {
            if (job.year == year) {
                chances = chain.beforeTreatment(chances, job.treatment);
            }
        }
    }
    mark(0);
    return chances;
}

void ScheduleCosts::follow(std::span<const int> chosen,
                           const std::function<void(std::size_t, std::span<const double>)>& visit,
                           const Progress& progress) const {
    std::map<std::pair<int, int>, std::vector<std::size_t>> groups;
    for (std::size_t asset = 0; asset < count(); ++asset) {
        groups[{kindOf_[asset], chosen[asset]}].push_back(asset);
    }
    std::vector<double> means;
    for (const auto& [key, members] : groups) {
        progress.check();
        const Matrix chances = gradesUnder(chains_[key.first], schedules_[key.second]);
        for (const std::size_t asset : members) {
            expect(asset, chances, means);
            visit(asset, means);
        }
    }
}

} // namespace sojourn
