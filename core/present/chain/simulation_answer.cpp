#include "core/present/chain/simulation_answer.hpp"

#include "core/answer/state_tables.hpp"
#include "core/answer/survival_plot.hpp"
#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/life/life.hpp"
#include "core/chain/simulate/walker.hpp"
#include "core/chain/transient/over_time.hpp"
#include "core/project/settings/simulate_settings.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include "core/present/systems/system_answers.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

std::vector<Visit> firstRun(const Chain& chain, std::uint64_t seed, double until, std::size_t mostVisits) {
    return drawHistory(Walker(chain, Walker::Repeats::Skipped), {chain.start}, until, mostVisits, Random(seed, 0));
}

/// Long enough for about two lives or twenty of the longest stays, and short enough to be quick.
double suitableLength(const Chain& chain, const Progress& progress) {
    if (!chain.phases.empty()) {
        return cycleLength(chain);
    }
    double until = chain.ages() ? infinity : 20 * longestStay(withoutInspections(chain));
    const Estimate life = simulate(chain, {.runs = 50, .eventsToFailure = 1'000'000}, progress).timeToFailure;
    until = life.mean > 0 ? std::min(until, 2 * life.mean) : until;
    until = std::isfinite(until) ? until : 100;
    constexpr std::size_t mostVisits = 10'000;
    const std::vector<Visit> visits = firstRun(chain, 1, until, mostVisits);
    until = roundEndUp(visits.size() == mostVisits && visits.back().time > 0 ? visits.back().time : until);
    return chain.discrete() ? std::ceil(until) : until;
}

Plot timeline(const Chain& chain, const SimulationRequest& request, const Wording& wording) {
    constexpr std::size_t mostVisits = 300;
    constexpr std::size_t mostRows = 16;
    std::vector<Visit> visits = firstRun(chain, request.seed, request.until, mostVisits);
    if (visits.size() < mostVisits) {
        visits.push_back({visits.back().state, request.until});
    }
    std::vector<int> rows(visits.size());
    std::transform(visits.begin(), visits.end(), rows.begin(), [](const Visit& visit) { return visit.state; });
    for (int state = 0; state < chain.size() && chain.size() <= static_cast<int>(mostRows); ++state) {
        rows.push_back(state);
    }
    std::sort(rows.begin(), rows.end());
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    const bool byRole = rows.size() > mostRows;

    Plot plot{visits.back().time < request.until ? "The beginning of one run" : "One run", wording.timeAxis("Time")};
    plot.x.high = visits.back().time;
    plot.wide = true;
    for (std::size_t row = 0; row < (byRole ? allRoles.size() : rows.size()); ++row) {
        plot.y.categories.push_back(byRole ? causeName(allRoles.at(row)) : chain.labels->states[rows[row]]);
    }
    for (std::size_t i = 0; i + 1 < visits.size(); ++i) {
        const Role role = chain.roles[visits[i].state];
        const auto row = std::lower_bound(rows.begin(), rows.end(), visits[i].state) - rows.begin();
        plot.spans.push_back({.row = byRole ? static_cast<int>(role) : static_cast<int>(row),
                              .from = visits[i].time,
                              .to = visits[i + 1].time,
                              .colour = colour::of(role),
                              .name = causeName(role)});
    }
    return plot;
}

