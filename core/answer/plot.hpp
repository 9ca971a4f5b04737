#pragma once

#include "core/answer/table.hpp"
#include "core/project/project.hpp"

#include <functional>

namespace sojourn {

/// Colours are numbers in the faces' palette, which repeats after eight; these have a meaning of their own.
namespace colour {
/// The colour of text, for a total or an average.
inline constexpr int ink = -1;
/// Grey, for what is only there to compare with.
inline constexpr int faint = -2;
/// The same for a role wherever it appears.
constexpr int of(Role role) {
    constexpr std::array numbers{2, 0, 1, 4, 3};
    return numbers.at(static_cast<std::size_t>(role));
}
} // namespace colour

struct Axis {
    /// With its unit.
    std::string title;
    /// Values are shares, shown in per cent.
    bool percent = false;
    bool logarithmic = false;
    /// Ticks only at whole numbers.
    bool whole = false;
    /// Ends that are not given are round numbers around the data.
    std::optional<double> low;
    std::optional<double> high;
    /// Names for the values 0, 1, 2, ... On a vertical axis the first is at the top.
    std::vector<std::string> categories;
    /// Values are calendar years.
    bool years = false;

    /// A value as people read it.
    [[nodiscard]] std::string text(double value) const;
};

struct Series {
    enum class Style {
        Line,
        Dashed,
        /// One of many, such as a sample future.
        Thin,
        Points,
        /// Upright bars centred on x. Bars of several series are stacked.
        Bars,
        /// Filled, and stacked on the areas before it, which must have the same x.
        Area,
        /// Filled faintly between `low` and `y`.
        Band
    };

    std::string name;
    Style style = Style::Line;
    int colour = 0;
    /// An undefined or infinite y leaves a gap.
    std::vector<double> x;
    std::vector<double> y;
    std::vector<double> low;
    /// A line holds its value until the next x.
    bool steps = false;
    bool inLegend = true;
    /// For each point, if not empty: what clicking it offers to apply, and more for the read-out.
    std::vector<Changes> offers;
    std::vector<std::string> remarks;
    /// For each point, if not empty: the asset whose story a click opens.
    std::vector<std::string> assets;

    void add(double atX, double atY) {
        x.push_back(atX);
        y.push_back(atY);
    }
};

/// A point, or a line across the plot if one of its coordinates is undefined.
struct Marker {
    enum class Kind { Present, Best, Note };
    Kind kind = Kind::Note;
    double x = undefined;
    double y = undefined;
    std::string label;
};

/// A level bar in the row of one of the vertical axis's categories: for breakdowns, timelines and tornado charts.
struct Span {
    int row = 0;
    double from = 0;
    double to = 0;
    int colour = 0;
    /// Written at the bar's end.
    std::string label;
    /// Spans with a name appear in the legend, once for each name.
    std::string name;
};

/// The plane, coloured cell by cell: by class for a policy map, or on a scale for a heat map.
struct Field {
    /// The centres of the cells, evenly spaced.
    std::vector<double> x;
    std::vector<double> y;
    /// values[row * x.size() + column], rows along y. An undefined one is left blank.
    std::vector<double> values;
    /// If not empty, each value is the position of a class here, and of its colour.
    std::vector<std::string> classes;
    /// What the values are, for the scale of a heat map.
    Axis scale;
    /// Optional, and given a position in `values`. They must own what they use.
    std::function<std::string(std::size_t)> remark;
    std::function<Changes(std::size_t)> offer;
};

struct Plot {
    std::string title;
    Axis x;
    Axis y;
    std::vector<Series> series;
    std::vector<Marker> markers;
    std::vector<Span> spans;
    std::optional<Field> field;
    /// Takes the page's whole width, rather than standing beside another plot.
    bool wide = false;
    /// x is longitude and y latitude, and distances are drawn alike both ways.
    bool map = false;
};

/// Everything that a plot draws, as a table for export.
Table plotData(const Plot& plot);

} // namespace sojourn
