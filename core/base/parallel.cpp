#include "core/base/parallel.hpp"

#include <algorithm>
#include <mutex>
#include <thread>
#include <vector>

namespace sojourn {
namespace {

std::atomic<int> threadLimit{0};

/// A loop within a loop stays on its own thread, since the outer one has taken the cores.
thread_local bool insideLoop = false;

/// Hands out blocks to the threads.
class BlockQueue {
public:
    BlockQueue(std::size_t count, std::size_t block, const Progress& progress,
               const std::function<BlockWork()>& makeWorker)
        : count_(count), block_(block), progress_(progress), makeWorker_(makeWorker) {}

    void drain() {
        try {
            BlockWork work;
            for (std::size_t begin = next_.fetch_add(block_); begin < count_; begin = next_.fetch_add(block_)) {
                progress_.report(static_cast<double>(begin) / static_cast<double>(count_));
                if (!work) {
                    work = makeWorker_();
                }
                work(begin, std::min(count_, begin + block_));
            }
        } catch (...) {
            next_ = count_;
            const std::scoped_lock lock(mutex_);
            failure_ = failure_ ? failure_ : std::current_exception();
        }
    }

    /// Once every thread has ended.
    void rethrowFailure() const {
        if (failure_) {
            std::rethrow_exception(failure_);
        }
    }

private:
    std::size_t count_;
    std::size_t block_;
    const Progress& progress_;
    const std::function<BlockWork()>& makeWorker_;
    std::atomic<std::size_t> next_{0};
    std::mutex mutex_;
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
    static const int cores = std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
    const int allowed = threadLimit > 0 ? std::min(threadLimit.load(), cores) : cores;
    const auto threads = std::min(static_cast<std::size_t>(allowed), (count + block - 1) / block);
    BlockQueue queue(count, block, progress, makeWorker);
    if (threads <= 1 || insideLoop) {
        queue.drain();
    } else {
        // Plain threads rather than a pool's, so that ThreadSanitizer sees all their ordering.
        const auto share = [&queue] {
            insideLoop = true;
            queue.drain();
            insideLoop = false;
        };
        std::vector<std::jthread> helpers;
        while (helpers.size() + 1 < threads) {
            helpers.emplace_back(share);
        }
        share();
    }
    queue.rethrowFailure();
}

} // namespace sojourn
