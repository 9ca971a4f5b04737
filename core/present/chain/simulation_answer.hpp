#pragma once

#include "core/answer/answer.hpp"
#include "core/chain/simulate/simulation.hpp"

namespace sojourn {

/// The sentence, a sample history, the times to failure, and each estimate beside its exact value.
Answer simulationAnswer(const Project& project, const Chain& chain, const SimulationRequest& request,
                        const Simulation& simulation, const Progress& progress = {});
/// The same for the simulation in the project's settings.
Answer simulateAnswer(const Project& project, const Progress& progress = {});

} // namespace sojourn
