#include "core/answer/plot.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

Cell cellOn(const Axis& axis, double value) {
    const bool named = value == std::floor(value) && value >= 0 && value < static_cast<double>(axis.categories.size());
    return named ? Cell(axis.text(value)) : axis.percent ? Cell::percent(value) : Cell(value);
}

Table fieldData(const Plot& plot, const Field& field) {
    const Axis values = field.classes.empty() ? field.scale : Axis{.title = plot.title, .categories = field.classes};
    Table table{plot.title, {plot.x.title, plot.y.title, values.title}};
    for (std::size_t cell = 0; cell < field.values.size(); ++cell) {
        table.rows.push_back({cellOn(plot.x, field.x[cell % field.x.size()]),
                              cellOn(plot.y, field.y[cell / field.x.size()]), cellOn(values, field.values[cell])});
    }
    return table;
}

Table spanData(const Plot& plot) {
    Table table{plot.title, {plot.y.title, "Series", plot.x.title + ", from", plot.x.title + ", to"}};
    for (const Span& span : plot.spans) {
        table.rows.push_back({cellOn(plot.y, span.row), span.name, cellOn(plot.x, span.from), cellOn(plot.x, span.to)});
    }
    return table;
}

/// One column for each series, which must all have the same x.
Table wideData(const Plot& plot) {
    Table table{plot.title, {plot.x.title}};
    for (const double x : plot.series.front().x) {
        table.rows.push_back({cellOn(plot.x, x)});
    }
    const auto addColumn = [&](std::string title, const std::vector<double>& values) {
        table.columns.push_back(std::move(title));
        for (std::size_t row = 0; row < values.size(); ++row) {
            table.rows[row].push_back(cellOn(plot.y, values[row]));
        }
    };
    for (const Series& series : plot.series) {
        const std::string title = series.name.empty() ? plot.y.title : series.name;
        if (!series.low.empty()) {
            addColumn(title + ", low", series.low);
        }
        addColumn(series.low.empty() ? title : title + ", high", series.y);
    }
    return table;
}

Table longData(const Plot& plot) {
    Table table{plot.title, {"Series", plot.x.title, plot.y.title}};
    for (const Series& series : plot.series) {
        for (std::size_t i = 0; i < series.low.size(); ++i) {
            table.rows.push_back({series.name + ", low", cellOn(plot.x, series.x[i]), cellOn(plot.y, series.low[i])});
        }
        for (std::size_t i = 0; i < series.x.size(); ++i) {
            table.rows.push_back({series.name, cellOn(plot.x, series.x[i]), cellOn(plot.y, series.y[i])});
        }
    }
    return table;
}

} // namespace

std::string Axis::text(double value) const {
    if (categories.empty()) {
        return years ? formatForEditing(roundToDigits(value, 5)) : percent ? formatPercent(value) : formatNumber(value);
    }
    const double nearest = std::clamp(std::round(value), 0.0, static_cast<double>(categories.size() - 1));
    const std::string& name = categories[std::isnan(nearest) ? 0 : static_cast<std::size_t>(nearest)];
    return nearest == value ? name : "nearest " + name;
}

Table plotData(const Plot& plot) {
    if (plot.field) {
        return fieldData(plot, *plot.field);
    }
    if (plot.series.empty()) {
        return spanData(plot);
    }
    const bool aligned = std::all_of(plot.series.begin(), plot.series.end(),
                                     [&](const Series& series) { return series.x == plot.series.front().x; });
    return aligned ? wideData(plot) : longData(plot);
}

} // namespace sojourn
