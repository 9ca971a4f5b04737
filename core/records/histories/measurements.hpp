#pragma once

#include "core/project/settings/records/records_settings.hpp"
#include "core/records/tables/record_table.hpp"

/// Records of a reading against age. Reading throws an Error that names the row, column and
/// value of a wrong cell, and leaves out a row that lacks something.
namespace sojourn {

struct Measurement {
    double x = 0;
    double y = 0;
    /// How many readings `y` is the mean of.
    std::size_t count = 1;
};

struct Measurements {
    /// By age.
    std::vector<Measurement> points;
    /// The headers of the columns.
    std::string xName;
    std::string yName;
    ReadingNotes notes;
    /// For each point, the values of the choice `covariates`; empty without them.
    std::vector<std::vector<double>> covariates;
};

/// The columns `time`, `state` and `covariates`, as numbers.
Measurements readMeasurements(const RecordTable& table, const RecordChoices& choices);
/// The same as grades from 1 up to `grades`, through the bands or the named scale if there is one.
Measurements readGrades(const RecordTable& table, const RecordChoices& choices, int grades);

/// Whether the straight line through the points rises with age.
bool rises(std::span<const Measurement> points);

enum class BinAge { Mean, End };
/// The mean in each of the bins (0, width], (width, 2·width], ... that holds something.
std::vector<Measurement> binned(std::span<const Measurement> points, double width, BinAge age);

} // namespace sojourn
