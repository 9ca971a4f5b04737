#include "core/base/files.hpp"
#include "core/project/file/file.hpp"
#include "tests/ui/driver.hpp"

#include <QDir>
#include <QLabel>
#include <QLineEdit>
#include <QSlider>
#include <QStandardPaths>
#include <QWheelEvent>

namespace sojourn::test {

/// Bad input is named in its place, and nothing is lost.
class MistakesTest : public QObject {
    Q_OBJECT
private Q_SLOTS:
    void aBadValueMarksItsFieldAndDimsTheLastResults() {
        Driver user;
        user.open(diesel());
        user.type("field:wear_1", "-1");
        VERIFY_CONTAINS(user.find<QLabel>("remark:wear_1").text(), "cannot be negative");
        VERIFY_CONTAINS(user.sentence(), "10.81");
        QVERIFY(user.shows("veil"));
        QVERIFY(QApplication::activeModalWidget() == nullptr);
        user.screenshot("mistake");

        user.tab("Costs");
        user.click("1 problem");
        user.menu("Parameter \"wear_1\"");
        QVERIFY(user.find("field:wear_1").hasFocus());
        user.type("field:wear_1", "wear_2 * 2.94");
        QVERIFY(!user.shows("veil"));
        QCOMPARE(user.find<QLabel>("remark:wear_1").text(), "= 1.47 a year");
    }

    void branchesOverOneMarkTheFieldThatWasEdited() {
        Driver user;
        user.open(diesel());
        user.tab("Probabilities");
        user.type("field:minor_restores", "99%");
        VERIFY_CONTAINS(user.find<QLabel>("remark:minor_restores").text(),
                        "\"Minor job on minor\": The probabilities sum to 1.05");
        VERIFY_CONTAINS(user.find<QLabel>("remark:minor_escalates").text(), "a chance of 5 %");
    }

    void aProjectWithMistakesIsSavedOpenedAndMended() {
        const Scratch scratch;
        Driver user;
        user.open(diesel());
        user.type("field:wear_1", "fast");
        user.press(QKeySequence::Save);
        user.giveFile(scratch.path("broken.sojourn"));
        user.menu("Close");
        user.click("broken");
        VERIFY_CONTAINS(user.find<QLabel>("remark:wear_1").text(), "no parameter named \"fast\"");
        user.type("field:wear_1", "1.47");
        VERIFY_CONTAINS(user.figure("cost"), "10.81");
    }

    void savingTakesWhatIsStillBeingTyped() {
        const Scratch scratch;
        Driver user;
        user.drop(scratch.file("engine.sojourn", projectText(diesel())));
        auto& field = user.find<QLineEdit>("field:inspect_1");
        field.setFocus();
        field.selectAll();
        QTest::keyClicks(&field, "7");
        user.press(QKeySequence::Save);
        QCOMPARE(loadProject(scratch.path("engine.sojourn")).project.parameters[3].value, Value(7));
    }

    void aFailedOpenOrSaveKeepsTheWork() {
        const Scratch scratch;
        std::filesystem::create_directory(scratch.path("stick"));
        Driver user;
        user.drop(scratch.file("stick/engine.sojourn", projectText(diesel())));
        user.drop(scratch.file("cut.sojourn", projectText(diesel()).substr(0, 700)));
        VERIFY_CONTAINS(user.notice(), "cut.sojourn, line");
        user.type("field:inspect_1", "4");
        std::filesystem::remove_all(scratch.path("stick"));
        user.window().close();
        user.click("Save");
        VERIFY_CONTAINS(user.notice(), "was not saved");
        QVERIFY(user.window().isVisible());
        QVERIFY(user.window().isWindowModified());
        user.window().close();
        user.click("Cancel");
        QCOMPARE(user.document().written().parameters[3].value, Value(4));
    }

    void unsavedWorkIsOfferedBackAfterACrash() {
        QString file;
        std::string kept;
        {
            Driver user;
            user.open(diesel());
            user.type("field:inspect_1", "4");
            const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery");
            user.waitFor([&] { return !QDir(folder.path()).entryList({"*.sojourn"}).isEmpty(); },
                         "the copy of the work");
            QVERIFY(ui::Recovery::abandonedDrafts().empty());
            file = folder.filePath(QDir(folder.path()).entryList({"*.sojourn"}).constFirst());
            kept = readFile(ui::pathOf(file));
        }
        QVERIFY(!QFile::exists(file));
        writeFile(ui::pathOf(file), kept); // As a crash would have left it.
        Driver user;
        user.screenshot("recovery");
        user.click("Recover");
        QCOMPARE(user.document().written(), with(diesel(), {{"inspect_1", 4}}));
        QVERIFY(user.window().isWindowModified());
        user.menu("Close");
        user.click("Discard");
        QVERIFY(ui::Recovery::abandonedDrafts().empty());
    }

    void aWheelOverAControlWithoutFocusChangesNothing() {
        Driver user;
        user.open(diesel());
        for (const char* name : {"slider:inspect_1", "field:inspect_1", "Scenario"}) {
            QWheelEvent wheel({5, 5}, {}, {}, {0, -120}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
            QApplication::sendEvent(&user.find(name), &wheel);
        }
        QCOMPARE(user.document().project(), diesel());
    }
};

const Suite<MistakesTest> mistakesSuite(__FILE__);

} // namespace sojourn::test

#include "mistakes_test.moc"
