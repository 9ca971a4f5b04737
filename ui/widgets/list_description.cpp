#include "ui/widgets/list_description.hpp"

namespace sojourn::ui {

double numberInCell(const std::string& text, const Quantity& quantity) {
    const auto number = parseQuantity(text, quantity);
    if (!number) {
        throw notAQuantity(text, quantity);
    }
    return *number;
}

} // namespace sojourn::ui
