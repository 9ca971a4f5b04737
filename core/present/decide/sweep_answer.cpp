#include "core/present/decide/sweep_answer.hpp"

#include "core/answer/wording.hpp"
#include "core/project/traits.hpp"

namespace sojourn {

SweepColumns::SweepColumns(const Project& project, const Grid& grid) {
    for (const std::size_t parameter : grid.parameters()) {
        titles_.push_back(axisOf(project, parameter).title);
        keys_.push_back(project.parameters[parameter].name);
    }
    const Wording wording(project);
    if (hasCosts(project)) {
        add(wording.costRateAxis().title, "cost", [](const Solution& s) { return s.cost.total(); });
    }
    add("Unavailability", "unavailability", [](const Solution& s) { return Cell::percent(s.unavailability()); });
    const std::vector<std::string> rewards = rewardNames(project);
    for (std::size_t i = 0; i < rewards.size(); ++i) {
        add("Mean " + rewards[i], "reward:" + rewards[i],
            [i](const Solution& s) { return s.hasLongRun ? s.rewards[i] : undefined; });
    }
    if (hasRole(project, Role::Failed)) {
        add(withUnit("Between failures", wording.timeUnit()), "mtbf", [](const Solution& s) { return s.mtbf; });
        add(withUnit("Time to failure", wording.timeUnit()), "mttf", [](const Solution& s) { return s.life(); });
    }
}

void SweepColumns::add(std::string title, std::string key, std::function<Cell(const Solution&)> cell) {
    titles_.push_back(std::move(title));
    keys_.push_back(std::move(key));
    cells_.push_back(std::move(cell));
}

std::vector<Cell> SweepColumns::row(const SweepPoint& point) const {
    std::vector<Cell> cells;
    cells.reserve(titles_.size());
    for (const double value : point.values) {
        cells.push_back(Cell::input(value));
    }
    for (const auto& cell : cells_) {
        cells.push_back(point.solution ? cell(*point.solution) : Cell(undefined));
    }
    return cells;
}

Series sweepSeries(const std::string& parameter, const std::vector<SweepPoint>& points,
                   const std::function<double(const Solution&)>& figure) {
    Series series;
    for (const SweepPoint& point : points) {
        series.add(point.values.front(), point.solution ? figure(*point.solution) : undefined);
        series.offers.push_back({.set = {{parameter, point.values.front()}}});
    }
    return series;
}

} // namespace sojourn
