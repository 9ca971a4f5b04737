#include "core/present/systems/phases_answer.hpp"

#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/phases/cycle.hpp"
#include "core/project/notation.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

/// Rounded down, so that the interval as it is said still keeps the band.
std::pair<double, TimeUnit> inPlainUnits(const Project& project, double time) {
    TimeUnit unit = project.timeUnit;
    for (const TimeUnit tried : {TimeUnit::Hour, TimeUnit::Day, TimeUnit::Month, TimeUnit::Year}) {
        unit = !isUse(project.timeUnit) &&
                       time * project.calendar.factor(project.timeUnit, tried) >= (tried == TimeUnit::Year ? 3 : 2)
                   ? tried
                   : unit;
    }
    const double value = time * project.calendar.factor(project.timeUnit, unit);
    const double step = std::pow(10.0, std::floor(std::log10(value)) - 2);
    return {std::floor(value / step + 1e-6) * step, unit};
}

std::string timeInWords(const Project& project, double time) {
    const auto [value, unit] = inPlainUnits(project, time);
    return formatTime(value, unit, 3);
}

std::vector<std::string> warningsOf(const Project& project, const Safety& safety, const SawTooth& tooth) {
    std::vector<std::string> warnings;
    const std::vector<double> values = writtenValues(project);
    if (const auto beta = findNamed(project.parameters, "beta"); beta && values[*beta] == 0) {
        warnings.push_back(fmt::format(
            "No common cause is allowed for, which flatters redundant channels. A beta{} of 2 to 10 % is usual.",
            optionHint("--beta")));
    }
    const double limit = std::pow(10.0, -safety.sil);
    double above = 0;
    for (std::size_t i = 1; i < tooth.times.size(); ++i) {
        const auto [low, high] = std::minmax(tooth.chances[i - 1], tooth.chances[i]);
        above += high > limit
                     ? (tooth.times[i] - tooth.times[i - 1]) * (low > limit ? 1 : (high - limit) / (high - low))
                     : 0;
    }
    if (safety.sil > 0 && above > 0.02 * tooth.times.back()) {
        warnings.push_back(fmt::format("The mean is in the band, but for {} of the time the chance is above its limit.",
                                       formatPercent(above / tooth.times.back(), 2)));
    }
    return warnings;
}

Plot plotOf(const Project& project, SawTooth tooth, double mean) {
    const TimeUnit unit = inPlainUnits(project, tooth.times.back()).second;
    std::ranges::for_each(tooth.times,
                          [factor = project.calendar.factor(project.timeUnit, unit)](double& time) { time *= factor; });
    const bool safety = isSafetyFunction(project);
    const std::vector<double> ends{0, tooth.times.back()};
    Plot plot{safety ? "The chance of failing on demand over time" : "Out of service through the cycle",
              {.title = withUnit("Time in the cycle", plural(unit)), .low = 0, .high = ends[1]},
              {.title = "Chance", .percent = !safety, .low = 0}};
    plot.series = {{"At that time", Series::Style::Line, 0, tooth.times, tooth.chances},
                   {"Mean", Series::Style::Dashed, colour::ink, ends, {mean, mean}}};
    plot.wide = true;
    return plot;
}

} // namespace

Plot sawToothPlot(const Project& project, const Chain& chain, double mean, const Progress& progress) {
    return plotOf(project, sawToothOf(chain, progress), mean);
}

Table phasesTable(const Project& project) {
    Table table{
        "Phases",
        {"Phase", withUnit("Length", plural(project.timeUnit)), "Times in a row", "Other values", "At each end"}};
    for (const Phase& phase : project.model.phases) {
        table.rows.push_back(
            {phase.name, phase.length.text(), phase.times.text(), writeRewards(phase.set), writeMoves(phase.then)});
    }
    return table;
}

std::string bandInWords(int sil) {
    return sil == 0 ? "no SIL band" : fmt::format("SIL {}", sil);
}

std::vector<Figure> safetyFigures(const Project& project, const Safety& safety) {
    Figure band{"sil",
                "SIL band",
                safety.sil > 0 ? safety.sil : undefined,
                false,
                "",
                "The band of IEC 61508 that the mean chance of failing on demand lies in.",
                true,
                safety.sil > 0 ? "not a certificate" : "none"};
    band.whole = true;
    Figure longest{"longest-test",
                   "Longest test interval",
                   undefined,
                   false,
                   "",
                   "The longest time between proof tests that keeps the band.",
                   true,
                   std::isinf(safety.longestTest) ? "any keeps the band" : ""};
    if (std::isfinite(safety.longestTest)) {
        const auto [value, unit] = inPlainUnits(project, safety.longestTest);
        longest.value = value;
        longest.unit = plural(unit);
        longest.aside = "now " + timeInWords(project, safety.test);
    }
    return {band, longest};
}

std::vector<std::string> assumptionsOfSafety(const Project& project) {
    return {
        "A band is not a certificate: IEC 61508 also limits the architecture and asks for systematic capability, and "
        "the sensors, logic and final elements of a function share its band.",
        fmt::format("Demands come at most once a year. Channels are alike and fail at a constant rate. All are tested "
                    "together, in no time, and {}. What is found is mended together, with the process running.",
                    findNamed(project.parameters, "coverage") ? "an overhaul finds all that the tests miss"
                                                              : "a test finds every hidden failure")};
}

Answer safetySummary(const Project& project, const Safety& safety, const Progress& progress) {
    const Compiled compiled = compile(project);
    Answer answer{"Overview",
                  fmt::format("The chance of failing on demand is {}, which is in {}.", formatNumber(safety.pfd, 3),
                              bandInWords(safety.sil)),
                  assumptionsOfSafety(project), compiled.warnings};
    if (std::isinf(safety.longestTest)) {
        answer.sentence += " It keeps that band however seldom it is proof tested.";
    } else if (safety.sil > 0) {
        answer.sentence += fmt::format(" To keep that band, test at least every {} (now {}).",
                                       timeInWords(project, safety.longestTest), timeInWords(project, safety.test));
    }
    answer.notes.insert(answer.notes.begin(), fmt::format("It cuts the risk by a factor of {}.",
                                                          formatNumber(roundToDigits(1 / safety.pfd, 3), 3)));
    if (compiled.chain.phases.empty()) {
        return answer;
    }
    const SawTooth tooth = sawToothOf(compiled.chain, progress);
    std::ranges::copy(warningsOf(project, safety, tooth), std::back_inserter(answer.warnings));
    Plot plot = plotOf(project, tooth, safety.pfd);
    if (const double limit = std::pow(10.0, -safety.sil);
        safety.sil > 0 && limit < 3 * std::ranges::max(tooth.chances)) {
        plot.series.push_back({"Limit of " + bandInWords(safety.sil),
                               Series::Style::Dashed,
                               colour::of(Role::Failed),
                               plot.series.back().x,
                               {limit, limit}});
    }
    answer.blocks.emplace_back(std::move(plot));
    return answer;
}

} // namespace sojourn
