#include "tests/ui/driver.hpp"
#include "ui/widgets/diagram/diagram_canvas.hpp"
#include "ui/widgets/labels.hpp"

#include <QClipboard>
#include <QTableView>
#include <QUndoStack>

namespace sojourn::test {

using ui::DiagramCanvas;

class ModelTest : public QObject {
    Q_OBJECT

    static QPoint centreOf(const DiagramCanvas& canvas, std::size_t state) {
        return canvas.view().map(canvas.drawing().boxes.at(state).center()).toPoint();
    }

    static void dragAcross(QWidget& widget, QPoint from, QPoint to) {
        QTest::mousePress(&widget, Qt::LeftButton, {}, from);
        for (const QPoint point : {(from + to) / 2, to}) {
            QMouseEvent move(QEvent::MouseMove, point, widget.mapToGlobal(point), Qt::NoButton, Qt::LeftButton, {});
            QApplication::sendEvent(&widget, &move);
        }
        QTest::mouseRelease(&widget, Qt::LeftButton, {}, to);
    }

    static void enter(Driver& user, const QString& text) {
        QTest::keyClicks(user.window().focusWidget(), text);
        QTest::keyClick(user.window().focusWidget(), Qt::Key_Return);
        user.settle();
    }

    static QString problemShown(Driver& user) {
        return ui::qs(user.window().workspace().assessment().problems.at(0).message());
    }

private Q_SLOTS:
    void theFerryIsDrawnSolvedAndUndone() {
        Driver user;
        user.click("Draw a model");
        user.screenshot("model-empty");
        auto& canvas = user.find<DiagramCanvas>("Diagram");
        for (const auto& [name, place] : {std::pair{"Both run", QPoint(120, 220)},
                                          {"Only engine 2 runs", {400, 80}},
                                          {"Only engine 1 runs", {400, 360}},
                                          {"Both down", {680, 220}}}) {
            QTest::mouseDClick(&canvas, Qt::LeftButton, {}, place);
            enter(user, name);
        }
        user.typeInCell("Selection", 0, 1, "failed");
        struct Arrow {
            std::size_t from;
            std::size_t to;
            const char* rate;
        };
        for (const Arrow arrow :
             {Arrow{0, 1, "3"}, {0, 2, "5"}, {1, 0, "3*12"}, {1, 3, "5"}, {2, 0, "21"}, {2, 3, "3"}, {3, 2, "36"}}) {
            const QRectF box = canvas.view().mapRect(canvas.drawing().boxes[arrow.from]);
            dragAcross(canvas, QPointF(box.right(), box.center().y()).toPoint(), centreOf(canvas, arrow.to));
            enter(user, arrow.rate);
        }
        // First-step analysis: T = (1 + 3/41 + 5/24) / (8 − 3·36/41 − 5·21/24) = 97/75.
        QCOMPARE(user.figure("mttf"), "1.293 years");
        user.click("Long-run shares");
        user.screenshot("model-ferry");

        QCOMPARE(user.document().history().count(), 4 + 1 + 7);
        canvas.setFocus();
        while (user.document().history().canUndo()) {
            user.press(QKeySequence::Undo);
        }
        QCOMPARE(user.document().written(), Project());
        QVERIFY(canvas.drawing().boxes.empty());
    }

    void theDieselIsReadableWithoutPositionsOfItsOwn() {
        Project project = diesel();
        for (State& state : project.model.states.edit()) {
            state.position.reset();
        }
        Driver user;
        user.open(project, "model");
        user.screenshot("model-automatic");
        const auto& canvas = user.find<DiagramCanvas>("Diagram");
        const ui::Drawing& drawing = canvas.drawing();
        QCOMPARE(drawing.boxes.size(), 14U);
        QVERIFY(canvas.view().m11() * ui::diagramFont(true).pixelSize() >= 10);
        for (const QRectF& box : drawing.boxes) {
            QCOMPARE(std::count_if(drawing.boxes.begin(), drawing.boxes.end(),
                                   [&](const QRectF& other) { return other.intersects(box); }),
                     1);
            for (const ui::Drawing::Route& route : drawing.routes) {
                QVERIFY(!box.contains(route.line[route.line.size() / 2]));
            }
        }
        QVERIFY(!user.document().modified());
    }

