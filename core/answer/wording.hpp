#pragma once

#include "core/answer/plot.hpp"

namespace sojourn {

/// A project's units in words, so that every page, report and command says them alike.
class Wording {
public:
    /// `step` is a step's length in discrete time, which `time` then also gives in the project's unit.
    explicit Wording(const Project& project, std::optional<double> step = {});

    /// "years", or "steps" in discrete time.
    [[nodiscard]] std::string timeUnit() const;
    /// "a year", or "a step".
    [[nodiscard]] std::string perTime() const;
    /// "EUR a year".
    [[nodiscard]] std::string costRateUnit() const;

    /// "34.03 years", "504,401 hours (57.6 years)" or "6.669 steps (1,334 hours)".
    [[nodiscard]] std::string time(double time, int digits = 4) const;
    /// "10.81 EUR" and "10.81 EUR a year".
    [[nodiscard]] std::string cost(double cost, int digits = 4) const;
    [[nodiscard]] std::string costRate(double cost, int digits = 4) const;

    /// From 0, with the unit of time in its title.
    [[nodiscard]] Axis timeAxis(std::string_view title) const;
    [[nodiscard]] Axis costRateAxis() const;

private:
    TimeUnit unit_;
    Calendar calendar_;
    std::string currency_;
    bool discrete_;
    std::optional<double> step_;
};

/// What follows a parameter's value: "a year", "weeks", "EUR" or nothing.
std::string unitOf(const Project& project, const Parameter& parameter);
/// "4 a year", "6 weeks", "0.9".
std::string withItsUnit(const Project& project, const Parameter& parameter, double value);
/// The same value said another way, such as a rate as an interval; empty if there is none.
std::string inOtherWords(const Project& project, const Parameter& parameter, double value);
/// For text that is just the name of a parameter that is a number: that number, with any unit of its own. Else empty.
std::string valueNamed(const Project& project, const std::string& text);
/// With the parameter's label and unit for a title.
Axis axisOf(const Project& project, std::size_t parameter);
/// From 0 to 100 %.
Axis chanceAxis(std::string title);

/// What changes would do, in a line: "Inspections: 4 a year; Worn: Maintain".
std::string describeChanges(const Project& project, const Changes& changes);

/// A role as a cause of cost or downtime: "Inspection", "Failure".
std::string causeName(Role role);
/// The two kinds of timer, in the sentence that explains the switch between them.
std::string timersExplained();

/// Calendar years, which are written without grouping.
Axis yearAxis();

/// "grade 3", or a name in quotes.
std::string gradeInWords(const std::string& name);

} // namespace sojourn
