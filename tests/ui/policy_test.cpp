#include "core/project/settings/policy_settings.hpp"
#include "tests/ui/driver.hpp"
#include "ui/widgets/chart/chart.hpp"

#include <QApplication>
#include <QClipboard>
#include <QSpinBox>
#include <QTableWidget>

namespace sojourn::test {

using ui::qs;

/// The Policy page and its template in the real window, on the slip ring.
class PolicyTest : public QObject {
    Q_OBJECT
private Q_SLOTS:
    void draggingTheCostOfFailureChangesThePolicy() {
        Driver user;
        user.open(example("slip-ring-4"), "policy");
        VERIFY_CONTAINS(user.sentence(), "Maintain when Failed, as now");
        user.drag("failure_cost", 0.2);
        VERIFY_CONTAINS(user.sentence(), "Maintain when Worn or worse");
        user.screenshot("policy");
        user.drag("failure_cost", 1);
        VERIFY_CONTAINS(user.sentence(), "Maintain when Slightly worn or worse");
        user.click("Apply");
        VERIFY_CONTAINS(user.sentence(), "as now");
        VERIFY_CONTAINS(user.figure("mttf"), "19.08 steps");
    }

    void anActionThatLeadsNowhereGetsAWarning() {
        Project ring = example("slip-ring-4");
        ring.model.actions.edit().push_back({"Worn", "Replace"});
        Driver user;
        user.open(ring, "policy");
        VERIFY_CONTAINS(qs(user.answer().warnings).join(' '),
                        "No transition leaves \"Worn\" under the action \"Replace\"");
        QVERIFY(user.shows("1 warning"));
    }

    void theKeysForThePdfWorkInAField() {
        Driver user;
        user.open(example("slip-ring-4"), "policy");
        user.type("Interest", "5");
        QKeyEvent keys(QEvent::ShortcutOverride, Qt::Key_E, Qt::ControlModifier);
        keys.ignore();
        QVERIFY(QApplication::sendEvent(&user.find("Interest"), &keys) && !keys.isAccepted());
    }

    void aLimitGivesAMixAndInterestPutsItOut() {
        Driver user;
        user.open(example("slip-ring-4"), "policy");
        user.type("Time failed at most", "8");
        VERIFY_CONTAINS(user.sentence(), "Maintain 35.7 % of the time when Slightly worn");
        user.tab("Trade-off");
        user.screenshot("policy-trade-off");
        user.tab("Best policy");
        user.type("Interest", "5");
        QVERIFY(!user.document().settings<PolicySettings>().goal.maxFailure);
        VERIFY_CONTAINS(user.notice(), "The limit on time failed was cleared");
        VERIFY_CONTAINS(user.sentence(), "at 5 % interest a year");
        user.choose("Aim for the", "longest time to failure");
        VERIFY_CONTAINS(user.sentence(), "19.08 steps (3,817 hours)");
    }

    void aPolicySetByHandIsEvaluatedAtOnce() {
        Driver user;
        user.open(example("slip-ring-4"), "policy");
        user.tab("By hand");
        user.choose("When Worn", "Maintain");
        VERIFY_CONTAINS(user.sentence(), "Maintain when Worn or worse: the asset costs 211.3 a step");
        QCOMPARE(user.document().project().model, example("slip-ring-4").model);
        user.screenshot("policy-by-hand");
        user.click("Start again from the present policy");
        VERIFY_CONTAINS(user.sentence(), "171.3");
        user.tab("All policies");
        user.screenshot("policy-all");
        user.tab("When to look again");
        user.type("Chance of failing first, under", "10");
        VERIFY_CONTAINS(user.sentence(), "within 1 step (200 hours)");
        user.screenshot("policy-look-again");
    }

    void aCornerOfTheTradeOffOffersItsPolicy() {
        Driver user;
        user.open(example("slip-ring-4"), "policy");
        user.tab("Trade-off");
        auto& chart = user.find<ui::Chart>("Lowest cost against time failed");
        chart.repaint();
        QTest::mouseClick(&chart, Qt::LeftButton, {}, chart.frame().point(0.1049, 211.3).toPoint());
        user.menu("Use");
        VERIFY_CONTAINS(user.figure("cost"), "211.3");
    }

    void theMapFollowsItsInputsAndReachesTheReport() {
        const Scratch scratch;
        Driver user;
        user.open(example("slip-ring-imperfect"), "policy");
        user.tab("Map");
        QVERIFY(user.answer().all<Plot>().front()->field);
        user.screenshot("policy-map");
        user.menu("Report options");
        user.choose("Report", "Full, with appendices for an auditor");
        user.click("OK");
        user.menu("Export PDF");
        user.giveFile(scratch.path("ring.pdf"));
        user.waitFor([&] { return user.notice().contains("ring.pdf"); }, "the report");
        const QString text = pdfText(scratch.path("ring.pdf"));
        for (const char* part :
             {"Maintain when Worn or worse", "When to look again", "Cost against failure", "Policy map"}) {
            VERIFY_CONTAINS(text, part);
        }
        user.choose("Up", "No second input");
        user.choose("Across", "Each step failed");
        QCOMPARE(user.answer().all<Plot>().front()->x.title, "Each step failed");
        user.screenshot("policy-line");
    }

    void aPointOfTheOptimisePagesTradeOffOffersItsValues() {
        Driver user;
        user.open(diesel(), "optimise");
        const Series points = user.answer().all<Plot>().back()->series.back();
        auto& chart = user.find<ui::Chart>("Lowest cost against unavailability");
        chart.repaint();
        user.screenshot("optimise-trade-off");
        QTest::mouseClick(&chart, Qt::LeftButton, {},
                          chart.frame().point(points.x.front(), points.y.front()).toPoint());
        user.menu("Use");
        VERIFY_CONTAINS(user.figure("cost"), qs(formatFigure(points.y.front())));
    }

    void theTemplateTakesAPastedMatrix() {
        Driver user;
        user.click("Condition grades");
        user.screenshot("grades-template");
        auto& table = user.find<QTableWidget>("Deterioration");
        QApplication::clipboard()->setText("80\t20\t0\n10\t70\t20\n0\t0\t100\n");
        QTest::keySequence(&table, QKeySequence::Paste);
        QCOMPARE(user.find<QSpinBox>("Grades, with failure last").value(), 5);
        QApplication::clipboard()->setText(
            "\tSound\tWorn\tFailed\nSound\t0.8136\t0.1038\t0.0826\nWorn\t0\t0.573\t0.427\nFailed\t0\t0\t1\n");
        QTest::keySequence(&table, QKeySequence::Paste);
        QCOMPARE(table.item(0, 1)->text(), "81.36");
        table.item(1, 3)->setText("142.7");
        user.click("Create");
        QVERIFY(!user.document().isOpen());
        table.item(1, 3)->setText("42.7");
        user.click("Create");
        QCOMPARE(user.document().project().model.states[0].name, "Sound");
        VERIFY_CONTAINS(user.figure("mttf"), "6.669 years");
    }

    void aModelWithoutActionsIsToldWhatItLacks() {
        Driver user;
        user.open(diesel(), "policy");
        VERIFY_CONTAINS(user.sentence(), "no choice to make");
        QVERIFY(!user.shows("Aim for the"));
    }
};

const Suite<PolicyTest> policySuite(__FILE__);

} // namespace sojourn::test

#include "policy_test.moc"
