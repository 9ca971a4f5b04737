#include "core/present/chain/prediction_tables.hpp"

#include "core/answer/state_tables.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {

std::vector<int> mainConditions(const Prediction& prediction) {
    std::vector<double> peak(prediction.labels->conditions.size());
    for (const PredictedPoint& point : prediction.points) {
        std::transform(peak.begin(), peak.end(), point.conditions.begin(), peak.begin(),
                       [](double a, double b) { return std::max(a, b); });
    }
    return mainStates(peak, mostConditionsShown);
}

double assetsIn(const PredictionRequest& request) {
    double count = request.series;
    for (const LineMember& member : request.others) {
        count += member.count;
    }
    return count;
}

Table predictionTable(const Project& project, const Wording& wording, const Prediction& prediction) {
    const bool costs = hasCosts(project);
    const std::vector<int> shown = mainConditions(prediction);
    Table table{"Chances over time", {withUnit("Time", wording.timeUnit())}};
    for (const int condition : shown) {
        table.columns.push_back(prediction.labels->conditions[condition]);
    }
    const bool mended = !project.system && std::any_of(prediction.points.begin(), prediction.points.end(),
                                                       [](const PredictedPoint& point) {
                                                           return std::abs(point.availability - point.survival) > 1e-6;
                                                       });
    if (mended) {
        table.columns.emplace_back("Available");
    }

    table.columns.emplace_back("No failure yet");
    if (costs) {
        table.columns.push_back(withUnit("Cost so far", project.currency));
    }
    for (const PredictedPoint& point : prediction.points) {
        std::vector<Cell>& row = table.rows.emplace_back(1, Cell::input(point.time));
        for (const int condition : shown) {
            row.push_back(Cell::chance(point.conditions[condition]));
        }
        if (mended) {
            row.push_back(Cell::chance(point.availability));
        }
        row.insert(row.end(), {Cell::chance(point.survival), point.cost});
        row.resize(table.columns.size());
    }
    if (shown.size() < prediction.labels->conditions.size()) {
        table.note = fmt::format("Only the {} most likely conditions are shown.", shown.size());
    }
    return table;
}

Table remainingLifeTable(const Wording& wording, const RemainingLife& life) {
    Table table{"Remaining life", {"Measure", withUnit("Time to the first failure", wording.timeUnit())}};
    table.addStrongRow({"Mean", life.mean});
    for (std::size_t i = 0; i < life.quantiles.size(); ++i) {
        const double time = life.quantiles.at(i);
        table.rows.push_back({formatPercent(RemainingLife::chances.at(i), 2) + " chance of failing by",
                              Cell(time, time == std::floor(time) ? Cell::Style::Input : Cell::Style::Figure)});
    }
    return table;
}

std::string remainingLifeSentence(const Wording& wording, const RemainingLife& life) {
    if (!std::isfinite(life.mean)) {
        return "Failure is not certain, so there is no mean remaining life.";
    }
    if (life.mean == 0) {
        return "The asset has already failed.";
    }
    return fmt::format("The remaining life is {} on average, and four times in five between {} and {}.",
                       wording.time(life.mean, 3), formatNumber(life.quantiles.front(), 3),
                       formatNumber(life.quantiles.back(), 3) + " " + wording.timeUnit());
}

std::string remainingLifeSentence(const Wording& wording, const PredictionRequest& request, const RemainingLife& life) {
    const double assets = assetsIn(request);
    if (assets == 1 || !std::isfinite(life.mean)) {
        return remainingLifeSentence(wording, life);
    }
    if (life.mean == 0) {
        return "An asset of the line has already failed.";
    }
    return fmt::format("The first of the line's {} assets fails after {} on average, and four times in five between "
                       "{} and {}.",
                       formatWhole(assets), wording.time(life.mean, 3), formatNumber(life.quantiles.front(), 3),
                       formatNumber(life.quantiles.back(), 3) + " " + wording.timeUnit());
}

Table lifeByAgeTable(const Wording& wording, const Labels& labels, const LifeByAge& lives) {
    Table table{withUnit("Mean remaining life by grade and age", wording.timeUnit()), {"Found in"}};
    for (const double age : lives.ages) {
        table.columns.push_back("Age " + formatNumber(age));
    }
    bool gaps = false;
    for (std::size_t i = 0; i < lives.states.size(); ++i) {
        std::vector<Cell>& row = table.rows.emplace_back(1, labels.states[lives.states[i]]);
        for (const double mean : lives.means[i]) {
            row.emplace_back(mean);
            gaps = gaps || std::isnan(mean);
        }
    }
    table.note = std::string("At age 0 the grade has just been entered.") +
                 (gaps ? " A dash means that the model all but rules out that grade at that age." : "");
    return table;
}

} // namespace sojourn
