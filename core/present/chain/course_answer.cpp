#include "core/present/chain/course_answer.hpp"

#include "core/answer/state_tables.hpp"
#include "core/answer/survival_plot.hpp"
#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/life/life.hpp"
#include "core/chain/steady/long_run.hpp"
#include "core/chain/transient/over_time.hpp"
#include "core/numerics/exponential.hpp"
#include "core/project/settings/analyse_settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

class CourseAnswer {
public:
    CourseAnswer(const Project& project, const Chain& chain, const Progress& progress)
        : chain_(chain), settings_(project.sections.get<AnalyseSettings>()), wording_(project, chain.step),
          progress_(progress), course_(courseOf(chain, {chain.start}, Accuracy::Chart, progress)),
          shares_(chain.ages() ? std::vector<double>() : longRunOf(chain, progress.part(0, 0.3)).shares) {}

    Answer make() {
        Answer answer{.title = "Over time"};
        const double settled = settle(answer);
        double until = settings_.until > 0 ? *settings_.until : suitableHorizon(settled);
        until = chain_.discrete() ? std::ceil(until) : until;
        addPlots(answer, until, settled);
        answer.blocks.emplace_back(matrix(
            settings_.at.value_or(chain_.discrete() ? std::ceil(roundStepUp(until / 10)) : roundStepUp(until / 10))));
        return answer;
    }

private:
    /// Says when the chances settle, and returns that time: infinite if they never do, and undefined if it is out of
    /// reach.
    double settle(Answer& answer) {
        if (shares_.empty()) {
            answer.sentence = fmt::format(
                "These are the chances from {} at age 0. The rates change with age, so no time to settle is given.",
                inQuotes(chain_.labels->states[chain_.start]));
            return infinity;
        }
        // One percentage point, unless the start is already about that near.
        const double gap = distanceBetween(course_->at(0).states, shares_);
        const double within =
            settings_.within.value_or(std::clamp(std::pow(10, std::floor(std::log10(gap / 5))), 1e-9, 0.01));
        const std::string start = inQuotes(chain_.labels->states[chain_.start]);
        const std::string points =
            formatNumber(100 * within, 6) + (within == 0.01 ? " percentage point" : " percentage points");
        double time = infinity;
        try {
            time = timeToSettle(chain_, *course_, shares_, within, progress_);
        } catch (const Error& error) {
            if (error.kind() != ErrorKind::CannotBeMet) {
                throw;
            }
            answer.sentence = "The chances take too long to settle for a model of this size to be followed so far.";
            return undefined;
        }
        if (time == 0) {
            answer.sentence =
                fmt::format("From {}, the chances are within {} of the long run from the start.", start, points);
        } else if (std::isfinite(time)) {
            answer.sentence = fmt::format("From {}, the chances are within {} of the long run after {}.", start, points,
                                          wording_.time(time, chain_.discrete() ? 6 : 3));
        } else {
            answer.sentence =
                fmt::format("From {}, the chances keep swinging by more than {} around the long run.", start, points);
        }
        answer.notes.emplace_back("That holds for the chance of any one state, and of any states together.");
        return time;
    }

    [[nodiscard]] double suitableHorizon(double settled) const {
        if (chain_.ages()) {
            Life life(chain_, {chain_.start}, Accuracy::Chart, progress_);
            if (const double horizon = lifeHorizon(life); horizon > 0) {
                return horizon;
            }
        }
        const double stay = std::isnan(settled) ? 20 / fastestRate(chain_.moves) : longestStay(chain_);
        const double horizon = settled > 0 && std::isfinite(settled) ? 1.2 * settled : 5 * stay;
        const double legible = chain_.hasFixedTimers() ? 20 * stay : infinity;
        return roundEndUp(std::max(std::min(horizon, legible), chain_.discrete() ? 12.0 : 0.0));
    }

    [[nodiscard]] std::vector<double> chartTimes(double until) const {
        const int count = chain_.hasFixedTimers() ? 801 : chain_.size() > 1000 ? 61 : 201;
        if (!settings_.logarithmicTime) {
            return evenTimes(until, chain_.discrete(), count);
        }
        const double first = chain_.discrete() ? 1 : std::pow(10, std::floor(std::log10(until)) - 3);
        std::vector<double> times;
        for (int i = 0; i < count; ++i) {
            const double time = first * std::pow(until / first, i / (count - 1.0));
            times.push_back(chain_.discrete() ? std::round(time) : time);
        }
        times.erase(std::unique(times.begin(), times.end()), times.end());
        return times;
    }

