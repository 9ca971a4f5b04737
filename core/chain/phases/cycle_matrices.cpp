#include "core/chain/phases/cycle_matrices.hpp"

#include <bit>

namespace sojourn {

CycleMatrices::CycleMatrices(const Chain& chain, const Progress& progress) : stages(chain) {
    const int size = stages.size();
    for (std::size_t i = 0; i < chain.phases.size(); ++i) {
        const Stages::Part& part = stages.parts[i];
        OfPhase own{passageOver(part.moves, chain.phases[i].length, progress.silent())};
        own.run = Ladder::Rung{own.passage.at, own.passage.spent * part.costFlows}.then({part.jump, part.jumpCosts});
        own.runs = own.run;
        own.starts = Matrix::identity(size);
        const auto times = static_cast<std::uint64_t>(chain.phases[i].times);
        for (std::uint64_t bit = std::bit_floor(times) / 2; bit > 0; bit /= 2) {
            progress.check();
            own.starts.add(own.runs.at * own.starts);
            own.runs = own.runs.then(own.runs);
            if ((times & bit) != 0) {
                own.starts.add(own.runs.at);
                own.runs = own.runs.then(own.run);
            }
        }
        cycle = i == 0 ? own.runs : cycle.then(own.runs);
        phases.push_back(std::move(own));
    }
}

} // namespace sojourn
