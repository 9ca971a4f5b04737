#pragma once

#include "core/base/error.hpp"
#include "core/base/progress.hpp"

#include <QElapsedTimer>
#include <QObject>
#include <QTimer>

#include <functional>
#include <optional>

namespace sojourn::ui {

class Job;

/// Knows a window's jobs, so that its status bar can show their progress and cancel them.
class JobBoard : public QObject {
    Q_OBJECT
public:
    /// The one that has been running longest, if any is.
    [[nodiscard]] const Job* oldest() const;
    void cancelAll();

Q_SIGNALS:
    void started();

private:
    friend class Job;
    std::vector<Job*> jobs_;
};

/// Runs one piece of work at a time off the window's thread, and hands its result back on that
/// thread. Results arrive in the order in which their work was asked for, and none arrives after the
/// job is cancelled or destroyed. The work must own all that it uses: give it a copy of the project.
class Job : public QObject {
    Q_OBJECT
public:
    using Failed = std::function<void(const Error&)>;

    /// `activity` is for the status bar, such as "Searching". The board must outlive the job.
    Job(JobBoard& board, QString activity);
    ~Job() override;

    /// Cancels the running work, whose result is dropped, and calls `done(work(progress))`, or else `failed`.
    template <class Work, class Done>
    void start(Work work, Done done, Failed failed) {
        launch(task(std::move(work), std::move(done), std::move(failed)));
    }

    /// The same, but work that has only just begun may finish first. A drag asks faster than answers
    /// come, and would otherwise cancel every one of them.
    template <class Work, class Done>
    void follow(Work work, Done done, Failed failed) {
        queue(task(std::move(work), std::move(done), std::move(failed)));
    }

    void cancel();
    [[nodiscard]] bool running() const { return current_ != nullptr; }
    [[nodiscard]] double fraction() const;
    [[nodiscard]] qint64 milliseconds() const { return age_.elapsed(); }
    [[nodiscard]] const QString& activity() const { return activity_; }

    /// Blocks until no job's thread is left. Call it before the program ends, once all jobs are destroyed.
    static void waitForThreads();

Q_SIGNALS:
    /// The user has pressed Cancel.
    void cancelledByUser();

protected:
    void customEvent(QEvent* event) override;

private:
    struct Task {
        std::function<void(const Progress&)> work;
        std::function<void()> done;
        Failed failed;
    };
    struct Run;

    template <class Work, class Done>
    static Task task(Work work, Done done, Failed failed) {
        auto result = std::make_shared<std::optional<std::invoke_result_t<Work&, const Progress&>>>();
        return {[result, work = std::move(work)](const Progress& progress) mutable { result->emplace(work(progress)); },
                [result, done = std::move(done)]() mutable { done(std::move(**result)); }, std::move(failed)};
    }
    void launch(Task task);
    void queue(Task task);
    void launchWaiting();

    JobBoard& board_;
    QString activity_;
    std::shared_ptr<Run> current_;
    Task active_;
    std::optional<Task> waiting_;
    QElapsedTimer age_;
    QTimer patience_;
};

} // namespace sojourn::ui
