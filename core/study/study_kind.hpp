#pragma once

#include "core/project/project.hpp"

namespace sojourn {

/// What a project starts from, which settles its pages and its headline.
enum class StudyKind {
    /// Records of inspections.
    Network,
    /// Lifetimes, work orders or a typed life.
    Machine,
    /// A template, a diagram, or records of another kind.
    Model
};

StudyKind kindOf(const Project& project);
/// Whether anything of a model has been written. A network or machine study has one only if an earlier release, or a
/// command, wrote its fit into it.
bool hasModel(const Project& project);

} // namespace sojourn