/// A bar holds the times above its left edge up to its right one, so that whole steps fall alike.
Plot histogram(std::vector<double> times, bool discrete, std::optional<Life>& life, const Wording& wording) {
    std::sort(times.begin(), times.end());
    const double last = times[times.size() - 1 - times.size() / 100];
    const double width = discrete ? std::ceil(roundStepUp(last / 40)) : roundStepUp(last / 40);
    Plot plot{"Times to the first failure",
              wording.timeAxis("Time to failure"),
              {.title = "Share of runs", .percent = true, .low = 0}};
    Series bars{.name = "Simulated", .style = Series::Style::Bars};
    Series exact{.name = "Exact", .colour = colour::ink};
    const auto upTo = [&](double time) { return std::upper_bound(times.begin(), times.end(), time) - times.begin(); };
    for (int bar = 0; bar * width < last; ++bar) {
        const double left = bar * width;
        const double centre = left + (discrete ? width + 1 : width) / 2;
        bars.add(centre, static_cast<double>(upTo(left + width) - upTo(left)) / static_cast<double>(times.size()));
        if (life) {
            exact.add(centre, life->failure(left + width) - life->failure(left));
        }
    }
    plot.series.push_back(std::move(bars));
    if (life) {
        plot.series.push_back(std::move(exact));
    }
    plot.wide = true;
    return plot;
}

/// The estimates beside the solvers' values. Where a solver refuses, the estimate stands alone.
class Comparison {
public:
    Comparison(const Chain& chain, double until, const Progress& progress)
        : chain_(chain), until_(until), progress_(progress) {}

    template <class Work>
    double exact(const Work& work) {
        try {
            return refusal_.empty() ? work() : undefined;
        } catch (const Error& error) {
            refusal_ = error.problems().front().what;
            return undefined;
        }
    }
    double cost() {
        return exact([&] { return courseOf(chain_, {chain_.start}, Accuracy::Chart, progress_)->at(until_).cost; });
    }
    double average(const std::vector<double>& values) {
        return exact([&] { return averageUntil(chain_, values, until_, Accuracy::Chart, progress_); });
    }
    double reward(std::size_t reward) {
        return exact([&] { return averageRewardUntil(chain_, reward, until_, Accuracy::Chart, progress_); });
    }
    double shareOf(const std::vector<bool>& states) { return average({states.begin(), states.end()}); }

    static Table table(std::string title, std::string first) {
        return {std::move(title), {std::move(first), "Simulated", "95 % from", "95 % to", "Exact"}};
    }
    static void addRow(Table& table, std::string name, const Estimate& estimate, double exact, Cell::Style style) {
        table.rows.push_back(
            {std::move(name), {estimate.mean, style}, {estimate.low, style}, {estimate.high, style}, {exact, style}});
    }
    [[nodiscard]] const std::string& refusal() const { return refusal_; }

private:
    const Chain& chain_;
    double until_;
    const Progress& progress_;
    std::string refusal_;
};

Table sharesTable(const Chain& chain, const Simulation& simulation, Comparison& comparison) {
    std::vector<double> means(simulation.shares.size());
    std::transform(simulation.shares.begin(), simulation.shares.end(), means.begin(),
                   [](const Estimate& share) { return share.mean; });
    const std::vector<int> states = mainStates(means, chain.size() <= 200 ? 30 : 6);
    Table table = Comparison::table("Share of the time in each state", "State");
    for (const int state : states) {
        std::vector<bool> only(chain.size());
        only[state] = true;
        Comparison::addRow(table, chain.labels->states[state], simulation.shares[state], comparison.shareOf(only),
                           Cell::Style::Percent);
    }
    table.note = onlyMainStates(states.size(), chain);
    return table;
}

std::string sentenceOf(const Simulation& simulation, const SimulationRequest& request, const Wording& wording,
                       bool mended) {
    const std::string runs = counted(static_cast<std::size_t>(request.runs), "run", "runs");
    const std::string available = fmt::format("is available {} of the first {}",
                                              formatPercent(simulation.availability.mean), wording.time(request.until));
    return simulation.timeToFailure.mean > 0
               ? fmt::format("In {}, the asset first fails after {} on average{}.", runs,
                             wording.time(simulation.timeToFailure.mean, 3), mended ? ", and " + available : "")
               : fmt::format("In {}, the asset {}.", runs, available);
}

} // namespace

