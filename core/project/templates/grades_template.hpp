#pragma once

#include "core/project/project.hpp"

namespace sojourn {

struct GradesTemplate {
    static constexpr int fewestGrades = 3;
    static constexpr int mostGrades = 12;

    std::string title = "My asset";
    std::string currency;
    /// From as new to the last, which is failed.
    std::vector<std::string> grades = defaultGrades(5);
    /// wear[i][j] is the chance of going from grade i to a worse grade j in a step, if nothing is done.
    /// The rest of a row is the chance of staying, so only the entries above the diagonal count.
    std::vector<std::vector<double>> wear = defaultWear(5);
    /// The time from one inspection to the next.
    double step = 1;
    TimeUnit unit = TimeUnit::Year;
    /// The chance that maintenance gains a grade.
    double success = 0.8;
    double maintainCost = 1500;
    double replaceCost = 8000;
    /// For each step that starts failed.
    double failureCost = 20'000;

    static std::vector<std::string> defaultGrades(int count);
    static std::vector<std::vector<double>> defaultWear(int count);
    /// What a grade's chances of getting worse leave. It is negative if they are too high.
    [[nodiscard]] double staying(std::size_t grade) const;
};

/// An asset that is graded at each step, and then left, maintained or replaced. The action takes
/// effect at once, and a step's wear follows. Throws an Error for too few or too many grades, names
/// that are not distinct, or chances that are none.
Project makeProject(const GradesTemplate& choices);

} // namespace sojourn
