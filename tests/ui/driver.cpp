#include "tests/ui/driver.hpp"

#include "ui/shell/page_stack.hpp"
#include "ui/widgets/answer_view.hpp"

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QMenuBar>
#include <QMimeData>
#include <QProcess>
#include <QScrollBar>
#include <QSettings>
#include <QSlider>
#include <QTabBar>
#include <QTableView>

namespace sojourn::test {
namespace {

using ui::qs;
using ui::utf8;

QString plain(QString text) {
    return text.replace("&&", "\1").remove('&').replace('\1', '&');
}

bool isNamed(const QWidget* widget, const QString& name) {
    const auto* button = qobject_cast<const QAbstractButton*>(widget);
    return widget->isVisible() && (widget->objectName() == name || widget->accessibleName() == name ||
                                   (button != nullptr && plain(button->text()) == name));
}

[[noreturn]] void fail(const QString& message) {
    QTest::qFail(qPrintable(message), __FILE__, __LINE__);
    throw std::runtime_error(utf8(message));
}

QAction* entryIn(const QWidget& menu, const QString& entry) {
    for (QAction* action : menu.actions()) {
        if (QMenu* inner = action->menu()) {
            Q_EMIT inner->aboutToShow();
            if (QAction* found = entryIn(*inner, entry)) {
                return found;
            }
        } else if (plain(action->text()).startsWith(entry)) {
            return action;
        }
    }
    return nullptr;
}

} // namespace

Driver::Driver() {
    QSettings().remove("geometry");
    window_ = std::make_unique<ui::MainWindow>();
    window_->resize(1366, 740);
    window_->show();
    settle();
}

Driver::~Driver() = default;

void Driver::open(const Project& project, const QString& page) {
    document().open(project, {});
    Q_EMIT window_->files().opened(page);
    settle();
}

void Driver::waitFor(const std::function<bool()>& condition, const char* what) const {
    const QDeadlineTimer deadline(240'000);
    while (!condition()) {
        if (deadline.hasExpired()) {
            fail(QString("Waited in vain for %1.").arg(what));
        }
        QTest::qWait(1);
    }
}

void Driver::settle() const {
    int quietTurns = 0;
    waitFor(
        [&] {
            QApplication::processEvents();
            quietTurns = window_->workspace().jobs().oldest() == nullptr ? quietTurns + 1 : 0;
            return quietTurns >= 3;
        },
        "the jobs to end");
    if (QApplication::activePopupWidget() == nullptr && top().isVisible() && !top().isActiveWindow()) {
        QApplication::setActiveWindow(&top());
    }
}

QWidget& Driver::top() const {
    QWidget* over = QApplication::activePopupWidget() != nullptr ? QApplication::activePopupWidget()
                                                                 : QApplication::activeModalWidget();
    return over != nullptr ? *over : *window_;
}

bool Driver::shows(const QString& name) const {
    const QList<QWidget*> all = top().findChildren<QWidget*>();
    return std::any_of(all.begin(), all.end(), [&](const QWidget* widget) { return isNamed(widget, name); });
}

QWidget& Driver::findWidget(const QString& name, const std::function<bool(QWidget*)>& fits) const {
    for (QWidget* widget : top().findChildren<QWidget*>()) {
        if (isNamed(widget, name) && fits(widget)) {
            for (QWidget* outer = widget->parentWidget(); outer != nullptr; outer = outer->parentWidget()) {
                if (auto* scroller = qobject_cast<QScrollArea*>(outer)) {
                    scroller->ensureWidgetVisible(widget, 0, 0);
                }
            }
            QApplication::processEvents();
            return *widget;
        }
    }
    fail("Nothing in view is named '" + name + "'.");
}

void Driver::click(const QString& button) {
    auto& found = find<QAbstractButton>(button);
    if (!found.isEnabled()) {
        fail("'" + button + "' is disabled.");
    }
    QTest::mouseClick(&found, Qt::LeftButton, {}, {8, found.height() / 2});
    settle();
}

void Driver::type(const QString& field, const QString& text) {
    auto& found = find<QLineEdit>(field);
    found.setFocus();
    found.selectAll();
    QTest::keyClick(&found, Qt::Key_Backspace);
    for (const QChar character : text) {
        QTest::sendKeyEvent(QTest::Click, &found, Qt::Key_unknown, QString(character), {});
    }
    QTest::keyClick(&found, &top() == window_.get() ? Qt::Key_Return : Qt::Key_Tab);
    settle();
}

void Driver::typeInCell(const QString& table, int row, int column, const QString& text) {
    auto& view = find<QTableView>(table);
    view.scrollTo(view.model()->index(row, column));
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.visualRect(view.model()->index(row, column)).center());
    press(Qt::Key_F2);
    press(QKeySequence::SelectAll);
    QTest::keyClicks(window_->focusWidget(), text);
    QTest::keyClick(window_->focusWidget(), Qt::Key_Return);
    settle();
}

void Driver::choose(const QString& list, const QString& item) {
    auto& box = find<QComboBox>(list);
    const int wanted = box.findText(item);
    if (wanted < 0) {
        fail("'" + list + "' does not offer '" + item + "'.");
    }
    box.setFocus();
    if (box.currentIndex() != wanted) {
        // From its neighbour, so that one key chooses it and nothing on the way is chosen.
        const bool fromAbove = wanted > 0;
        box.setCurrentIndex(fromAbove ? wanted - 1 : 1);
        QTest::keyClick(&box, fromAbove ? Qt::Key_Down : Qt::Key_Up);
    }
    settle();
}

void Driver::press(const QKeySequence& keys) {
    QTest::keySequence(top().focusWidget() != nullptr ? top().focusWidget() : &top(), keys);
    settle();
}

void Driver::menu(const QString& entry) {
    QWidget* popup = QApplication::activePopupWidget();
    QAction* action = entryIn(popup != nullptr ? *popup : *window_->menuBar(), entry);
    if (action == nullptr || !action->isEnabled()) {
        fail("No menu offers '" + entry + "'.");
    }
    if (popup != nullptr) {
        popup->close();
    }
    action->trigger();
    settle();
}

void Driver::goTo(const QString& key) {
    auto& list = find<ui::PageIndex>("pages");
    const QListWidgetItem* item = list.itemOf(key);
    if (item == nullptr) {
        fail("The page '" + key + "' is not listed.");
    }
    list.scrollToItem(item);
    QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualItemRect(item).center());
    settle();
}