Answer simulationAnswer(const Project& project, const Chain& chain, const SimulationRequest& request,
                        const Simulation& simulation, const Progress& progress) {
    using enum Cell::Style;
    const Wording wording(project, chain.step);
    const std::vector<int> failed = marked(chain.withRole(Role::Failed));
    const Graph moves = everyMove(chain);
    const bool mended =
        std::any_of(failed.begin(), failed.end(), [&](int state) { return moves.leavingRate(state) > 0; });
    Answer answer{.title = "Simulate",
                  .sentence = sentenceOf(simulation, request, wording, mended),
                  .notes = {"The simulation shares no algebra with the exact values, so each checks the other. About "
                            "one interval in twenty misses its exact value by chance, and since all come from the same "
                            "runs, misses come together."},
                  .warnings = simulation.warnings};
    Comparison comparison(chain, request.until, progress);
    Table table = Comparison::table("Estimates beside the exact values", "Figure");
    if (hasCosts(project)) {
        Comparison::addRow(table, withUnit("Total cost", project.currency), simulation.cost, comparison.cost(), Figure);
    }
    Comparison::addRow(table, "Availability", simulation.availability,
                       comparison.shareOf(chain.withRole(Role::Operating)), Percent);
    for (std::size_t reward = 0; reward < chain.rewards.size(); ++reward) {
        Comparison::addRow(table, "Mean " + chain.labels->rewards[reward], simulation.rewards[reward],
                           comparison.reward(reward), Figure);
    }
    table.note =
        fmt::format("From the start up to {}, and so not the long run of the headline.", wording.time(request.until));
    progress.report(0.3);
    Table shares = sharesTable(chain, simulation, comparison);
    progress.report(0.7);

    answer.blocks.emplace_back(timeline(chain, request, wording));
    if (hasRole(project, Role::Failed)) {
        std::optional<Life> life;
        const double mean = comparison.exact(
            [&] { return life.emplace(chain, Outset{chain.start}, Accuracy::Chart, progress).mean(); });
        Comparison::addRow(table, withUnit("Time to failure", wording.timeUnit()), simulation.timeToFailure, mean,
                           Figure);
        table.note += std::isinf(mean) ? " Failure is not certain, so there is no mean time to it."
                                       : " For the time to failure, a run goes on until it fails.";
        if (simulation.timeToFailure.mean > 0) {
            try {
                answer.blocks.emplace_back(histogram(simulation.failureTimes, chain.discrete(), life, wording));
            } catch (const Error& error) {
                answer.warnings.push_back("The exact curve is left out. " + error.problems().front().reason());
                life.reset();
                answer.blocks.emplace_back(histogram(simulation.failureTimes, chain.discrete(), life, wording));
            }
        }
    }
    if (!comparison.refusal().empty()) {
        answer.notes.push_back("Some exact values are missing. " + comparison.refusal());
    }
    answer.blocks.emplace_back(std::move(table));
    answer.blocks.emplace_back(std::move(shares));
    return answer;
}

Answer simulateAnswer(const Project& project, const Progress& progress) {
    if (project.system) {
        return simulateSystemAnswer(project, progress);
    }
    const Compiled compiled = compile(project);
    const auto& settings = project.sections.get<SimulateSettings>();
    constexpr std::int64_t eventsToEachFailure = 100'000;
    const SimulationRequest request{.runs = settings.runs,
                                    .until = settings.until ? *settings.until
                                                            : suitableLength(compiled.chain, progress.silent()),
                                    .seed = static_cast<std::uint64_t>(settings.seed),
                                    .eventsToFailure = std::clamp(settings.runs, 2000, 40'000) * eventsToEachFailure};
    Answer answer = simulationAnswer(project, compiled.chain, request,
                                     simulate(compiled.chain, request, progress.part(0, 0.7)), progress.part(0.7, 1));
    answer.warnings.insert(answer.warnings.begin(), compiled.warnings.begin(), compiled.warnings.end());
    return answer;
}

} // namespace sojourn
