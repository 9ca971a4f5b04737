#include "core/project/file/file.hpp"
#include "core/project/settings/records/records_settings.hpp"
#include "tests/support/samples.hpp"
#include "tests/ui/driver.hpp"
#include "ui/document/text.hpp"

namespace sojourn::test {

class MachineTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void workOrdersLeadUnaidedToAnOverhaulAndAReport() {
        const Scratch scratch;
        Driver user;
        user.click("Start from my lifetimes");
        user.giveFile(scratch.file("orders.csv",
                                   std::string(example("process-pumps").sections.get<RecordsSettings>().content())));
        QCOMPARE(user.pages(), "Records, Life, Replace");
        VERIFY_CONTAINS(user.sentence(), "overhauls of 10 machines");
        user.type("New at", "2016-01-01");
        user.screenshot("orders-records");
        user.click("Fit");
        VERIFY_CONTAINS(user.sentence(), "more often as it ages");
        user.screenshot("orders-life");
        user.click("When to replace");
        VERIFY_CONTAINS(ui::qs(user.answer().notes).join(' '), "In your records a failure costs");
        user.type("Planned cost", "11000");
        user.type("Failure cost", "6500");
        user.type("Present interval", "4 years");
        VERIFY_CONTAINS(user.sentence(), "against the present 1,460 days");
        user.screenshot("orders-replace");
        user.tab("What is due");
        VERIFY_CONTAINS(user.sentence(), "of the 10 units in service");
        user.screenshot("orders-due");
        QCOMPARE(parseProject(projectText(user.document().written())).project, user.document().written());
        user.menu("Export PDF");
        user.giveFile(scratch.path("pumps.pdf"));
        user.waitFor([&] { return user.notice().contains("pumps.pdf"); }, "the report");
        VERIFY_CONTAINS(pdfText(scratch.path("pumps.pdf")), "Overhaul every");
    }

    void livesInTwoColumnsAndCountsAreRecognised() {
        const Scratch scratch;
        for (const char* text :
             {"Pipe,Installed,Failed on\nA,1961-05-01,2009-02-11\nB,1970-03-01,\nC,1966-09-09,2021-12-30\n",
              "Last good,Found failed\n1,10\n10,100\n100,1000\n1000,\n",
              "Months,Quantity,Status\n6,1,F\n14,2,F\n30,1,S\n"}) {
            Driver user;
            user.click("Start from my lifetimes");
            user.giveFile(scratch.file("lives.csv", text));
            VERIFY_CONTAINS(user.sentence(), "failed and 1 is still running");
        }
    }

    void bearingsHaveTheirPlotsAndAnAge() {
        Driver user;
        user.open(example("fan-bearings"), "life");
        QCOMPARE(ui::qs(user.answer().all<Plot>().at(1)->title), "Weibull probability plot");
        user.screenshot("bearings-life");
        user.type("Known shape", "2.4");
        VERIFY_CONTAINS(ui::qs(user.answer().notes).join(' '), "2.4, as given");
        user.goTo("replace");
        VERIFY_CONTAINS(user.sentence(), "Replace at");
        user.screenshot("bearings-replace");
    }

    void aTypedLifeStopsPayingAtShapeOne() {
        Driver user;
        user.click("Type a life");
        QCOMPARE(user.pages(), "Life, Replace");
        user.type("Planned cost", "100");
        user.type("Failure cost", "900");
        VERIFY_CONTAINS(user.sentence(), "Replace at");
        user.screenshot("typed-replace");
        user.type("Shape", "1");
        VERIFY_CONTAINS(user.sentence(), "No age pays: nothing wears out");
    }
};

const Suite<MachineTest> machineSuite(__FILE__);

} // namespace sojourn::test

#include "machine_test.moc"