    [[nodiscard]] Plot emptyPlot(std::string title, std::string chance, const std::vector<double>& times) const {
        Plot plot{std::move(title), wording_.timeAxis("Time from the start"), {.title = std::move(chance)}};
        plot.x.logarithmic = settings_.logarithmicTime;
        plot.x.low = times.front();
        plot.x.high = times.back();
        plot.y.logarithmic = settings_.logarithmicChance;
        plot.y.percent = !settings_.logarithmicChance;
        plot.wide = true;
        return plot;
    }

    /// On a logarithmic axis availability is a flat line, so its complement is drawn.
    [[nodiscard]] double service(std::span<const double> chances) const {
        double sum = 0;
        for (int state = 0; state < chain_.size(); ++state) {
            sum += (chain_.roles[state] == Role::Operating) != settings_.logarithmicChance ? chances[state] : 0;
        }
        return shown(sum);
    }
    [[nodiscard]] double shown(double chance) const {
        return settings_.logarithmicChance && !(chance > 0) ? undefined : chance;
    }

    void addPlots(Answer& answer, double until, double settled) {
        constexpr int colours = 8;
        const std::vector<double> times = chartTimes(until);
        std::vector<double> peaks(chain_.size());
        for (std::size_t i = 0; i < times.size(); i += std::max<std::size_t>(times.size() / 10, 1)) {
            const Moment moment = course_->at(times[i]);
            std::transform(peaks.begin(), peaks.end(), moment.states.begin(), peaks.begin(),
                           [](double a, double b) { return std::max(a, b); });
        }
        const std::vector<int> states = mainStates(peaks, chain_.size() <= 2 * colours ? 2 * colours : colours);
        Plot chances = emptyPlot("Chance of each state", "Chance", times);
        std::vector<Role> roles(states.size());
        std::transform(states.begin(), states.end(), roles.begin(), [&](int state) { return chain_.roles[state]; });
        for (const int colour : stateColours(roles)) {
            chances.series.push_back(
                stateLine(chain_.labels->states[states[chances.series.size()]], colour, chain_.discrete()));
        }
        const std::string name = settings_.logarithmicChance ? "Unavailability" : "Availability";
        Plot serving = emptyPlot(name + " over time", name, times);
        serving.series.push_back({.name = name, .steps = chain_.discrete(), .inLegend = false});
        for (const double time : times) {
            progress_.report(0.5 + 0.4 * time / until);
            const Moment moment = course_->at(time);
            for (std::size_t i = 0; i < states.size(); ++i) {
                chances.series[i].add(time, shown(moment.states[states[i]]));
            }
            serving.series[0].add(time, service(moment.states));
        }
        if (settled > times.front() && settled <= until) {
            chances.markers.push_back({.x = settled, .label = "Settled"});
        }
        if (!shares_.empty() && std::isfinite(service(shares_))) {
            serving.markers.push_back({.y = service(shares_), .label = "Long run"});
        }
        if (const std::string only = onlyMainStates(states.size(), chain_); !only.empty()) {
            answer.notes.push_back(only);
        }
        answer.blocks.emplace_back(std::move(chances));
        if (std::any_of(chain_.roles.begin(), chain_.roles.end(), [](Role role) { return role != Role::Operating; })) {
            answer.blocks.emplace_back(std::move(serving));
        }
    }

    Table matrix(double time) {
        const std::string title = "Chance of each state after " + wording_.time(time, 6);
        const std::vector<std::string>& names = chain_.labels->states;
        if (chain_.size() <= mostStatesInAMatrix) {
            return matrixTable(title, names, matrixAt(chain_, time, Accuracy::Chart, progress_.part(0.9, 1)),
                               Cell::Style::Chance);
        }
        checkTime(chain_, time);
        const Moment moment = course_->at(time);
        Table table{title, {"To", "From " + names[chain_.start]}};
        for (const int state : mainStates(moment.states, 200)) {
            table.rows.push_back({names[state], Cell::chance(moment.states[state])});
        }
        table.note = "This is the start's row of the matrix.";
        table.addNote(onlyMainStates(table.rows.size(), chain_));
        return table;
    }

    const Chain& chain_;
    const AnalyseSettings& settings_;
    Wording wording_;
    const Progress& progress_;
    std::unique_ptr<Course> course_;
    /// The long run; empty if there is none.
    std::vector<double> shares_;
};

} // namespace

Answer courseAnswer(const Project& project, const Progress& progress) {
    const Compiled compiled = compile(project);
    Answer answer = CourseAnswer(project, compiled.chain, progress).make();
    answer.warnings = compiled.warnings;
    return answer;
}

} // namespace sojourn
