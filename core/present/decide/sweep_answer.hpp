#pragma once

#include "core/answer/answer.hpp"
#include "core/decide/search/sweep.hpp"

namespace sojourn {

/// The columns and rows of a table of sweep points: the values, then the main figures.
class SweepColumns {
public:
    SweepColumns(const Project& project, const Grid& grid);

    [[nodiscard]] const std::vector<std::string>& titles() const { return titles_; }
    /// The same as names for scripts: the parameters' names, then the keys of the JSON answer.
    [[nodiscard]] const std::vector<std::string>& keys() const { return keys_; }
    [[nodiscard]] std::vector<Cell> row(const SweepPoint& point) const;

private:
    void add(std::string title, std::string key, std::function<Cell(const Solution&)> cell);

    std::vector<std::string> titles_;
    std::vector<std::string> keys_;
    std::vector<std::function<Cell(const Solution&)>> cells_;
};

/// A figure against the one parameter of a sweep. Each point offers its value.
Series sweepSeries(const std::string& parameter, const std::vector<SweepPoint>& points,
                   const std::function<double(const Solution&)>& figure);

} // namespace sojourn
