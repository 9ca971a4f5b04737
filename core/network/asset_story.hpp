#pragma once

#include "core/network/today.hpp"
#include "core/records/histories/register.hpp"

namespace sojourn {

/// One asset's past and future.
struct AssetStory {
    /// The chances of its true grade at a moment: a day if the records have dates, and otherwise a time.
    struct Point {
        double moment = 0;
        std::vector<double> grades;
    };
    struct Reading : Point {
        int read = 0;
        double measurement = undefined;
    };
    struct Job {
        double moment = 0;
        std::string kind;
    };

    std::shared_ptr<const Register> assets;
    std::size_t asset = 0;
    /// The chances are given all its readings, earlier and later.
    std::vector<Reading> readings;
    std::vector<Job> jobs;
    /// From its last reading, or the work since, with no more work done.
    std::vector<Point> ahead;
    Point today;
    /// From today, the time by which it is as likely as not to be in the last grade; infinite if that is far off.
    double evenChanceIn = infinity;
};

/// Throws an Error if there is no asset of this name.
AssetStory storyOf(std::shared_ptr<const Register> assets, const Deterioration& deterioration, const Today& today,
                   const std::string& id);

} // namespace sojourn
