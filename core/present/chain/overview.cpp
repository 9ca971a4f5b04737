#include "core/present/chain/overview.hpp"

#include "core/answer/state_tables.hpp"
#include "core/answer/survival_plot.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/present/chain/solution_answer.hpp"
#include "core/present/decide/policy/policy_answers.hpp"
#include "core/present/decide/policy/policy_study.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include "core/present/systems/phases_answer.hpp"
#include "core/present/systems/system_answers.hpp"
#include <cmath>

namespace sojourn {
namespace {

std::optional<Plot> breakdown(std::string title, Axis axis, const ByRole& parts, bool withOperating) {
    Plot plot{std::move(title), std::move(axis)};
    for (const Role role : allRoles) {
        if (parts[role] != 0 && (withOperating || role != Role::Operating)) {
            plot.spans.push_back({static_cast<int>(plot.y.categories.size()), 0, parts[role], colour::of(role),
                                  plot.x.text(parts[role])});
            plot.y.categories.push_back(causeName(role));
        }
    }
    return plot.spans.size() < 2 ? std::nullopt : std::optional(plot);
}

/// For a model with one cause of cost and downtime, whose breakdown would be a single bar.
Plot sharesPlot(const Chain& chain, const Solution& solution) {
    Plot plot{"Where the time goes", {.title = "Share of time in the long run", .percent = true, .low = 0}};
    const std::vector<int> colours = stateColours(chain.roles);
    for (const int state : mainStates(solution.shares, 8)) {
        plot.spans.push_back({static_cast<int>(plot.spans.size()), 0, solution.shares[state], colours[state],
                              formatPercent(solution.shares[state])});
        plot.y.categories.push_back(chain.labels->states[state]);
    }
    return plot;
}

Plot survival(const Wording& wording, const Chain& chain, const std::optional<Chain>& uninspected,
              const Progress& progress) {
    Life life(chain, {chain.start}, Accuracy::Chart, progress);
    const double until = lifeHorizon(life);
    Plot plot = survivalPlot(wording, until);
    plot.wide = true;
    if (until == 0) {
        return plot;
    }
    const std::vector<double> times = evenTimes(until, chain.discrete());
    plot.series.push_back(survivalSeries(life, times, chain.discrete(), uninspected ? "As inspected now" : "", 0));
    if (uninspected) {
        Life neglected(*uninspected, {chain.start}, Accuracy::Chart, progress);
        plot.series.push_back(
            survivalSeries(neglected, times, chain.discrete(), "With no inspections", colour::of(Role::Failed)));
        plot.series.back().style = Series::Style::Dashed;
    }
    if (const double median = life.quantile(0.5); std::isfinite(median)) {
        plot.markers.push_back({Marker::Kind::Note, median, 0.5, "Half have failed by " + wording.time(median, 3)});
    }
    return plot;
}

std::string otherTimersNote(const Wording& wording, Chain chain, const Solution& present, const Progress& progress) {
    const bool fixed = chain.timers == Timers::Fixed;
    chain.timers = fixed ? Timers::Random : Timers::Fixed;
    const Solution other = solve(chain, progress);
    const std::string_view lead =
        fixed ? "If the same inspections came at random" : "If the same inspections came on a calendar";
    if (std::isfinite(other.mtbf) && std::isfinite(present.mtbf) && std::abs(other.mtbf / present.mtbf - 1) > 0.05) {
        return fmt::format("{}, it would fail once in {}.", lead, wording.time(other.mtbf));
    }
    if (present.renewed() && std::abs(other.unavailability() / present.unavailability() - 1) > 0.01) {
        return fmt::format("{}, it would be unavailable {} of the time instead of {}.", lead,
                           formatPercent(other.unavailability(), 3), formatPercent(present.unavailability(), 3));
    }
    return "";
}

} // namespace

Answer overviewAnswer(const Project& project, const Progress& progress) {
    if (project.system) {
        return systemSummary(project, solve(project, Detail::WithImportance, progress));
    }
    if (isSafetyFunction(project)) {
        return safetySummary(project, safetyOf(project, progress), progress);
    }
    const auto [chain, warnings] = compile(project);
    const Solution solution = solve(chain, progress.part(0, 0.5));
    const Wording wording(project, solution.step);
    Answer answer{.title = "Overview", .sentence = solutionSentence(project, solution), .warnings = warnings};
    answer.warnings.insert(answer.warnings.end(), solution.warnings.begin(), solution.warnings.end());

    if (!chain.phases.empty() && !solution.renewed() && hasRole(project, Role::Failed)) {
        const double chance = Life(chain, {chain.start}, Accuracy::Full, progress.silent()).failure(cycleLength(chain));
        answer.sentence = fmt::format("The chance of failing within the first cycle of {} is {}. {}",
                                      wording.time(cycleLength(chain)), formatPercent(chance, 3), answer.sentence);
    }
    std::optional<Chain> uninspected = withoutInspections(chain);
    const double neglected =
        uninspected->moves.rate == chain.moves.rate ? undefined : solve(*uninspected, progress.silent()).life();
    if (std::isfinite(neglected) && std::abs(neglected / solution.life() - 1) > 1e-3) {
        answer.notes.push_back(
            fmt::format("With no inspections it would last {} on average.", wording.time(neglected, 3)));
    } else {
        uninspected.reset();
    }
    if (solution.renewed()) {
        for (auto& plot : {breakdown("Cost by cause", wording.costRateAxis(), solution.cost, true),
                           breakdown("Unavailability by cause", {.title = "Share of time", .percent = true},
                                     solution.time, false)}) {
            if (plot) {
                answer.blocks.emplace_back(*plot);
            }
        }
    }
    const bool severalCauses = !answer.blocks.empty();
    if (solution.renewed() && answer.blocks.size() < 2) {
        answer.blocks.emplace_back(sharesPlot(chain, solution));
    }
    if (!chain.phases.empty() && solution.renewed() && solution.unavailability() > 0) {
        answer.blocks.insert(answer.blocks.begin(),
                             sawToothPlot(project, chain, solution.unavailability(), progress.silent()));
    }
    if (offersChoice(project)) {
        const PolicyStudy study(project, {policyGoalOf(project).objective});
        answer.notes.push_back(fmt::format("The present policy is: {}.", study.words.rule(study.decisions.present)));
    }
    // A limit that these extras run into must not cost the user the figures above.
    try {
        if (hasTimers(project)) {
            if (std::string note = otherTimersNote(wording, chain, solution, progress.silent()); !note.empty()) {
                answer.notes.push_back(std::move(note));
            }
        }
        if (hasRole(project, Role::Failed)) {
            if (Plot plot = survival(wording, chain, uninspected, progress.part(0.5, 1)); !plot.series.empty()) {
                answer.blocks.emplace_back(std::move(plot));
            }
        }
    } catch (const Error& error) {
        answer.warnings.push_back("The survival curve is left out. " + error.problems().front().reason());
    }
    if (severalCauses) {
        answer.blocks.emplace_back(causesTable(project, solution));
    }
    answer.blocks.emplace_back(statesTable(project, solution));
    return answer;
}

} // namespace sojourn
