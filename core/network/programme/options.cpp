#include "core/network/programme/options.hpp"

#include "core/base/text.hpp"
#include <algorithm>
#include <fmt/core.h>
#include <unordered_map>

namespace sojourn {

bool Decided::allows(const Schedule& schedule) const {
    const auto isBarred = [&](const PlannedJob& job) { return job.year >= 0 && (barred >> job.year & 1U) != 0; };
    return !isBarred(schedule.jobs[0]) && !isBarred(schedule.jobs[1]) &&
           std::all_of(jobs.begin(), jobs.end(),
                       [&](const PlannedJob& job) { return job == schedule.jobs[0] || job == schedule.jobs[1]; });
}

DecidedWork decidedWork(const ScheduleCosts& costs, std::span<const Commitment> commitments) {
    const std::vector<std::string>& ids = costs.assets().histories->assets;
    std::unordered_map<std::string_view, std::size_t> positions;
    for (std::size_t asset = 0; asset < ids.size() && !commitments.empty(); ++asset) {
        positions.emplace(ids[asset], asset);
    }
    std::vector<std::string> names;
    for (const PricedTreatment& treatment : costs.prices().treatments) {
        names.push_back(treatment.name);
    }
    const Schedules& schedules = costs.schedules();
    DecidedWork decided;
    for (const Commitment& commitment : commitments) {
        if (commitment.asset.empty() || commitment.treatment.empty()) {
            continue;
        }
        const auto refuse = [&](const std::string& what, std::string remedy) {
            return Error({},
                         fmt::format("The work decided for {} in year {} {}.", inQuotes(commitment.asset),
                                     commitment.year, what),
                         std::move(remedy));
        };
        const auto asset = positions.find(trimmed(commitment.asset));
        if (asset == positions.end()) {
            throw refuse("is for an asset that the register lacks", didYouMean(commitment.asset, ids));
        }
        const std::string wanted = lowerAscii(trimmed(commitment.treatment));
        const auto named = std::find_if(names.begin(), names.end(),
                                        [&](const std::string& name) { return lowerAscii(name) == wanted; });
        Decided& own = decided[asset->second];
        if (wanted == "none") {
            own.barred |= commitment.year == 0                                          ? ~0U
                          : commitment.year > 0 && commitment.year <= schedules.years() ? 1U << (commitment.year - 1)
                                                                                        : 0;
        } else if (named == names.end()) {
            throw refuse("names the unknown treatment " + inQuotes(commitment.treatment),
                         didYouMean(commitment.treatment, names));
        } else if (commitment.year < 1 || commitment.year > schedules.years()) {
            throw refuse("is outside the programme",
                         fmt::format("Give a year from 1 to {}, or plan for longer.", schedules.years()));
        } else if (const PlannedJob job{commitment.year - 1, static_cast<int>(named - names.begin())};
                   std::count(own.jobs.begin(), own.jobs.end(), job) == 0) {
            own.jobs.push_back(job);
        }
        const std::optional<int> least =
            own.jobs.size() > 2 ? std::nullopt
            : own.jobs.empty()  ? 0
                                : schedules.find(own.jobs[0], own.jobs.size() > 1 ? own.jobs[1] : PlannedJob());
        if (!least || !own.allows(schedules[*least])) {
            throw refuse(
                "clashes with other work decided for it",
                fmt::format(
                    "An asset gets at most two jobs, at least {} years apart, and none in a year that is barred.",
                    schedules.gap()));
        }
    }
    return decided;
}

Options::Options(const ScheduleCosts& costs, const DecidedWork& decided, std::vector<double> budgets,
                 const Progress& progress)
    : costs_(costs), budgets_(std::move(budgets)) {
    const Schedules& schedules = costs.schedules();
    const auto leastOf = [&](const Decided& own) {
        return own.jobs.empty()
                   ? 0
                   : schedules.find(own.jobs[0], own.jobs.size() > 1 ? own.jobs[1] : PlannedJob()).value_or(0);
    };
    std::vector<double> committed(budgets_.size());
    for (const auto& [asset, own] : decided) {
        addSpend(committed, asset, leastOf(own));
    }
    for (std::size_t year = 0; year < budgets_.size(); ++year) {
        if (!(budgets_[year] >= 0)) {
            throw Error({}, fmt::format("The budget of year {} is {}.", year + 1, formatNumber(budgets_[year])),
                        "Give one of 0 or more.");
        }
        if (committed[year] > budgets_[year] * (1 + 1e-12)) {
            throw Error::cannotBeMet({},
                                     fmt::format("The work decided for year {} costs {}, and that year's budget is {}.",
                                                 year + 1, formatNumber(committed[year]), formatNumber(budgets_[year])),
                                     "Raise that budget, or move some of the work.");
        }
    }

    // What is left of each schedule without its first job, and without its second.
    std::vector<std::array<int, 2>> without(schedules.size());
    for (int schedule = 1; schedule < schedules.size(); ++schedule) {
        without[schedule] = {schedules.find(schedules[schedule].jobs[1]).value_or(0),
                             schedules[schedule].count() == 2 ? schedules.find(schedules[schedule].jobs[0]).value_or(0)
                                                              : 0};
    }
    const Decided none;
    for (std::size_t asset = 0; asset < count(); ++asset) {
        const auto found = decided.find(asset);
        const Decided& own = found == decided.end() ? none : found->second;
        const int least = leastOf(own);
        options_.push_back({costs.change(asset, least), least});
        for (int schedule = 1; schedule < schedules.size(); ++schedule) {
            const float change = costs.change(asset, schedule);
            bool worthwhile = change < costs.change(asset, least) && own.allows(schedules[schedule]);
            // A job that may be left out must save something, and fit into its year.
            for (int i = 0; worthwhile && i < schedules[schedule].count(); ++i) {
                const PlannedJob& job = schedules[schedule].jobs.at(i);
                worthwhile = std::count(own.jobs.begin(), own.jobs.end(), job) > 0 ||
                             (change < costs.change(asset, without[schedule].at(i)) &&
                              costs.spendOn(asset, job) <= budgets_[job.year] * (1 + 1e-12) - committed[job.year]);
            }
            if (worthwhile) {
                options_.push_back({change, schedule});
            }
        }
        first_.push_back(options_.size());
        if (asset % 4096 == 0) {
            progress.check();
        }
    }
}

void Options::addSpend(std::span<double> spend, std::size_t asset, int schedule, double factor) const {
    for (const PlannedJob& job : costs_.schedules()[schedule].jobs) {
        if (job.year >= 0) {
            spend[job.year] += factor * costs_.spendOn(asset, job);
        }
    }
}

std::vector<double> Options::chargesAt(std::span<const double> prices) const {
    std::vector<double> charges(costs_.schedules().size());
    for (int schedule = 0; schedule < std::ssize(charges); ++schedule) {
        for (const PlannedJob& job : costs_.schedules()[schedule].jobs) {
            charges[schedule] +=
                job.year < 0 ? 0 : prices[job.year] * costs_.prices().treatments[job.treatment].stop.cost;
        }
    }
    return charges;
}

std::pair<const Options::Option*, double> Options::cheapest(std::size_t asset, std::span<const double> charges) const {
    const double size = costs_.sizeOf(asset);
    std::pair<const Option*, double> best{&options_[first_[asset]], infinity};
    for (const Option& option : of(asset)) {
        if (const double cost = option.change + size * charges[option.schedule]; cost < best.second) {
            best = {&option, cost};
        }
    }
    return best;
}

} // namespace sojourn
