#include "core/project/file/file.hpp"
#include "core/project/settings/teaching_settings.hpp"
#include "tests/ui/driver.hpp"
#include "ui/shell/examples.hpp"
#include "ui/widgets/chart/chart.hpp"
#include "ui/widgets/labels.hpp"

#include <QApplication>
#include <QFileInfo>
#include <QPlainTextEdit>
#include <QSlider>

#include <algorithm>
#include <cmath>
#include <set>

namespace sojourn::test {
namespace {

using ui::qs;

const Plot& stagePlot(const Driver& user) {
    return user.find<ui::Chart>("stage chart").plot();
}

const Series* ghostOf(const Plot& plot) {
    const auto found = findNamed(plot.series, "Before the change");
    return found ? &plot.series[*found] : nullptr;
}

QString advice(const Driver& user) {
    return user.find<ui::Banner>("advice").text();
}

/// The screen of the tests is smaller than any projector.
void present(Driver& user) {
    user.press(Qt::Key_F5);
    QWidget* presentation = QApplication::activeModalWidget();
    QVERIFY(presentation != nullptr && presentation->isFullScreen());
    presentation->resize(1366, 768);
    user.settle();
}

} // namespace

/// The trainer's path through the real window.
class TrainerTest : public QObject {
    Q_OBJECT
private Q_SLOTS:
    void presentsWithNoPreparation() {
        Driver user;
        user.open(diesel());
        present(user);
        VERIFY_CONTAINS(user.figure("cost"), "10.81");
        VERIFY_CONTAINS(advice(user), "4, 4 and 20 a year");
        QVERIFY(ghostOf(stagePlot(user)) == nullptr);
        const std::vector<double> first = stagePlot(user).series.front().y;

        user.drag("repair_cost", 0.15);
        QVERIFY(ghostOf(stagePlot(user)) != nullptr);
        QVERIFY(ghostOf(stagePlot(user))->y == first);
        VERIFY_CONTAINS(advice(user), "has changed");
        user.screenshot("presentation");
        const std::vector<double> second = stagePlot(user).series[1].y;
        user.drag("repair_cost", 0.9);
        QVERIFY(ghostOf(stagePlot(user))->y == second);
        user.click("Reset values");
        QVERIFY(!user.document().modified());

        user.click("Choose sliders and chart");
        user.choose("Slider 1", "Minor to major wear");
        user.choose("Slider 4", "None");
        user.choose("Chart", "Unavailability");
        QVERIFY(!user.shows("slider:repair_cost"));
        QCOMPARE(qs(stagePlot(user).title), "Unavailability");
        VERIFY_CONTAINS(qs(stagePlot(user).x.title), "Minor to major wear");
        user.screenshot("presentation-choosing");
        user.choose("Analysis", "A token walking the diagram");
        QVERIFY(user.shows("tally"));
        user.screenshot("presentation-walk");
        user.press(Qt::Key_Escape);
        QVERIFY(QApplication::activeModalWidget() == nullptr);
        QCOMPARE(user.document().settings<TeachingSettings>().stage.sliders.size(), 3U);
    }

    void announcesAChangeOfPolicy() {
        Driver user;
        user.tab("Take a lesson");
        user.screenshot("start-lessons");
        user.click("When does imperfect maintenance stop paying?");
        present(user);
        QCOMPARE(advice(user), "The best policy: Maintain when Worn or worse.");
        user.click("Adopt it");
        QVERIFY(!user.shows("Adopt it"));
        user.drag("alpha", 0.08);
        VERIFY_CONTAINS(advice(user), "has changed: Maintain when Failed.\nIt was: Maintain when Worn or worse.");
        user.click("Explain");
        VERIFY_CONTAINS(user.find<QLabel>("explanation").text(), "A worn ring");
        user.screenshot("presentation-policy");
    }

    void aPolicyKeepsItsColourDuringADrag() {
        Driver user;
        user.open(example("machine"));
        present(user);
        std::map<std::string, std::size_t> colours;
        std::set<std::size_t> counts;
        for (const double share : {0.3, 0.005, 0.15, 0.6, 1.0, 0.005}) {
            user.drag("major_defects", share);
            const std::vector<std::string>& classes = stagePlot(user).field->classes;
            counts.insert(classes.size() - std::count(classes.begin(), classes.end(), ""));
            for (std::size_t colour = 0; colour < classes.size(); ++colour) {
                if (!classes[colour].empty()) {
                    QCOMPARE(colours.emplace(classes[colour], colour).first->second, colour);
                }
            }
        }
        QVERIFY(counts.size() > 1);
        user.screenshot("presentation-colours");
    }

    void theHeadlineHasTheCostUnderBothPolicies() {
        // By the balance equations, 25,000 / 13 if it is only replaced when inoperable, and 5,000 / 3 at best.
        Driver user;
        user.open(example("machine"));
        present(user);
        VERIFY_CONTAINS(user.figure("cost"), "1,923");
        QCOMPARE(user.figure("best"), "1,667 USD, against 1,923 USD at present");
        user.screenshot("presentation-both-costs");
    }

