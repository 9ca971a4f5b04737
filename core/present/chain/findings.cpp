#include "core/present/chain/findings.hpp"

#include "core/base/text.hpp"
#include "core/chain/life/prediction.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

std::optional<int> positionOf(const std::vector<std::string>& names, std::string_view name) {
    auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) {
        found = std::find_if(names.begin(), names.end(),
                             [&](const std::string& known) { return lowerAscii(known) == lowerAscii(trimmed(name)); });
    }
    return found == names.end() ? std::nullopt : std::optional(static_cast<int>(found - names.begin()));
}

std::optional<int> conditionNamed(const Labels& labels, std::string_view name) {
    if (const auto condition = positionOf(labels.conditions, name)) {
        return condition;
    }
    const auto state = positionOf(labels.states, name);
    return state ? std::optional(labels.conditionOf[*state]) : std::nullopt;
}

} // namespace

Hindsight judgeFindings(const Chain& chain, const Outset& outset, const std::vector<Finding>& findings,
                        const Wording& wording, const Progress& progress) {
    const std::vector<std::string>& conditions = chain.labels->conditions;
    Hindsight hindsight{.found = {.name = "Found", .style = Series::Style::Points, .colour = colour::of(Role::Failed)}};
    for (std::size_t i = 0; i < findings.size(); ++i) {
        const Finding& finding = findings[i];
        const auto condition = conditionNamed(*chain.labels, finding.condition);
        if (finding.condition.empty()) {
            continue; // Its row is still being typed.
        }
        if (!condition) {
            hindsight.warnings.push_back(fmt::format("Finding {} is left out: {} is not a condition. {}", i + 1,
                                                     inQuotes(finding.condition),
                                                     didYouMean(finding.condition, conditions)));
        } else if (finding.time < 0 || (chain.discrete() && finding.time != std::floor(finding.time))) {
            hindsight.warnings.push_back(fmt::format("Finding {} is left out: its time is {}. Give {} from now.", i + 1,
                                                     formatNumber(finding.time),
                                                     chain.discrete() ? "whole steps" : "the time"));
        } else {
            hindsight.found.add(finding.time, *condition);
        }
    }
    if (hindsight.found.x.empty()) {
        return hindsight;
    }
    const Prediction prediction = predict(chain, {outset, hindsight.found.x, 1, Accuracy::Chart}, progress);
    hindsight.table = {"Predicted and found",
                       {withUnit("Time", wording.timeUnit()), "Found", "Its chance", "Most likely", "Right"}};
    const auto count = static_cast<double>(prediction.points.size());
    int hits = 0;
    double expectedHits = 0;
    double meanChance = 0;
    double brier = 0;
    for (std::size_t i = 0; i < prediction.points.size(); ++i) {
        const std::vector<double>& chances = prediction.points[i].conditions;
        const auto found = static_cast<std::size_t>(hindsight.found.y[i]);
        const auto likeliest =
            static_cast<std::size_t>(std::max_element(chances.begin(), chances.end()) - chances.begin());
        hits += found == likeliest ? 1 : 0;
        expectedHits += chances[likeliest];
        meanChance += chances[found] / count;
        for (std::size_t condition = 0; condition < chances.size(); ++condition) {
            brier += std::pow(chances[condition] - (condition == found ? 1 : 0), 2) / count;
        }
        hindsight.table.rows.push_back({Cell::input(prediction.points[i].time), conditions[found],
                                        Cell::percent(chances[found]), conditions[likeliest],
                                        found == likeliest ? "yes" : "no"});
    }
    hindsight.sentence =
        fmt::format("The most likely condition was the one found in {} of {}, where a correct model would expect {}.",
                    hits, counted(prediction.points.size(), "finding", "findings"), formatNumber(expectedHits, 2));
    hindsight.table.note = fmt::format(
        "Each prediction is made from now, without the earlier findings. What was found had a mean chance of {}. "
        "The Brier score is {}, where 0 is perfect and 2 is the worst.",
        formatPercent(meanChance, 3), formatNumber(brier, 3));
    return hindsight;
}

} // namespace sojourn
