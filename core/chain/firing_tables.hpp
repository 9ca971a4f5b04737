#pragma once

#include "core/chain/chain.hpp"
#include "core/numerics/radau.hpp"

#include <array>
#include <map>
#include <mutex>
#include <tuple>

namespace sojourn {

/// The passages up to the firing of a model's fixed timers, by age. An answer follows many courses of one model, which
/// would each work them out again. Threads may share one.
class FiringTables {
public:
    /// The passages from the Radau nodes of each range of ages, by its lowest age.
    struct Table {
        std::mutex mutex;
        std::map<double, std::array<Matrix, radau::nodeCount>> known;
    };

    /// The table for a timer, under all the numbers that it depends on. `inside` holds the timer's states.
    std::shared_ptr<Table> of(const Chain& inside, double interval, bool fullAccuracy);

private:
    using Key = std::tuple<bool, double, std::vector<int>, std::vector<int>, std::vector<double>, std::vector<double>>;

    std::mutex mutex_;
    std::map<Key, std::shared_ptr<Table>> tables_;
};

} // namespace sojourn
