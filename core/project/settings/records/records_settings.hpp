#pragma once

#include "core/base/shared_bytes.hpp"
#include "core/project/file/section_list.hpp"
#include "core/project/project.hpp"
#include "core/project/settings/records/reading_choices.hpp"

namespace sojourn {

enum class RecordKind { Inspections, Lifetimes, Curve, Averages, Log, Repairs };
/// One inspection a row; one asset a row with a column a year; one asset a row with time, state, time, state, ...
enum class RecordLayout { Rows, Years, Pairs };

template <>
struct Keywords<RecordKind> {
    static constexpr std::array<std::string_view, 6> words{"inspections", "lifetimes", "curve",
                                                           "averages",    "log",       "repairs"};
};
template <>
struct Keywords<RecordLayout> {
    static constexpr std::array<std::string_view, 3> words{"rows", "years", "pairs"};
};

enum class LifeFamily { Exponential, Weibull, Gamma, Lognormal, Gompertz };

template <>
struct Keywords<LifeFamily> {
    static constexpr std::array<std::string_view, 5> words{"exponential", "weibull", "gamma", "lognormal", "gompertz"};
};

/// What a repair leaves of a machine's age: it does not matter; all; none; a share of what was gained since the last
/// repair; or a share of the whole (Kijima 1989, Journal of Applied Probability 26).
enum class RepairModel { Constant, Minimal, Renewal, KijimaOne, KijimaTwo };

template <>
struct Keywords<RepairModel> {
    static constexpr std::array<std::string_view, 5> words{"constant", "minimal", "renewal", "kijima-1", "kijima-2"};
};

/// What only lifetimes and work orders have.
struct MachineChoices {
    /// Columns of lifetimes: the units that a row stands for, when each began, and when it was last seen working.
    std::string count;
    std::string start;
    std::string after;
    /// Empty for all but Gompertz.
    std::vector<LifeFamily> families;
    /// Of the Weibull distribution, if it is known.
    std::optional<double> shape;

    /// The kinds of work order that are failures, and those that make a machine new.
    std::vector<std::string> failures;
    std::vector<std::string> overhauls;
    /// When the machines were new, written as the times are.
    std::string from;
    /// Columns of work orders.
    std::string cost;
    std::string downtime;
    /// Absent for the best.
    std::optional<RepairModel> model;

    bool operator==(const MachineChoices&) const = default;
};

/// What the columns of records mean. Each kind of fit uses those that concern it. Columns are named by their header.
struct RecordChoices { // NOLINT(clang-analyzer-optin.performance.Padding): released programs rely on this order.
    RecordLayout layout = RecordLayout::Rows;
    std::string id;
    /// An age, a date or a lifetime.
    std::string time;
    /// What was found: a grade, a measurement, a status or a kind of work order.
    std::string state;
    /// Of numeric times and of the result.
    TimeUnit unit = TimeUnit::Year;

    /// The scale, best first. With bands, the names of the states that they make.
    std::vector<std::string> states;
    /// The limits that turn a measurement into states, from best to worst.
    std::vector<double> bands;
    bool newAtZero = false;
    std::string built;
    std::vector<std::string> covariates;

    /// For lifetimes: whether each ended in a failure, and the age at which observation began.
    std::string event;
    std::string entry;

    /// For measurements: the width of the bins of age in which they are averaged.
    std::optional<double> bin;
    /// For wear curves: the measurement at which an asset is worn out, and the terms of the curves that are sums.
    std::optional<double> limit;
    int terms = 1;
    /// For mean grades: how many there are (0: as the bands make), and the length of a step (absent: a bin).
    int grades = 0;
    std::optional<double> step;
    /// For inspections: a column, or a formula of columns, with each asset's size and with the consequence of its
    /// failing. Neither bears on the fit.
    std::string size;
    std::string consequence;
    /// With `id`, the columns that together name an asset.
    std::vector<std::string> moreIds;
    /// Whether 007 and 7 are different assets.
    bool exactIds = false;
    /// For inspections: the columns with the date or year of work. A pair of inspections around it shows no wear.
    std::vector<std::string> repaired;
    /// For inspections: the columns with each asset's position in degrees. Neither bears on the fit.
    std::string latitude;
    std::string longitude;
    /// The levels of a covariate that fewer assets have are merged.
    int mergeRare = 0;
    /// For a log or a machine: when observation ended, written as its times are.
    std::string until;
    /// The wear is the project's model, or the stays that were typed, so one inspection of each asset serves.
    bool wearGiven = false;
    MachineChoices machine;

    bool operator==(const RecordChoices&) const = default;
};

struct RecordFile {
    /// Without its folder.
    std::string name;
    SharedBytes bytes;

    bool operator==(const RecordFile&) const = default;
};

/// The user's records and how to read them.
struct RecordsSettings {
    static constexpr std::string_view key = "records";

    /// Without its folder.
    std::string file;
    /// The file as it was saved, so that every choice can be changed later.
    SharedBytes bytes;
    ReadingChoices reading;
    RecordKind kind = RecordKind::Inspections;
    RecordChoices choices;
    /// For inspections: one rate for all states, rather than one for each.
    bool commonRate = false;
    UnknownKeys unknown;
    /// Those after the first, whose rows are stacked under its own.
    std::vector<RecordFile> moreFiles;

    [[nodiscard]] std::string_view content() const { return bytes.view(); }
    void setContent(std::string content) { bytes = SharedBytes(std::move(content)); }
    /// The first and all the others; none if there are no records.
    [[nodiscard]] std::vector<RecordFile> files() const;
    void setFiles(std::vector<RecordFile> all);
    /// For a message about all of them: the name of the only file, or else nothing.
    [[nodiscard]] std::string onlyFile() const { return moreFiles.empty() ? file : std::string(); }

    bool operator==(const RecordsSettings&) const = default;
};

void readSection(Fields& fields, RecordsSettings& settings);
void writeSection(JsonWriter& json, const RecordsSettings& settings);

} // namespace sojourn
