#include "core/answer/state_tables.hpp"
#include "core/answer/survival_plot.hpp"
#include "core/base/text.hpp"
#include "core/decide/policy/next_inspection.hpp"
#include "core/present/decide/policy/policy_answers.hpp"
#include "core/present/decide/policy/policy_study.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

constexpr std::size_t mostStates = 40;

/// The conditions that an inspection can find: those in service, and any other in which something is decided.
std::vector<int> findableStates(const Decisions& decisions) {
    std::vector<int> states;
    for (int state = 0; state < decisions.chain.size(); ++state) {
        if (decisions.chain.roles[state] == Role::Operating || !decisions.actionName(state, 0).empty()) {
            states.push_back(state);
        }
    }
    return states;
}

/// Gives each time in steps and in the project's unit, where those differ.
class TimeColumns {
public:
    explicit TimeColumns(const PolicyStudy& study) : study_(study) {}

    void addTitles(Table& table) const {
        for (const char* title : {"Time to failure", "Look again within"}) {
            table.columns.push_back(withUnit(title, study_.wording.timeUnit()));
            if (inSteps()) {
                table.columns.push_back("In " + plural(study_.project.timeUnit));
            }
        }
    }

    void addCells(std::vector<Cell>& row, const Unwatched& unwatched) const {
        const Chain& chain = study_.decisions.chain;
        for (const Cell& time :
             {Cell(unwatched.meanLife),
              Cell(unwatched.latestLook, chain.discrete() ? Cell::Style::Input : Cell::Style::Figure)}) {
            row.push_back(time);
            if (inSteps()) {
                row.emplace_back(time.number().value_or(undefined) * chain.step, time.style());
            }
        }
    }

private:
    [[nodiscard]] bool inSteps() const { return study_.decisions.chain.step != 1; }

    const PolicyStudy& study_;
};

/// The chance of having failed, for as many conditions as there are colours, until well after the longest wait.
Plot riskPlot(const PolicyStudy& study, const std::vector<NextInspection>& all, double risk, const Progress& progress) {
    constexpr std::size_t mostCurves = 8;
    const Chain chain = unwatchedChain(study.decisions);
    double until = chain.discrete() ? 6 : 0;
    for (const NextInspection& next : all) {
        until = std::isfinite(next.leftAlone.latestLook) ? std::max(until, 3 * next.leftAlone.latestLook) : until;
    }
    const std::vector<double> times = evenTimes(until > 0 ? roundEndUp(until) : 1, chain.discrete(), 101);
    Plot plot{"The chance of failing before the next inspection, if left alone",
              study.wording.timeAxis("Time until the next inspection"), chanceAxis("Chance of failing first")};
    plot.x.high = times.back();
    const std::vector<int> colours = stateColours(chain.roles);
    for (const NextInspection& next : all) {
        if (chain.roles[next.state] != Role::Failed && plot.series.size() < mostCurves) {
            Life life(chain, {next.state}, Accuracy::Chart, progress);
            Series curve =
                stateLine("Found " + chain.labels->states[next.state], colours[next.state], chain.discrete());
            for (const double time : times) {
                curve.add(time, life.failure(time));
            }
            plot.series.push_back(std::move(curve));
        }
    }
    plot.markers.push_back({Marker::Kind::Note, undefined, risk, "Your level"});
    return plot;
}

std::string sentenceOf(const PolicyStudy& study, const NextInspection& first, double risk) {
    const std::string found = inQuotes(study.decisions.chain.labels->states[first.state]);
    const double latest = first.afterAction.latestLook;
    if (std::isinf(latest)) {
        return fmt::format("An asset found {} need not be looked at again: its chance of failing stays under {}.",
                           found, givenPercent(risk));
    }
    if (latest == 0) {
        return fmt::format("Even an asset found {} has a chance of {} or more of failing within one step.", found,
                           givenPercent(risk));
    }
    return fmt::format("After finding {}, look again within {} to keep the chance of failing first under {}.", found,
                       study.wording.time(latest, 3), givenPercent(risk));
}

} // namespace

Answer nextInspectionAnswer(const Project& project, const Progress& progress) {
    const std::string title = "When to look again";
    if (!offersChoice(project)) {
        return nothingToChoose(title);
    }
    const PolicyStudy study(project, policyGoalOf(project));
    std::vector<int> states = findableStates(study.decisions);
    if (!study.canFail) {
        return Answer::notApplicable(title, "No state of this model is a failure, so there is none to forestall.",
                                     {"Mark a state as failed", "model/states"});
    }
    Answer answer{.title = title};
    if (states.size() > mostStates) {
        answer.notes.push_back(fmt::format("Only the first {} of {} states are listed.", mostStates, states.size()));
        states.resize(mostStates);
    }
    const Chain& chain = study.decisions.chain;
    const double risk = project.sections.get<PolicySettings>().risk;
    const Policy best = study.best(progress.part(0, 0.3)).policy;
    const std::vector<NextInspection> all = nextInspections(study.decisions, best, states, risk, progress.part(0.3, 1));
    const auto fromStart = std::find(states.begin(), states.end(), chain.start);
    answer.sentence = sentenceOf(study, all[fromStart == states.end() ? 0 : fromStart - states.begin()], risk);

    const Policy idle = study.decisions.leavingAlone();
    std::vector<std::string> urgent;
    const TimeColumns columns(study);
    Table alone{"If it is left alone", {"Found"}};
    Table acted{"After the best action", {"Found", "Action"}};
    columns.addTitles(alone);
    columns.addTitles(acted);
    for (const NextInspection& next : all) {
        const std::string& name = chain.labels->states[next.state];
        if (chain.roles[next.state] != Role::Failed) {
            columns.addCells(alone.rows.emplace_back(1, name), next.leftAlone);
        }
        acted.rows.push_back({name, study.decisions.actionName(next.state, best[next.state])});
        const bool staysFailed = chain.roles[next.state] == Role::Failed && best[next.state] == idle[next.state] &&
                                 chain.discrete() && next.afterAction.meanLife <= 1;
        columns.addCells(acted.rows.back(), staysFailed ? Unwatched{undefined, undefined} : next.afterAction);
        if (next.afterAction.latestLook == 0 && !staysFailed) {
            urgent.push_back(name);
        }
    }
    if (!urgent.empty()) {
        answer.notes.push_back(fmt::format("After finding {}, no wait is short enough: even with the best action, the "
                                           "chance of failing is {} or more in the first step.",
                                           listedInQuotes(urgent, "or"), givenPercent(risk)));
    }
    alone.note = "The times to failure are means, with no choice made until the next inspection.";
    if (chain.discrete()) {
        alone.note +=
            fmt::format(" A wait of 0 means that the chance of failing is {} or more in the first step already.",
                        givenPercent(risk));
    }
    acted.note = "The action is taken once, now; the asset is then left alone.";
    answer.blocks.emplace_back(riskPlot(study, all, risk, progress));
    answer.blocks.emplace_back(std::move(alone));
    answer.blocks.emplace_back(std::move(acted));
    return answer;
}

} // namespace sojourn
