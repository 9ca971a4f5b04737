#pragma once

#include "core/records/guess/coded_columns.hpp"

namespace sojourn {

/// The columns of inspections, one a row, as the data show them. An id repeats with few readings each and constant
/// attributes, a time differs between those readings, and a grade varies and mostly moves one way with time.
/// Headers only add to that evidence.
struct PanelGuess {
    std::vector<std::string> ids;
    std::string time;
    std::string state;
    /// Set only where each asset has one inspection, so that its age is the only evidence.
    std::string built;
    bool monthAndYear = false;
    /// Short words, such as N, that often stand among numbered grades.
    std::vector<std::string> noReading;
    /// The columns that would serve as the grade almost as well.
    std::vector<std::string> otherStates;
};

/// Nothing unless the evidence is clear.
std::optional<PanelGuess> guessPanel(const CodedTable& table, const Progress& progress);

/// Jobs with a date and a type or a cost, rather than findings.
bool looksLikeWorkOrders(const CodedTable& table);
/// The first column with the date or year built, if any.
const CodedColumn* builtColumn(const CodedTable& table);

/// Words of headers, for ColumnProfile::says.
namespace headerWords {
inline constexpr std::string_view id =
    "id asset serial tag unit equipment pole tail structure bridge name item nr no number key";
inline constexpr std::string_view built = "built installed commissioned construction constructed baujahr";
inline constexpr std::string_view work = "rehab rehabilitation rehabilitated overlay repair repaired reconstructed "
                                         "resurfaced renewed replaced refurbished overhauled";
} // namespace headerWords

} // namespace sojourn