    void noSliderOfALessonReachesAnImpossibleValue() {
        Driver user;
        for (const ui::Example& each : ui::examples()) {
            const Project project = example(ui::utf8(QFileInfo(each.resource).baseName()));
            const auto& teaching = project.sections.get<TeachingSettings>();
            if (teaching.lessons.empty() && teaching.stage.sliders.empty()) {
                continue;
            }
            user.open(project);
            present(user);
            if (!teaching.lessons.empty()) {
                user.choose("Lesson", qs(teaching.lessons[0].question));
            }
            QVERIFY(teaching.lessons.size() <= 1);
            for (const Qt::Key end : {Qt::Key_End, Qt::Key_Home}) {
                for (const std::string& name :
                     (teaching.lessons.empty() ? teaching.stage : teaching.lessons[0].stage).sliders) {
                    QTest::keyClick(&user.find<QSlider>("slider:" + qs(name)), end);
                    user.settle();
                    QVERIFY2(user.window().workspace().assessment().problems.empty(),
                             qPrintable(each.resource + ' ' + qs(name)));
                }
            }
            user.press(Qt::Key_Escape);
        }
    }

    void aSliderStopsWhereTheChancesRunOut() {
        Driver user;
        user.open(example("slip-ring-imperfect"), "lessons");
        present(user);
        user.drag("beta", 0.9);
        QCOMPARE(user.document().project().parameters[4].value, Value(0.2)); // α is 0.8.
        user.drag("alpha", 0.3);
        VERIFY_CONTAINS(user.find("figure:best").accessibleName(), "time failed");
        user.screenshot("presentation-worse-maintenance");
    }

    void presentsTheWalkFromTheWalk() {
        Driver user;
        user.open(diesel(), "lessons");
        user.tab("Walk the diagram");
        present(user);
        QVERIFY(user.shows("tally"));
        QVERIFY(!user.document().modified());
        user.choose("Lesson", "Why can more inspection cost more?");
        QVERIFY(user.shows("stage chart"));
    }

    void opensEachOfTheLessons() {
        Driver user;
        int count = 0;
        for (const ui::Example& example : ui::examples()) {
            if (!example.lesson.isEmpty()) {
                user.window().files().openExample(example.resource, "lessons");
                user.settle();
                QCOMPARE(user.find<QLabel>("question").text(), example.lesson);
                QVERIFY(!stagePlot(user).title.empty());
                user.screenshot(QString("lesson-%1").arg(++count));
            }
        }
        QCOMPARE(count, 9);
    }

    void writesEditsAndDeletesALesson() {
        Driver user;
        user.open(example("machine"), "lessons");
        user.screenshot("lessons-none");
        user.click("New lesson…");
        QCOMPARE(user.find("Question").window()->focusWidget(), &user.find("Question"));
        user.click("Keep");
        QVERIFY(user.shows("Question"));
        user.type("Question", "<b>A&B</b>?");
        user.choose("Analysis", "Time against visits");
        user.find<QPlainTextEdit>("Explanation").setPlainText("变压器");
        user.screenshot("lesson-dialog");
        user.click("Keep");
        QCOMPARE(user.find<QLabel>("question").text(), "<b>A&B</b>?");
        QCOMPARE(qs(stagePlot(user).title), "Time against visits");
        user.click("Edit…");
        user.type("Question", "Why?");
        user.click("Keep");
        const Project saved = parseProject(projectText(user.document().written())).project;
        QCOMPARE(saved.sections.get<TeachingSettings>().lessons.size(), 1U);
        QCOMPARE(qs(saved.sections.get<TeachingSettings>().lessons[0].explanation), "变压器");
        user.click("Delete");
        VERIFY_CONTAINS(user.find<QLabel>("question").text(), "no lessons");
        user.menu("Undo");
        QCOMPARE(user.find<QLabel>("question").text(), "Why?");
    }

    void theTallyApproachesTheLongRun() {
        Driver user;
        user.open(example("ferry"), "lessons");
        user.tab("Walk the diagram");
        QTest::keyClick(&user.find<QSlider>("Speed"), Qt::Key_End);
        const auto& chart = user.find<ui::Chart>("tally");
        user.waitFor(
            [&] {
                const Plot& plot = chart.plot();
                return std::equal(plot.spans.begin(), plot.spans.end(), plot.markers.begin(), plot.markers.end(),
                                  [](const Span& bar, const Marker& dot) { return std::abs(bar.to - dot.x) < 0.01; });
            },
            "the tally to settle");
        QCOMPARE(chart.plot().spans.size(), 4U);
        user.click("Pause");
        user.screenshot("walk");
        user.click("Start again");
        VERIFY_CONTAINS(user.find<QLabel>("walked").text(), "0 moves");
    }

    void showsATornadoChartAndAHeatMap() {
        Driver user;
        user.open(diesel(), "sensitivity");
        user.tab("Tornado chart");
        user.screenshot("tornado");
        user.type("Move each input by", "10");
        VERIFY_CONTAINS(qs(user.answer().notes).join(' '), "10 % down and up");
        user.tab("Heat map");
        user.screenshot("heat-map");
        user.choose("Figure", "Availability");
        user.choose("Up", "Inspections when last seen normal");
        VERIFY_CONTAINS(user.sentence(), "availability is highest");
        VERIFY_CONTAINS(qs(user.answer().all<Plot>().at(0)->x.title), "minor wear");
    }
};

const Suite<TrainerTest> trainerSuite(__FILE__);

} // namespace sojourn::test

#include "trainer_test.moc"
