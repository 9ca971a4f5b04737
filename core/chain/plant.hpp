#pragma once

#include "core/base/numbers.hpp"
#include <span>
#include <string>
#include <vector>

namespace sojourn {

/// A component in numbers. See Component for what they mean.
struct PlantPart {
    std::string name;
    int count = 1;
    int running = 1;
    double rate = 0;
    /// Infinite if it is never mended.
    double repair = infinity;
    double repairCost = 0;
    /// A position among the crews, or −1.
    int crew = -1;
    double standbyWear = 0;
    double startFailure = 0;
    double commonCause = 0;
    int stock = 0;
    /// 0 if a part is always at hand.
    double leadTime = 0;
    double stockCost = 0;
    /// One unit has just failed at time 0.
    bool startsDown = false;

    /// How many combinations there are of units down and parts on order.
    [[nodiscard]] double states() const;
};

struct PlantCrew {
    std::string name;
    int count = 1;
    double costRate = 0;
};

/// It works while enough of its inputs do. Each unit of one of its parts is an input, as is each gate under it.
struct Gate {
    int needed = 0;
    std::vector<int> parts;
    std::vector<Gate> gates;

    /// `sound` has the number of sound units of each part.
    [[nodiscard]] bool works(std::span<const int> sound) const;
    /// Every part under it, as often as it appears.
    [[nodiscard]] std::vector<int> allParts() const;
};

/// A system in numbers.
struct Plant {
    std::vector<PlantPart> parts;
    std::vector<PlantCrew> crews;
    Gate works;
    double downtimeCost = 0;

    /// The number of units of each part.
    [[nodiscard]] std::vector<int> counts() const;
    /// What the crews and the stocks cost for each unit of time.
    [[nodiscard]] double crewsCost() const;
    [[nodiscard]] double stocksCost() const;
    /// The parts in groups that fail and are mended independently of each other, each in order of priority. A crew ties
    /// its parts together only if it can be short of members.
    [[nodiscard]] std::vector<std::vector<int>> groups() const;
    [[nodiscard]] double statesOf(std::span<const int> group) const;
};

} // namespace sojourn
