#include "ui/pages/teaching/presentation.hpp"
#include "ui/shell/menus.hpp"
#include "ui/shell/page_stack.hpp"

#include <QMenu>

namespace sojourn::ui {

void addTeachingActions(const Menus& menus) {
    menus.needsProject(menus.learn.addAction(QCoreApplication::translate("Presentation", "Prese&ntation"), Qt::Key_F5,
                                             &menus.window, [&window = menus.window] {
                                                 finishTyping(&window);
                                                 if (Page* page = window.pages().current()) {
                                                     presentFrom(*page, window.workspace());
                                                 }
                                             }));
}

} // namespace sojourn::ui
