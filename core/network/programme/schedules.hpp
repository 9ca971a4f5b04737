#pragma once

#include <array>
#include <map>
#include <optional>
#include <vector>

namespace sojourn {

/// A treatment in a year, both counted from 0.
struct PlannedJob {
    int year = -1;
    int treatment = -1;
    auto operator<=>(const PlannedJob&) const = default;
};

/// What one asset gets: no job, one, or two in the order of time.
struct Schedule {
    std::array<PlannedJob, 2> jobs;

    [[nodiscard]] int count() const { return (jobs[0].year >= 0 ? 1 : 0) + (jobs[1].year >= 0 ? 1 : 0); }
    auto operator<=>(const Schedule&) const = default;
};

/// All that an asset can get. The first is nothing. Then, from the last year to the first and treatment by treatment,
/// comes that job alone, and that job before each single one that is far enough after it.
class Schedules {
public:
    Schedules(int years, int gap, int treatments);

    [[nodiscard]] int years() const { return years_; }
    [[nodiscard]] int gap() const { return gap_; }
    [[nodiscard]] int size() const { return static_cast<int>(list_.size()); }
    [[nodiscard]] const Schedule& operator[](int index) const { return list_[index]; }

    /// Of these jobs, without any that is absent or past the last year. Nothing if they are too close together.
    [[nodiscard]] std::optional<int> find(PlannedJob first, PlannedJob second = {}) const;

private:
    int years_;
    int gap_;
    std::vector<Schedule> list_;
    std::map<Schedule, int> positions_;
};

} // namespace sojourn
