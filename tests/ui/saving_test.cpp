#include "core/base/files.hpp"
#include "core/project/file/file.hpp"
#include "tests/ui/driver.hpp"

#include <QDirIterator>
#include <QStandardPaths>

namespace sojourn::test {
namespace {

Value savedRate(const std::string& file) {
    return loadProject(file).project.parameters[3].value;
}

void editAndSave(Driver& user, const QString& rate) {
    user.type("field:inspect_1", rate);
    user.window().files().save();
    user.settle();
}

/// Leaves the user's data folder as a crash would, with the file open and an edit unsaved.
void crashWhileEditing(const std::string& file) {
    const QString folder = QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation);
    std::map<QString, std::string> left;
    {
        Driver user;
        user.drop(file);
        user.type("field:inspect_1", "4");
        user.waitFor([&] { return !QDir(folder + "/recovery").entryList({"*.sojourn"}).isEmpty(); },
                     "the copy of the work");
        for (QDirIterator found(folder, QDir::Files, QDirIterator::Subdirectories); found.hasNext();) {
            if (const QString path = found.next(); !path.endsWith(".lock")) {
                left[path] = readFile(ui::pathOf(path));
            }
        }
    }
    for (const auto& [path, bytes] : left) {
        writeFile(ui::pathOf(path), bytes);
    }
}

} // namespace

/// Saving never takes away what someone else has saved.
class SavingTest : public QObject {
    Q_OBJECT
private Q_SLOTS:
    void theSecondOfTwoWindowsAsks() {
        const Scratch scratch;
        const std::string file = scratch.file("<b>engine.sojourn", projectText(diesel()));
        Driver first;
        first.drop(file);
        Driver second;
        second.drop(file);
        editAndSave(first, "4");
        editAndSave(second, "5");
        second.screenshot("changed-on-disk");
        second.click("Cancel");
        QCOMPARE(savedRate(file), Value(4));
        QVERIFY(second.document().modified());

        editAndSave(second, "5");
        second.click("Overwrite");
        QCOMPARE(savedRate(file), Value(5));
        editAndSave(second, "6");
        QCOMPARE(savedRate(file), Value(6));

        editAndSave(first, "7");
        first.click("Save as…");
        first.giveFile(scratch.path("mine.sojourn"));
        QCOMPARE(savedRate(file), Value(6));
        QCOMPARE(savedRate(scratch.path("mine.sojourn")), Value(7));
    }

    void theContentDecidesAndNotTheTime() {
        const Scratch scratch;
        const std::string file = scratch.file("engine.sojourn", projectText(diesel()));
        Driver user;
        user.drop(file);
        std::filesystem::last_write_time(file, std::filesystem::last_write_time(file) + std::chrono::hours(1));
        editAndSave(user, "4");
        QCOMPARE(savedRate(file), Value(4));

        const auto time = std::filesystem::last_write_time(file);
        saveProject(with(diesel(), {{"inspect_1", 8}}), file);
        std::filesystem::last_write_time(file, time);
        editAndSave(user, "5");
        user.click("Cancel");
        QCOMPARE(savedRate(file), Value(8));
    }

    void cancellingKeepsTheWindowOpen() {
        const Scratch scratch;
        const std::string file = scratch.file("engine.sojourn", projectText(diesel()));
        Driver user;
        user.drop(file);
        user.type("field:inspect_1", "4");
        saveProject(with(diesel(), {{"inspect_1", 8}}), file);
        user.window().close();
        user.click("Save");
        QVERIFY(user.shows("Overwrite"));
        user.click("Cancel");
        QVERIFY(user.window().isVisible());
        QCOMPARE(savedRate(file), Value(8));
    }

    void recoveredWorkAsksOnlyIfTheFileHasChanged() {
        for (const bool changes : {false, true}) {
            const Scratch scratch;
            const std::string file = scratch.file("engine.sojourn", projectText(diesel()));
            crashWhileEditing(file);
            if (changes) {
                saveProject(with(diesel(), {{"inspect_1", 8}}), file);
            }
            Driver user;
            user.click("Recover");
            user.window().files().save();
            user.settle();
            QCOMPARE(user.shows("Overwrite"), changes);
            if (changes) {
                QCOMPARE(savedRate(file), Value(8));
                user.click("Overwrite");
            }
            QCOMPARE(savedRate(file), Value(4));
        }
    }
};

const Suite<SavingTest> savingSuite(__FILE__);

} // namespace sojourn::test

#include "saving_test.moc"
