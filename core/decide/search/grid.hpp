#pragma once

#include "core/project/project.hpp"

namespace sojourn {

/// Evenly spaced values of one parameter, in its own unit.
struct Steps {
    std::string parameter;
    double low = 0;
    double step = 1;
    std::size_t count = 1;

    /// Both ends are included. Throws an Error if they are the wrong way round or the step is not positive.
    static Steps between(std::string parameter, Range range, double step);
    /// `count` values from one end to the other.
    static Steps across(std::string parameter, Range range, std::size_t count);

    /// Free of the rounding that would make three steps of 0.1 end at 0.30000000000000004.
    [[nodiscard]] double value(std::size_t index) const;
};

/// Every combination of the values of some parameters, numbered with the last one changing fastest.
class Grid {
public:
    /// Throws an Error for an unknown or repeated parameter, or more than `limit` points.
    Grid(const Project& project, std::vector<Steps> axes, std::size_t limit);

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] const std::vector<Steps>& axes() const { return axes_; }
    /// The position of each axis's parameter in the project.
    [[nodiscard]] const std::vector<std::size_t>& parameters() const { return parameters_; }
    [[nodiscard]] std::vector<double> values(std::size_t point) const;

private:
    std::vector<Steps> axes_;
    std::vector<std::size_t> parameters_;
    std::size_t size_ = 1;
};

/// The positions of these parameters. Throws an Error for an unknown or repeated one.
std::vector<std::size_t> variedParameters(const Project& project, const std::vector<std::string>& names);

} // namespace sojourn
