#pragma once

#include "core/base/progress.hpp"

#include <cstddef>
#include <functional>

namespace sojourn {

/// Limits every parallel loop in the process; 0 means one thread for each core.
void setThreadLimit(int threads);

/// Does the items from `begin` up to `end`.
using BlockWork = std::function<void(std::size_t begin, std::size_t end)>;

/// Cuts 0 to `count` into blocks of `block` items and does them on all threads, reporting progress
/// and checking for cancellation between blocks. The blocks do not depend on the number of
/// threads, so neither does a result that is put together block by block. The first exception
/// stops the loop and is thrown again here.
void parallelFor(std::size_t count, std::size_t block, const Progress& progress, const BlockWork& work);

/// The same, calling `makeWorker` once on each thread, for work that needs scratch space.
void parallelForWithWorkers(std::size_t count, std::size_t block, const Progress& progress,
                            const std::function<BlockWork()>& makeWorker);

} // namespace sojourn
