#include "ui/shell/menus.hpp"

#include "core/base/version.hpp"
#include "ui/document/text.hpp"
#include "ui/shell/details_dialog.hpp"
#include "ui/shell/examples.hpp"
#include "ui/shell/inputs_panel.hpp"
#include "ui/shell/page_stack.hpp"
#include "ui/shell/scenario_bar.hpp"
#include "ui/shell/templates/template_dialog.hpp"
#include "ui/widgets/appearance.hpp"

#include <QActionGroup>
#include <QApplication>
#include <QDir>
#include <QKeyEvent>
#include <QMenuBar>
#include <QMessageBox>
#include <QSettings>
#include <QUndoStack>

namespace sojourn::ui {
namespace {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(Menus)
};

void addOpening(QMenu& file, MainWindow& window) {
    ProjectFiles& files = window.files();
    QMenu* fresh = file.addMenu(Words::tr("&New"));
    fresh->addAction(Words::tr("From the &start page"), QKeySequence::New, &window, [&files] { files.close(); });
    fresh->addAction(Words::tr("From my &records…"), &window, [&window] { window.startFromRecords(); });
    for (const TemplateEntry& entry : templateList()) {
        fresh->addAction(entry.title + "…", &window,
                         [&window, entry] { askForTemplate(&window, entry, window.files()); });
    }
    fresh->addAction(Words::tr("&Empty model"), &window, [&files] { files.adopt({}, "model"); });
    file.addAction(Words::tr("&Open…"), QKeySequence::Open, &window, [&window] { window.askToOpen(); });

    QMenu* recent = file.addMenu(Words::tr("Open &recent"));
    QObject::connect(&file, &QMenu::aboutToShow, recent, [recent, &files] {
        recent->clear();
        for (const QString& path : ProjectFiles::recentFiles()) {
            recent->addAction(asButtonText(QDir::toNativeSeparators(path)), recent,
                              [&files, path] { files.open(path); });
        }
        recent->setDisabled(recent->isEmpty());
    });
    QMenu* ready = file.addMenu(Words::tr("Open an e&xample"));
    for (const Example& example : examples()) {
        ready->addAction(asButtonText(example.title), &window,
                         [&files, &example] { files.openExample(example.resource); });
    }
}

void addEditing(QMenu& edit, const Menus& menus) {
    Document& document = menus.window.workspace().document();
    QAction* undo = document.history().createUndoAction(&edit, Words::tr("&Undo"));
    QAction* redo = document.history().createRedoAction(&edit, Words::tr("&Redo"));
    undo->setShortcuts(QKeySequence::Undo);
    QList<QKeySequence> redoKeys = QKeySequence::keyBindings(QKeySequence::Redo);
    if (const QKeySequence asOnWindows(Qt::CTRL | Qt::Key_Y); !redoKeys.contains(asOnWindows)) {
        redoKeys.push_back(asOnWindows);
    }
    redo->setShortcuts(redoKeys);
    edit.addActions({undo, redo});
    edit.addSeparator();
    // The focused field, table, chart or diagram handles these keys itself; the menu only presses them.
    for (const auto& [text, key] : {std::pair{Words::tr("Cu&t"), Qt::Key_X},
                                    {Words::tr("&Copy"), Qt::Key_C},
                                    {Words::tr("&Paste"), Qt::Key_V},
                                    {Words::tr("Select &all"), Qt::Key_A}}) {
        const QString shown = text + '\t' + QKeySequence(Qt::CTRL | key).toString(QKeySequence::NativeText);
        menus.needsProject(edit.addAction(shown, &menus.window, [&window = menus.window, pressed = key] {
            if (QWidget* focused = window.focusWidget()) {
                QKeyEvent press(QEvent::KeyPress, pressed, Qt::ControlModifier);
                QApplication::sendEvent(focused, &press);
            }
        }));
    }
    edit.addSeparator();
    edit.addMenu(menus.window.scenarios().menu());
    menus.needsProject(edit.addAction(Words::tr("Reset to the &saved values"), &menus.window, [&document] {
        document.apply(Words::tr("Reset to the saved values"), document.changesBackToSaved());
    }));
    menus.needsProject(edit.addAction(Words::tr("Project &details…"), &menus.window,
                                      [&window = menus.window, &document] { askForDetails(&window, document); }));
}

void addLearning(const Menus& menus) {
    MainWindow& window = menus.window;
    QMenu* ready = menus.learn.addMenu(Words::tr("&Take a lesson"));
    for (const Example& example : examples()) {
        if (!example.lesson.isEmpty()) {
            ready->addAction(asButtonText(example.lesson), &window,
                             [&window, &example] { window.files().openExample(example.resource, "lessons"); });
        }
    }
    menus.needsProject(menus.learn.addAction(Words::tr("&Lessons of this project"), &window,
                                             [&window] { window.pages().show("lessons"); }));
}

void addViewing(const Menus& menus) {
    MainWindow& window = menus.window;
    QAction* endOfPages = menus.view.addSeparator();
    auto* pages = new QActionGroup(&menus.view);
    QObject::connect(&window.pages(), &PageStack::entriesChanged, pages,
                     [&window, &view = menus.view, pages, endOfPages] {
                         for (QAction* old : pages->actions()) {
                             // One of them may have led here.
                             pages->removeAction(old);
                             view.removeAction(old);
                             old->deleteLater();
                         }
                         for (const PageEntry& entry : window.pages().entries()) {
                             QAction* action = pages->addAction(entry.title);
                             if (const auto number = static_cast<int>(pages->actions().size()); number <= 9) {
                                 action->setShortcut(Qt::CTRL | static_cast<Qt::Key>(Qt::Key_0 + number));
                             }
                             QObject::connect(action, &QAction::triggered, &window,
                                              [&window, key = entry.key] { window.pages().show(key); });
                             view.insertAction(endOfPages, action);
                         }
                     });
    QAction* inputs = menus.needsProject(menus.view.addAction(Words::tr("&Inputs"), Qt::Key_F9));
    inputs->setCheckable(true);
    inputs->setChecked(true);
    QObject::connect(inputs, &QAction::toggled, &window.inputs(), &InputsPanel::setWanted);

    QMenu* colours = menus.view.addMenu(Words::tr("&Colours"));
    auto* group = new QActionGroup(colours);
    const std::array names{Words::tr("As the &system"), Words::tr("&Light"), Words::tr("&Dark")};
    for (int appearance = 0; appearance < static_cast<int>(names.size()); ++appearance) {
        QAction* action = group->addAction(colours->addAction(names.at(appearance), &window, [appearance] {
            QSettings().setValue("appearance", appearance);
            applyAppearance(static_cast<Appearance>(appearance));
        }));
        action->setCheckable(true);
        action->setChecked(QSettings().value("appearance", 0).toInt() == appearance);
    }
} // NOLINT(clang-analyzer-cplusplus.NewDeleteLeaks): the menu owns the group.

} // namespace

