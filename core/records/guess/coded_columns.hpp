#pragma once

#include "core/records/values/column_profile.hpp"

namespace sojourn {

/// A column of a sample of rows, with each different cell numbered and read once.
struct CodedColumn {
    ColumnProfile header;
    /// For each row of the sample; −1 where the cell is empty.
    std::vector<int> codes;
    /// For each code. A moment is a date, a month and year, or a calendar year, in years. Undefined if it is none.
    std::vector<std::string_view> texts;
    std::vector<std::size_t> counts;
    std::vector<double> numbers;
    std::vector<double> moments;
    std::size_t filled = 0;
    bool monthAndYear = false;

    [[nodiscard]] const std::string& name() const { return header.name; }
    [[nodiscard]] bool says(std::string_view any) const { return header.says(any); }
    /// Of the filled cells, those for whose code `values` has a number that `holds`.
    [[nodiscard]] double share(const std::vector<double>& values, bool (*holds)(double) = nullptr) const;
};

struct CodedTable {
    /// For each row of the sample, the position of its file.
    std::vector<std::size_t> files;
    std::vector<CodedColumn> columns;

    [[nodiscard]] std::size_t rows() const { return files.size(); }
};

/// All the rows, or of a large table the first of each file. The table must outlive the result.
CodedTable codeColumns(const RecordTable& table, const Progress& progress);

} // namespace sojourn
