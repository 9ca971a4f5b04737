#include "core/answer/figures.hpp"

#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include "core/project/settings/safety_settings.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

Figure timeFigure(const Project& project, const Solution& solution, Figure figure) {
    figure.unit = Wording(project, solution.step).timeUnit();
    if (!std::isfinite(figure.value)) {
        return figure;
    }
    const double time = figure.value * solution.step.value_or(1);
    const std::string natural = formatNaturalTime(time, project.timeUnit, project.calendar, 3);
    if (solution.step && solution.step != 1) {
        figure.aside = formatTime(time, project.timeUnit);
    } else if (time > 0 && (time < 0.5 || time > 1000) &&
               natural.find(keyword(project.timeUnit)) == std::string::npos) {
        figure.aside = natural;
    }
    return figure;
}

void addPlantFigures(std::vector<Figure>& figures, const Project& project, const Solution& solution) {
    if (project.sections.has<SafetySettings>()) {
        figures.push_back({"unavailability", "Chance of failing on demand", solution.unavailability(), false, "",
                           "The mean share of time in which the function would not act (PFD).", false});
    }
    if (project.system && !isUse(project.timeUnit)) {
        if (project.timeUnit != TimeUnit::Year) {
            figures.front().aside =
                formatNumber(roundToDigits(solution.cost.total() * timeInAYear(project), 4)) + " a year";
        }
        figures.push_back({"hours-down", "Time down a year", hoursAYear(project, solution.unavailability()), false,
                           "hours", "The mean time in a year in which the system does not work.", false});
        figures.push_back({"outages", "Outages a year", solution.stops * timeInAYear(project), false, "",
                           "How often the system goes down.", false});
    }
}

} // namespace

std::string Figure::text() const {
    if (std::isinf(value)) {
        return key == "mtbf" ? "No failures" : "May never fail";
    }
    return percent ? formatPercentNumber(value) : whole ? formatWhole(value) : formatFigure(value);
}

Cell Figure::cell() const {
    return percent ? Cell::percent(value) : Cell(value);
}

std::string Figure::inWords() const {
    return std::isinf(value) ? lowerAscii(text()) : axis().text(value) + (percent || unit.empty() ? "" : " " + unit);
}

std::string Figure::name() const {
    return (key == "mtbf" ? "time " : "") + lowerAscii(label.substr(0, 1)) + label.substr(1);
}

Axis Figure::axis() const {
    return {.title = withUnit(label, percent ? "" : unit), .percent = percent};
}

Figure Figure::at(double other) const {
    Figure changed = *this;
    changed.value = other;
    return changed;
}

double Figure::in(const Project& project, const Solution& solution) const {
    const std::vector<Figure> figures = allFigures(project, solution);
    const Figure* found = findFigure(figures, key);
    return found != nullptr ? found->value : undefined;
}

double timeInAYear(const Project& project) {
    return isUse(project.timeUnit) ? undefined : project.calendar.factor(TimeUnit::Year, project.timeUnit);
}

double hoursAYear(const Project& project, double share) {
    return share * 24 * project.calendar.daysPerYear;
}

std::vector<Figure> allFigures(const Project& project, const Solution& solution) {
    const Wording wording(project, solution.step);
    std::vector<Figure> figures;
    if (solution.hasLongRun) {
        figures.push_back({"cost", "Cost " + wording.perTime(), solution.cost.total(), false, project.currency,
                           "All costs, averaged over the long run.", false});
        if (solution.step && solution.step != 1) {
            figures.back().aside = "a step is " + formatTime(*solution.step, project.timeUnit);
        }
        figures.push_back({"availability", "Availability", solution.availability(), true, "%",
                           "The share of time in service, over the long run."});
        if (solution.unavailability() < 0.01 && solution.unavailability() > 0) {
            figures.back().aside =
                "unavailability " + (solution.unavailability() < 1e-4 ? formatNumber(solution.unavailability(), 3)
                                                                      : formatPercent(solution.unavailability(), 3));
        }
        addPlantFigures(figures, project, solution);
        for (std::size_t i = 0; i < solution.rewards.size(); ++i) {
            const std::string& name = solution.labels->rewards[i];
            figures.push_back({"reward:" + name, "Mean " + name, solution.rewards[i], false, "",
                               "This reward, averaged over time in the long run."});
        }
        figures.push_back(timeFigure(project, solution,
                                     {.key = "mtbf",
                                      .label = "Between failures",
                                      .value = solution.mtbf,
                                      .help = "The mean time from one failure to the next over the long run, with all "
                                              "downtime included (MTBF)."}));
        figures.back().inService = solution.mtbf * solution.availability();
        figures.back().shareFailed = solution.time[Role::Failed];
        if (hasRole(project, Role::Inspection)) {
            figures.push_back({"stops", "Stops " + wording.perTime(), solution.stops, false, "",
                               "How often the asset goes out of service, for an inspection, work or a failure.",
                               false});
        }
    }
    figures.push_back(timeFigure(project, solution,
                                 {.key = "mttf",
                                  .label = solution.renewed() ? "Time to failure" : "Mean life",
                                  .value = solution.life(),
                                  .help = fmt::format("The mean time to the first failure, starting in {} (MTTF).",
                                                      inQuotes(solution.labels->states[solution.start]))}));
    if (solution.start < std::ssize(solution.mttfOperating)) {
        figures.back().inService = solution.mttfOperating[solution.start];
    }
    figures.back().basis = solution.labels->states[solution.start];
    return figures;
}

