#include "core/wear/grading.hpp"

#include "core/base/numbers.hpp"
#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn {

int FineScale::bandOf(int grade, double measurement) const {
    auto band = static_cast<std::size_t>(std::lower_bound(gradeOf.begin(), gradeOf.end(), grade) - gradeOf.begin());
    while (band + 1 < gradeOf.size() && gradeOf[band + 1] == grade && sign * measurement > worst[band]) {
        ++band;
    }
    return static_cast<int>(band);
}

std::optional<FineScale> fineScaleOf(const Histories& histories) {
    constexpr double mostBands = 20;
    constexpr std::size_t leastReadings = 40;
    std::vector<std::vector<double>> values(histories.states.size());
    for (std::size_t i = 0; i < histories.measurement.size(); ++i) {
        if (!histories.isAdded(i)) {
            values[histories.state[i]].push_back(histories.measurement[i]);
        }
    }
    const auto seen = [](const std::vector<double>& some) { return !some.empty(); };
    if (std::count_if(values.begin(), values.end(), seen) < 2) {
        return std::nullopt;
    }
    FineScale scale;
    scale.sign = std::find_if(values.begin(), values.end(), seen)->front() <
                         std::find_if(values.rbegin(), values.rend(), seen)->front()
                     ? 1
                     : -1;
    // Bands are shared out by the square root of the readings, since the rare grades are those that matter.
    double roots = 0;
    for (const std::vector<double>& some : values) {
        roots += std::sqrt(some.size());
    }
    const double bands = std::min(mostBands, static_cast<double>(histories.time.size()) / 150);
    for (int grade = 0; grade < std::ssize(values); ++grade) {
        std::vector<double>& own = values[grade];
        std::for_each(own.begin(), own.end(), [&](double& value) { value *= scale.sign; });
        std::sort(own.begin(), own.end());
        const auto wanted = static_cast<std::size_t>(std::lround(bands * std::sqrt(own.size()) / roots));
        std::size_t done = 0;
        for (std::size_t band = 1; band < wanted; ++band) {
            // A band ends at the change of value that is nearest to its quantile.
            const std::size_t ideal = own.size() * band / wanted;
            const auto [low, high] = std::equal_range(own.begin(), own.end(), own[ideal]);
            const auto before = static_cast<std::size_t>(low - own.begin());
            const auto after = static_cast<std::size_t>(high - own.begin());
            const std::size_t end =
                before > done && (ideal - before < after - ideal || after == own.size()) ? before : after;
            if (end >= done + leastReadings && own.size() >= end + leastReadings) {
                scale.gradeOf.push_back(grade);
                scale.worst.push_back(own[end - 1]);
                done = end;
            }
        }
        scale.gradeOf.push_back(grade);
        scale.worst.push_back(infinity);
    }
    return scale.gradeOf.size() > values.size() ? std::optional(scale) : std::nullopt;
}

bool Grading::isDatedEntry(const Histories& histories, std::size_t inspection) const {
    return !exact.empty() && exact[histories.state[inspection]] &&
           histories.state[inspection] != histories.state[inspection - 1];
}

int Grading::bandRead(const Histories& histories, std::size_t inspection) const {
    const int grade = histories.state[inspection];
    return fine ? fine->bandOf(grade, histories.measurement.empty() ? undefined : histories.measurement[inspection])
                : grade;
}

Matrix Grading::byGrade(const Matrix& byBand) const {
    if (!fine || byBand.rows() == 0) {
        return byBand;
    }
    const std::vector<int>& gradeOf = fine->gradeOf;
    std::vector<double> totals(gradeOf.back() + 1);
    for (int band = 0; band < byBand.rows(); ++band) {
        totals[gradeOf[band]] += first[band];
    }
    Matrix summed(gradeOf.back() + 1, gradeOf.back() + 1);
    for (int from = 0; from < byBand.rows(); ++from) {
        for (int to = 0; to < byBand.columns(); ++to) {
            summed(gradeOf[from], gradeOf[to]) += byBand(from, to) * first[from] / totals[gradeOf[from]];
        }
    }
    return summed;
}

} // namespace sojourn
