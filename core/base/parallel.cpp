#include "core/base/parallel.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <mutex>

namespace sojourn {
namespace {

std::atomic<int> threadLimit{0};

/// Hands out blocks to the threads. All that they share passes through its mutex, which also
/// shows ThreadSanitizer the ordering that the uninstrumented TBB library provides.
class BlockQueue {
public:
    BlockQueue(std::size_t count, std::size_t block, const Progress& progress,
               const std::function<BlockWork()>& makeWorker) {
        const std::scoped_lock lock(mutex_);
        loop_ = {count, block, &progress, &makeWorker};
    }

    void drain() {
        std::unique_lock lock(mutex_);
        const Loop loop = loop_;
        BlockWork work;
        while (next_ < loop.count && !failure_) {
            const std::size_t begin = next_;
            const std::size_t end = std::min(loop.count, begin + loop.block);
            next_ = end;
            lock.unlock();
            std::exception_ptr failure;
            try {
                loop.progress->report(static_cast<double>(begin) / static_cast<double>(loop.count));
                if (!work) {
                    work = (*loop.makeWorker)();
                }
                work(begin, end);
            } catch (...) {
                failure = std::current_exception();
            }
            lock.lock();
            if (!failure_) {
                failure_ = failure;
            }
        }
    }

    void rethrowFailure() {
        const std::scoped_lock lock(mutex_);
        if (failure_) {
            std::rethrow_exception(failure_);
        }
    }

private:
    struct Loop {
        std::size_t count = 0;
        std::size_t block = 1;
        const Progress* progress = nullptr;
        const std::function<BlockWork()>* makeWorker = nullptr;
    };
    std::mutex mutex_;
    Loop loop_;
    std::size_t next_ = 0;
    std::exception_ptr failure_;
};

} // namespace

void setThreadLimit(int threads) {
    threadLimit = threads;
}

void parallelFor(std::size_t count, std::size_t block, const Progress& progress, const BlockWork& work) {
    parallelForWithWorkers(count, block, progress, [&work] { return BlockWork(std::cref(work)); });
}

void parallelForWithWorkers(std::size_t count, std::size_t block, const Progress& progress,
                            const std::function<BlockWork()>& makeWorker) {
    block = std::max<std::size_t>(block, 1);
    const int cores = tbb::this_task_arena::max_concurrency();
    const int allowed = threadLimit > 0 ? std::min(threadLimit.load(), cores) : cores;
    const auto threads = std::min(static_cast<std::size_t>(allowed), (count + block - 1) / block);
    BlockQueue queue(count, block, progress, makeWorker);
    if (threads <= 1) {
        queue.drain();
    } else {
        // Isolated, so that a thread waiting here does not take up a long task of an outer loop.
        tbb::this_task_arena::isolate(
            [&] { tbb::parallel_for(std::size_t{0}, threads, [&queue](std::size_t) { queue.drain(); }); });
    }
    queue.rethrowFailure();
}

} // namespace sojourn