std::vector<Figure> headlineFigures(const Project& project, const Solution& solution) {
    const bool canFail = hasRole(project, Role::Failed);
    std::vector<Figure> figures = allFigures(project, solution);
    std::erase_if(figures, [&](const Figure& figure) {
        if (figure.key == "cost") {
            return !hasCosts(project) || (!solution.renewed() && figure.value == 0);
        }
        if (project.sections.has<SafetySettings>() && solution.hasLongRun) {
            return figure.key != "unavailability";
        }
        if (figure.key == "mttf") {
            return !canFail || (project.system && solution.renewed());
        }
        if (figure.key == "mtbf") {
            return !canFail || !solution.renewed();
        }
        return canFail && !solution.renewed();
    });
    return figures;
}

const Figure* findFigure(const std::vector<Figure>& figures, std::string_view key) {
    const auto found =
        std::find_if(figures.begin(), figures.end(), [&](const Figure& figure) { return figure.key == key; });
    return found == figures.end() ? nullptr : &*found;
}

const Figure* findAlike(const std::vector<Figure>& figures, const Figure& figure) {
    const Figure* found = findFigure(figures, figure.key);
    return found != nullptr && found->label == figure.label && found->unit == figure.unit &&
                   found->basis == figure.basis
               ? found
               : nullptr;
}

Figure leadingFigure(const std::vector<Figure>& figures) {
    const auto aim = std::find_if(figures.begin(), figures.end(), [](const Figure& figure) {
        return figure.key == "cost" || figure.key.starts_with("reward:");
    });
    return aim != figures.end() ? *aim : figures.empty() ? Figure() : figures.front();
}

FigureChange changeOf(const Figure& figure, double before) {
    const double difference = figure.value - before;
    if (std::isnan(difference) || (std::isfinite(difference) && std::abs(difference) <= 1e-9 * std::abs(before))) {
        return {};
    }
    std::string amount = formatNumber(std::abs(difference), 3);
    if (figure.percent) {
        amount = formatNumber(100 * std::abs(difference), 2);
        amount += amount == "1" ? " point" : " points";
    } else if (std::isinf(difference)) {
        amount = std::isinf(before) ? "from never" : "to never";
    } else if (before > 0 && figure.value > 10 * before) {
        amount = formatNumber(figure.value / before, 2) + " times";
    } else if (before != 0) {
        amount = formatPercent(std::abs(difference / before), 2);
    }
    return {(difference > 0 ? "▲ " : "▼ ") + amount, (difference > 0) == figure.moreIsBetter};
}

FigureChange changeFrom(const Figure& before, const Figure& figure) {
    FigureChange change = changeOf(figure, before.value);
    if (!change.text.empty() && std::isfinite(figure.inService) && std::isfinite(before.inService)) {
        const auto rose = [](double from, double to) { return to - from > 1e-9 * std::abs(from); };
        change.better =
            change.better && rose(before.inService, figure.inService) && !rose(before.shareFailed, figure.shareFailed);
        change.neutral = !change.better && !rose(figure.inService, before.inService);
    }
    return change;
}

Table besideEachOther(std::string title, const Project& project, const Solution& present, const Solution& other,
                      const std::string& otherName) {
    Table table{std::move(title), {"Figure", "Present", otherName, "Change"}};
    // If only one of the two is ever renewed, its figures count, for those show what the other gives up.
    for (const Figure& figure : headlineFigures(project, present.renewed() && !other.renewed() ? present : other)) {
        const Figure before = figure.at(figure.in(project, present));
        const Figure after = figure.at(figure.in(project, other));
        if (!std::isnan(before.value) && !std::isnan(after.value)) {
            const FigureChange change = changeOf(after, before.value);
            table.rows.push_back(
                {figure.axis().title, before.cell(), after.cell(), change.text.empty() ? "none" : change.text});
        }
    }
    return table;
}

} // namespace sojourn
