#include "core/present/teaching/teaching.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

constexpr const char* ghostName = "Before the change";

bool same(double a, double b) {
    return a == b || (std::isnan(a) && std::isnan(b)) || std::abs(a - b) <= 1e-9 * std::abs(a);
}

bool same(const std::vector<double>& a, const std::vector<double>& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](double x, double y) { return same(x, y); });
}

/// The main curves that have moved. Parts, samples and bands would only be clutter.
std::vector<Series> movedCurves(const Plot& plot, const Plot& before) {
    using enum Series::Style;
    std::vector<Series> ghosts;
    std::vector<double> stack;
    for (const Series& old : before.series) {
        Series ghost{.style = old.style == Points ? Points : Line, .x = old.x, .y = old.y, .steps = old.steps};
        if (old.style == Area || old.style == Bars) {
            stack.resize(old.y.size());
            std::transform(stack.begin(), stack.end(), old.y.begin(), stack.begin(), std::plus());
            ghost.y = stack;
        }
        const bool stays = std::any_of(plot.series.begin(), plot.series.end(),
                                       [&](const Series& now) { return same(now.x, old.x) && same(now.y, old.y); });
        if (!stays && old.style != Dashed && old.style != Thin && old.style != Band) {
            ghost.colour = colour::faint;
            ghosts.push_back(std::move(ghost));
        }
    }
    return ghosts;
}

/// A dot between each two neighbouring cells of different classes.
Series bordersOf(const Field& field) {
    Series dots{.style = Series::Style::Points, .colour = colour::ink};
    const std::size_t width = field.x.size();
    for (std::size_t cell = 0; cell < field.values.size(); ++cell) {
        for (const std::size_t other : {cell % width + 1 < width ? cell + 1 : cell, cell + width}) {
            if (other < field.values.size() && std::abs(field.values[cell] - field.values[other]) > 0) {
                dots.add((field.x[cell % width] + field.x[other % width]) / 2,
                         (field.y[cell / width] + field.y[other / width]) / 2);
            }
        }
    }
    return dots;
}

/// Rows may have changed places, as they do in a tornado chart, so a bar is known by its row's name.
void markBarEnds(Plot& plot, const Plot& before) {
    constexpr std::size_t mostBars = 64;
    bool named = false;
    for (std::size_t i = 0; i < before.spans.size() && before.spans.size() <= mostBars; ++i) {
        const Span& old = before.spans[i];
        const auto now = std::find_if(plot.spans.begin(), plot.spans.end(), [&](const Span& span) {
            return span.name == old.name && plot.y.categories.at(span.row) == before.y.categories.at(old.row);
        });
        if (now != plot.spans.end() && !same(now->to, old.to)) {
            plot.markers.push_back(
                {Marker::Kind::Present, old.to, static_cast<double>(now->row), named ? "" : "Before"});
            named = true;
        }
    }
}

} // namespace

Plot withGhost(Plot plot, const Plot& before) {
    if (plot.x.title != before.x.title || plot.y.title != before.y.title) {
        return plot;
    }
    std::vector<Series> ghosts = movedCurves(plot, before);
    if (plot.field && before.field && !before.field->classes.empty() &&
        !same(plot.field->values, before.field->values)) {
        ghosts.push_back(bordersOf(*before.field));
    }
    if (!ghosts.empty()) {
        ghosts.front().name = ghostName;
    }
    // Under the curves, but over filled areas, which would hide it.
    const bool filled = std::any_of(plot.series.begin(), plot.series.end(),
                                    [](const Series& series) { return series.style == Series::Style::Area; });
    plot.series.insert(filled ? plot.series.end() : plot.series.begin(), ghosts.begin(), ghosts.end());
    markBarEnds(plot, before);
    for (const Marker& old : before.markers) {
        const bool stays = std::any_of(plot.markers.begin(), plot.markers.end(),
                                       [&](const Marker& now) { return same(now.x, old.x) && same(now.y, old.y); });
        if (!stays && old.kind == Marker::Kind::Best) {
            plot.markers.push_back({Marker::Kind::Note, old.x, old.y, "Was best"});
        }
    }
    return plot;
}

} // namespace sojourn
