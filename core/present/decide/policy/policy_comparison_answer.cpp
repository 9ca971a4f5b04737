#include "core/base/text.hpp"
#include "core/present/decide/policy/policy_answers.hpp"
#include "core/present/decide/policy/policy_study.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sojourn {
namespace {

constexpr double fewPolicies = 64;

Table allPoliciesTable(const PolicyStudy& study, const Progress& progress) {
    struct Row {
        Trial trial;
        std::vector<Cell> cells;
        bool abandons = false;
    };
    std::vector<Row> rows;
    for (std::size_t number = 0; static_cast<double>(number) < study.decisions.policyCount(); ++number) {
        progress.check();
        const Policy policy = study.decisions.policyNumbered(number);
        const Solution solution = study.under(policy, progress);
        const Objective objective =
            study.decisions.ages() ? Objective{Objective::Kind::TimeToFailure} : study.goal.objective;
        rows.push_back({trialOf(policy, solution, objective), {study.words.rule(policy)}, endsFailed(solution)});
        study.addFigures(rows.back().cells, solution);
    }
    const auto rank = [](const Row& row) { return std::pair(roundToDigits(row.trial.loss, 10), row.trial.cost); };
    std::stable_sort(rows.begin(), rows.end(), [&](const Row& a, const Row& b) { return rank(a) < rank(b); });
    Table table{fmt::format("All {} policies", rows.size()), {"Rule"}};
    study.addFigureTitles(table.columns);
    for (Row& row : rows) {
        if (row.trial.policy == study.decisions.present) {
            table.strongRows.push_back(table.rows.size());
            row.cells.front() = row.cells.front().text() + " (present)";
        }
        table.rows.push_back(std::move(row.cells));
    }
    table.note = fmt::format("The {} comes first.", objectiveInWords(study.goal.objective));
    if (std::any_of(rows.begin(), rows.end(), [](const Row& row) { return row.abandons; })) {
        table.addNote("A rule that is failed all of the time never mends a failure.");
    }
    return table;
}

} // namespace

Answer policyComparisonAnswer(const Project& project, const Progress& progress) {
    const std::string title = "Policies compared";
    if (!offersChoice(project)) {
        return nothingToChoose(title);
    }
    const PolicyStudy study(project, policyGoalOf(project));
    std::vector<PolicyGoal> goals;
    for (const Objective& objective : policyObjectives(project)) {
        goals.push_back({objective});
    }
    if (std::find(goals.begin(), goals.end(), study.goal) == goals.end()) {
        goals.push_back(study.goal);
    }
    Answer answer{.title = title};
    Table table{"The best policy for each objective", {"Objective", "Rule"}};
    study.addFigureTitles(table.columns);
    std::vector<std::string> rules;
    std::vector<std::string> advice;
    for (std::size_t i = 0; i < goals.size(); ++i) {
        const std::string name = capitalised(goalInWords(goals[i], study.wording));
        try {
            const Chosen best = choosePolicy(study.decisions, goals[i], {}, progress.silent());
            std::vector<Cell> row{name, study.words.rule(best)};
            study.addFigures(row, solveChosen(study.decisions, best, progress.silent()));
            if (std::find(rules.begin(), rules.end(), row[1].text()) == rules.end()) {
                rules.push_back(row[1].text());
                advice.push_back(fmt::format("For the {}: {}.", goalInWords(goals[i], study.wording), rules.back()));
            }
            table.rows.push_back(std::move(row));
        } catch (const Error& error) {
            answer.warnings.push_back(fmt::format("{}: {}", name, error.problems().front().reason()));
        }
        progress.report(static_cast<double>(i + 1) / static_cast<double>(goals.size()));
    }
    answer.sentence = rules.empty()       ? "None of the objectives could be solved for this model."
                      : rules.size() == 1 ? fmt::format("One policy is best for every objective: {}.", rules.front())
                                          : fmt::format("The objectives call for {} different policies.", rules.size());
    if (rules.size() > 1) {
        answer.notes = advice;
    }
    std::vector<Cell> present{"Present policy", study.words.rule(study.decisions.present)};
    study.addFigures(present, study.under(study.decisions.present, progress));
    table.addStrongRow(std::move(present));
    answer.blocks.emplace_back(std::move(table));
    if (study.decisions.policyCount() <= fewPolicies) {
        answer.blocks.emplace_back(allPoliciesTable(study, progress));
    } else {
        answer.notes.push_back(fmt::format("There are more than {} policies, too many to list.", fewPolicies));
    }
    return answer;
}

} // namespace sojourn
