#include "core/base/files.hpp"
#include "core/present/exchange/model_export.hpp"
#include "core/project/settings/analyse_settings.hpp"
#include "tests/ui/driver.hpp"

#include <QComboBox>
#include <QElapsedTimer>
#include <QSpinBox>
#include <QUndoStack>

namespace sojourn::test {

using ui::qs;

/// A reliability engineer's path: analyse, simulate, convert, import and export any model.
class ReliabilityTest : public QObject {
    Q_OBJECT
private Q_SLOTS:
    void analysesTheFerry() {
        Driver user;
        user.open(example("ferry"), "analyse");
        VERIFY_CONTAINS(qs(user.answer().notes).join(' '), "irreducible and ergodic");
        user.choose("Passage from", "Only engine 2 runs");
        VERIFY_CONTAINS(qs(user.answer().notes).join(' '), "1.16 years on average to reach \"Both down\"");
        user.screenshot("analyse-structure");

        user.tab("Over time");
        QVERIFY(!user.shows("Passage from"));
        user.type("Chances after", "0.1");
        QCOMPARE(qs(user.answer().all<Table>().at(0)->at(0, 4).text()), "1.95\u00A0%");
        user.screenshot("analyse-time");
        user.click("Logarithmic time");
        user.click("Logarithmic chances");
        QVERIFY(user.answer().all<Plot>().at(1)->y.logarithmic);
        user.screenshot("analyse-logarithmic");
        user.document().history().undo();
        QVERIFY(!user.document().settings<AnalyseSettings>().logarithmicChance);
    }

    void convertsToSteps() {
        Project ferry = example("ferry");
        ferry.sections.set(AnalyseSettings{.step = 0.01});
        Driver user;
        user.open(ferry, "analyse");
        user.tab("In steps");
        VERIFY_CONTAINS(user.sentence(), "In a step of 0.01 years");
        user.screenshot("analyse-steps");
        user.click("Open in exact steps");
        user.open(user.takeOtherWindow());
        QCOMPARE(user.document().project().model.time, TimeKind::Discrete);
        VERIFY_CONTAINS(user.figure("reward:speed"), "19.04");
    }

    void simulatesTheDieselEngine() {
        Driver user;
        user.open(diesel(), "simulate");
        user.type("Each up to", "30");
        VERIFY_CONTAINS(user.sentence(), "In 2,000 runs");
        const Table before = *user.answer().all<Table>().at(0);
        QVERIFY(std::abs(*before.at(0, 1).number() / *before.at(0, 4).number() - 1) < 0.03);
        user.screenshot("simulate");
        user.click("Draw again");
        QVERIFY(before != *user.answer().all<Table>().at(0));
    }

    void startsFromRedundantUnits() {
        Driver user;
        user.menu("Redundant units");
        QTest::keyClick(&user.find<QSpinBox>("Units installed"), Qt::Key_Down);
        QTest::keyClick(&user.find<QSpinBox>("Units needed"), Qt::Key_Down);
        user.find<QDoubleSpinBox>("Failures with a common cause").setValue(0);
        user.screenshot("redundancy-template");
        user.click("Create");
        VERIFY_CONTAINS(user.figure("mttf"), "9.875 years"); // (3λ + μ) / 2λ²
        user.screenshot("redundancy");
    }

    void importsAndExportsAModel() {
        const Scratch scratch;
        Driver user;
        user.menu("Model from a matrix");
        user.giveFile(scratch.file("pump.csv", ",Good,Broken\nGood,,0.5\nBroken,4.5,\n"));
        user.choose("The numbers are", "Probabilities of one step");
        user.click("Import");
        QVERIFY(!user.document().isOpen());
        user.screenshot("import");
        user.choose("The numbers are", "Rates");
        user.click("Import");
        VERIFY_CONTAINS(user.figure("availability"), "90");

        user.menu("Model as PRISM files");
        user.giveFile(scratch.path("pump.tra"));
        VERIFY_CONTAINS(user.notice(), "pump.lab");
        QCOMPARE(qs(readFile(scratch.path("pump.tra"))), "2 2\n0 1 0.5\n1 0 4.5\n");
    }

    /// The benchmark runs this on its own large file, named by SOJOURN_LARGE_MODEL, and reads the longest pause.
    void importsPrismFiles() {
        const Scratch scratch;
        std::string path = qEnvironmentVariable("SOJOURN_LARGE_MODEL").toStdString();
        if (path.empty()) {
            path = exportModel(example("ferry"), pathFromText(scratch.path("ferry.tra"))).files.front();
        }
        Driver user;
        user.menu("Model from PRISM files");
        QElapsedTimer sinceTick;
        qint64 longestPause = 0;
        QTimer ticks;
        connect(&ticks, &QTimer::timeout, this, [&] { longestPause = std::max(longestPause, sinceTick.restart()); });
        ticks.start(1);
        sinceTick.start();
        user.giveFile(path);
        QCOMPARE(user.find<QComboBox>("Counts as failed").currentText(), "failed");
        user.click("Import");
        user.waitFor([&] { return user.document().isOpen(); }, "the import");
        user.settle();
        VERIFY_CONTAINS(user.figure("availability"), "%");
        user.screenshot("imported");
        user.goTo("analyse");
        VERIFY_CONTAINS(qs(user.answer().notes).join(' '), "irreducible and ergodic");
        user.screenshot("imported-analyse");
        qInfo("Longest pause: %lld ms", longestPause);
    }
};

const Suite<ReliabilityTest> reliabilitySuite(__FILE__);

} // namespace sojourn::test

#include "reliability_test.moc"