    void severalStatesAreMovedCopiedAndDeleted() {
        Driver user;
        user.open(diesel(), "model");
        user.screenshot("model");
        auto& canvas = user.find<DiagramCanvas>("Diagram");
        const Model& model = user.document().written().model;
        QTest::mouseClick(&canvas, Qt::LeftButton, {}, centreOf(canvas, 0));
        QTest::mouseClick(&canvas, Qt::LeftButton, Qt::ControlModifier, centreOf(canvas, 1));
        const QPoint before = centreOf(canvas, 1);
        dragAcross(canvas, centreOf(canvas, 0), centreOf(canvas, 0) + QPoint(0, 40));
        QVERIFY(std::abs(centreOf(canvas, 1).y() - before.y() - 40) <= 8);
        user.screenshot("model-selected");
        user.press(QKeySequence::Copy);
        user.press(QKeySequence::Paste);
        QCOMPARE(model.states.size(), 16U);
        QCOMPARE(model.transitions[29], Transition::atRate("Normal 2", "Minor, unseen 2", "wear_1"));
        user.press(QKeySequence::Delete);
        QCOMPARE(model.transitions, diesel().model.transitions);
        QCOMPARE(user.document().history().count(), 3);
    }

    void theTablesRenameAndPointAtMistakes() {
        Driver user;
        user.open(diesel(), "model");
        user.tab("Parameters");
        user.typeInCell("Parameters", 0, 0, "first_wear");
        QCOMPARE(user.document().written().model.transitions[0].amount, Value("first_wear"));
        user.typeInCell("Parameters", 0, 0, "wear_2");
        VERIFY_CONTAINS(user.notice(), "already a parameter named \"wear_2\"");
        user.click("Dismiss");
        user.screenshot("model-parameters");

        user.tab("Transitions");
        user.typeInCell("Transitions", 3, 1, "Fial");
        VERIFY_CONTAINS(problemShown(user), "no state named \"Fial\"");
        user.tab("States");
        user.screenshot("model-states");
        user.click("1 problem");
        user.menu("Transition");
        QCOMPARE(user.find<QTableView>("Transitions").currentIndex().row(), 3);
        user.screenshot("model-transitions");
        user.typeInCell("Transitions", 3, 1, "Failed");
        VERIFY_CONTAINS(user.figure("cost"), "10.81");
    }

    void aMatrixIsPastedFromASpreadsheet() {
        Driver user;
        user.click("Draw a model");
        user.tab("Matrix");
        user.find("Matrix").setFocus();
        QApplication::clipboard()->setText("\tGood\tWorn\r\nGood\t90%\t50%\r\nWorn\t10%\t50%\r\n");
        user.press(QKeySequence::Paste);
        VERIFY_CONTAINS(problemShown(user), "typed by columns");
        user.screenshot("model-matrix");
        user.typeInCell("Matrix", 0, 2, "0.1");
        user.typeInCell("Matrix", 1, 1, "rest");
        QVERIFY(std::abs(user.window().workspace().assessment().shares.at(0) - 5.0 / 6) < 1e-12);
    }

    void aLargeModelOpensInTheTables() {
        std::vector<Transition> line;
        for (int state = 0; state < 200; ++state) {
            line.push_back(
                Transition::atRate(std::to_string(state), state < 199 ? std::to_string(state + 1) : "Failed", 1));
        }
        Driver user;
        user.open(modelOf(line), "model");
        QCOMPARE(user.find<QTableView>("States").model()->rowCount(), 202);
        QCOMPARE(user.figure("mttf"), "200.0 years");
    }
};

const Suite<ModelTest> modelSuite(__FILE__);

} // namespace sojourn::test

#include "model_test.moc"
