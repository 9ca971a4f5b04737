#pragma once

#include "core/wear/deterioration.hpp"
#include "core/wear/passages.hpp"
#include <map>

namespace sojourn {

/// What is believed of an asset at a time on its own clock.
struct Belief {
    /// For each step of the wear.
    std::vector<double> chances;
    double time = 0;
    /// The age then. It is the time, unless the records have no ages.
    double age = 0;
};

/// Follows assets through their readings and recorded work by Bayes' rule: the forward filter of a hidden Markov model
/// (Jackson and others 2003, The Statistician 52). A reading that the law cannot explain starts the asset afresh in
/// that grade, as after a repair. It keeps references to both arguments. Each thread needs a copy of its own.
class HistoryFilter {
public:
    /// The wear of the assets that have about the same covariates.
    struct Kind {
        WearSteps steps;
        Passages wear;
        /// With the unrecorded repairs.
        Passages history;
        /// By step, at constant rates.
        std::vector<double> livesLeft;
    };

    /// Is given an inspection, and the belief before and after its reading. There is none before an asset's first
    /// reading unless it is followed from new, nor before one that follows work or that the law cannot explain.
    using Visitor = std::function<void(std::size_t, const Belief*, const Belief&)>;

    HistoryFilter(const Deterioration& deterioration, const Histories& histories);

    /// At the asset's last reading.
    Belief follow(std::size_t asset, const Visitor& visit = {});

    /// The same, or just after the last job recorded since then and up to `until` on its clock. `worked` is set if
    /// there is one.
    Belief latest(std::size_t asset, double until, bool* worked = nullptr);

    /// For the covariates at an inspection. It lasts until the next call of any member.
    Kind& kindAt(std::size_t inspection);

    /// Moves a belief on by wear alone, or with the unrecorded repairs too.
    static void advance(Passages& passages, Belief& belief, double time);

    /// At each of an asset's readings, the chances of its true grade given all of them, earlier and later.
    std::vector<std::vector<double>> gradesInHindsight(std::size_t asset);

private:
    [[nodiscard]] double likelihood(int step, int band) const;
    bool takeReading(Belief& belief, std::size_t inspection) const;
    void start(Belief& belief, std::size_t inspection, bool afresh) const;
    void applyWork(Belief& belief, const RecordedWork& job) const;
    void passTo(Belief& belief, std::size_t asset, std::size_t inspection);

    const Deterioration& deterioration_;
    const Histories& histories_;
    /// For each band: its first step, and its share of first inspections. For each step: its share of its band's time.
    std::vector<int> entries_;
    std::vector<double> first_;
    std::vector<double> dwelling_;
    std::vector<Matrix> work_;
    std::map<std::vector<double>, Kind> kinds_;
};

} // namespace sojourn
