#include "core/project/file/file.hpp"
#include "tests/ui/driver.hpp"
#include "ui/widgets/chart/chart.hpp"

#include <QClipboard>
#include <QSpinBox>
#include <QTableView>
#include <QUndoStack>

namespace sojourn::test {

using ui::qs;

/// The planner's path through the real window. The figures are the published ones for the diesel engine.
class PlannerTest : public QObject {
    Q_OBJECT
private Q_SLOTS:
    void fromTheStartPageToAReport() {
        const Scratch scratch;
        Driver user;
        user.screenshot("start");
        user.click("Power station diesel engine");
        QVERIFY(user.document().path().isEmpty());
        QCOMPARE(user.figure("cost"), "10.81 million LKR");
        QCOMPARE(user.figure("mtbf"), "34.03 years");
        VERIFY_CONTAINS(qs(user.answer().notes).join(' '), "4.07 years");
        user.screenshot("overview");

        user.goTo("sensitivity");
        QCOMPARE(user.answer().all<Plot>().size(), 6U);
        user.screenshot("sensitivity");

        user.goTo("optimise");
        VERIFY_CONTAINS(user.sentence(), "Inspect every 3 months when last seen normal (now every 4 months)");
        VERIFY_CONTAINS(user.sentence(), "That saves 0.101 million LKR a year");
        VERIFY_CONTAINS(qs(user.answer().notes).join(' '), "upper bound of 20");
        user.screenshot("optimise");
        user.click("Apply");
        VERIFY_CONTAINS(user.figure("cost"), "10.71 million LKR ▼ 0.93 %");
        VERIFY_CONTAINS(user.figure("mtbf"), "40.12 years ▲ 18 %");
        VERIFY_CONTAINS(user.sentence(), "already");

        user.goTo("predict");
        user.choose("State now", "Major, known");
        user.type("Condition in", "0");
        VERIFY_CONTAINS(user.sentence(), "\"Major wear\", with a chance of 100 %");
        user.type("Condition in", "1");
        user.screenshot("predict");

        user.goTo("compare");
        user.screenshot("compare");
        user.press(QKeySequence::Save);
        user.giveFile(scratch.path("engine"));
        QVERIFY(!user.window().isWindowModified());
        QCOMPARE(loadProject(scratch.path("engine.sojourn")).project, user.document().written());

        user.menu("Export PDF");
        user.giveFile(scratch.path("engine.pdf"));
        user.waitFor([&] { return user.notice().contains("engine.pdf"); }, "the report");
        const QString text = pdfText(scratch.path("engine.pdf"));
        for (const char* part :
             {"Power station diesel engine", "10.71", "Hours down a year", "Assumptions", "Page 2 of"}) {
            VERIFY_CONTAINS(text, part);
        }
    }

    void theCalendarSwitchChangesEveryPage() {
        Driver user;
        user.open(diesel());
        user.click("on a calendar");
        VERIFY_CONTAINS(user.figure("mtbf"), "87.");
        VERIFY_CONTAINS(user.sentence(), "87.");
        user.goTo("optimise");
        VERIFY_CONTAINS(user.sentence(),
                        "every 6 months when last seen normal (now every 4 months), every 4 months when");
        user.goTo("predict");
        VERIFY_CONTAINS(qs(user.answer().notes).join(' '), "86.9 years");
        user.screenshot("predict-calendar");
    }

    void aWholeDragIsOneStepToUndo() {
        Driver user;
        user.open(diesel());
        user.drag("inspect_1", 0);
        VERIFY_CONTAINS(user.figure("mttf"), "4.069 years");
        user.drag("inspect_1", 1);
        QCOMPARE(user.document().history().count(), 2);
        user.press(QKeySequence::Undo);
        user.press(QKeySequence::Undo);
        QCOMPARE(user.document().written(), diesel());
        user.press(QKeySequence::Redo);
        VERIFY_CONTAINS(user.figure("cost"), "18.94");
        user.click("Reset to the saved values");
        QCOMPARE(user.figure("cost"), "10.81 million LKR");
    }

    void clickingAPointOfASweepOffersItsValue() {
        Driver user;
        user.open(diesel(), "sensitivity");
        auto& chart = user.find<ui::Chart>("Cost");
        chart.repaint();
        QTest::mouseClick(&chart, Qt::LeftButton, {}, chart.frame().point(10, 11.3).toPoint());
        user.menu("Use Inspections when last seen normal: 10 a year");
        QCOMPARE(user.document().project().parameters[3].value, Value(10));
    }

    void pastedFindingsAreJudged() {
        Driver user;
        user.open(diesel(), "predict");
        user.click("Conditions found later");
        user.find<QTableView>("Findings").setFocus();
        QApplication::clipboard()->setText(
            "Time from now\tCondition found\r\n0.1\tnormal\r\n0.2\tFailed\r\n0.3\tRusty\r\n");
        user.press(QKeySequence::Paste);
        VERIFY_CONTAINS(qs(user.answer().notes).join(' '), "in 1 of 2 findings");
        VERIFY_CONTAINS(qs(user.answer().warnings).join(' '), "Finding 3 is left out: \"Rusty\"");
        user.screenshot("findings");
    }

    void editsGoIntoTheSelectedScenario() {
        Driver user;
        user.open(diesel(), "compare");
        user.click("Add a scenario…");
        user.click("OK");
        user.type("field:inspect_1", "0");
        QCOMPARE(user.document().written().parameters, diesel().parameters);
        QCOMPARE(user.answer().all<Plot>().back()->series.size(), 4U);
        VERIFY_CONTAINS(user.figure("cost"), "18.94");
        user.choose("Scenario", "Present");
        user.choose("Compare with", "Run to failure");
        VERIFY_CONTAINS(user.figure("cost"), "10.81 million LKR ▼ 43 %");
    }

    void aTemplateAsksForItsStages() {
        Driver user;
        user.click("Inspection and maintenance");
        user.find<QSpinBox>("Stages before failure").setValue(5);
        user.type("Stage 2", "Normal");
        user.click("Create");
        QVERIFY(!user.document().isOpen());
        user.screenshot("template");
        user.type("Stage 2", "Rusty");
        user.click("Create");
        QVERIFY(findNamed(user.document().written().model.states, "Inspect Rusty"));
        QVERIFY(user.shows("field:inspect_5"));
        VERIFY_CONTAINS(user.sentence(), "The asset costs");
    }
};

const Suite<PlannerTest> plannerSuite(__FILE__);

} // namespace sojourn::test

#include "planner_test.moc"
