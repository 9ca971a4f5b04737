#include "core/present/teaching/possible_values.hpp"

#include "core/chain/compile/compiled_model.hpp"

namespace sojourn {

int lastPossibleNotch(const Project& project, std::size_t parameter, int from, int to,
                      const std::function<double(int)>& valueAt) {
    constexpr std::size_t mostTransitions = 1000;
    if (workloadOf(project).transitions > mostTransitions) {
        return to;
    }
    try {
        CompiledModel model(project);
        if (!model.possible()) {
            return to;
        }
        for (int notch = to; notch != from; notch += to > from ? -1 : 1) {
            model.set(parameter, valueAt(notch));
            if (model.possible()) {
                return notch;
            }
        }
        return from;
    } catch (const Error& error) {
        error.rethrowIfNumerical();
        return to; // A mistake that no value could mend is reported where the model is solved.
    }
}

} // namespace sojourn
