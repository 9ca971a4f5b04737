#pragma once

#include "core/base/numbers.hpp"
#include "core/base/progress.hpp"

#include <limits>
#include <span>
#include <vector>

namespace sojourn {

/// The values that a variable, or a row's sum, may take. By default, 0 or more.
struct Bounds {
    double low = 0;
    double high = infinity;

    static Bounds exactly(double value) { return {value, value}; }
    static Bounds atMost(double value) { return {-infinity, value}; }
    static Bounds any() { return {-infinity, infinity}; }
};

/// Minimises the sum of cost times value over the columns, with each column and each row's sum
/// within its bounds, by GLPK's simplex method. Rows and columns count from 0.
///
/// GLPK is entered only within `solve`, which leaves nothing of it behind, so a programme can be
/// copied or moved to another thread, and different programmes can be solved at once. Nothing makes
/// GLPK print or end the process. The numbers are rescaled, so their units do not matter.
///
/// Each `solve` starts from the basis of the last one, whatever was added or changed in between.
class LinearProgramme {
public:
    enum class Status { Optimal, Infeasible, Unbounded };

    /// Each returns the number of what it added.
    int addRow(Bounds bounds);
    int addColumn(double cost = 0, Bounds bounds = {});
    /// Adds to the coefficient of a column in a row.
    void add(int row, int column, double coefficient);

    void setRowBounds(int row, Bounds bounds) { rows_.at(row).bounds = bounds; }
    void setCost(int column, double cost) { columns_.at(column).cost = cost; }

    /// Suggests the next basis: these columns, and the slacks of these rows. One that is no basis is ignored.
    void startFrom(std::span<const int> columns, std::span<const int> slackRows);

    /// Makes `solve` give up, with an Error, after this many pivots.
    void limitIterations(int most) { mostIterations_ = most; }

    /// Throws Cancelled; or an Error if a number is not finite, or no answer passes the check of its residuals.
    Status solve(const Progress& progress = {});

    /// These are for the last `solve`, if that was optimal.
    [[nodiscard]] double objective() const;
    [[nodiscard]] double value(int column) const { return columns_.at(column).value; }
    [[nodiscard]] int iterations() const { return iterations_; }

    [[nodiscard]] int rowCount() const { return static_cast<int>(rows_.size()); }
    [[nodiscard]] int columnCount() const { return static_cast<int>(columns_.size()); }

private:
    /// A column, or a row's sum.
    struct Variable {
        Bounds bounds;
        double cost = 0;
        /// GLPK's code for its place in or out of the basis.
        int standing = 0;
        /// For a column.
        double value = 0;
    };
    struct Entry {
        int row;
        int column;
        double coefficient;
    };
    class Run;

    void mergeEntries();
    void checkNumbers() const;

    std::vector<Variable> rows_;
    std::vector<Variable> columns_;
    std::vector<Entry> entries_;
    bool merged_ = true;
    bool hasBasis_ = false;
    int iterations_ = 0;
    int mostIterations_ = std::numeric_limits<int>::max();
};

} // namespace sojourn
