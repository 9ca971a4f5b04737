#include "core/records/histories/measurements.hpp"

#include "core/base/numbers.hpp"
#include "core/records/histories/row_reader.hpp"
#include "core/records/values/grades.hpp"
#include "core/records/values/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

/// `valueAt` gives a row's reading, if it has one.
template <class ValueAt>
Measurements readPoints(const RecordTable& table, RowReader& reader, std::size_t column, const ValueAt& valueAt,
                        const std::vector<std::string>& covariates = {}) {
    requireAges(table, reader.times, reader.timeColumn);
    Measurements measurements{.xName = table.names()[reader.timeColumn], .yName = table.names()[column]};
    std::vector<std::pair<std::size_t, NumberReader>> further;
    for (const std::string& name : covariates) {
        const std::size_t own = table.column(name, "--covariate");
        further.emplace_back(own, NumberReader(table, own));
    }
    std::vector<std::tuple<double, double, std::vector<double>>> rows;
    reader.forEachRow([&](std::size_t row) {
        const auto known = [&](const auto& one) { return !reader.noTime(table.sheet().text(row, one.first)); };
        if (!reader.timed(row) || !reader.ownCell(row, column) ||
            !reader.keep(row, std::ranges::all_of(further, known), LeftOut::Reason::NoCovariate)) {
            return;
        }
        if (const std::optional<double> value = valueAt(row);
            reader.keep(row, value.has_value(), LeftOut::Reason::NoReading)) {
            std::vector<double> values(further.size());
            std::ranges::transform(further, values.begin(),
                                   [&](const auto& one) { return one.second.at(row, one.first); });
            rows.emplace_back(reader.times.at(row, reader.timeColumn), *value, std::move(values));
        }
    });
    std::ranges::sort(rows);
    for (const auto& [x, y, values] : rows) {
        measurements.points.push_back({x, y});
        measurements.covariates.insert(measurements.covariates.end(), values.empty() ? 0 : 1, values);
    }
    measurements.notes = reader.finish(measurements.points.size());
    return measurements;
}

} // namespace

bool rises(std::span<const Measurement> points) {
    double mean = 0;
    for (const Measurement& point : points) {
        mean += point.x / static_cast<double>(points.size());
    }
    double covariance = 0;
    for (const Measurement& point : points) {
        covariance += (point.x - mean) * point.y;
    }
    return covariance >= 0;
}

Measurements readMeasurements(const RecordTable& table, const RecordChoices& choices) {
    RowReader reader(table, choices, "--x");
    const std::size_t column = table.column(choices.state, "--y");
    const NumberReader numbers(table, column);
    reader.warn(numbers.warnings());
    return readPoints(
        table, reader, column,
        [&](std::size_t row) {
            return reader.noReading(table.sheet().text(row, column)) ? std::nullopt
                                                                     : std::optional(numbers.at(row, column));
        },
        choices.covariates);
}

Measurements readGrades(const RecordTable& table, const RecordChoices& choices, int grades) {
    if (!choices.bands.empty()) {
        Measurements measurements = readMeasurements(table, choices);
        Bands bands(choices.bands, rises(measurements.points));
        for (Measurement& point : measurements.points) {
            point.y = bands.grade(point.y) + 1;
        }
        for (const std::string& warning : bands.warnings()) {
            measurements.notes.warnings.push_back(warning);
        }
        return measurements;
    }
    RowReader reader(table, choices, "--x");
    const std::size_t column = table.column(choices.state, "--y");
    const NumberReader numbers(table, column);
    reader.warn(numbers.warnings());
    return readPoints(table, reader, column, [&](std::size_t row) -> std::optional<double> {
        const std::string_view text = table.sheet().text(row, column);
        if (const auto named = findName(choices.states, text)) {
            return static_cast<double>(*named + 1);
        }
        if (reader.noReading(text)) {
            return std::nullopt;
        }
        const double grade = numbers.at(row, column);
        if (grade < 1 || grade > grades) {
            throw wrongCell(table, row, column, fmt::format("a grade from 1 to {}", grades),
                            "Check the number of grades. For measurements, give the limits between the grades.")
                .mendedBy({"--grades", "--bands"});
        }
        return grade;
    });
}

std::vector<Measurement> binned(std::span<const Measurement> points, double width, BinAge age) {
    if (!(width > 0) || (!points.empty() && std::max(-points.front().x, points.back().x) / width > 1e12)) {
        throw Error(Place::option("--bin"), fmt::format("A bin cannot be {} wide.", formatForEditing(width)),
                    "Give a width above 0, of the order of the gaps between ages.");
    }
    // An age on the end of a bin stays in it, although 0.3 / 0.1 is not quite 3.
    const auto binOf = [&](const Measurement& point) { return std::ceil(point.x / width - 1e-9); };
    std::vector<Measurement> bins;
    for (std::size_t i = 0; i < points.size();) {
        const double bin = binOf(points[i]);
        Measurement sum{0, 0, 0};
        for (; i < points.size() && binOf(points[i]) == bin; ++i) {
            sum = {sum.x + points[i].x, sum.y + points[i].y, sum.count + 1};
        }
        const auto count = static_cast<double>(sum.count);
        bins.push_back({age == BinAge::End ? bin * width : sum.x / count, sum.y / count, sum.count});
    }
    return bins;
}

} // namespace sojourn
