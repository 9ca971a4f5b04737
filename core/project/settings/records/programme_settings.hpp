#pragma once

#include "core/project/file/section_list.hpp"
#include "core/project/project.hpp"
#include <optional>
#include <string>
#include <vector>

namespace sojourn {

/// Work that is decided already. The treatment "none" bars the year, and the year 0 stands for all.
struct Commitment {
    std::string asset;
    /// From 1.
    int year = 1;
    std::string treatment;
    UnknownKeys unknown;
    bool operator==(const Commitment&) const = default;
};

/// What a work programme needs besides the budget and treatments of FleetSettings and the costs of PlanSettings.
struct ProgrammeSettings {
    static constexpr std::string_view key = "programme";
    static constexpr int mostYears = 30;

    int years = 10;
    /// The fewest years between an asset's two jobs.
    int gap = 5;
    /// One for each year, in place of the level budget.
    std::vector<double> budgets;
    /// In place of any budget: the most of the size that may end in this grade or worse.
    std::string targetGrade;
    double targetShare = 0.05;
    /// An asset in the last grade at the end of a year is replaced at the cost of a failure, outside the budget.
    bool replacesFailures = false;
    std::vector<Commitment> commitments;
    UnknownKeys unknown;
    bool operator==(const ProgrammeSettings&) const = default;
};

void readSection(Fields& fields, ProgrammeSettings& settings);
void writeSection(JsonWriter& json, const ProgrammeSettings& settings);
void followRename(ProgrammeSettings& settings, const Rename& rename);

} // namespace sojourn
