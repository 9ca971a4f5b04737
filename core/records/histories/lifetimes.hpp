#pragma once

#include "core/base/numbers.hpp"
#include "core/base/shared_list.hpp"
#include "core/project/settings/records/records_settings.hpp"
#include "core/records/tables/record_table.hpp"

/// Records of how long assets lasted. Reading throws an Error that names the row, column and
/// value of a wrong cell, and leaves out a row that lacks something.
namespace sojourn {

struct ObservedLife {
    /// The ages at which observation ended and began.
    double time = 0;
    double entry = 0;
    bool failed = true;
    /// How many units had this life.
    double count = 1;
    /// If it is below `time`, the unit failed at some age between the two.
    double after = infinity;

    [[nodiscard]] bool isBetweenLooks() const { return failed && after < time; }
};

/// A unit that is running today.
struct UnitInService {
    std::string name;
    /// Since it was new or overhauled, and what is left of that after repairs.
    double age = 0;
    double effectiveAge = 0;
    double count = 1;
};

struct Lifetimes {
    std::vector<ObservedLife> lives;
    TimeUnit unit = TimeUnit::Year;
    ReadingNotes notes;
    SharedList<UnitInService> inService;
};

Lifetimes readLifetimes(const RecordTable& table, const RecordChoices& choices);

/// The first column that seems to say, for each life, whether it ended in a failure.
std::optional<std::size_t> likelyEventColumn(const RecordTable& table);

/// One that seems to say how many units each row stands for.
std::optional<std::size_t> likelyCountColumn(const RecordTable& table);

} // namespace sojourn
