#include "core/wear/law_traits.hpp"

namespace sojourn {

const LawTraits& traitsOf(Law law) {
#define SOJOURN_TRAITS(name, word) traitsOf##name(),
    static const std::array table{SOJOURN_LAWS(SOJOURN_TRAITS)};
#undef SOJOURN_TRAITS
    return table.at(static_cast<std::size_t>(law));
}

} // namespace sojourn
