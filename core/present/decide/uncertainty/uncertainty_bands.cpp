#include "core/present/decide/uncertainty/uncertainty_answer.hpp"
#include "core/project/settings/uncertainty_settings.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include "core/chain/compile/compiled_model.hpp"
#include <cmath>

namespace sojourn {

Draws quickDraws(const Project& project, int count) {
    return drawParameters(project, count, project.sections.get<UncertaintySettings>().seed);
}

Series bandSeries(const std::vector<double>& x, const std::vector<Band>& bands, int colour) {
    Series series{"95 % band", Series::Style::Band, colour, x};
    for (const Band& band : bands) {
        series.low.push_back(band.low);
        series.y.push_back(band.high);
    }
    return series;
}

void addBands(std::vector<Figure>& figures, const Project& project, const Progress& progress) {
    constexpr std::size_t mostStates = 30;
    if (!hasIntervals(project) || workloadOf(project).states > mostStates || ratesAge(project)) {
        return;
    }
    try {
        const DrawnFigures drawn = drawFigures(project, quickDraws(project), progress.silent());
        const bool outside = !valuesOutsideIntervals(project).empty();
        for (Figure& figure : figures) {
            const Band band = drawn.band(figure.key);
            if (outside || figure.value < band.low - 1e-9 * std::abs(band.low) ||
                figure.value > band.high + 1e-9 * std::abs(band.high)) {
                figure.help += " It has no band, because the inputs have moved away from their intervals.";
                continue;
            }
            const auto text = [&](double value) {
                return figure.percent ? formatPercentNumber(value, 3)
                                      : formatNumber(roundToDigits(value, band.high > 1.2 * band.low ? 2 : 3));
            };
            if (std::isfinite(band.high) && text(band.low) != text(band.high)) {
                figure.aside += fmt::format("{}roughly {} to {}", figure.aside.empty() ? "" : "; ", text(band.low),
                                            text(band.high));
                figure.help += " The range under it is its 95 % band, from a few draws of the uncertain inputs.";
            }
        }
    } catch (const Error& error) {
        // The figures stand without their bands. The Uncertainty page says what is wrong with an interval.
        for (Figure& figure : figures) {
            figure.help += " It has no band. " + error.problems().front().reason();
        }
    }
}

Table bandsTable(const std::vector<Figure>& figures, const DrawnFigures& drawn) {
    Table table{"95 % bands", {"Figure", "At the values given", "Low", "Median", "High"}};
    for (const Figure& figure : figures) {
        const Band band = drawn.band(figure.key);
        std::vector<Cell> row{figure.axis().title, figure.cell()};
        for (const double value : {band.low, band.median, band.high}) {
            row.push_back(figure.at(value).cell());
        }
        table.rows.push_back(std::move(row));
    }
    table.note = fmt::format(
        "From {} draws of the inputs that have an interval. The bands are for the averages, not for any one asset.",
        formatWhole(drawn.values.rows()));
    return table;
}

void writeUncertainty(JsonWriter& json, const DrawnFigures& drawn) {
    json.key("uncertainty")
        .object(
            [&] {
                for (const std::string& key : drawn.keys) {
                    const Band band = drawn.band(key);
                    json.key(key).object([&] {
                        json.member("low", band.low);
                        json.member("median", band.median);
                        json.member("high", band.high);
                    });
                }
            },
            JsonWriter::Layout::Lines);
}

void addUncertaintyRows(Table& rows, const DrawnFigures& drawn) {
    for (const std::string& key : drawn.keys) {
        const Band band = drawn.band(key);
        rows.rows.push_back({"uncertainty." + key, "low", band.low});
        rows.rows.push_back({"uncertainty." + key, "median", band.median});
        rows.rows.push_back({"uncertainty." + key, "high", band.high});
    }
}

} // namespace sojourn
