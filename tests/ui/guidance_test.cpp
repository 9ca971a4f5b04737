#include "tests/ui/driver.hpp"
#include "ui/shell/page_stack.hpp"
#include "ui/widgets/chart/chart.hpp"
#include "ui/widgets/chart/markers.hpp"

#include <QTableView>

namespace sojourn::test {

/// What keeps a newcomer from being stuck or misled.
class GuidanceTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aPageThatDoesNotApplyLeadsToThePlaceOrToAnExample() {
        Driver user;
        user.open(diesel(), "policy");
        user.click("Add actions to the model");
        QVERIFY(user.shows("Actions"));
        user.goTo("policy");
        user.click("See it on an example");
        QCOMPARE(user.window().pages().currentEntry().key, "policy");
        VERIFY_CONTAINS(user.sentence(), "Maintain when Worn or worse");
    }

    void aCellShowsAParametersValueAndEditsItsName() {
        Driver user;
        user.open(diesel(), "model");
        user.tab("Transitions");
        const QModelIndex cell = user.find<QTableView>("Transitions").model()->index(0, 2);
        QCOMPARE(cell.data().toString(), "1.47");
        QCOMPARE(cell.data(Qt::EditRole).toString(), "wear_1");
    }

    void aDroppedPrismFileIsImported() {
        const Scratch scratch;
        Driver user;
        user.drop(scratch.file("unit.tra", "# Transitions (CTMC)\n2 2\n0 1 1\n1 0 3\n"));
        user.click("Import");
        QCOMPARE(user.document().project().model.transitions.size(), 2U);
    }

    void aLabelIsNearestToItsOwnMarker() {
        const QPointF left(100, 100);
        const QPointF right(108, 101);
        ui::LabelPlacer placer{{0, 0, 300, 200}, {left, right}};
        QVERIFY(placer.place(left, {60, 17}).right() < left.x());
        QVERIFY(placer.place(right, {60, 17}).left() > right.x());
    }

    void aShareIsNotChartedBeyondTheWhole() {
        Driver user;
        user.open(example("trip-valve"), "analyse");
        auto& chart = user.find<ui::Chart>("Share of time");
        chart.grab();
        QCOMPARE(chart.frame().x.ticks().back().value, 1.0);
    }
};

const Suite<GuidanceTest> guidanceSuite(__FILE__);

} // namespace sojourn::test

#include "guidance_test.moc"
