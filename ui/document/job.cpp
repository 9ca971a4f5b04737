#include "ui/document/job.hpp"

#include "ui/document/text.hpp"

#include <QCoreApplication>
#include <QEvent>

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>

namespace sojourn::ui {
namespace {

constexpr int patienceMilliseconds = 80;

struct Threads {
    std::mutex mutex;
    std::condition_variable ended;
    int alive = 0;
};

Threads& threads() {
    static Threads all;
    return all;
}

std::optional<Error> attempt(const std::function<void(const Progress&)>& work, const Progress& progress) {
    try {
        work(progress);
        return std::nullopt;
    } catch (const Error& error) {
        return error;
    } catch (const std::exception& cause) {
        return Error::unexpected(cause);
    }
}

} // namespace

/// What a job and one of its threads share.
struct Job::Run {
    Progress progress = Progress::watched();
    std::mutex mutex;
    /// Null once nobody wants the result.
    Job* owner = nullptr;
    bool finished = false;
    std::optional<Error> error;
};

const Job* JobBoard::oldest() const {
    const Job* found = nullptr;
    for (const Job* job : jobs_) {
        if (job->running() && (found == nullptr || job->milliseconds() > found->milliseconds())) {
            found = job;
        }
    }
    return found;
}

void JobBoard::cancelAll() {
    for (std::size_t i = 0; i < jobs_.size(); ++i) {
        if (Job* job = jobs_[i]; job->running()) {
            job->cancel();
            Q_EMIT job->cancelledByUser();
        }
    }
}

Job::Job(JobBoard& board, QString activity) : board_(board), activity_(std::move(activity)) {
    board_.jobs_.push_back(this);
    patience_.setSingleShot(true);
    connect(&patience_, &QTimer::timeout, this, &Job::launchWaiting);
}

Job::~Job() {
    cancel();
    std::erase(board_.jobs_, this);
}

void Job::cancel() {
    patience_.stop();
    waiting_.reset();
    if (const std::shared_ptr<Run> run = std::exchange(current_, nullptr)) {
        run->progress.cancel();
        const std::scoped_lock lock(run->mutex);
        run->owner = nullptr;
    }
}

double Job::fraction() const {
    return current_ ? current_->progress.fraction() : 0;
}

void Job::launch(Task task) {
    cancel();
    active_ = std::move(task);
    current_ = std::make_shared<Run>();
    current_->owner = this;
    age_.start();
    {
        const std::scoped_lock lock(threads().mutex);
        ++threads().alive;
    }
    std::thread([run = current_, work = std::exchange(active_.work, nullptr)]() mutable {
        std::optional<Error> error = attempt(std::exchange(work, nullptr), run->progress);
        {
            const std::scoped_lock lock(run->mutex);
            run->error = std::move(error);
            run->finished = true;
            if (run->owner != nullptr) {
                QCoreApplication::postEvent(run->owner, new QEvent(QEvent::User));
            }
        }
        run.reset();
        const std::scoped_lock lock(threads().mutex);
        --threads().alive;
        threads().ended.notify_all();
    }).detach();
    Q_EMIT board_.started();
}

void Job::queue(Task task) {
    if (!running() || age_.elapsed() >= patienceMilliseconds) {
        launch(std::move(task));
        return;
    }
    waiting_ = std::move(task);
    patience_.start(static_cast<int>(std::max<qint64>(0, patienceMilliseconds - age_.elapsed())));
}

void Job::launchWaiting() {
    if (waiting_) {
        launch(*std::exchange(waiting_, std::nullopt));
    }
}

void Job::customEvent(QEvent* /*event*/) {
    const std::shared_ptr<Run> run = current_;
    if (!run) {
        return;
    }
    if (const std::scoped_lock lock(run->mutex); !run->finished) {
        return; // The event is from work that has been replaced since.
    }
    const Task task = std::exchange(active_, {});
    current_.reset();
    launchWaiting();
    if (run->error) {
        task.failed(*run->error);
    } else {
        task.done();
    }
}

void Job::waitForThreads() {
    std::unique_lock lock(threads().mutex);
    threads().ended.wait(lock, [] { return threads().alive == 0; });
}

} // namespace sojourn::ui