QAction* Menus::needsProject(QAction* action) const {
    const Document& document = window.workspace().document();
    action->setEnabled(document.isOpen());
    QObject::connect(&document, &Document::replaced, action,
                     [action, &document] { action->setEnabled(document.isOpen()); });
    return action;
}

void addMenus(MainWindow& window) {
    QMenuBar& bar = *window.menuBar();
    ProjectFiles& files = window.files();
    QMenu& file = *bar.addMenu(Words::tr("&File"));
    QMenu& edit = *bar.addMenu(Words::tr("&Edit"));

    addOpening(file, window);
    file.addSeparator();
    QAction* save = file.addAction(Words::tr("&Save"), QKeySequence::Save, &window, [&files] { files.save(); });
    QAction* saveAs =
        file.addAction(Words::tr("Save &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, &window, [&files] { files.saveAs(); });
    file.addSeparator();
    QAction& endOfReports = *file.addSeparator();
    auto* owner = new QObject(&window);
    owner->setObjectName("features");
    const Menus menus{window,
                      *owner,
                      *file.addMenu(Words::tr("&Import")),
                      file,
                      endOfReports,
                      *file.addMenu(Words::tr("Expor&t")),
                      *bar.addMenu(Words::tr("&View")),
                      *bar.addMenu(Words::tr("&Learn")),
                      *bar.addMenu(Words::tr("&Help"))};
    file.addSeparator();
    QAction* close = file.addAction(Words::tr("&Close"), Qt::CTRL | Qt::Key_W, &window, [&files] { files.close(); });
    file.addAction(Words::tr("&Quit"), Qt::CTRL | Qt::Key_Q, &window, &QWidget::close);
    for (QAction* action : {save, saveAs, close, menus.exporting.menuAction()}) {
        menus.needsProject(action);
    }
    addEditing(edit, menus);
    addViewing(menus);
    addLearning(menus);
    menus.needsProject(menus.importing.addAction(Words::tr("&Records into this project"), &window,
                                                 [&window] { window.pages().show("records"); }));
    addFeatures(menus);
    menus.help.addAction(Words::tr("&About Sojourn"), &window, [&window] {
        QMessageBox::about(&window, Words::tr("About Sojourn"),
                           Words::tr("Sojourn %1\n\nMaintenance decisions from condition-state models.\n\nFree "
                                     "software under the GNU General Public "
                                     "License, version 3 or later. It comes with no warranty.")
                               .arg(qs(version())));
    });
}

} // namespace sojourn::ui
