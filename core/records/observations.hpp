#pragma once

#include "core/project/settings/records_settings.hpp"
#include "core/records/record_table.hpp"

/// Records other than inspections. Each reader throws an Error that names the row, column and value
/// of a wrong cell, and leaves out a row that lacks something.
namespace sojourn {

/// What a reading did not use, and what the user should know of it.
struct ReadingNotes {
    std::vector<LeftOut> leftOut;
    /// They include a summary of `leftOut`.
    std::vector<std::string> warnings;
};

struct ObservedLife {
    /// The ages at which observation ended and began.
    double time = 0;
    double entry = 0;
    bool failed = true;
};

struct Lifetimes {
    std::vector<ObservedLife> lives;
    TimeUnit unit = TimeUnit::Year;
    ReadingNotes notes;
};

Lifetimes readLifetimes(const RecordTable& table, const RecordChoices& choices);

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
};

/// The columns `time` and `state`, as numbers.
Measurements readMeasurements(const RecordTable& table, const RecordChoices& choices);
/// The same as grades from 1 up to `grades`, through the bands or the named scale if there is one.
Measurements readGrades(const RecordTable& table, const RecordChoices& choices, int grades);

/// Whether the straight line through the points rises with age.
bool rises(std::span<const Measurement> points);

enum class BinAge { Mean, End };
/// The mean in each of the bins (0, width], (width, 2·width], ... that holds something.
std::vector<Measurement> binned(std::span<const Measurement> points, double width, BinAge age);

struct StatusLog {
    struct Entry {
        int asset = 0;
        int status = 0;
        double time = 0;
    };
    /// In the order in which the file first names them.
    std::vector<std::string> statuses;
    std::vector<std::string> assets;
    /// By asset and time, which counts from the log's first entry.
    std::vector<Entry> entries;
    TimeUnit unit = TimeUnit::Year;
    ReadingNotes notes;
};

StatusLog readStatusLog(const RecordTable& table, const RecordChoices& choices);

} // namespace sojourn
