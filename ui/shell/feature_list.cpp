#include "ui/shell/menus.hpp"

namespace sojourn::ui {

void addTeachingActions(const Menus& menus);
void addReportActions(const Menus& menus);
void addModelFileActions(const Menus& menus);
void addManual(const Menus& menus);

void addFeatures(const Menus& menus) {
    addTeachingActions(menus);
    addReportActions(menus);
    addModelFileActions(menus);
    addManual(menus);
}

} // namespace sojourn::ui
