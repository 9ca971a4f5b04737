#pragma once

#include "core/project/project.hpp"
#include <string>
#include <vector>

namespace sojourn {

/// A system's structure, laid out from left to right: it works while a path of sound blocks leads across.
struct BlockDiagram {
    static constexpr double blockWidth = 132;
    static constexpr double blockHeight = 42;

    struct Box {
        Position corner;
        std::string name;
        /// Such as "2 of 3 needed".
        std::string detail;
        /// Which part of `works` it is: the position in each list on the way down.
        std::vector<std::size_t> path;
    };
    struct Wire {
        Position from;
        Position to;
    };
    /// Where branches meet of which a certain number is needed.
    struct Vote {
        Position centre;
        std::string text;
    };

    std::vector<Box> boxes;
    std::vector<Wire> wires;
    std::vector<Vote> votes;
    double width = 0;
    double height = 0;
};

/// A long series goes on in further lines, to keep within `width`. It works on a system with mistakes.
BlockDiagram blockDiagramOf(const Project& project, double width);
/// Such as: 2 of the 3 units of "Pump" and ("Mains" or "Generator").
std::string structureInWords(const Project& project);

} // namespace sojourn
