#include "core/chain/firing_tables.hpp"

namespace sojourn {

std::shared_ptr<FiringTables::Table> FiringTables::of(const Chain& inside, double interval, bool fullAccuracy) {
    // A sweep gives one chain ever new numbers, so only the last few tables are kept.
    constexpr std::size_t mostKept = 32;
    const Key key(fullAccuracy, interval, inside.moves.first, inside.moves.to, inside.moves.rate, inside.exponent);
    const std::scoped_lock lock(mutex_);
    if (tables_.size() == mostKept && !tables_.contains(key)) {
        tables_.clear();
    }
    return tables_.try_emplace(key, std::make_shared<Table>()).first->second;
}

} // namespace sojourn
