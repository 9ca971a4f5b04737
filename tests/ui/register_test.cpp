#include "core/project/file/file.hpp"
#include "core/project/settings/records/records_settings.hpp"
#include "tests/ui/driver.hpp"
#include <QComboBox>
#include <fmt/core.h>

namespace sojourn::test {

using ui::qs;

/// Registers as their owners keep them.
class RegisterTest : public QObject {
    Q_OBJECT

    /// Streets rated 8 in 2010, of which one in five falls by a point each year. A street that is new comes each year.
    static std::string exportOf(int year, const std::string& lastRow = {}) {
        std::string text = "class,length,overall,dateRated,streetID\n";
        for (int street = 0; street < 100 + year - 2010; ++street) {
            text += fmt::format("{},{},{},4/{},{}\n", street % 3 == 0 ? "Local" : "Main", 100 + 7 * street,
                                8 - (street % 5 + 2 * (year - 2010)) / 5, year - 2000, 5000 + street);
        }
        return text + lastRow;
    }

private Q_SLOTS:
    void yearlyFilesAreDroppedTogetherAndAddedTo() {
        const Scratch scratch;
        Driver user;
        user.dropAll({scratch.file("2011.csv", exportOf(2011)), scratch.file("2010.csv", exportOf(2010)),
                      scratch.file("2012.csv", exportOf(2012, "Main,50,BRICK,4/12,9\n"))});
        QCOMPARE(user.find<QComboBox>("Asset").currentText(), "streetID");
        QCOMPARE(user.find<QComboBox>("Date or age").currentText(), "dateRated");
        QCOMPARE(user.find<QComboBox>("Found").currentText(), "overall");
        VERIFY_CONTAINS(qs(user.answer().warnings).front(), "2012.csv, row 104");
        user.screenshot("register-unreadable");
        user.click("Leave out the rows that cannot be read");
        VERIFY_CONTAINS(user.sentence(), "303 inspections of 102 assets");
        user.click("Take the size from \"length\"");
        QCOMPARE(user.document().settings<RecordsSettings>().choices.size, "length");

        user.goTo("laws");
        user.drop(scratch.file("2012b.csv", exportOf(2012) + "Main,50,7,4/12,77\n"));
        user.click("Add");
        VERIFY_CONTAINS(user.notice(), "adds 1 new asset and 1 new reading");
        QVERIFY(parseProject(projectText(user.document().written())).project == user.document().written());

        user.click("Which rows");
        user.type("Only rows where", "class = Local");
        VERIFY_CONTAINS(user.sentence(), "of 34 assets");
        user.screenshot("register-rows");
    }

    void aSlipIsNamedBesideTheAnswerAndMendedInOneClick() {
        const Scratch scratch;
        std::string text = "Pole,Age,Grade\n";
        for (int pole = 0; pole < 40; ++pole) {
            text += fmt::format("P{0},{1},1\nP{0},{2},{3}\n", pole, pole % 9, pole == 3 ? 2019 : 10 + pole % 9,
                                1 + pole % 3);
        }
        Driver user;
        user.drop(scratch.file("poles.csv", text));
        user.goTo("assets");
        VERIFY_CONTAINS(qs(user.answer().warnings).front(), "row 9 is far from all the others");
        user.menu("Export PDF");
        user.giveFile(scratch.path("poles.pdf"));
        user.waitFor([&] { return user.notice().contains("poles.pdf"); }, "the report");
        VERIFY_CONTAINS(pdfText(scratch.path("poles.pdf")), "row 9 is far from all the others");
        user.goTo("records");
        user.click("Leave out row 9");
        VERIFY_CONTAINS(user.sentence(), "79 inspections");
        QVERIFY(!user.shows("Leave out row 9"));
    }

    void aMatrixOfCountsGetsItsDecimalMarkInTheDialog() {
        const Scratch scratch;
        Driver user;
        user.window().importModel(qs(scratch.file("counts.csv", "Good;Failed\n1.500;500\n0;40\n")));
        user.settle();
        user.choose("Decimal mark", "Comma");
        QCOMPARE(user.find<QComboBox>("The numbers are").currentText(), "Counts of transitions in one step");
        user.click("Import");
        VERIFY_CONTAINS(user.figure("mttf"), "4.000");
    }
};

const Suite<RegisterTest> registersSuite(__FILE__);

} // namespace sojourn::test

#include "register_test.moc"
