#pragma once

#include "core/decide/uncertainty/draws.hpp"

namespace sojourn {

/// The headline figures at each draw.
struct DrawnFigures {
    /// "cost", "availability", "unavailability", "mtbf", "mttf", then "reward:NAME" for each reward,
    /// or for a system "hours-down" and "outages", both a year. Last comes "stops", for a model with inspections.
    std::vector<std::string> keys;
    /// A row for each draw and a column for each key.
    Matrix values;
    /// The draws at which the model is impossible.
    int impossible = 0;
    std::vector<std::string> warnings;

    /// Throws std::out_of_range for a key that is not there.
    [[nodiscard]] int column(std::string_view key) const;
    [[nodiscard]] Band band(std::string_view key) const { return bandOf(values, column(key)); }
};

/// Throws an Error if the model is impossible at every draw.
DrawnFigures drawFigures(const Project& project, const Draws& draws, const Progress& progress = {});

/// The long-run cost with one parameter at each of some values, which are in its own unit.
std::vector<Band> costBands(const Project& project, const Draws& draws, std::size_t parameter,
                            std::span<const double> values, const Progress& progress = {});
/// The chance of no failure from the start up to each time.
std::vector<Band> survivalBands(const Project& project, const Draws& draws, std::span<const double> times,
                                const Progress& progress = {});

} // namespace sojourn
