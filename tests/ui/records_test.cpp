#include "core/project/file/file.hpp"
#include "core/project/settings/records/records_settings.hpp"
#include "tests/ui/driver.hpp"
#include "ui/widgets/clipboard.hpp"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QListWidget>

#include <fmt/core.h>

#include <cmath>

namespace sojourn::test {

using ui::qs;

class RecordsTest : public QObject {
    Q_OBJECT

    /// Of 20 poles found good, 8 are failed four years later: a rate of −log(0.6) / 4. The dates could be read either
    /// way.
    static std::string poles() {
        std::string text = "Survey;;\r\n\r\nPole;Date;\xC9tat\r\n";
        for (int pole = 0; pole < 20; ++pole) {
            text += fmt::format("P{0};03/04/2020;{1}\r\nP{0};03/04/2016;Bon\r\n", pole, pole < 8 ? "Cass\xE9" : "bon");
        }
        return text + "P3;03/04/2022;n/a\r\n";
    }

    static QString warnings(const Driver& user) { return qs(user.answer().warnings).join(' '); }

private Q_SLOTS:
    void fromADroppedFileToASolvedProject() {
        const Scratch scratch;
        Driver user;
        user.drop(scratch.file("poles.csv", poles()));
        VERIFY_CONTAINS(warnings(user), "day and the month cannot be told apart");
        QVERIFY(!warnings(user).contains("--"));
        QCOMPARE(user.find<QComboBox>("Found").currentText(), "État");
        user.screenshot("records-columns");
        user.choose("Dates", "Day first");
        VERIFY_CONTAINS(user.sentence(), "40 inspections of 20 assets");

        auto& grades = user.find<QListWidget>("Grades, best first");
        QCOMPARE(grades.item(0)->text(), "Bon");
        grades.model()->moveRow({}, 1, {}, 0);
        user.settle();
        VERIFY_CONTAINS(warnings(user), "upside down");
        user.click("Reverse the scale");

        user.tab("2  The data");
        QCOMPARE(user.answer().all<Table>().back()->at(0, 0).text(), "44");
        user.screenshot("records-data");
        user.click("Fit");
        VERIFY_CONTAINS(user.figure("life"), "7.830 years");
        user.screenshot("records-fit");
        user.click("Open as a model");
        const Project made = user.takeOtherWindow();
        QVERIFY(std::abs(made.parameters.at(0).value.number() + std::log(0.6) / 4) < 1e-6);
        const Project saved = parseProject(projectText(user.document().written())).project;
        QVERIFY(saved.sections.get<RecordsSettings>().content() == poles());
    }

    void theSlipRingGoesFromMeasurementsToAPolicy() {
        const Scratch scratch;
        const Project ring = example("slip-ring-records");
        Driver user;
        user.drop(scratch.file("rings.csv", ring.sections.get<RecordsSettings>().content()));
        user.choose("Fit these as", "A wear curve");
        user.click("Fit");
        user.type("Average in bins of", "200");
        user.type("Worn out at", "25");
        VERIFY_CONTAINS(qs(user.answer().notes).join(' '), "9 bins of 36 measurements");
        user.screenshot("records-curve");
        user.click("Go on to grades");
        user.type("Limits between grades", "5; 25");
        user.screenshot("records-averages");
        user.click("Make the model");
        const Project& made = user.document().written();
        QCOMPARE(made.model.actions.size(), ring.model.actions.size());
        for (const char* wear : {"wear_1_2", "wear_2_3"}) {
            QVERIFY(std::abs(made.parameters[parameterIndex(made, wear)].value.number() -
                             ring.parameters[parameterIndex(ring, wear)].value.number()) < 1e-4);
        }
    }

    void pastedLifetimesAndALog() {
        Driver user;
        user.open({}, "records");
        user.screenshot("records-empty");
        QApplication::clipboard()->setText("Hours\tFailed\n826\t1\n1171\t1\n1203\t0\n637\t1\n1421\t1\n");
        user.click("Paste records");
        VERIFY_CONTAINS(user.sentence(), "4 failed and 1 is still running");
        user.click("Fit");
        VERIFY_CONTAINS(user.sentence(), "hours (B10)");
        QCOMPARE(user.pages(), "Records, Life, Replace");
        user.screenshot("records-lifetimes");

        user.goTo("records");
        QApplication::clipboard()->setText("Tail\tStatus\tSince\nA\tUp\t2020-01-01 01:00\nA\tDown\t2020-01-01 10:00\n"
                                           "A\tUp\t2020-01-01 12:00\nA\tDown\t2020-01-01 21:00\n");
        user.click("Paste records");
        user.click("Fit");
        VERIFY_CONTAINS(user.sentence(), "\"Up\": 90.0 %");
    }

    void aFileThatIsNoTableLosesNothing() {
        const Scratch scratch;
        const Project ring = example("slip-ring-records");
        Driver user;
        user.open(ring, "records");
        user.drop(scratch.file("old.xls", "\xD0\xCF\x11\xE0"));
        VERIFY_CONTAINS(user.notice(), "save it as .xlsx");
        QVERIFY(user.document().written() == ring);
    }

    void aPastedCellMayHoldALineBreak() {
        QApplication::clipboard()->setText("\"two\nlines\"\tMinor, known\r\n");
        QVERIFY(ui::pastedCells() == (std::vector<std::vector<std::string>>{{"two\nlines", "Minor, known"}}));
    }
};

const Suite<RecordsTest> recordsSuite(__FILE__);

} // namespace sojourn::test

#include "records_test.moc"
