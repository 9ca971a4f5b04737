#include "core/network/programme/programme.hpp"

#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/network/programme/packing.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <numeric>
#include <utility>

namespace sojourn {

namespace {

using Visit = std::function<void(std::size_t, std::span<const double>)>;

NetworkCourse courseOf(const ScheduleCosts& costs, std::span<const int> chosen, const Progress& progress,
                       const Visit& also = {}) {
    const auto grades = static_cast<std::size_t>(costs.grades());
    std::vector<NetworkCourse::Year> years(costs.schedules().years() + 1,
                                           {0, std::vector<double>(grades), std::vector<double>(grades), 0,
                                            std::vector<int>(costs.prices().treatments.size())});
    double cost = costs.doNothing();
    double size = 0;
    const auto add = [&](std::size_t asset, std::span<const double> chances) {
        for (std::size_t year = 0; year < years.size(); ++year) {
            const std::span<const double> own = chances.subspan(year * grades, grades);
            for (std::size_t grade = 0; grade < grades; ++grade) {
                years[year].grades[grade] += own[grade];
                years[year].shares[grade] += own[grade] * costs.sizeOf(asset);
            }
            years[year].deviation += own.back() * (1 - own.back());
        }
        for (const PlannedJob& job : costs.schedules()[chosen[asset]].jobs) {
            years[job.year + 1].spend += costs.spendOn(asset, job);
            if (job.treatment >= 0) {
                ++years[job.year + 1].jobs[job.treatment];
            }
        }
        cost += costs.change(asset, chosen[asset]);
        size += costs.sizeOf(asset);
        if (also) {
            also(asset, chances);
        }
    };
    costs.follow(chosen, add, progress);
    for (NetworkCourse::Year& year : years) {
        std::for_each(year.shares.begin(), year.shares.end(), [&](double& share) { share /= size; });
        year.deviation = std::sqrt(std::max(year.deviation, 0.0));
    }
    return {years.front(), {years.begin() + 1, years.end()}, cost};
}

NetworkCourse quickCourse(const ScheduleCosts& costs, const DecidedWork& decided, std::vector<double> budgets,
                          const Progress& progress) {
    const Options options(costs, decided, std::move(budgets), progress);
    return courseOf(costs, pack(options, priceBudgets(options, 2e-4, progress), false, progress).chosen, progress);
}

Programme::Job jobOf(const ScheduleCosts& costs, std::size_t asset, int chosen, int which,
                     std::span<const double> chances) {
    const Schedules& schedules = costs.schedules();
    const PlannedJob what = schedules[chosen].jobs.at(which);
    PlannedJob other = schedules[chosen].jobs.at(1 - which);
    const auto lossWith = [&](std::optional<int> schedule) {
        return static_cast<double>(costs.change(asset, schedule.value_or(0))) - costs.change(asset, chosen);
    };
    Programme::Job job{asset, what, costs.spendOn(asset, what), lossWith(schedules.find(other))};
    // A second job that would then come too soon waits as well.
    other.year += other.year == what.year + schedules.gap() ? 1 : 0;
    job.costOfWaiting = lossWith(schedules.find({what.year + 1, what.treatment}, other));

    const auto grades = static_cast<std::size_t>(costs.grades());
    std::vector<double> before(chances.begin() + static_cast<std::ptrdiff_t>(what.year * grades),
                               chances.begin() + static_cast<std::ptrdiff_t>((what.year + 1) * grades));
    before.front() += costs.prices().failure && what.year > 0 ? std::exchange(before.back(), 0) : 0;
    job.grade = static_cast<int>(std::max_element(before.begin(), before.end()) - before.begin());
    job.chance = before[job.grade];
    for (const TreatmentEffect::Outcome& outcome : costs.prices().treatments[what.treatment].effect.outcomes) {
        job.chanceItApplies += before[outcome.from];
    }
    return job;
}

/// The treatment that does most for an asset in a grade, and of those the cheapest; −1 if none lists it.
int renewalIn(const YearPrices& prices, int grade) {
    int best = -1;
    std::tuple<double, bool, double> least{infinity, false, 0};
    for (int treatment = 0; treatment < std::ssize(prices.treatments); ++treatment) {
        if (const TreatmentEffect::Outcome* outcome = prices.treatments[treatment].in(grade)) {
            const std::tuple standing{std::lerp(1.0 * grade, 1.0 * outcome->to, outcome->success), !outcome->asNew,
                                      prices.treatments[treatment].stop.cost};
            best = standing < least ? treatment : best;
            least = std::min(least, standing);
        }
    }
    return best;
}

/// `condition` is each asset's expected grade at the start of each year with no jobs. An asset is renewed once, and not
/// while it is expected to be in the first grade.
std::vector<int> worstFirst(const Options& options, const DecidedWork& decided, const std::vector<float>& condition) {
    const ScheduleCosts& costs = options.costs();
    const std::size_t years = options.budgets().size();
    std::vector<int> chosen(costs.count());
    std::vector<double> room = options.budgets();
    std::vector<std::size_t> waiting;
    for (std::size_t asset = 0; asset < chosen.size(); ++asset) {
        chosen[asset] = options.of(asset).front().schedule;
        options.addSpend(room, asset, chosen[asset], -1);
        waiting.insert(waiting.end(), chosen[asset] == 0 ? 1 : 0, asset);
    }
    for (std::size_t year = 0; year < years; ++year) {
        const auto gradeOf = [&](std::size_t asset) { return condition[asset * years + year]; };
        std::stable_sort(waiting.begin(), waiting.end(),
                         [&](std::size_t a, std::size_t b) { return gradeOf(a) > gradeOf(b); });
        for (const std::size_t asset : waiting) {
            const int grade = static_cast<int>(std::lround(gradeOf(asset)));
            const PlannedJob job{static_cast<int>(year), grade > 0 ? renewalIn(costs.prices(), grade) : -1};
            const auto own = decided.find(asset);
            if (job.treatment >= 0 && costs.spendOn(asset, job) <= room[year] &&
                (own == decided.end() || own->second.allows({{job, {}}}))) {
                chosen[asset] = costs.schedules().find(job).value_or(0);
                room[year] -= costs.spendOn(asset, job);
            }
        }
        std::erase_if(waiting, [&](std::size_t asset) { return chosen[asset] != 0; });
    }
    return chosen;
}

void addComparisons(Programme& programme, const Options& options, const DecidedWork& decided,
                    const Progress& progress) {
    const ScheduleCosts& costs = *programme.costs;
    const auto grades = static_cast<std::size_t>(costs.grades());
    const std::size_t years = programme.budgets.size();
    std::vector<float> condition(costs.count() * years);
    programme.gradeToday.resize(costs.count());
    programme.chanceOfFailing.resize(costs.count());
    programme.doNothing = courseOf(
        costs, std::vector<int>(costs.count()), progress, [&](std::size_t asset, std::span<const double> chances) {
            for (std::size_t i = 0; grades > 0 && i < years * grades; ++i) {
                const bool replaced = costs.prices().failure && i >= grades && i % grades + 1 == grades;
                condition[asset * years + i / grades] +=
                    replaced ? 0 : static_cast<float>(static_cast<double>(i % grades) * chances[i]);
                // Where failures are replaced, the chance of one is about the sum of those in each year.
                programme.chanceOfFailing[asset] += replaced ? static_cast<float>(chances[i]) : 0;
            }
            programme.gradeToday[asset] =
                static_cast<int>(std::ranges::max_element(chances.first(grades)) - chances.begin());
            programme.chanceOfFailing[asset] =
                std::min(1.0F, programme.chanceOfFailing[asset] + static_cast<float>(chances.back()));
        });
    programme.worstFirst = courseOf(costs, worstFirst(options, decided, condition), progress);
    for (std::size_t asset = 0; asset < costs.count(); ++asset) {
        int best = 0;
        for (int schedule = 1; schedule < costs.schedules().size(); ++schedule) {
            best = costs.change(asset, schedule) < costs.change(asset, best) ? schedule : best;
        }
        const PlannedJob& first = costs.schedules()[best].jobs[0];
        programme.backlog += first.year == 0 ? costs.spendOn(asset, first) : 0;
    }
}

} // namespace

double NetworkCourse::shareFrom(int grade) const {
    return std::accumulate(years.back().shares.begin() + grade, years.back().shares.end(), 0.0);
}

Programme bestProgramme(std::shared_ptr<const ScheduleCosts> costs, std::vector<double> budgets,
                        std::span<const Commitment> commitments, const Progress& progress) {
    const int years = costs->schedules().years();
    if (budgets.size() != 1 && std::ssize(budgets) != years) {
        throw Error({}, fmt::format("There are {} budgets for {}.", budgets.size(), counted(years, "year", "years")),
                    "Give one figure, or one for each year.")
            .mendedBy({"--budget"});
    }
    budgets.resize(years, budgets.front());
    Programme programme{std::move(costs), std::move(budgets), {commitments.begin(), commitments.end()}};
    const ScheduleCosts& own = *programme.costs;
    const DecidedWork decided = decidedWork(own, commitments);
    const Options options(own, decided, programme.budgets, progress);
    const BudgetPrices prices = priceBudgets(options, 2e-5, progress.part(0, 0.6));
    Packing packing = pack(options, prices, true, progress.part(0.6, 0.8));
    programme.chosen = std::move(packing.chosen);
    programme.prices = prices.prices;
    programme.course =
        courseOf(own, programme.chosen, progress, [&](std::size_t asset, std::span<const double> chances) {
            const auto fixed = decided.find(asset);
            for (int which = 0; which < own.schedules()[programme.chosen[asset]].count(); ++which) {
                Programme::Job& job =
                    programme.jobs.emplace_back(jobOf(own, asset, programme.chosen[asset], which, chances));
                job.decided = fixed != decided.end() && std::ranges::count(fixed->second.jobs, job.what) > 0;
            }
        });
    for (int year = 0; year < years; ++year) {
        double& spend = programme.course.years[year].spend;
        if (spend > programme.budgets[year] * (1 + 1e-9)) {
            throw Error::numerical({}, fmt::format("The jobs found for year {} are over its budget.", year + 1),
                                   "Change the budget slightly.");
        }
        spend = std::min(spend, programme.budgets[year]);
    }
    programme.bound =
        packing.provenBest ? programme.course.cost : std::min(programme.course.cost, own.doNothing() + prices.floor);
    const auto standing = [](const Programme::Job& job) {
        return std::tuple(job.what.year, -job.benefit / std::max(job.cost, 1e-100), job.asset);
    };
    std::sort(programme.jobs.begin(), programme.jobs.end(),
              [&](const auto& a, const auto& b) { return standing(a) < standing(b); });
    addComparisons(programme, options, decided, progress);
    return programme;
}

Programme programmeForTarget(std::shared_ptr<const ScheduleCosts> costs, int grade, double share,
                             std::span<const Commitment> commitments, const Progress& progress) {
    if (!(share >= 0 && share <= 1)) {
        throw Error({}, fmt::format("The target is a share of {}.", formatNumber(share)),
                    "Give one from 0 to 1, such as 0.05 or 5%.")
            .mendedBy({"--target"});
    }
    const DecidedWork decided = decidedWork(*costs, commitments);
    const auto years = static_cast<std::size_t>(costs->schedules().years());
    const NetworkCourse ample = quickCourse(*costs, decided, std::vector(years, infinity), progress.silent());
    if (ample.shareFrom(grade) > share) {
        throw Error::cannotBeMet(
            {},
            fmt::format("No budget meets the target: with all the jobs that pay, {} of the size ends in {} or worse.",
                        formatPercent(ample.shareFrom(grade), 3), inQuotes(costs->assets().histories->states[grade])),
            "Allow a higher share, or give those grades the higher cost that the target implies.")
            .mendedBy({"--target", "--grade-cost"});
    }
    std::vector<double> committed(years);
    double high = 0;
    for (const auto& [asset, own] : decided) {
        for (const PlannedJob& job : own.jobs) {
            committed[job.year] += costs->spendOn(asset, job);
        }
    }
    for (const NetworkCourse::Year& year : ample.years) {
        high = std::max(high, year.spend * (1 + 1e-9));
    }
    const double enough = high;
    double low = *std::max_element(committed.begin(), committed.end());
    const auto meets = [&](double budget) {
        return quickCourse(*costs, decided, std::vector(years, budget), progress.silent()).shareFrom(grade) <= share;
    };
    high = meets(low) ? low : high;
    for (int step = 0; step < 30 && high - low > 0.003 * high; ++step) {
        progress.report(std::min(0.8, 0.06 * step));
        const double middle = (low + high) / 2;
        (meets(middle) ? high : low) = middle;
    }
    // The thorough search may choose slightly other jobs than the quick one.
    for (int step = 0;; ++step) {
        const double budget = std::min(enough, roundToDigits(high * std::pow(1.003, step * step), 4));
        Programme programme =
            bestProgramme(costs, {step > 40 ? enough : std::max(budget, high)}, commitments, progress.silent());
        if (programme.course.shareFrom(grade) <= share || programme.budgets.front() >= enough) {
            return programme;
        }
    }
}

std::vector<std::pair<double, NetworkCourse>> otherBudgets(const Programme& programme, std::span<const double> factors,
                                                           const Progress& progress) {
    const DecidedWork decided = decidedWork(*programme.costs, programme.commitments);
    std::vector<std::pair<double, NetworkCourse>> courses(factors.size());
    parallelFor(factors.size(), 1, progress, [&](std::size_t i, std::size_t) {
        std::vector<double> budgets = programme.budgets;
        std::for_each(budgets.begin(), budgets.end(), [&](double& budget) { budget *= factors[i]; });
        try {
            courses[i] = {factors[i], factors[i] == 1
                                          ? programme.course
                                          : quickCourse(*programme.costs, decided, budgets, progress.silent())};
        } catch (const Error& error) {
            error.rethrowIfNumerical();
        }
    });
    std::erase_if(courses, [](const auto& course) { return course.second.years.empty(); });
    return courses;
}

} // namespace sojourn
