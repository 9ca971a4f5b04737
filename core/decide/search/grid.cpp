#include "core/decide/search/grid.hpp"

#include "core/base/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {

Steps Steps::between(std::string parameter, Range range, double step) {
    if (!(range.low <= range.high)) {
        throw Error(
            Place::parameter(parameter),
            fmt::format("The values run from {} down to {}.", formatNumber(range.low), formatNumber(range.high)),
            "Give the low end first.");
    }
    if (!(step > 0)) {
        throw Error(Place::parameter(parameter), fmt::format("The step cannot be {}.", formatNumber(step)),
                    "Give a step above 0.");
    }
    const double steps = std::min(std::floor((range.high - range.low) / step * (1 + 1e-12) + 1e-9), 1e18);
    return {std::move(parameter), range.low, step, static_cast<std::size_t>(steps) + 1};
}

Steps Steps::across(std::string parameter, Range range, std::size_t count) {
    if (!(range.low < range.high) || count < 2) {
        return between(std::move(parameter), {range.low, std::min(range.low, range.high)}, 1);
    }
    return {std::move(parameter), range.low, (range.high - range.low) / static_cast<double>(count - 1), count};
}

double Steps::value(std::size_t index) const {
    const double exact = low + static_cast<double>(index) * step;
    if (index == 0 || (low == std::floor(low) && step == std::floor(step))) {
        return exact;
    }
    const double rounded = std::abs(exact) < 1e-9 * step ? 0 : roundToDigits(exact, 13);
    return std::abs(rounded - exact) < 1e-6 * step ? rounded : exact;
}

std::vector<std::size_t> variedParameters(const Project& project, const std::vector<std::string>& names) {
    std::vector<std::size_t> positions;
    for (const std::string& name : names) {
        const std::size_t position = parameterIndex(project, name);
        if (std::find(positions.begin(), positions.end(), position) != positions.end()) {
            throw Error(Place::parameter(name), "It is varied twice.", "Vary each parameter once.");
        }
        positions.push_back(position);
    }
    return positions;
}

Grid::Grid(const Project& project, std::vector<Steps> axes, std::size_t limit) : axes_(std::move(axes)) {
    std::vector<std::string> names;
    double points = 1;
    for (const Steps& axis : axes_) {
        names.push_back(axis.parameter);
        points *= static_cast<double>(axis.count);
    }
    parameters_ = variedParameters(project, names);
    if (points > static_cast<double>(limit)) {
        throw Error::cannotBeMet({},
                                 fmt::format("That makes {} points, and the limit is {}.", formatWhole(points),
                                             formatWhole(static_cast<double>(limit))),
                                 "Narrow the bounds, take longer steps or vary fewer parameters.");
    }
    size_ = static_cast<std::size_t>(points);
}

std::vector<double> Grid::values(std::size_t point) const {
    std::vector<double> found(axes_.size());
    for (std::size_t axis = axes_.size(); axis-- > 0; point /= axes_[axis].count) {
        found[axis] = axes_[axis].value(point % axes_[axis].count);
    }
    return found;
}

} // namespace sojourn
