#include "core/project/value.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"

namespace sojourn {

std::string Value::text() const {
    return isNumber() ? formatForEditing(number()) : formula();
}

Value Value::typed(std::string_view text) {
    if (const auto number = parseTypedNumber(text)) {
        return *number;
    }
    return std::string(trimmed(text));
}

} // namespace sojourn
