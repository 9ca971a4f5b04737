#include "core/base/progress.hpp"

#include <algorithm>

namespace sojourn {

Progress Progress::watched() {
    Progress progress;
    progress.state_ = std::make_shared<State>();
    return progress;
}

void Progress::check() const {
    if (cancelled()) {
        throw Cancelled();
    }
}

void Progress::report(double fraction) const {
    if (!state_) {
        return;
    }
    const double overall = offset_ + width_ * std::clamp(fraction, 0.0, 1.0);
    double shown = state_->fraction.load();
    while (overall > shown && !state_->fraction.compare_exchange_weak(shown, overall)) {}
    check();
}

Progress Progress::part(double from, double to) const {
    Progress inner = *this;
    inner.offset_ = offset_ + width_ * from;
    inner.width_ = width_ * (to - from);
    return inner;
}

void Progress::cancel() const {
    if (state_) {
        state_->cancelled = true;
    }
}

bool Progress::cancelled() const {
    return state_ && state_->cancelled.load(std::memory_order_relaxed);
}

double Progress::fraction() const {
    return state_ ? state_->fraction.load() : 0;
}

} // namespace sojourn
