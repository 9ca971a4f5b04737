#pragma once

#include "core/base/progress.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <list>
#include <memory>
#include <mutex>

namespace sojourn {

/// The last few results of one stage of a study, each under the inputs that it came from. Threads may share one.
template <class Inputs, class Result>
class StageCache {
public:
    /// The result for these inputs, from `work()` unless it is known. No lock is held meanwhile. A thread that wants
    /// what another is working on waits for that, can be cancelled, and takes over if the other gives up.
    template <class Work>
    std::shared_ptr<const Result> get(const Inputs& inputs, const Progress& progress, const Work& work) {
        std::unique_lock lock(mutex_);
        for (auto known = find(inputs); known != entries_.end(); known = find(inputs)) {
            if (known->result) {
                entries_.splice(entries_.begin(), entries_, known);
                return known->result;
            }
            progress.check();
            ended_.wait_for(lock, std::chrono::milliseconds(20));
        }
        const auto entry = entries_.insert(entries_.begin(), {inputs});
        lock.unlock();
        std::shared_ptr<const Result> result;
        try {
            result = std::make_shared<const Result>(work());
        } catch (...) {
            finish(entry, nullptr);
            throw;
        }
        finish(entry, result);
        return result;
    }

private:
    /// The project as it is, and one more for a scenario or the last undo.
    static constexpr int mostKept = 2;

    struct Entry {
        Inputs inputs;
        /// Null while it is being worked on.
        std::shared_ptr<const Result> result;
    };
    using Position = typename std::list<Entry>::iterator;

    Position find(const Inputs& inputs) {
        return std::find_if(entries_.begin(), entries_.end(),
                            [&](const Entry& entry) { return entry.inputs == inputs; });
    }

    void finish(Position entry, std::shared_ptr<const Result> result) {
        const std::scoped_lock lock(mutex_);
        if (result) {
            entry->result = std::move(result);
            entries_.splice(entries_.begin(), entries_, entry);
            entries_.remove_if([kept = 0](const Entry& one) mutable { return one.result && ++kept > mostKept; });
        } else {
            entries_.erase(entry);
        }
        ended_.notify_all();
    }

    std::mutex mutex_;
    std::condition_variable ended_;
    /// The one used last comes first.
    std::list<Entry> entries_;
};

} // namespace sojourn
