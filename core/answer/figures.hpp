#pragma once

#include "core/answer/plot.hpp"
#include "core/chain/steady/solution.hpp"

namespace sojourn {

/// One headline figure.
struct Figure {
    /// Says which figure it is across projects: "cost", "availability", "mtbf", "stops", "mttf" or "reward:NAME".
    std::string key;
    std::string label;
    double value = undefined;
    /// The value is a share, shown in per cent.
    bool percent = false;
    std::string unit;
    /// Explains the figure.
    std::string help;
    bool moreIsBetter = true;
    /// Said under the figure, such as the same time in hours rather than steps.
    std::string aside;
    /// For a time to or between failures: the part of it that is spent in service, and the share of all time failed.
    double inService = undefined;
    double shareFailed = undefined;
    /// The value is a count.
    bool whole = false;
    /// What it is measured from or over, where the label does not say.
    std::string basis;

    /// The value without its unit, or a word if it has none.
    [[nodiscard]] std::string text() const;
    /// The value with its unit.
    [[nodiscard]] std::string inWords() const;
    [[nodiscard]] Cell cell() const;
    /// The label as it reads within a sentence: "cost a year", "time between failures".
    [[nodiscard]] std::string name() const;
    /// Its title is the label with the unit.
    [[nodiscard]] Axis axis() const;
    /// The same figure with another value.
    [[nodiscard]] Figure at(double other) const;
    /// Its value in another solution of the project; undefined if that has no such figure.
    [[nodiscard]] double in(const Project& project, const Solution& solution) const;
};

/// A year in the project's unit of time; undefined for a unit of use.
double timeInAYear(const Project& project);
/// A share of all time, as hours a year.
double hoursAYear(const Project& project, double share);

/// The figures that suit the project: an asset that is never renewed shows its life, not a cost of 0.
std::vector<Figure> headlineFigures(const Project& project, const Solution& solution);
/// Every figure that the model has, whether or not it suits.
std::vector<Figure> allFigures(const Project& project, const Solution& solution);
const Figure* findFigure(const std::vector<Figure>& figures, std::string_view key);

/// The one that a project aims at: its cost, or else a reward, or else the first.
Figure leadingFigure(const std::vector<Figure>& figures);

/// The same quantity among the figures of another project or scenario, or null: a key alone does not make it so.
const Figure* findAlike(const std::vector<Figure>& figures, const Figure& figure);

struct FigureChange {
    /// "▼ 0.93 %", "▲ 0.22 points"; empty if there is no change.
    std::string text;
    bool better = false;
    /// Neither better nor worse.
    bool neutral = false;
};
FigureChange changeOf(const Figure& figure, double before);
/// The same, but a time that has changed only by its downtime is no better for being longer, nor worse for being
/// shorter.
FigureChange changeFrom(const Figure& before, const Figure& figure);

/// The figures of two solutions side by side, with the change.
Table besideEachOther(std::string title, const Project& project, const Solution& present, const Solution& other,
                      const std::string& otherName);

} // namespace sojourn
