#pragma once

#include "core/base/random.hpp"
#include "core/project/project.hpp"

namespace sojourn::test {

struct DecisionShape {
    TimeKind time = TimeKind::Discrete;
    /// Under every action, every state leads to every other. Otherwise there may be several closed
    /// classes, and states that are never left or never visited.
    bool irreducible = false;
    /// Some states have one action and a fixed timer.
    bool calendar = false;
};

/// A valid project of up to five states with up to three actions each, a reward named "output", and
/// a failed state last. Round chances and repeated costs make ties common; costs run from 1e-6 to 1e9.
Project randomDecisions(Random& random, const DecisionShape& shape);

} // namespace sojourn::test
