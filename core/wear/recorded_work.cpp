#include "core/wear/recorded_work.hpp"

#include "core/records/histories/history_parts.hpp"
#include <algorithm>

namespace sojourn {

std::vector<WorkResults> workResultsOf(const Histories& histories, const Grading& grading) {
    const int bands = static_cast<int>(grading.fine ? grading.fine->gradeOf.size() : histories.states.size());
    std::vector<WorkResults> results;
    results.reserve(histories.workKinds.size());
    for (const std::string& kind : histories.workKinds) {
        results.push_back({kind, Matrix(bands, bands)});
    }
    for (const RecordedWork& job : histories.work) {
        const auto times = histories.time.begin();
        const auto begin = times + static_cast<std::ptrdiff_t>(histories.first[job.asset]);
        const auto end = times + static_cast<std::ptrdiff_t>(histories.first[job.asset + 1]);
        const auto during = std::lower_bound(begin, end, job.from);
        const auto after = std::upper_bound(begin, end, job.to);
        if (during != begin && after != end && !histories.isAdded(during - 1 - times)) {
            ++results[job.kind].counts(grading.bandRead(histories, during - 1 - times),
                                       grading.bandRead(histories, after - times));
        }
    }
    return results;
}

Matrix effectOf(const WorkResults& results) {
    const int bands = results.counts.rows();
    Matrix usual(1, bands);
    usual(0, 0) = 1e-6;
    for (int from = 0; from < bands; ++from) {
        for (int to = 0; to < bands; ++to) {
            usual(0, to) += results.counts(from, to);
        }
    }
    usual.normaliseRows();
    Matrix effect(bands, bands);
    for (int from = 0; from < bands; ++from) {
        for (int to = 0; to < bands; ++to) {
            effect(from, std::min(from, to)) += results.counts(from, to) + usual(0, to);
        }
    }
    effect.normaliseRows();
    return effect;
}

} // namespace sojourn
