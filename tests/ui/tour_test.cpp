#include "core/project/file/file.hpp"
#include "core/project/traits.hpp"
#include "core/study/records_fit.hpp"
#include "tests/ui/driver.hpp"
#include "ui/shell/examples.hpp"
#include "ui/shell/page_stack.hpp"
#include "ui/widgets/appearance.hpp"
#include "ui/widgets/labels.hpp"
#include <QDir>

#include <QFileInfo>
#include <QRegularExpression>
#include <QScrollArea>
#include <QScrollBar>
#include <QTabBar>

namespace sojourn::test {

/// Visits every view of every page of every example and format-1 fixture. With SOJOURN_DARK set it does so in the dark
/// colours.
class TourTest : public QObject {
    Q_OBJECT

    static void inspect(Driver& user, const QString& place) {
        user.screenshot("tour-" + place);
        QVERIFY2(user.notice().isEmpty(), qPrintable(place + ": " + user.notice()));
        QVERIFY2(user.window().width() == 1366, qPrintable(place + " widened the window"));
        const QWidget& page = *user.window().pages().current();
        static const QRegularExpression notANumber(R"(\b(nan|inf)\b)");
        for (const QLabel* label : page.findChildren<QLabel*>()) {
            QVERIFY2(!label->isVisible() || !label->text().contains(notANumber),
                     qPrintable(place + ": " + label->text()));
        }
        for (const QScrollArea* scroller : user.window().findChildren<QScrollArea*>()) {
            QVERIFY2(!scroller->horizontalScrollBar()->isVisible(), qPrintable(place + " scrolls sideways"));
        }
        if (user.shows("status") && !user.shows("run")) {
            QFAIL(qPrintable(place + ": " + user.find<ui::Banner>("status").text()));
        }
    }

private Q_SLOTS:
    void initTestCase() {
        if (qEnvironmentVariableIsSet("SOJOURN_DARK")) {
            ui::applyAppearance(ui::Appearance::Dark);
        }
    }

    void everyPageAnswers_data() {
        QTest::addColumn<QString>("resource");
        for (const ui::Example& example : ui::examples()) {
            QTest::newRow(qPrintable(QFileInfo(example.resource).baseName())) << example.resource;
        }
        for (const QFileInfo& file :
             QDir(ui::qs(sourcePath("tests/fixtures/format-1").string())).entryInfoList({"*.sojourn"})) {
            QTest::newRow(qPrintable("format-1/" + file.baseName())) << file.filePath();
        }
    }

    void everyPageAnswers() {
        QFETCH(const QString, resource);
        Driver user;
        resource.startsWith(':') ? user.window().files().openExample(resource) : user.window().openFile(resource);
        user.settle();
        QFile file(resource);
        QVERIFY(file.open(QIODevice::ReadOnly));
        const Project whole = parseProject(file.readAll().toStdString()).project;
        QCOMPARE(user.pages().contains("Records"), hasRecords(whole));
        QCOMPARE(user.pages().contains("Overview"), isModelled(whole));
        for (const ui::PageEntry& page : user.window().pages().entries()) {
            user.goTo(page.key);
            auto* views = user.window().pages().current()->findChild<QTabBar*>();
            for (int view = 0; view < std::max(views == nullptr ? 1 : views->count(), 1); ++view) {
                if (view > 0 && !views->isTabVisible(view)) {
                    continue;
                }
                if (view > 0) {
                    views->setCurrentIndex(view);
                    user.settle();
                }
                inspect(user, QString("%1-%2-%3").arg(QFileInfo(resource).baseName(), page.key).arg(view));
            }
        }
        QVERIFY(user.document().written() == whole);
        QVERIFY2(!user.document().modified(), "Looking at a project must not change it.");
    }
};

const Suite<TourTest> tourSuite(__FILE__);

} // namespace sojourn::test

#include "tour_test.moc"
