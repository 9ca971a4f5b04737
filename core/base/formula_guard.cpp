#include "core/base/formula_guard.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"

namespace sojourn {
namespace {

bool startsLikeFormula(std::string_view text) {
    return trimmed(text).find_first_of("=+-@") == 0;
}

} // namespace

std::string withFormulaGuard(std::string text) {
    if (startsLikeFormula(text) && !parseNumber(text)) {
        text.insert(0, 1, '\'');
    }
    return text;
}

std::string_view withoutFormulaGuard(std::string_view text) {
    return text.starts_with('\'') && startsLikeFormula(text.substr(1)) ? text.substr(1) : text;
}

} // namespace sojourn
