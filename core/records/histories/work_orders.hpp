#pragma once

#include "core/base/numbers.hpp"
#include "core/project/settings/records/records_settings.hpp"
#include "core/records/tables/left_out.hpp"
#include "core/records/tables/record_table.hpp"

namespace sojourn {

/// The failures of machines that are mended and run on.
struct WorkOrders {
    /// From when a machine was new or overhauled, to its next overhaul or the end of the records.
    struct Spell {
        std::size_t machine = 0;
        /// Ages, each above the one before.
        std::vector<double> failures;
        double length = 0;
    };
    struct Machine {
        std::string name;
        std::size_t failures = 0;
        std::size_t overhauls = 0;
        double watched = 0;
        /// Sums over its failures, and how many of those have a downtime.
        double cost = 0;
        double downtime = 0;
        std::size_t timedRepairs = 0;

        [[nodiscard]] double betweenFailures() const {
            return failures > 0 ? watched / static_cast<double>(failures) : undefined;
        }
        [[nodiscard]] double toRepair() const {
            return timedRepairs > 0 ? downtime / static_cast<double>(timedRepairs) : undefined;
        }
    };

    std::vector<Machine> machines;
    /// By machine, in order of time.
    std::vector<Spell> spells;
    TimeUnit unit = TimeUnit::Year;
    /// The headers of those columns; empty if there is none.
    std::string costName;
    std::string downtimeName;
    /// The mean of the overhauls that have a cost.
    double overhaulCost = undefined;
    ReadingNotes notes;

    [[nodiscard]] std::size_t failures() const;
};

/// Throws an Error that names the row, column and value of a wrong cell.
WorkOrders readWorkOrders(const RecordTable& table, const RecordChoices& choices);

/// Whether a kind of work order is such as CM or Breakdown, or such as OH or Rebuild.
bool namesFailure(std::string_view kind);
bool namesOverhaul(std::string_view kind);

} // namespace sojourn
