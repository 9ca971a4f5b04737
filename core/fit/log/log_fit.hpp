#pragma once

#include "core/base/numbers.hpp"
#include "core/records/histories/status_log.hpp"

namespace sojourn {

struct StatusFit {
    struct Branch {
        std::size_t to = 0;
        std::size_t count = 0;
        double share = 0;
    };

    std::string name;
    /// The completed stays, shortest first.
    std::vector<double> stays;
    double meanStay = undefined;
    /// The standard deviation over the mean, which is 1 for an exponential stay.
    double variation = undefined;
    /// The largest gap between the stays' distribution and the exponential with their mean.
    double gap = undefined;
    /// The gap is above 0.1, and more than chance gives once in a hundred times.
    bool farFromExponential = false;
    std::vector<Branch> branches;

    [[nodiscard]] double rate(const Branch& branch) const { return branch.share / meanStay; }
};

struct LogFit {
    std::vector<StatusFit> statuses;
    /// The share of the time that counts in each status.
    std::vector<double> timeShares;
    /// The first status of the first asset.
    std::size_t start = 0;
    std::size_t assets = 0;
    std::size_t stays = 0;
    TimeUnit unit = TimeUnit::Year;
    /// Those of the reading too.
    std::vector<std::string> warnings;
};

/// Each asset's last stay is still open. If the log says when observation ended, a mean stay is all the time in a
/// status over the exits from it; otherwise open stays do not count. Throws an Error if no stay is complete.
LogFit fitLog(const StatusLog& log);

} // namespace sojourn
