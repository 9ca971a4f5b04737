#pragma once

#include "core/base/numbers.hpp"
#include "core/project/settings/records/records_settings.hpp"
#include "core/records/values/values.hpp"

#include <unordered_map>

namespace sojourn {

inline constexpr std::size_t mostGrades = 100;

/// Limits that turn a measurement into a state, from best to worst.
class Bands {
public:
    /// Throws an Error unless the limits run one way. `rising` says which way wear goes if there is only one.
    Bands(std::vector<double> limits, bool rising);

    /// From 0. A value on a limit is in the better state.
    int grade(double measurement);
    /// Says which way a single limit was taken, and if all that was graded so far fell into one band.
    [[nodiscard]] std::vector<std::string> warnings() const;

private:
    [[nodiscard]] int stateOf(double measurement) const;

    std::vector<double> limits_;
    bool rising_;
    double lowest_ = infinity;
    double highest_ = -infinity;
};

/// The `given` names, or if there are none "1", "2", ... Throws an Error unless they are `count` different ones.
std::vector<std::string> gradeNames(const std::vector<std::string>& given, std::size_t count);

/// The different grades in some columns, in the order first met, and at most one more than `mostGrades`.
std::vector<std::string> gradesFound(const RecordTable& table, std::span<const std::size_t> columns);

/// Turns cells into positions on a scale of named or numbered grades.
class GradeReader {
public:
    /// Without a `scale`, the grades must be whole numbers, and run from lowest to highest.
    GradeReader(const RecordTable& table, std::span<const std::size_t> columns, std::vector<std::string> scale);

    [[nodiscard]] const std::vector<std::string>& scale() const { return scale_; }
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
    /// Nothing if the cell holds no reading. Throws an Error with the row, column and value if it is not on the scale.
    std::optional<int> at(std::size_t row, std::size_t column);

private:
    void scaleFromNumbers(std::span<const std::size_t> columns);
    [[nodiscard]] std::optional<int> lookUp(std::size_t row, std::size_t column) const;

    const RecordTable& table_;
    MissingValues missing_;
    std::vector<std::string> scale_;
    std::optional<NumberReader> numbers_;
    std::unordered_map<std::string_view, std::optional<int>> known_;
    std::vector<std::string> warnings_;
};

} // namespace sojourn
