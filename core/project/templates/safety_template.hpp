#pragma once

#include "core/project/project.hpp"

namespace sojourn {

/// A safety function in low demand, with the failures of IEC 61508-6. Times are in hours.
struct SafetyTemplate {
    static constexpr int mostChannels = 6;

    /// It acts while `needed` of its channels are sound.
    int needed = 1;
    int channels = 2;
    /// One channel's dangerous failures, and the share of them that is found at once.
    double rate = 5e-6;
    double diagnostic = 0;
    /// The share of the others that strikes all channels. For those found at once it is half that.
    double beta = 0;
    double test = 8760;
    double repair = 8;
    /// The share of the hidden failures that a proof test finds. An overhaul finds the rest.
    double testCoverage = 1;
    std::optional<double> overhaul;

    /// Takes a voting such as "1oo2". Throws an Error for any other text.
    void setVoting(std::string_view voting);
};

/// Throws an Error if a number cannot be.
Project makeProject(const SafetyTemplate& choices);

} // namespace sojourn
