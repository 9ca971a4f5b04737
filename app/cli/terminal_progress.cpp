#include "app/cli/terminal_progress.hpp"

#include <fmt/core.h>

#include <chrono>
#include <condition_variable>
#include <csignal>
#include <mutex>

#if __has_include(<unistd.h>)
#include <unistd.h>
#else
#include <io.h>
#endif

namespace sojourn::cli {
namespace {

std::atomic<const Progress*> running{nullptr};

void interrupt(int number) {
    std::signal(number, SIG_DFL);
    if (const Progress* progress = running) {
        progress->cancel(); // Only stores to a lock-free atomic, which a signal handler may do.
    }
}

void display(const std::stop_token& stop, const Progress& progress) {
    using namespace std::chrono_literals;
    std::mutex mutex;
    std::condition_variable_any sleeper;
    std::unique_lock lock(mutex);
    for (auto pause = 500ms; !sleeper.wait_for(lock, stop, pause, [&] { return stop.stop_requested(); });
         pause = 100ms) {
        // The cursor goes back to the start, so that whatever is printed next overwrites this.
        fmt::print(stderr, "{:3.0f} %\r", 100 * progress.fraction());
    }
    fmt::print(stderr, "     \r");
}

} // namespace

TerminalProgress::TerminalProgress() {
    running = &progress_;
    std::signal(SIGINT, interrupt);
    std::signal(SIGTERM, interrupt);
    if (isatty(2) != 0) {
        display_ = std::jthread(display, progress_);
    }
}

TerminalProgress::~TerminalProgress() {
    std::signal(SIGINT, SIG_DFL);
    std::signal(SIGTERM, SIG_DFL);
    running = nullptr;
}

} // namespace sojourn::cli
