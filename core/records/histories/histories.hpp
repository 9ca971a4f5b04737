#pragma once

#include "core/base/units.hpp"
#include "core/records/tables/left_out.hpp"

#include "core/records/histories/finding.hpp"
#include <cstddef>
#include <string>
#include <vector>

namespace sojourn {

/// Something recorded at each inspection that may change how fast an asset wears.
struct Covariate {
    std::string name;
    /// In alphabetical order; empty if the covariate is a number.
    std::vector<std::string> levels;
    /// For each inspection: the number, or the position of its level.
    std::vector<double> values;
};

/// A job on record. On its asset's clock it was done between `from` and `to`, which differ if only the year is known.
struct RecordedWork {
    std::size_t asset = 0;
    double from = 0;
    double to = 0;
    int kind = 0;
    auto operator<=>(const RecordedWork&) const = default;
};

/// Inspection records, ready to be fitted: sorted by asset and time, with one inspection at any one
/// time. Pairs in which the state improves are still here; what to leave out is the fit's decision.
struct Histories {
    /// The scale, best first; the last is failed.
    std::vector<std::string> states;
    TimeUnit unit = TimeUnit::Year;
    /// False if times are dates or calendar years with no date of building, so that only their differences have
    /// meaning.
    bool timesAreAges = true;

    std::vector<std::string> assets;
    /// The inspections of asset a are first[a] up to first[a + 1].
    std::vector<std::size_t> first{0};
    /// For each asset, the day of its time 0, counted from 1970-01-01. Empty if the records have no dates.
    std::vector<double> dayAtZero;

    /// For each inspection. The row is the sheet's, from 1, or 0 for the state when new that an option adds.
    std::vector<double> time;
    std::vector<int> state;
    std::vector<long> row;
    std::vector<Covariate> covariates;

    /// The rows that reading did not use, in the order of the sheet.
    std::vector<LeftOut> leftOut;
    /// What the user should know about the reading, as sentences. They include a summary of `leftOut`.
    std::vector<std::string> warnings;
    /// What the check of the data found. The warnings begin with these.
    std::vector<DataFinding> findings;
    RowNames rowNames;
    /// The readings that a later file has again, which count once.
    std::size_t repeats = 0;
    /// For each inspection, whether work is on record since the one before. Empty if no column of work was chosen.
    std::vector<bool> afterWork;
    /// For each inspection, where grades are bands of a measurement; otherwise empty. Undefined where the row is 0.
    std::vector<double> measurement;
    /// The names of the columns of work, and the jobs in them by asset and time.
    std::vector<std::string> workKinds;
    std::vector<RecordedWork> work;

    /// Whether the inspection is only the state when new that an option adds.
    [[nodiscard]] bool isAdded(std::size_t inspection) const { return row[inspection] == 0 && time[inspection] == 0; }
};

} // namespace sojourn
