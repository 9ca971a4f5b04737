#include "core/project/file/file.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/samples.hpp"
#include "tests/ui/driver.hpp"
#include "ui/document/text.hpp"
#include <QTableView>

namespace sojourn::test {

class PlantTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void thePumpStationIsBuiltWithoutAFormula() {
        const Scratch scratch;
        Driver user;
        user.click("A plant from its components");
        user.type("Currency", "EUR");
        user.click("Create");
        user.screenshot("plant-empty");
        const std::array<QStringList, 3> rows{{{"Pump", "3", "2", "2", "0.00014 an hour", "4 days", "3000", "Fitters"},
                                               {"Mains", "", "", "", "0.0003 an hour", "6"},
                                               {"Generator", "", "", "", "every 5000 h", "120", "8000", "Fitters"}}};
        for (int row = 0; row < 3; ++row) {
            for (int column = 0; column < rows.at(row).size(); ++column) {
                if (!rows.at(row)[column].isEmpty()) {
                    user.typeInCell("Components", row, column, rows.at(row)[column]);
                }
            }
        }
        QWidget& diagram = user.find("Block diagram");
        for (const Qt::Key key : {Qt::Key_Right, Qt::Key_Space, Qt::Key_Right, Qt::Key_Space}) {
            QTest::keyClick(&diagram, key);
        }
        user.click("In parallel");
        user.type("Lost output while the plant is down", "5000");
        user.screenshot("plant");
        user.tab("Standby and common cause");
        user.typeInCell("Standby and common cause", 0, 1, "10%");
        // An independent solver gives an unavailability of 0.00079137, and a cost of 6.3979 an hour.
        QCOMPARE(user.figure("hours-down"), "6.932 hours");
        QCOMPARE(user.figure("cost"), "56,046 EUR");
        user.tab("Spares");
        user.typeInCell("Spares", 0, 2, "60");
        user.typeInCell("Spares", 0, 3, "9000");
        user.goTo("overview");
        VERIFY_CONTAINS(user.sentence(), "\"Pump\" matters most");
        user.goTo("resources");
        VERIFY_CONTAINS(user.sentence(), "spares of \"Pump\" (now 0)");
        user.screenshot("resources");
        user.click("Apply");
        VERIFY_CONTAINS(user.sentence(), "as they are");

        user.goTo("model");
        user.tab("Components");
        user.find<QTableView>("Components").selectRow(2);
        user.click("Rate from a machine study…");
        user.giveFile(scratch.file("fans.sojourn", projectText(example("fan-bearings"))));
        VERIFY_CONTAINS(user.notice(), "Generator fails");
    }

    void aPlantTooLargeToSolveIsSimulated() {
        Driver user;
        user.open(oneCrew(24, 23), "simulate");
        VERIFY_CONTAINS(user.sentence(), "available");
        user.screenshot("plant-too-large");
    }

    void aSafetyFunctionLeadsWithItsBand() {
        Driver user;
        user.click("Safety function");
        user.screenshot("safety-dialog");
        user.type("Proof test after", "1");
        user.click("Create");
        QVERIFY(!user.document().isOpen()); // Hours or years would be a guess.
        user.type("Proof test after", "1 year");
        user.click("Create");
        QCOMPARE(user.figure("sil"), "2");
        VERIFY_CONTAINS(user.sentence(), "test at least every");
        VERIFY_CONTAINS(ui::qs(user.answer().notes).join(' '), "not a certificate");
        user.screenshot("safety");
    }

    void phasesAreTypedIntoTheirTables() {
        Driver user;
        user.open(modelOf({Transition::atRate("Up", "Failed", 0.1)}), "model");
        user.tab("Phases");
        user.typeInCell("Phases", 0, 0, "Until the test");
        user.typeInCell("Phases", 0, 1, "24 months");
        user.typeInCell("Moves at the end of each phase", 1, 1, "Up");
        user.screenshot("phases");
        QCOMPARE(user.figure("availability"), "90.63 %"); // (1 - exp(-0.2)) / 0.2
        user.goTo("overview");
        QCOMPARE(user.answer().all<Plot>().front()->title, "Out of service through the cycle");
    }
};

const Suite<PlantTest> plantSuite(__FILE__);

} // namespace sojourn::test

#include "plant_test.moc"
#include "tests/support/plants.hpp"
