#include "ui/shell/menus.hpp"

namespace sojourn::ui {

void addReportActions(const Menus& menus);
void addModelFileActions(const Menus& menus);

void addFeatures(const Menus& menus) {
    addReportActions(menus);
    addModelFileActions(menus);
}

} // namespace sojourn::ui
