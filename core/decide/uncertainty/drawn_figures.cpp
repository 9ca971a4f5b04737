#include "core/decide/uncertainty/drawn_figures.hpp"

#include "core/chain/life/life.hpp"
#include "core/chain/steady/first_passage.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/project/formulas.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace sojourn {
namespace {

enum Column { Cost, Availability, Unavailability, Mtbf, Mttf, FirstReward };

/// The long run of a model at its present values, with the order of elimination worked out once.
class LongRuns {
public:
    explicit LongRuns(const Progress& progress) : progress_(progress.silent()) {}

    const LongRun& of(const Chain& chain) {
        if (!series_) {
            series_ = std::make_shared<LongRunSeries>(chain, progress_);
        }
        return series_->solve();
    }

private:
    Progress progress_;
    std::shared_ptr<LongRunSeries> series_;
};

std::vector<Band> bandsOf(const Matrix& results) {
    std::vector<Band> bands(results.columns());
    for (int column = 0; column < results.columns(); ++column) {
        bands[column] = bandOf(results, column);
    }
    return bands;
}

} // namespace

int DrawnFigures::column(std::string_view key) const {
    const auto found = std::ranges::find(keys, key);
    if (found == keys.end()) {
        throw std::out_of_range(fmt::format("The figure {} is not drawn.", key));
    }
    return static_cast<int>(found - keys.begin());
}

DrawnFigures drawFigures(const Project& project, const Draws& draws, const Progress& progress) {
    DrawnFigures drawn{{"cost", "availability", "unavailability", "mtbf", "mttf"}};
    const CompiledModel named(project);
    drawn.warnings = valuesOutsideIntervals(project);
    const bool yearly = project.system && !isUse(project.timeUnit);
    if (yearly) {
        drawn.keys.insert(drawn.keys.end(), {"hours-down", "outages"});
    }
    for (const std::string& reward : named.labels().rewards) {
        drawn.keys.push_back("reward:" + reward);
    }
    const bool stops = hasRole(project, Role::Inspection);
    if (stops) {
        drawn.keys.emplace_back("stops");
    }
    const Progress silent = progress.silent();
    // The time to the first outage of a large system takes far longer than all the rest.
    const Detail detail = workloadOf(project).states <= 50 ? Detail::WithLife : Detail::Headline;
    const auto makeMeasure = [&](CompiledModel& model) -> Measure {
        return [&model, &silent, detail, stops, longRuns = LongRuns(silent)](std::span<double> figures) mutable {
            if (model.isSystem()) {
                const Solution solution = solve(model, detail, silent);
                std::ranges::copy(std::array{solution.cost.total(), solution.availability(), solution.unavailability(),
                                             solution.mtbf, solution.life()},
                                  figures.begin());
                return;
            }
            const Chain& chain = model.chain();
            if (chain.ages()) {
                figures[Mttf] = solve(chain, silent).life();
                return;
            }
            const LongRun& longRun = longRuns.of(chain);
            const ByRole time = longRun.time(chain);
            figures[Cost] = longRun.cost(chain).total();
            figures[Availability] = time[Role::Operating];
            figures[Unavailability] = time.notOperating();
            figures[Mtbf] = 1 / longRun.failureFrequency(chain);
            if (stops) {
                figures.back() = longRun.stopFrequency(chain);
            }
            figures[Mttf] = timeToFailure(chain, silent).time[chain.start];
            for (std::size_t reward = 0; reward < chain.rewards.size(); ++reward) {
                figures[FirstReward + reward] = longRun.reward(chain, reward);
            }
        };
    };
    drawn.values = measureDraws(project, draws, static_cast<int>(drawn.keys.size()), makeMeasure, progress);
    for (int draw = 0; draw < draws.count(); ++draw) {
        if (yearly) { // A system has no rewards, so these take their columns.
            drawn.values(draw, FirstReward) =
                drawn.values(draw, Unavailability) * project.calendar.factor(TimeUnit::Year, TimeUnit::Hour);
            drawn.values(draw, FirstReward + 1) =
                project.calendar.factor(TimeUnit::Year, project.timeUnit) / drawn.values(draw, Mtbf);
        }
        drawn.impossible += std::isnan(drawn.values(draw, Mttf)) && std::isnan(drawn.values(draw, Cost)) ? 1 : 0;
    }
    if (drawn.impossible == draws.count()) {
        throw Error({}, "The model is impossible at every value drawn from the intervals.",
                    "Narrow the intervals, and write one probability of each state as \"rest\".");
    }
    if (drawn.impossible > 0) {
        drawn.warnings.push_back(
            fmt::format("The model is impossible at {} of the {} draws, as when probabilities no longer sum to 1. The "
                        "bands leave those out.",
                        formatWhole(drawn.impossible), formatWhole(draws.count())));
    }
    if (draws.parameters.empty()) {
        drawn.warnings.emplace_back("No parameter has an interval, so every draw gives the same figures.");
    }
    return drawn;
}

std::vector<Band> costBands(const Project& project, const Draws& draws, std::size_t parameter,
                            std::span<const double> values, const Progress& progress) {
    const double own = writtenValues(project)[parameter];
    const auto makeMeasure = [&](CompiledModel& model) -> Measure {
        return [&, longRuns = LongRuns(progress)](std::span<double> costs) mutable {
            for (std::size_t i = 0; i < values.size(); ++i) {
                model.set(parameter, values[i]);
                if (model.possible() && model.isSystem()) {
                    costs[i] = solve(model, Detail::Headline, progress.silent()).cost.total();
                } else if (model.possible() && !model.chain().ages()) {
                    costs[i] = longRuns.of(model.chain()).cost(model.chain()).total();
                }
            }
            model.set(parameter, own);
        };
    };
    return bandsOf(measureDraws(project, draws, static_cast<int>(values.size()), makeMeasure, progress));
}

std::vector<Band> survivalBands(const Project& project, const Draws& draws, std::span<const double> times,
                                const Progress& progress) {
    const auto makeMeasure = [&](CompiledModel& model) -> Measure {
        return [&](std::span<double> chances) {
            Life life(model.chain(), {model.chain().start}, Accuracy::Chart, progress.silent());
            std::transform(times.begin(), times.end(), chances.begin(),
                           [&](double time) { return life.survival(time); });
        };
    };
    return bandsOf(measureDraws(project, draws, static_cast<int>(times.size()), makeMeasure, progress));
}

} // namespace sojourn