QString Driver::pages() const {
    QStringList titles;
    for (const ui::PageEntry& entry : window_->pages().entries()) {
        titles.push_back(entry.title);
    }
    return titles.join(", ");
}

Project Driver::takeOtherWindow() const {
    for (QWidget* widget : QApplication::topLevelWidgets()) {
        if (auto* other = dynamic_cast<ui::MainWindow*>(widget); other != nullptr && other != window_.get()) {
            const std::unique_ptr<ui::MainWindow> closing(other);
            return other->workspace().document().written();
        }
    }
    fail("No other window has opened.");
}

void Driver::tab(const QString& title) {
    for (QTabBar* bar : top().findChildren<QTabBar*>()) {
        for (int index = 0; bar->isVisible() && index < bar->count(); ++index) {
            if (plain(bar->tabText(index)) == title) {
                QTest::mouseClick(bar, Qt::LeftButton, {}, bar->tabRect(index).center());
                bar->setCurrentIndex(index); // It may have been scrolled out of sight.
                settle();
                return;
            }
        }
    }
    fail("No tab is titled '" + title + "'.");
}

void Driver::drag(const QString& parameter, double share) {
    constexpr int moves = 5;
    auto& slider = find<QSlider>("slider:" + parameter);
    const auto at = [&](double along) {
        return QPoint(static_cast<int>(7 + along * (slider.width() - 15)), slider.height() / 2);
    };
    const double start = static_cast<double>(slider.value()) / slider.maximum();
    QTest::mousePress(&slider, Qt::LeftButton, {}, at(start));
    for (int move = 1; move <= moves; ++move) {
        const QPoint point = at(start + (share - start) * move / moves);
        QMouseEvent event(QEvent::MouseMove, point, slider.mapToGlobal(point), Qt::NoButton, Qt::LeftButton, {});
        QApplication::sendEvent(&slider, &event);
        QApplication::processEvents();
    }
    QTest::mouseRelease(&slider, Qt::LeftButton, {}, at(share));
    settle();
}

void Driver::giveFile(const std::string& path) {
    auto* dialog = qobject_cast<QFileDialog*>(&top());
    if (dialog == nullptr) {
        fail("No file dialog is open.");
    }
    dialog->setOption(QFileDialog::DontConfirmOverwrite);
    find<QLineEdit>("fileNameEdit").setText(qs(path));
    static_cast<QDialog*>(dialog)->accept();
    settle();
}

void Driver::dropAll(const std::vector<std::string>& paths) {
    QMimeData data;
    for (const std::string& path : paths) {
        data.setUrls(data.urls() << QUrl::fromLocalFile(qs(path)));
    }
    const QPoint centre = window_->rect().center();
    QDragEnterEvent enter(centre, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window_.get(), &enter);
    QDropEvent letGo(centre, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window_.get(), &letGo);
    settle();
}

const Answer& Driver::answer() const {
    for (QScrollArea* scroller : window_->findChildren<QScrollArea*>()) {
        if (const auto* view = dynamic_cast<ui::AnswerView*>(scroller); view != nullptr && view->isVisible()) {
            return view->answer();
        }
    }
    fail("No answer is in view.");
}

QString Driver::sentence() const {
    return find<QLabel>("sentence").text();
}

QString Driver::figure(const QString& key) const {
    return find("figure:" + key).accessibleDescription();
}

QString Driver::notice() const {
    return dynamic_cast<ui::Banner&>(*window_->findChild<QWidget*>("notice")).text();
}

void Driver::screenshot(const QString& name) const {
    if (const QString folder = qEnvironmentVariable("SOJOURN_SCREENSHOTS"); !folder.isEmpty()) {
        top().grab(); // Tables measure themselves once they have been painted.
        settle();
        top().grab().save(folder + "/" + name + ".png");
        const ui::Page* page = window_->pages().current();
        const auto* scroller = page != nullptr && &top() == window_.get() ? page->findChild<QScrollArea*>() : nullptr;
        if (scroller != nullptr && scroller->isVisible() && scroller->verticalScrollBar()->maximum() > 0) {
            scroller->widget()->grab();
            settle();
            scroller->widget()->grab().save(folder + "/" + name + "-unrolled.png");
        }
    }
}

QString pdfText(const std::string& path) {
    QProcess tool;
    tool.start("pdftotext", {"-layout", qs(path), "-"});
    tool.waitForFinished();
    return QString::fromUtf8(tool.readAllStandardOutput()).simplified();
}

} // namespace sojourn::test
