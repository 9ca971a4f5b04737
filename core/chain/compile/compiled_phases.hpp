#pragma once

#include "core/chain/compile/compiled_model.hpp"
#include <memory>

namespace sojourn {

/// The phases of a compiled model: each is the model again, with its own values.
class CompiledPhases {
public:
    /// Keeps a reference to the model's formulas. Throws an Error for mistakes that no values could mend.
    CompiledPhases(const Project& project, Formulas& formulas);

    void set(std::size_t parameter, double written);
    /// Why the phases are not possible at the present values.
    std::vector<Problem> problems();
    std::vector<std::string> warnings();
    /// For possible ones.
    std::vector<ChainPhase> numbers();

private:
    struct Own {
        Phase written;
        Place place;
        std::vector<bool> overrides;
        std::vector<int> then;
        std::unique_ptr<CompiledModel> model;
    };

    Formulas& formulas_;
    std::vector<Own> phases_;
};

} // namespace sojourn
