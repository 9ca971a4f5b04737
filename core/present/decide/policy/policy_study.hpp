#pragma once

#include "core/answer/answer.hpp"
#include "core/decide/policy/best_policy.hpp"
#include "core/present/decide/policy/policy_words.hpp"

namespace sojourn {

/// What every answer about policies starts from.
class PolicyStudy {
public:
    /// Keeps a reference to the project. Throws an Error if the model is impossible or the goal makes no sense.
    PolicyStudy(const Project& studied, PolicyGoal wanted);
    PolicyStudy(const PolicyStudy&) = delete;
    PolicyStudy& operator=(const PolicyStudy&) = delete;

    [[nodiscard]] Chosen best(const Progress& progress) const { return choosePolicy(decisions, goal, {}, progress); }
    [[nodiscard]] Solution under(const Policy& policy, const Progress& progress) const;
    /// What turns the present policy into this one.
    [[nodiscard]] Changes changesTo(const Policy& policy) const;

    /// Appends the titles of the figures that policies are compared by, or a solution's cells under them.
    void addFigureTitles(std::vector<std::string>& titles) const;
    void addFigures(std::vector<Cell>& row, const Solution& solution) const;

    const Project& project;
    const PolicyGoal goal;
    CompiledModel model;
    /// Of the model, under any policy.
    const std::vector<std::string> warnings = model.warnings();
    const Decisions decisions;
    const Wording wording;
    const RuleWriter words;
    const bool hasCost;
    const bool canFail;
};

/// Whether the asset spends the whole long run failed.
bool endsFailed(const Solution& solution);

/// The answer for a project that offers no choice of action.
Answer nothingToChoose(std::string title);

} // namespace sojourn
