#pragma once

#include "core/network/programme/options.hpp"

namespace sojourn {

/// What becomes of a network under some schedules.
struct NetworkCourse {
    struct Year {
        double spend = 0;
        /// At its end, by grade: the expected number of assets, and their share of the size.
        std::vector<double> grades;
        std::vector<double> shares;
        /// The standard deviation of the number in the last grade, as each asset wears by its own luck.
        double deviation = 0;
        /// The number of jobs of each treatment.
        std::vector<int> jobs;
    };

    Year today;
    std::vector<Year> years;
    /// The present value of all that it costs, for ever.
    double cost = 0;

    /// Of the size, at the end.
    [[nodiscard]] double shareFrom(int grade) const;
};

struct Programme {
    struct Job {
        std::size_t asset = 0;
        PlannedJob what;
        double cost = 0;
        /// In present value: what it saves beyond its own cost, and what doing it a year later would lose.
        double benefit = 0;
        double costOfWaiting = 0;
        bool decided = false;
        /// The asset's likeliest grade just before it, with that chance; and the chance of a grade that the treatment
        /// lists.
        int grade = 0;
        double chance = 0;
        double chanceItApplies = 0;
    };

    std::shared_ptr<const ScheduleCosts> costs;
    /// For each year; infinite for no limit.
    std::vector<double> budgets;
    std::vector<Commitment> commitments;
    std::vector<int> chosen;
    /// By year, then by what each returns for its cost.
    std::vector<Job> jobs;
    NetworkCourse course;
    /// No programme within these budgets costs less.
    double bound = 0;
    /// What one more unit of each year's budget would save, in present value.
    std::vector<double> prices;
    NetworkCourse doNothing;
    /// When each year's budget renews the assets in the worst expected condition.
    NetworkCourse worstFirst;
    /// What the jobs cost that would pay in the first year, if money were no object.
    double backlog = 0;
    /// For each asset: its likeliest grade today, and its chance of ending the programme in the last with no jobs.
    std::vector<int> gradeToday;
    std::vector<float> chanceOfFailing;
};

/// The lowest total cost within each year's budget. Throws an Error for commitments that cannot be, or be paid for.
Programme bestProgramme(std::shared_ptr<const ScheduleCosts> costs, std::vector<double> budgets,
                        std::span<const Commitment> commitments = {}, const Progress& progress = {});

/// With the lowest level budget, to about half a per cent, whose best programme ends with at most this share of the
/// size in a grade or worse. Throws an Error if none does.
Programme programmeForTarget(std::shared_ptr<const ScheduleCosts> costs, int grade, double share,
                             std::span<const Commitment> commitments = {}, const Progress& progress = {});

/// What other budgets buy, each as a multiple of the programme's. Those that cannot pay for its commitments are left
/// out.
std::vector<std::pair<double, NetworkCourse>> otherBudgets(const Programme& programme, std::span<const double> factors,
                                                           const Progress& progress = {});

} // namespace sojourn
