#pragma once

#include <atomic>
#include <exception>
#include <memory>

namespace sojourn {

/// Thrown out of an analysis whose Progress was cancelled.
class Cancelled : public std::exception {
public:
    [[nodiscard]] const char* what() const noexcept override { return "Cancelled."; }
};

/// The handle through which an analysis reports how far it is and learns that it should stop.
/// Copies share one state, and every member may be called from any thread.
class Progress {
public:
    /// A handle that nobody watches or cancels.
    Progress() = default;
    static Progress watched();

    /// Throws Cancelled if the work should stop.
    void check() const;
    /// Records a fraction from 0 to 1, then checks. The fraction shown never goes back.
    void report(double fraction) const;
    /// A handle whose 0 to 1 is `from` to `to` of this one.
    [[nodiscard]] Progress part(double from, double to) const;
    /// A handle for an inner loop, which can be cancelled but does not move the fraction.
    [[nodiscard]] Progress silent() const { return part(0, 0); }

    void cancel() const;
    [[nodiscard]] bool cancelled() const;
    [[nodiscard]] double fraction() const;

private:
    struct State {
        std::atomic<bool> cancelled{false};
        std::atomic<double> fraction{0};
    };
    std::shared_ptr<State> state_;
    double offset_ = 0;
    double width_ = 1;
};

} // namespace sojourn
