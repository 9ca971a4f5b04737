#include "core/chain/plant.hpp"

#include <algorithm>

namespace sojourn {

double PlantPart::states() const {
    return (count + 1.0) * (leadTime > 0 ? stock + 1 + count / 2.0 : 1);
}

bool Gate::works(std::span<const int> sound) const {
    int working = 0;
    for (const int part : parts) {
        working += sound[part];
    }
    for (auto gate = gates.begin(); gate != gates.end() && working < needed; ++gate) {
        working += gate->works(sound) ? 1 : 0;
    }
    return working >= needed;
}

std::vector<int> Gate::allParts() const {
    std::vector<int> all = parts;
    for (const Gate& gate : gates) {
        const std::vector<int> more = gate.allParts();
        all.insert(all.end(), more.begin(), more.end());
    }
    return all;
}

std::vector<int> Plant::counts() const {
    std::vector<int> units(parts.size());
    std::ranges::transform(parts, units.begin(), &PlantPart::count);
    return units;
}

double Plant::crewsCost() const {
    double cost = 0;
    for (const PlantCrew& crew : crews) {
        cost += crew.count * crew.costRate;
    }
    return cost;
}

double Plant::stocksCost() const {
    double cost = 0;
    for (const PlantPart& part : parts) {
        cost += part.stock * part.stockCost;
    }
    return cost;
}

std::vector<std::vector<int>> Plant::groups() const {
    std::vector<double> units(crews.size());
    for (const PlantPart& part : parts) {
        if (part.crew >= 0) {
            units[part.crew] += part.count;
        }
    }
    std::vector<std::vector<int>> all;
    std::vector<int> groupOfCrew(crews.size(), -1);
    for (int part = 0; part < std::ssize(parts); ++part) {
        const int crew = parts[part].crew;
        if (crew < 0 || crews[crew].count == 0 || crews[crew].count >= units[crew]) {
            all.push_back({part});
        } else if (groupOfCrew[crew] < 0) {
            groupOfCrew[crew] = static_cast<int>(all.size());
            all.push_back({part});
        } else {
            all[groupOfCrew[crew]].push_back(part);
        }
    }
    return all;
}

double Plant::statesOf(std::span<const int> group) const {
    double states = 1;
    for (const int part : group) {
        states *= parts[part].states();
    }
    return states;
}

} // namespace sojourn
