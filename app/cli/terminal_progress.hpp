#pragma once

#include "core/base/progress.hpp"

#include <thread>

namespace sojourn::cli {

/// While it lives, Ctrl-C cancels the work, so that files being written are cleaned up; a second
/// Ctrl-C ends the program at once. Long work shows its progress if standard error is a terminal.
class TerminalProgress {
public:
    TerminalProgress();
    TerminalProgress(const TerminalProgress&) = delete;
    TerminalProgress& operator=(const TerminalProgress&) = delete;
    ~TerminalProgress();

    [[nodiscard]] const Progress& progress() const { return progress_; }

private:
    Progress progress_ = Progress::watched();
    std::jthread display_;
};

} // namespace sojourn::cli
