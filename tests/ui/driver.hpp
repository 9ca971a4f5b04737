#pragma once

#include "core/answer/answer.hpp"
#include "tests/support/samples.hpp"
#include "tests/ui/suite.hpp"
#include "ui/document/text.hpp"
#include "ui/shell/main_window.hpp"

#include <QTest>

namespace sojourn::test {

/// The real window, worked with clicks and keys as a person would. Each step waits until the jobs
/// that it started have ended. A step that cannot be taken throws, which fails the test.
class Driver {
public:
    Driver();
    ~Driver();

    [[nodiscard]] ui::MainWindow& window() const { return *window_; }
    [[nodiscard]] ui::Document& document() const { return window_->workspace().document(); }

    /// Opens the project as if it had been read from a file.
    void open(const Project& project, const QString& page = {});
    void settle() const;
    void waitFor(const std::function<bool()>& condition, const char* what) const;

    /// The visible widget with this object name, accessible name or button text, in the dialog or
    /// menu on top, or else in the window. It is scrolled into view.
    template <class Widget = QWidget>
    Widget& find(const QString& name) const {
        return dynamic_cast<Widget&>(
            findWidget(name, [](QWidget* widget) { return dynamic_cast<Widget*>(widget) != nullptr; }));
    }
    [[nodiscard]] bool shows(const QString& name) const;

    void click(const QString& button);
    /// Replaces a field's text and presses Enter; in a dialog, Tab.
    void type(const QString& field, const QString& text);
    void typeInCell(const QString& table, int row, int column, const QString& text);
    /// Picks from a drop-down list with the keys.
    void choose(const QString& list, const QString& item);
    void press(const QKeySequence& keys);
    /// Triggers the menu entry that begins with this text, in a menu that has popped up or else in the menu bar.
    void menu(const QString& entry);
    /// Clicks the page's name in the list. `key` is as in the page list.
    void goTo(const QString& key);
    /// Clicks the tab with this title, among the inputs or on the page.
    void tab(const QString& title);
    /// Drags a parameter's slider to a share of its length, in several moves.
    void drag(const QString& parameter, double share);
    /// Answers the file dialog that is open.
    void giveFile(const std::string& path);
    void drop(const std::string& path) { dropAll({path}); }
    void dropAll(const std::vector<std::string>& paths);

    /// Closes the window that has opened beside this one, and returns its project.
    [[nodiscard]] Project takeOtherWindow() const;

    /// The titles of those that are listed, with commas between.
    [[nodiscard]] QString pages() const;
    /// Of the page in view.
    [[nodiscard]] const Answer& answer() const;
    [[nodiscard]] QString sentence() const;
    /// A headline figure as it reads, such as "10.81 million LKR".
    [[nodiscard]] QString figure(const QString& key) const;
    [[nodiscard]] QString notice() const;

    /// If SOJOURN_SCREENSHOTS names a folder, saves a picture of the window, or of the dialog on top, there.
    void screenshot(const QString& name) const;

private:
    QWidget& findWidget(const QString& name, const std::function<bool(QWidget*)>& fits) const;
    [[nodiscard]] QWidget& top() const;

    std::unique_ptr<ui::MainWindow> window_;
};

/// The text of a PDF, by pdftotext, with white space reduced to single spaces.
QString pdfText(const std::string& path);

} // namespace sojourn::test

/// Fails with both texts unless the first contains the second.
#define VERIFY_CONTAINS(text, part)                                                                                    \
    do {                                                                                                               \
        const QString whole = QString(text).replace(QChar::Nbsp, ' ');                                                 \
        QVERIFY2(whole.contains(part), qPrintable("'" + QString(part) + "' is missing from: " + whole.left(1500)));    \
    } while (false)
