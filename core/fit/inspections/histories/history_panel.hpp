#pragma once

#include "core/fit/inspections/histories/history_model.hpp"

namespace sojourn::laws {

/// Histories as a model sees them: runs of readings that are independent of each other, with the passages of time
/// between. Identical runs and passages are listed once. Times are scaled.
struct HistoryPanel {
    struct Passage {
        int profile = 0;
        /// At constant rates, the start is 0.
        double start = 0;
        double end = 0;
        /// Its position among the passages that get a matrix, or among those on a trunk; −1 if it is neither.
        int matrix = -1;
        int trunk = -1;
    };
    /// A passage, or −1 for none, and the reading at its end.
    struct Link {
        int passage = -1;
        int band = 0;
        /// 1 if the band was entered at that moment.
        int dated = 0;
    };
    struct Run {
        /// A StartKind.
        int start = 0;
        std::size_t begin = 0;
        std::size_t end = 0;
        /// How many there are. One that counts −1 makes another conditional on its first reading.
        double weight = 0;
    };

    Matrix profiles;
    std::vector<Passage> passages;
    /// For each profile: the passages that get a matrix; and those from new, by age, which follow one trunk.
    std::vector<std::vector<int>> withMatrix;
    std::vector<std::vector<int>> onTrunk;
    int matrices = 0;
    int trunkNodes = 0;
    std::vector<Link> links;
    std::vector<Run> runs;

    /// The pairs of readings within runs, by grade; and the readings that the model cannot explain, which start a run.
    std::vector<std::vector<std::size_t>> counts;
    std::size_t pairs = 0;
    std::size_t breaks = 0;
    /// The dated entries, each of which contributes a density.
    double densities = 0;
};

HistoryPanel historyPanelOf(const Histories& histories, const HistoryModel& model);

} // namespace sojourn::laws
