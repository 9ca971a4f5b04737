#include "core/chain/systems/plant_groups.hpp"

#include <algorithm>

namespace sojourn {

namespace {

/// In the order in which the structure names them, which keeps the decision diagram narrow.
std::vector<std::vector<int>> orderedGroups(const Plant& plant) {
    checkGroupSizes(plant);
    const std::vector<int> named = plant.works.allParts();
    std::vector<std::size_t> position(plant.parts.size(), named.size());
    for (std::size_t i = named.size(); i-- > 0;) {
        position[named[i]] = i;
    }
    std::vector<std::vector<int>> groups = plant.groups();
    std::ranges::stable_sort(groups, {}, [&](const std::vector<int>& group) {
        return position[std::ranges::min(group, {}, [&](int part) { return position[part]; })];
    });
    return groups;
}

std::vector<int> flattened(const std::vector<std::vector<int>>& groups) {
    std::vector<int> parts;
    for (const std::vector<int>& group : groups) {
        parts.insert(parts.end(), group.begin(), group.end());
    }
    return parts;
}

void addShare(PlantGroups::Chances& sum, double share, const PlantGroups::Chances& more) {
    sum.working += share * more.working;
    sum.down += share * more.down;
}

} // namespace

PlantGroups::PlantGroups(const Plant& plant, const Progress& progress)
    : PlantGroups(plant, orderedGroups(plant), progress) {}

PlantGroups::PlantGroups(const Plant& plant, const std::vector<std::vector<int>>& groups, const Progress& progress)
    : counts_(plant.counts()), diagram_(plant, flattened(groups), progress), progress_(progress.silent()) {
    for (const std::vector<int>& group : groups) {
        chains_.push_back(groupChain(plant, group, progress));
        firstLevel_.push_back(firstLevel_.back() + group.size());
    }
}

int PlantGroups::through(std::size_t group, const PlantChain& chain, int node, int state) const {
    for (std::size_t i = 0; i < chain.parts.size() && node > DecisionDiagram::down; ++i) {
        node = diagram_.next(firstLevel_[group] + i, node, counts_[chain.parts[i]] - chain.standing(state, i).down);
    }
    return node;
}

std::vector<std::vector<double>> PlantGroups::forwards(const Spreads& spreads) const {
    std::vector<std::vector<double>> all{std::vector<double>(diagram_.width(0))};
    all.front()[diagram_.root()] = 1;
    for (std::size_t group = 0; group < chains_.size(); ++group) {
        const std::vector<double>& before = all.back();
        std::vector<double> after(before.begin(), before.begin() + 2);
        after.resize(diagram_.width(firstLevel_[group + 1]));
        for (int node = 2; node < std::ssize(before); ++node) {
            progress_.check();
            for (int state = 0; state < chains_[group].chain.size(); ++state) {
                after[through(group, chains_[group], node, state)] += before[node] * spreads[group][state];
            }
        }
        all.push_back(std::move(after));
    }
    return all;
}

PlantGroups::Chances PlantGroups::chances(const Spreads& spreads) const {
    const std::vector<double> ends = forwards(spreads).back();
    return {std::min(ends[DecisionDiagram::working], 1.0), std::min(ends[DecisionDiagram::down], 1.0)};
}

std::vector<PlantGroups::Surroundings> PlantGroups::surroundings(const Spreads& spreads) const {
    std::vector<std::vector<double>> before = forwards(spreads);
    std::vector<Surroundings> all(chains_.size());
    std::vector<Chances> after{{1, 0}, {0, 1}};
    for (std::size_t group = chains_.size(); group-- > 0;) {
        all[group] = {std::move(before[group]), after};
        after.resize(2);
        after.resize(all[group].before.size());
        for (int node = 2; node < std::ssize(after); ++node) {
            progress_.check();
            for (int state = 0; state < chains_[group].chain.size(); ++state) {
                addShare(after[node], spreads[group][state],
                         all[group].after[through(group, chains_[group], node, state)]);
            }
        }
    }
    return all;
}

std::vector<PlantGroups::Chances> PlantGroups::given(std::size_t group, const PlantChain& chain,
                                                     const Surroundings& around) const {
    std::vector<Chances> all(chain.chain.size());
    for (int node = 0; node < std::ssize(around.before); ++node) {
        progress_.check();
        for (int state = 0; state < chain.chain.size(); ++state) {
            addShare(all[state], around.before[node], around.after[through(group, chain, node, state)]);
        }
    }
    return all;
}

} // namespace sojourn
