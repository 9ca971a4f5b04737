#include "core/chain/systems/decision_diagram.hpp"

#include "core/base/error.hpp"
#include <algorithm>
#include <map>

namespace sojourn {

namespace {

/// Works a structure down as its inputs become known.
class Residues {
public:
    /// For each gate, the inputs that it still needs and those that are not known yet; −1 of those once it no longer
    /// matters.
    struct Left {
        int needed = 0;
        int open = -1;
        auto operator<=>(const Left&) const = default;
    };
    using Residue = std::vector<Left>;

    explicit Residues(const Plant& plant) : counts_(plant.counts()), gatesOf_(counts_.size()) {
        add(plant.works, -1);
        for (int gate = static_cast<int>(first.size()) - 1; gate >= 0; --gate) {
            settle(first, gate, 0, 0);
        }
    }

    [[nodiscard]] Residue after(Residue residue, int part, int sound) const {
        for (const int gate : gatesOf_[part]) {
            settle(residue, gate, sound, counts_[part]);
        }
        return residue;
    }

    /// One of the diagram's two ends, or −1 if the answer is open.
    static int endOf(const Residue& residue) {
        return residue[0].open >= 0 ? -1 : residue[0].needed == 0 ? DecisionDiagram::working : DecisionDiagram::down;
    }

    Residue first;

private:
    void add(const Gate& gate, int parent) {
        const int own = static_cast<int>(first.size());
        first.push_back({gate.needed, static_cast<int>(gate.gates.size())});
        parents_.push_back(parent);
        ends_.push_back(0);
        for (const int part : gate.parts) {
            first[own].open += counts_[part];
            gatesOf_[part].push_back(own);
        }
        for (const Gate& under : gate.gates) {
            add(under, own);
        }
        ends_[own] = static_cast<int>(first.size());
    }

    void settle(Residue& residue, int gate, int working, int inputs) const {
        Left& left = residue[gate];
        if (left.open < 0) {
            return;
        }
        left = {left.needed - working, left.open - inputs};
        if (const bool works = left.needed <= 0; works || left.needed > left.open) {
            std::fill(residue.begin() + gate, residue.begin() + ends_[gate], Left());
            if (gate == 0) {
                residue[0].needed = works ? 0 : 1;
            } else {
                settle(residue, parents_[gate], works ? 1 : 0, 1);
            }
        }
    }

    std::vector<int> counts_;
    std::vector<std::vector<int>> gatesOf_;
    /// The gates are in depth-first order, so those under one follow it, up to its end.
    std::vector<int> parents_;
    std::vector<int> ends_;
};

} // namespace

DecisionDiagram::DecisionDiagram(const Plant& plant, const std::vector<int>& order, const Progress& progress) {
    constexpr double mostNumbersInALevel = 2e7;
    const Residues residues(plant);
    std::vector<Residues::Residue> open;
    if (root_ = Residues::endOf(residues.first); root_ < 0) {
        root_ = 2;
        open.push_back(residues.first);
    }
    for (const int part : order) {
        Level level{plant.parts[part].count + 1};
        if (static_cast<double>(open.size() * level.answers) * static_cast<double>(residues.first.size() + 12) >
            mostNumbersInALevel) {
            throw Error::cannotBeMet({.name = "works"}, "The structure has too many crossing paths to be solved.",
                                     "Simulate the system, which has no such limit.");
        }
        level.next.assign(level.answers, working);
        level.next.insert(level.next.end(), level.answers, down);
        std::map<Residues::Residue, int> nodes;
        std::vector<Residues::Residue> later;
        for (const Residues::Residue& residue : open) {
            progress.check();
            for (int sound = 0; sound < level.answers; ++sound) {
                Residues::Residue rest = residues.after(residue, part, sound);
                int node = Residues::endOf(rest);
                if (node < 0) {
                    const auto [found, isNew] = nodes.try_emplace(rest, static_cast<int>(later.size()) + 2);
                    later.insert(later.end(), isNew ? 1 : 0, rest);
                    node = found->second;
                }
                level.next.push_back(node);
            }
        }
        levels_.push_back(std::move(level));
        open = std::move(later);
    }
}

} // namespace sojourn
